// The options whose argument has a type in the schema.
import { setMember, type Json, type JsonObject } from '../../base/json/value.js';
import { LIMITS, pastLimit } from '../../base/limits.js';
import type { TypedOption } from '../../qemu/option-syntax.js';
import { nested, settingsIn, valueOf, wantsHelp, type Setting } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { fromRepeatedText, fromText, memberType } from '../command-line/from-text.js';
import type { WireObject } from '../../wire/model.js';
import type { Emulator } from './emulator.js';
import { jsonArgument } from './json.js';
import type { Check } from './check.js';

/** Until the type is a union whose tag is the implied key, it does not have the option's shape. */
function typeOf(
  { wire, typeNamed }: Emulator,
  { command: name, isResult, typeName, impliedKey }: TypedOption,
): WireObject | null {
  const command = wire.commands.get(name ?? '');
  const whole = isResult ? command?.returns : command?.arguments;
  const type = whole?.kind === 'array' ? whole.element : whole;
  if (type?.kind === 'object' && type.union) return type;
  const named = typeName === undefined ? undefined : typeNamed(typeName);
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

function dottedValue(check: Check, settings: readonly Setting[], type: WireObject): Json | undefined {
  const bare = settings.find((setting) => setting.bare !== undefined)?.bare;
  if (bare !== undefined) return void check.object('malformed', `'${bare}' needs a value`, bare, [bare]);
  if (settings.some(({ key }) => key.split('.').length > LIMITS.nesting))
    return void check.object('malformed', pastLimit('nesting'));
  const tree = nested(settings);
  if (typeof tree === 'string')
    return void check.object('malformed', `'${tree}' has both a value and keys of its own`, tree, [tree]);
  return fromText(tree, type);
}

export function judgeTyped(check: Check, argument: string, option: TypedOption): void {
  const { impliedKey, keys, dottedFor, shorthands, json } = option;
  const type = typeOf(check.emulator, option);
  if (!type) {
    const why = !check.emulator.wire.isDump
      ? 'this schema does not have its type'
      : 'the dump does not have its type';
    return check.miss(`the argument of ${check.path}`, why);
  }
  let value;
  if (argument.startsWith('{')) {
    value = jsonArgument(check, argument, json) ?? undefined;
  } else {
    const all = settingsIn(argument, impliedKey);
    if (wantsHelp(all, impliedKey)) return;
    const settings = all.filter(({ key }) => !isUnknown(key) && !shorthands?.includes(key));
    const isDotted = keys === 'dotted' || dottedFor?.includes(valueOf(settings, impliedKey!) ?? '');
    value = isDotted ? dottedValue(check, settings, type) : flatValue(settings, type);
  }
  if (value !== undefined) check.inspect(value, type, undefined, isUnknown(argument));
}
