// The terms that a usage has, each with where it stands. They are the same whichever QEMU is asked.
import { JsonReader, MalformedJson } from '../../base/json/reader.js';
import { Decimal, isArray, isObject, memberOf, type Json } from '../../base/json/value.js';
import {
  GROUPED_OPTIONS,
  OTHER_KEYED_OPTIONS,
  SOCKET_ADDRESS,
  SOCKET_OPTIONS,
} from '../../qemu/option-groups.js';
import { DEVICE_KEYS, DISPLAY, MACHINE_OPTIONS, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import type { Term, TermKind } from '../../qemu/retirements/retirement.js';
import { isAgentCommand } from '../../qemu/side-channels.js';
import type { Pointer } from '../../wire/validate.js';
import type { Option } from '../command-line/options.js';
import {
  cpuSettingsIn,
  globalIn,
  settingsIn,
  valueOf,
  wantsHelp,
  type Setting,
} from '../command-line/settings.js';
import { isUnknown, UNKNOWN } from '../command-line/word.js';
import type { Span } from '../objection.js';

export interface Mention {
  readonly term: Term;
  /** From the option, or from the arguments of the command. */
  readonly pointer: Pointer;
  /** The value of another key beside it: undefined if there is none, and null if a hole may have one. */
  readonly beside: (key: string) => string | undefined | null;
  /** Where it was written as text. */
  readonly span?: Span | undefined;
  readonly setting?: Setting | undefined;
}

/** A key and its value, before it is known what kind of term it is. */
export interface Pair extends Omit<Mention, 'term'> {
  readonly key: string;
  readonly value: string | undefined;
}

export function alone(term: Term, pointer: Pointer = [], span?: Span): Mention {
  return { term, pointer, beside: () => null, span };
}

/** The kind of term that a member is, by the kind of its message. */
export const MEMBER_KINDS = { request: 'argument', reply: 'result', event: 'event-member' } as const;

export function entityTerm(isEvent: boolean, name: string): Term {
  return { kind: isEvent ? 'event' : isAgentCommand(name) ? 'agent-command' : 'command', owner: '', name };
}

function textOf(value: Json | undefined): string | undefined {
  if (value instanceof Decimal) return value.text;
  return value === undefined || (typeof value === 'object' && value !== null) ? undefined : String(value);
}

/** Each member at any depth, and each scalar in a list. With `isOpen`, an object may have more members. */
export function pairsInJson(value: Json | undefined, isOpen: boolean, pointer: Pointer = []): Pair[] {
  if (value === undefined || !(isObject(value) || isArray(value))) return [];
  const beside = (key: string): string | undefined | null =>
    (isObject(value) ? textOf(memberOf(value, key)) : undefined) ?? (isOpen ? null : undefined);
  return (isArray(value) ? [...value.entries()] : Object.entries(value)).flatMap(([step, inner]) => {
    const own = [...pointer, step];
    const key = own.filter((each) => typeof each === 'string').join('.');
    const isNamed = typeof step === 'string' || textOf(inner) !== undefined;
    return [
      ...(isNamed ? [{ key, value: textOf(inner), pointer: own, beside }] : []),
      ...pairsInJson(inner, isOpen, own),
    ];
  });
}

function pairsOf(settings: readonly Setting[], isPartial: boolean): Pair[] {
  const isOpen =
    isPartial ||
    settings.some(({ key, value, isImplied }) => isUnknown(key) || (isImplied && value === UNKNOWN));
  return settings.map((setting) => {
    const { key, value, start, end } = setting;
    const prefix = key.slice(0, key.lastIndexOf('.') + 1);
    const beside = (other: string): string | undefined | null =>
      valueOf(settings, prefix + other) ?? (isOpen ? null : undefined);
    return { key, value, pointer: [key], beside, span: { start, end }, setting };
  });
}

function pairsIn(argument: string, impliedKey: string | undefined, isPartial: boolean): Pair[] {
  if (!argument.startsWith('{')) {
    const settings = settingsIn(argument, impliedKey);
    return wantsHelp(settings, impliedKey) ? [] : pairsOf(settings, isPartial);
  }
  try {
    return pairsInJson(new JsonReader(argument, 0).read(), isUnknown(argument));
  } catch (error) {
    // The check of the option reports it.
    if (error instanceof MalformedJson) return [];
    throw error;
  }
}

const placed = (term: Term, { pointer, beside, span, setting }: Pair): Mention => ({
  term,
  pointer,
  beside,
  span,
  setting,
});

export function asParts(pairs: readonly Pair[], kind: TermKind, owner: string): Mention[] {
  return pairs
    .filter(({ key }) => key !== '' && !isUnknown(key))
    .map((pair) => placed({ kind, owner, name: pair.key, value: pair.value }, pair));
}

/** A device, an object or the like, which one key names, and then its properties. */
export function asThing(
  pairs: readonly Pair[],
  kind: 'device' | 'machine' | 'object' | 'accelerator',
  typeKey: string,
  owner?: string | null,
): Mention[] {
  const type = pairs.findLast(({ key }) => key === typeKey);
  const others = pairs.filter(({ key }) => key !== typeKey && !DEVICE_KEYS.includes(key));
  const properties = asParts(others, `${kind}-property`, owner ?? type?.value ?? UNKNOWN);
  if (type?.value === undefined || isUnknown(type.value)) return properties;
  return [placed({ kind, owner: '', name: type.value }, type), ...properties];
}

function inMachine(argument: string, isPartial: boolean, machine: string | null): Mention[] {
  const pairs = pairsIn(argument, 'type', isPartial)
    .filter(({ key, value }) => key !== 'type' || value === machine)
    .map((pair) => ({ ...pair, key: pair.key.replaceAll('_', '-') }));
  // With several, one that works is enough.
  const accelerators = pairs.filter(({ key, value }) => key === 'accel' && !value?.includes(':'));
  return [...asThing(pairs, 'machine', 'type', machine), ...asThing(accelerators, 'accelerator', 'accel')];
}

function inCpu(argument: string): Mention[] {
  const model = argument.split(',', 1)[0]!;
  const pairs = pairsOf(cpuSettingsIn(argument), true).map((pair) => {
    // Only x86 turns underscores into dashes, and no retirement of its has one.
    const written = argument.slice(pair.span!.start, pair.span!.end).split('=', 1)[0]!;
    return /^[-+]/.test(written) ? pair : { ...pair, key: written };
  });
  const own = alone({ kind: 'cpu-model', owner: '', name: model }, [], { start: 0, end: model.length });
  return [...(isUnknown(model) ? [] : [own]), ...asParts(pairs, 'cpu-property', model)];
}

function inArgument(name: string, argument: string, isPartial: boolean, machine: string | null): Mention[] {
  const pairs = (impliedKey: string | undefined): Pair[] =>
    pairsIn(argument, impliedKey || undefined, isPartial);
  if (MACHINE_OPTIONS.includes(name)) return inMachine(argument, isPartial, machine);
  if (name === '-cpu') return inCpu(argument);
  if (name === '-device') return asThing(pairs('driver'), 'device', 'driver');
  if (name === '-object') return asThing(pairs('qom-type'), 'object', 'qom-type');
  if (name === '-accel') return asThing(pairs('accel'), 'accelerator', 'accel');
  if (name === '-global') {
    const [owner, key, value] = globalIn(argument);
    if (owner === undefined || key === undefined || isUnknown(key)) return [];
    return [alone({ kind: 'device-property', owner, name: key, value }, [key])];
  }
  if (name === '-display' && DISPLAY.vnc.test(argument)) return asParts(pairs('vnc'), 'parameter', '-vnc');
  if (SOCKET_OPTIONS.includes(name))
    return SOCKET_ADDRESS.test(argument) || argument.startsWith(UNKNOWN)
      ? asParts(pairs('address').slice(1), 'parameter', name)
      : [];
  const syntax = TYPED_OPTIONS.get(name) ?? GROUPED_OPTIONS.get(name);
  if (!syntax && !OTHER_KEYED_OPTIONS.has(name)) return [];
  return asParts(pairs(syntax ? syntax.impliedKey : OTHER_KEYED_OPTIONS.get(name)), 'parameter', name);
}

/** The option itself comes first. `machine` is the type that its command line names. */
export function mentionsInOption(
  { name, argument }: Option,
  isPartial: boolean,
  machine: string | null,
): Mention[] {
  const own = alone({ kind: 'option', owner: '', name, value: argument ?? undefined });
  return argument === null ? [own] : [own, ...inArgument(name, argument, isPartial, machine)];
}
