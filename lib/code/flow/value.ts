// What an expression stands for, with the place of each piece and a choice where branches differ.
//
// A place is an offset among all the files that one evaluation has read: see `sources.ts`.
import type { Quoting } from '../forms.js';
import type { Origin, RecordValue, Thing } from './things.js';

/** Stands for a hole in a text. */
export const HOLE = '\uffff';

export type Quote = '' | '"' | "'";

/** The test of an `if`, a `case`, an `&&` or the like, as it is written. */
export interface Condition {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The branch is taken when the test fails. */
  readonly isElse: boolean;
}

/** With `in`, the left is an element, a key or a part of the right. */
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in';

export type Test =
  /** By the patterns of a shell. */
  | { readonly kind: 'match'; readonly value: Value; readonly patterns: readonly Value[] }
  /** Only running it would tell. The same words are taken to give the same answer. `input` is what is piped into it. */
  | { readonly kind: 'command'; readonly words: Value; readonly input?: Value | null | undefined }
  | { readonly kind: 'compare'; readonly operator: Comparison; readonly left: Value; readonly right: Value }
  /** The value is neither false nor empty. */
  | { readonly kind: 'truth'; readonly value: Value }
  | { readonly kind: 'not'; readonly test: Test }
  | { readonly kind: 'all' | 'any'; readonly tests: readonly Test[] }
  | { readonly kind: 'unknown' };

export const UNKNOWN_TEST: Test = { kind: 'unknown' };

/** Where a program goes one of several ways: the first whose test holds, or else one more. */
export interface Fork {
  readonly tests: readonly Test[];
  readonly written?: Omit<Condition, 'isElse'> | undefined;
}

export interface Step {
  readonly fork: Fork;
  readonly arm: number;
  /** The branch is over, but no other came back from it. */
  readonly isPassed?: boolean;
}

/** The branches that lead to a place. */
export type Path = readonly Step[];

/** Characters that stand one after the other in a file, from `at` on; -1 if no file has them. */
export interface Run {
  readonly kind: 'run';
  readonly text: string;
  readonly at: number;
  /** In a shell, the outermost quotes around it. */
  readonly quote?: Quote | undefined;
  /** Elsewhere, how its literal is written. Its offsets are those of its own file. */
  readonly quoting?: Quoting | null | undefined;
  /** It is no text, and is spelt as a `Constant` is. */
  readonly constant?: 'number' | 'boolean' | 'null' | undefined;
  readonly path?: Path | undefined;
}

/** What only the running program knows. */
export interface Hole {
  readonly kind: 'hole';
  readonly written: string;
  readonly at: number;
  /** Holes with one id have one value. */
  readonly id: string;
  /** It may be any number of words or elements. */
  readonly isMany?: boolean;
  /** Set where it stands for a choice that is left open here, and made elsewhere: what that may give. */
  readonly candidates?: readonly string[] | undefined;
  readonly origin?: Origin | undefined;
}

/** Starts a word of a command, or an element of a shell's array. With no piece after it, there is none. */
export interface Break {
  readonly kind: 'break';
  /** The word of the script that gives it. */
  readonly word?: { readonly text: string; readonly start: number; readonly end: number } | undefined;
}

/** What `inSomePiece` has found in an atom, a bit for each test. A table beside the atoms would cost more than they do. */
export interface Tested {
  asked: number;
  passed: number;
}

export interface Choice extends Tested {
  readonly kind: 'choice';
  readonly fork: Fork;
  /** Null for a branch that never gets here. */
  readonly arms: readonly (Value | null)[];
  readonly hole: Hole;
}

/** What can be worked out only once the choices in `from` are made. */
export interface Derived extends Tested {
  readonly kind: 'derived';
  readonly from: readonly Value[];
  readonly make: (...flats: Flat[]) => Flat;
  /** `make` may be given the first of `from` piece by piece, as to split at blanks. So its choices can stay open. */
  readonly isPiecewise: boolean;
  /** What it gives in every world, once it is seen to rest on no choice. */
  fixed: Flat | null;
}

