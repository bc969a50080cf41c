// What an expression stands for, with the place of each piece and a choice where branches differ.
//
// A place is an offset among all the files that one evaluation has read: see `sources.ts`.
import type { Quoting } from '../forms.js';
import type { Origin, Thing } from './things.js';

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
  readonly quote?: Quote;
  /** Elsewhere, how its literal is written. Its offsets are those of its own file. */
  readonly quoting?: Quoting | null;
  /** It is no text, and is spelt as a `Constant` is. */
  readonly constant?: 'number' | 'boolean' | 'null';
  readonly path?: Path;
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

export interface Choice {
  readonly kind: 'choice';
  readonly fork: Fork;
  /** Null for a branch that never gets here. */
  readonly arms: readonly (Value | null)[];
  readonly hole: Hole;
}

/** What can be worked out only once the choices in `from` are made. */
export interface Derived {
  readonly kind: 'derived';
  readonly from: readonly Value[];
  readonly make: (...flats: Flat[]) => Flat;
  /** `make` may be given the first of `from` piece by piece, as to split at blanks. So its choices can stay open. */
  readonly isPiecewise?: boolean;
}

/** The start of a long value, so that to add to that value copies little. */
export interface Group {
  readonly kind: 'group';
  readonly value: Value;
  readonly first: Atom;
  readonly depth: number;
}

export type Piece = Run | Hole;
export type Flat = readonly (Piece | Break)[];
export type Atom = Piece | Break | Choice | Derived | Group | Thing;
export type Value = readonly Atom[];

export const BREAK: Break = { kind: 'break' };

let holes = 0;

export function hole(written: string, at: number, id = String(++holes)): Hole {
  return { kind: 'hole', written, at, id };
}

export function holeFrom(origin: Origin, written: string, at: number): Hole {
  return { kind: 'hole', written, at, id: String(++holes), origin };
}

export function run(text: string, at: number): Run {
  return { kind: 'run', text, at };
}

export function derived(from: readonly Value[], make: Derived['make']): Value {
  return [{ kind: 'derived', from, make }];
}

export function piecewise(from: readonly Value[], make: Derived['make']): Value {
  return [{ kind: 'derived', from, make, isPiecewise: true }];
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

/** Makes a test of values from one of texts. It holds if it does for a piece, in any branch. */
export function inSomePiece(
  test: (text: string, isRun: boolean) => boolean,
  inside: (atom: Atom) => readonly Value[] = partsOf,
): (value: Value) => boolean {
  const known = new WeakMap<Atom, boolean>();
  function holds(atom: Atom): boolean {
    if (atom.kind === 'break') return false;
    if (atom.kind === 'run' || atom.kind === 'hole')
      return test(atom.kind === 'run' ? atom.text : atom.written, atom.kind === 'run' && !atom.constant);
    if (atom.kind === 'item') return atom.value.some(holds);
    let answer = known.get(atom);
    if (answer !== undefined) return answer;
    // A record may hold itself.
    if (atom.kind === 'record') known.set(atom, false);
    known.set(atom, (answer = inside(atom).some((each) => each.some(holds))));
    return answer;
  }
  return (value) => value.some(holds);
}

export function sliceOfRun(whole: Run, start: number, end?: number): Run {
  return { ...whole, text: whole.text.slice(start, end), at: whole.at < 0 ? -1 : whole.at + start };
}

const GROUP_SIZE = 32;

const firstOf = (atom: Atom): Atom => (atom.kind === 'group' ? atom.first : atom);
const depthOf = ([atom]: Value): number => (atom?.kind === 'group' ? atom.depth : 0);

/** One value and then another. A chain of these takes time and memory in step with its length. */
export function followedBy(value: Value, more: Value): Value {
  if (value.length < 2 * GROUP_SIZE) return more.length === 0 ? value : value.concat(more);
  const start = value.slice(0, -GROUP_SIZE);
  const group: Group = { kind: 'group', value: start, first: firstOf(value[0]!), depth: depthOf(value) + 1 };
  return [group, ...value.slice(-GROUP_SIZE), ...more];
}

/** Opens the groups that some arms have made of the start that all share. */
function aligned(arms: readonly (Value | null)[]): readonly (Value | null)[] {
  const live = arms.filter((arm) => arm !== null);
  const [first] = live[0] ?? [];
  if (!first || live.every(([atom]) => atom === first)) return arms;
  const deepest = live.reduce((most, arm) => Math.max(most, depthOf(arm)), 0);
  if (deepest === 0 || !live.every(([atom]) => atom && firstOf(atom) === firstOf(first))) return arms;
  const opened = (arm: Value): Value => (arm[0] as Group).value.concat(arm.slice(1));
  return aligned(arms.map((arm) => (arm && depthOf(arm) === deepest ? opened(arm) : arm)));
}

/** What the arms start and end with alike stays outside, so that a chain of appends stays a flat list. */
export function choice(fork: Fork, given: readonly (Value | null)[], written: string, at: number): Value {
  const arms = aligned(given);
  const live = arms.filter((arm) => arm !== null);
  const [first = []] = live;
  const shortest = live.reduce((least, { length }) => Math.min(least, length), first.length);
  let [head, tail] = [0, 0];
  while (head < shortest && live.every((arm) => arm[head] === first[head])) head++;
  while (head + tail < shortest && live.every((arm) => arm.at(-1 - tail) === first.at(-1 - tail))) tail++;
  if (live.every(({ length }) => length === head + tail)) return first;
  const middles = arms.map((arm) => arm && arm.slice(head, arm.length - tail));
  return followedBy(first.slice(0, head), [
    { kind: 'choice', fork, arms: middles, hole: hole(written, at) },
    ...first.slice(first.length - tail),
  ]);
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
