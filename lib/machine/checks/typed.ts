// The options whose argument has a type in the schema.
import { isObject, memberOf, setMember, type Json, type JsonObject } from '../../base/json/value.js';
import { LIMITS, pastLimit } from '../../base/limits.js';
import { OBJECT_KEYS, SINCE, type TypedOption } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { hasReached } from '../../qemu/version.js';
import { nested, settingsIn, valueOf, wantsHelp, type Setting } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { fromRepeatedText, fromText, memberType } from '../command-line/from-text.js';
import type { WireObject } from '../../wire/model.js';
import type { Emulator } from './emulator.js';
import { jsonArgument } from './json.js';
import type { Check } from './check.js';
import { judgeObject } from './object.js';

/** Until the type is a union whose tag is the implied key, it does not have the option's shape. */
function typeOf(
  { wire, typeNamed }: Emulator,
  { command: name, isResult, typeName, impliedKey }: TypedOption,
): WireObject | null {
  const command = wire.commands.get(name ?? '');
  const whole = isResult ? command?.returns : command?.arguments;
  const type = whole?.kind === 'array' ? whole.element : whole;
  if (type?.kind === 'object' && (type.union || impliedKey === undefined)) return type;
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

/** The type and the properties of an object are terms of their own kinds. */
function objectTerm(object: Json, name: string, value: string | undefined): Term {
  const type = isObject(object) ? memberOf(object, OBJECT_KEYS.type) : undefined;
  if (name === OBJECT_KEYS.type && value !== undefined) return { kind: 'object', owner: '', name: value };
  return { kind: 'object-property', owner: typeof type === 'string' ? type : '', name, value };
}

export function judgeTyped(check: Check, argument: string, option: TypedOption, isPartial: boolean): void {
  const { impliedKey, keys, dottedFor, shorthands, defaults = {}, json } = option;
  const isJson = argument.startsWith('{');
  const isOfObject = impliedKey === OBJECT_KEYS.type;
  const all = isJson ? [] : settingsIn(argument, impliedKey);
  if (wantsHelp(all, impliedKey)) return;
  const written = all.filter(({ key }) => !isUnknown(key) && !shorthands?.includes(key));
  const type = typeOf(check.emulator, option);
  if (!type && isOfObject && hasReached(check.emulator.version, SINCE.typedObjects) === false) {
    if (isJson) jsonArgument(check, argument, json);
    else judgeObject(check, Object.fromEntries(written.map(({ key, value }) => [key, value])), 'text');
    return;
  }
  if (!type) {
    const why = `${check.emulator.wire.isDump ? 'the dump' : 'this schema'} does not have its type`;
    return check.miss(`the argument of ${check.path}`, why);
  }
  let value;
  if (isJson) {
    value = jsonArgument(check, argument, json) ?? undefined;
  } else {
    const isOpen = all.some(({ key }) => isUnknown(key));
    const implied = Object.entries(isOpen ? {} : defaults).filter(
      ([key]) => type.members.has(key) && valueOf(written, key) === undefined,
    );
    const settings = [...written, ...implied.map(([key, text]) => ({ key, value: text, start: 0, end: 0 }))];
    const isDotted = keys === 'dotted' || dottedFor?.includes(valueOf(settings, impliedKey!) ?? '');
    value = isDotted ? dottedValue(check, settings, type) : flatValue(settings, type);
  }
  if (value === undefined) return;
  const whole = value;
  check.inspect(whole, type, {
    isPartial: isPartial || isUnknown(argument),
    ...(isOfObject && { termOf: (name, text) => objectTerm(whole, name, text) }),
  });
  check.vouch(isOfObject ? 'object-property' : 'parameter');
}
