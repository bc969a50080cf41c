// The short forms in which retirements are written down.
import { BOOLEAN_WORDS } from '../option-syntax.js';
import type { Matcher, Renames, Replacement, Retirement, TermKind } from './retirement.js';

const NOUNS: Readonly<Record<TermKind, string>> = {
  target: 'target',
  option: 'option',
  parameter: 'parameter',
  device: 'device',
  'device-property': 'property',
  machine: 'machine type',
  'machine-property': 'machine property',
  'cpu-model': 'CPU model',
  'cpu-property': 'CPU property',
  object: 'object',
  'object-property': 'property',
  accelerator: 'accelerator',
  'accelerator-property': 'property',
  hmp: 'monitor command',
  'hmp-argument': 'argument',
  'agent-option': 'option',
  command: 'command',
  event: 'event',
  'agent-command': 'command',
  argument: 'argument',
  result: 'member',
  'event-member': 'member',
};

export function nounOf(kind: TermKind): string {
  return NOUNS[kind];
}

type More = Omit<Matcher, 'kind' | 'owners' | 'names'>;

/** Lists of names are written with blanks between them. */
export function listOf(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function named(kind: TermKind, names: string | readonly string[], more: More = {}): Matcher {
  return { kind, names: typeof names === 'string' ? listOf(names) : names, ...more };
}

export function part(kind: TermKind, owners: string, names: string, more: More = {}): Matcher {
  return { kind, owners: listOf(owners), names: listOf(names), ...more };
}

/** Options with nothing to fill in are their own example, unless `example` is null. */
export function use(text: string, from?: string, example?: string | null): Replacement {
  const isWhole = /^-[a-z]/.test(text) && !/\b[A-Z]+\b|\.\.\./.test(text);
  const tried = example === undefined && isWhole ? text : example;
  return { use: text, ...(from && { from }), ...(tried && { example: tried }) };
}

export function request(command: string, given?: object): string {
  return JSON.stringify({ execute: command, arguments: given });
}

export function useCommand(command: string, from?: string): Replacement {
  return use(command, from, request(command));
}

/** For something that went with no entry in the manual. */
export const NO_ENTRY: readonly string[] = [];

/** Each word that QEMU takes for a boolean, as `on` or `off`. */
export const PLAIN_BOOLEANS: Renames = Object.fromEntries(
  [...BOOLEAN_WORDS].map(([word, isOn]) => [word, isOn ? 'on' : 'off']),
);

export const LEAVE_OUT = 'Leave it out; it had no effect.';
export const NO_REPLACEMENT = 'Nothing takes its place.';

interface Written extends Partial<
  Omit<Retirement, 'matchers' | 'replacements' | 'deprecatedIn' | 'removedIn'>
> {
  readonly use?: Replacement | readonly Replacement[];
}

/** `8.0-9.0` is deprecated in 8.0 and refused from 9.0. Either may be missing, and both where the timeline has them. */
type Span = `${string}-${string}`;

const quoted = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(', ');

function titleOf({ kind, owners, names, values }: Matcher): string {
  const shown = Array.isArray(values) ? values.map((value) => `${names[0]}=${value}`) : names;
  return `${NOUNS[kind]}${shown.length > 1 ? 's' : ''} ${quoted(shown)}${owners ? ` of ${quoted(owners)}` : ''}`;
}

/** The id, the title and the headings come from the first matcher, unless they are given. */
export function retired(what: Matcher | readonly Matcher[], span: Span, written: Written): Retirement {
  const matchers = 'kind' in what ? [what] : what;
  const first = matchers[0]!;
  const { kind, owners, names, values } = first;
  const [deprecatedIn, removedIn] = span.split('-');
  const { use: replacements = [], ...rest } = written;
  const value = Array.isArray(values) ? values[0] : '';
  return {
    id: [kind === 'hmp' ? kind : '', owners?.[0], names[0], value]
      .join(' ')
      .replace(/[^\w.]+/g, ' ')
      .trim()
      .replaceAll(' ', '-'),
    title: titleOf(first),
    matchers,
    ...(deprecatedIn && { deprecatedIn }),
    ...(removedIn && { removedIn }),
    replacements: 'use' in replacements ? [replacements] : replacements,
    headings: names.map((name) => `${owners?.[0] ?? ''} ${value || name}`.trim()),
    ...rest,
  };
}

/** Keys in the argument of some options. */
export const key = (owners: string, names: string, more: Parameters<typeof part>[3] = {}): Matcher =>
  part('parameter', owners, names, more);