/** The start of a long value, so that to add to that value copies little. */
export interface Group extends Tested {
  readonly kind: 'group';
  readonly value: Value;
  readonly first: Atom;
  readonly depth: number;
}

export type Piece = Run | Hole;
export type Flat = readonly (Piece | Break)[];
export type Atom = Piece | Break | Choice | Derived | Group | Thing;
export type Value = readonly Atom[];

export const BREAK: Break = { kind: 'break', word: undefined };

let holes = 0;

// Atoms of one kind are all made with the same members, in the same order, since V8 reads such objects far sooner.

export function hole(written: string, at: number, id = String(++holes)): Hole {
  return { kind: 'hole', written, at, id, origin: undefined };
}

export function holeFrom(origin: Origin, written: string, at: number): Hole {
  return { kind: 'hole', written, at, id: String(++holes), origin };
}

export function run(
  text: string,
  at: number,
  path?: Path,
  quoting?: Run['quoting'],
  quote?: Quote,
  constant?: Run['constant'],
): Run {
  return { kind: 'run', text, at, quote, quoting, constant, path };
}

export function derived(from: readonly Value[], make: Derived['make']): Value {
  return [{ kind: 'derived', from, make, isPiecewise: false, fixed: null, asked: 0, passed: 0 }];
}

export function piecewise(from: readonly Value[], make: Derived['make']): Value {
  return [{ kind: 'derived', from, make, isPiecewise: true, fixed: null, asked: 0, passed: 0 }];
}

export function textOf(flat: Flat): string {
  let text = '';
  for (const atom of flat) text += atom.kind === 'run' ? atom.text : atom.kind === 'hole' ? HOLE : '';
  return text;
}

export function holesIn(flat: Flat): Hole[] {
  return flat.filter((atom) => atom.kind === 'hole');
}

/** The values right inside an atom. Those that a hole was made from are not. */
export function partsOf(atom: Atom): readonly Value[] {
  switch (atom.kind) {
    case 'choice':
      return atom.arms.filter((arm) => arm !== null);
    case 'derived':
      return atom.from;
    case 'group':
    case 'item':
      return [atom.value];
    case 'list':
      return [atom.items];
    case 'record': {
      const parts: Value[] = [];
      for (const { key, settings } of atom.members.values()) {
        parts.push(key);
        for (const { value } of settings) parts.push(value);
      }
      return parts;
    }
    default:
      return [];
  }
}

let bitsTaken = 0;

/** A place for one test's answers in `Tested`. There are few, so take it while a module loads. */
export function newBit(): number {
  if (bitsTaken === 30) throw new Error('there are too many tests of values');
  return 1 << bitsTaken++;
}

/**
 * Makes a test of values from one of texts. It holds if it does for a piece, in any branch. Tests that never meet the
 * same value may share a `bit`.
 */
export function inSomePiece(
  test: (text: string, isRun: boolean) => boolean,
  inRecord: (record: RecordValue) => readonly Value[] = partsOf,
  bit = newBit(),
): (value: Value) => boolean {
  function holds(value: Value | null): boolean {
    for (let index = 0; value && index < value.length; index++) if (holdsIn(value[index]!)) return true;
    return false;
  }
  function holdsIn(atom: Atom): boolean {
    const { kind } = atom;
    if (kind === 'run') return test(atom.text, !atom.constant);
    if (kind === 'hole') return test(atom.written, false);
    if (kind === 'item') return holds(atom.value);
    if (kind === 'break' || kind === 'function' || kind === 'class' || kind === 'truth') return false;
    if ((atom.asked & bit) === 0) {
      // A record may hold itself.
      if (kind === 'record') atom.asked |= bit;
      const parts = kind === 'choice' ? atom.arms : kind === 'record' ? inRecord(atom) : partsOf(atom);
      if (parts.some(holds)) atom.passed |= bit;
      atom.asked |= bit;
    }
    return (atom.passed & bit) !== 0;
  }
  return holds;
}

