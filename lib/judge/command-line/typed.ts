// The options whose argument has a type in the schema.
import { setMember, type Json, type JsonObject } from '../../base/json/value.js';
import { LIMITS, pastLimit } from '../../base/limits.js';
import { entryOf, withEntries } from '../../project/entries.js';
import type { Side } from '../../project/side.js';
import { TYPED_OPTIONS, type TypedOption } from '../../qemu/option-syntax.js';
import {
  isUnknown,
  nested,
  settingsIn,
  valueOf,
  wantsHelp,
  type Setting,
} from '../../traffic/command-line/settings.js';
import { fromRepeatedText, fromText, memberType } from '../../wire/from-text.js';
import type { WireObject, WireType } from '../../wire/model.js';
import { jsonArgument } from './json.js';
import type { Verdict } from './verdict.js';

const ENTRIES = [...TYPED_OPTIONS.values()].flatMap(({ typeName }) => (typeName ? entryOf([typeName]) : []));

function typeNamed(side: Side, name: string): WireType | undefined {
  return [...(withEntries(side, ENTRIES).wire.entries?.values() ?? [])].find((entry) => entry.name === name)
    ?.type;
}

/** Until the type is a union whose tag is the implied key, it does not have the option's shape. */
function typeOf(
  side: Side,
  { command: name, isResult, typeName, impliedKey }: TypedOption,
): WireObject | null {
  const command = side.wire.commands.get(name ?? '');
  const whole = isResult ? command?.returns : command?.arguments;
  const type = whole?.kind === 'array' ? whole.element : whole;
  if (type?.kind === 'object' && type.union) return type;
  const named = typeName === undefined ? undefined : typeNamed(side, typeName);
  return named?.kind === 'object' && (named.union || impliedKey === undefined) ? named : null;
}

function flatValue(settings: readonly Setting[], type: WireObject): JsonObject {
  const texts = new Map<string, string[]>();
  for (const { key, value } of settings) if (!texts.get(key)?.push(value)) texts.set(key, [value]);
  const tags = Object.fromEntries(settings.map(({ key, value }) => [key, value]));
  const typed: Record<string, Json> = {};
  for (const [key, values] of texts) {
    const member = memberType(type, tags, key);
    setMember(typed, key, member ? fromRepeatedText(values, member) : values[0]!);
  }
  return typed;
}

function dottedValue(verdict: Verdict, settings: readonly Setting[], type: WireObject): Json | undefined {
  const bare = settings.find((setting) => setting.bare !== undefined)?.bare;
  if (bare !== undefined) return void verdict.object('malformed', `'${bare}' needs a value`, bare, [bare]);
  if (settings.some(({ key }) => key.split('.').length > LIMITS.nesting))
    return void verdict.object('malformed', pastLimit('nesting'));
  const tree = nested(settings);
  if (typeof tree === 'string')
    return void verdict.object('malformed', `'${tree}' has both a value and keys of its own`, tree, [tree]);
  return fromText(tree, type);
}

export function judgeTyped(verdict: Verdict, argument: string, option: TypedOption): void {
  const { impliedKey, keys, dottedFor, shorthands, json } = option;
  const type = typeOf(verdict.host.side, option);
  if (!type) {
    const why = verdict.host.side.analysis
      ? 'this schema does not have its type'
      : 'the dump does not have its type';
    return verdict.miss(`the argument of ${verdict.path}`, why);
  }
  let value;
  if (argument.startsWith('{')) {
    value = jsonArgument(verdict, argument, json) ?? undefined;
  } else {
    const all = settingsIn(argument, impliedKey);
    if (wantsHelp(all, impliedKey)) return;
    const settings = all.filter(({ key }) => !isUnknown(key) && !shorthands?.includes(key));
    const isDotted = keys === 'dotted' || dottedFor?.includes(valueOf(settings, impliedKey!) ?? '');
    value = isDotted ? dottedValue(verdict, settings, type) : flatValue(settings, type);
  }
  if (value !== undefined) verdict.inspect(value, type, undefined, isUnknown(argument));
}