export function sliceOfRun(
  { text, at, path, quoting, quote, constant }: Run,
  start: number,
  end?: number,
): Run {
  return run(text.slice(start, end), at < 0 ? -1 : at + start, path, quoting, quote, constant);
}

const GROUP_SIZE = 32;

const firstOf = (atom: Atom): Atom => (atom.kind === 'group' ? atom.first : atom);
const depthOf = (value: Value): number => (value[0]?.kind === 'group' ? value[0].depth : 0);

/** One value and then another. A chain of these takes time and memory in step with its length. */
export function followedBy(value: Value, more: Value): Value {
  if (value.length < 2 * GROUP_SIZE) return more.length === 0 ? value : value.concat(more);
  const start = value.slice(0, -GROUP_SIZE);
  const [first, depth] = [firstOf(value[0]!), depthOf(value) + 1];
  const group: Group = { kind: 'group', value: start, first, depth, asked: 0, passed: 0 };
  return [group, ...value.slice(-GROUP_SIZE), ...more];
}

/** Opens the groups that some arms have made of the start that all share. */
function aligned(arms: readonly (Value | null)[]): readonly (Value | null)[] {
  let deepest = 0;
  for (const arm of arms) if (arm) deepest = Math.max(deepest, depthOf(arm));
  if (deepest === 0) return arms;
  const live = arms.filter((arm) => arm !== null);
  const first = live[0]![0];
  if (!first || live.every((arm) => arm[0] === first)) return arms;
  if (!live.every((arm) => arm[0] && firstOf(arm[0]) === firstOf(first))) return arms;
  const opened = (arm: Value): Value => (arm[0] as Group).value.concat(arm.slice(1));
  return aligned(arms.map((arm) => (arm && depthOf(arm) === deepest ? opened(arm) : arm)));
}

/** Whether each arm has the atom of `first` at an index; one that is negative counts from the end. */
function agreeAt(arms: readonly (Value | null)[], first: Value, index: number): boolean {
  const atom = first.at(index);
  for (const arm of arms) if (arm && arm.at(index) !== atom) return false;
  return true;
}

/** What the arms start and end with alike stays outside, so that a chain of appends stays a flat list. */
export function choice(fork: Fork, given: readonly (Value | null)[], written: string, at: number): Value {
  const arms = aligned(given);
  const first = arms.find((arm) => arm !== null) ?? [];
  let [shortest, longest, head, tail] = [first.length, 0, 0, 0];
  for (const arm of arms) {
    shortest = Math.min(shortest, arm?.length ?? shortest);
    longest = Math.max(longest, arm?.length ?? 0);
  }
  while (head < shortest && agreeAt(arms, first, head)) head++;
  while (head + tail < shortest && agreeAt(arms, first, -1 - tail)) tail++;
  if (longest === head + tail) return first;
  const middles = head + tail === 0 ? arms : arms.map((arm) => arm && arm.slice(head, arm.length - tail));
  const made: Value = [{ kind: 'choice', fork, arms: middles, hole: hole(written, at), asked: 0, passed: 0 }];
  const end = tail === 0 ? made : made.concat(first.slice(-tail));
  return head === 0 ? end : followedBy(first.slice(0, head), end);
}

/** One of several values, and nothing tells which. */
export function oneOf(values: readonly Value[], at: number): Value {
  if (values.length === 1) return values[0]!;
  return choice({ tests: values.slice(1).map(() => UNKNOWN_TEST) }, values, '', at);
}

/** The atom of a value that has just one. */
export function soleOf(value: Value | null | undefined): Atom | undefined {
  return value?.length === 1 ? value[0] : undefined;
}

export function constantOf(value: Value): Run['constant'] {
  const atom = soleOf(value);
  return atom?.kind === 'run' ? atom.constant : undefined;
}

export const isNull = (value: Value): boolean => constantOf(value) === 'null';

/** Null unless the value is fixed text. */
export function literalOf(value: Value): string | null {
  let text = '';
  for (const atom of value) {
    if (atom.kind !== 'run') return null;
    text += atom.text;
  }
  return text;
}
