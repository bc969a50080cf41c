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
  /** Its arms are the elements of a long list, each taken out of its order. */
  readonly isOutOfOrder?: boolean;
}

export interface Step {
  readonly fork: Fork;
  readonly arm: number;
  /** The branch is over, but no other came back from it. */
  readonly isPassed?: boolean;
}

/** The branches that lead to a place. */
export type Path = readonly Step[];

export const NO_PATH: Path = [];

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
  readonly id: number | string;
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

/** What `PieceTests` have found in an atom, a bit for each test. A table beside the atoms would cost more than they do. */
export interface Tested {
  asked: number;
  passed: number;
}

/** What `weightOf` and `edgesAfter` have worked out for an atom, or `UNMEASURED`. */
export interface Measured extends Tested {
  weight: number;
  edge: number;
}

export const UNMEASURED = -1;

export interface Choice extends Measured {
  readonly kind: 'choice';
  readonly fork: Fork;
  /** Null for a branch that never gets here. */
  readonly arms: readonly (Value | null)[];
  readonly hole: Hole;
}

/** What can be worked out only once the choices in `from` are made. */
export interface Derived extends Measured {
  readonly kind: 'derived';
  readonly from: readonly Value[];
  readonly make: (...flats: Flat[]) => Flat;
  /** `make` may be given the first of `from` piece by piece, as to split at blanks. So its choices can stay open. */
  readonly isPiecewise: boolean;
  /** What it gives in every world, once it is seen to rest on no choice. */
  fixed: Flat | null;
}

/** The start of a long value, so that to add to that value copies little. */
export interface Group extends Measured {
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

export function hole(written: string, at: number, id: Hole['id'] = ++holes): Hole {
  return { kind: 'hole', written, at, id, origin: undefined };
}

export function holeFrom(origin: Origin, written: string, at: number): Hole {
  return { kind: 'hole', written, at, id: ++holes, origin };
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

export function derived(from: readonly Value[], make: Derived['make'], isPiecewise = false): Value {
  return [
    {
      kind: 'derived',
      asked: 0,
      passed: 0,
      weight: UNMEASURED,
      edge: UNMEASURED,
      from,
      make,
      isPiecewise,
      fixed: null,
    },
  ];
}

export const piecewise = (from: readonly Value[], make: Derived['make']): Value => derived(from, make, true);

export function choiceOf(fork: Fork, arms: Choice['arms'], hole: Hole): Choice {
  return { kind: 'choice', asked: 0, passed: 0, weight: UNMEASURED, edge: UNMEASURED, fork, arms, hole };
}

/** A spread would leave room for 16 more. */
export function pathWith(path: Path, step: Step): Path {
  const longer = new Array<Step>(path.length + 1);
  for (let index = 0; index < path.length; index++) longer[index] = path[index]!;
  longer[path.length] = step;
  return longer;
}

export function textOf(flat: Flat): string {
  let text = '';
  for (const atom of flat) text += atom.kind === 'run' ? atom.text : atom.kind === 'hole' ? HOLE : '';
  return text;
}

export function holesIn(flat: Flat): Hole[] {
  return flat.filter((atom) => atom.kind === 'hole');
}

const NO_PARTS: readonly Value[] = [];

/** The values right inside an atom. Those that a hole was made from are not. */
export function partsOf(atom: Atom): readonly Value[] {
  switch (atom.kind) {
    case 'choice':
      return atom.arms.includes(null)
        ? atom.arms.filter((arm) => arm !== null)
        : (atom.arms as readonly Value[]);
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
      return NO_PARTS;
  }
}

export function sliceOfRun(
  { text, at, path, quoting, quote, constant }: Run,
  start: number,
  end?: number,
): Run {
  return run(text.slice(start, end), at < 0 ? -1 : at + start, path, quoting, quote, constant);
}

export const GROUP_SIZE = 32;

const firstOf = (atom: Atom): Atom => (atom.kind === 'group' ? atom.first : atom);
const depthOf = (value: Value): number => (value[0]?.kind === 'group' ? value[0].depth : 0);

/** One value and then another. A chain of these takes time and memory in step with its length. */
export function followedBy(value: Value, more: Value): Value {
  if (value.length < 2 * GROUP_SIZE)
    return more.length === 0 ? value : value.length === 0 ? more.slice() : value.concat(more);
  const start = value.slice(0, -GROUP_SIZE);
  const first = firstOf(value[0]!);
  const depth = depthOf(value) + 1;
  const group: Group = {
    kind: 'group',
    asked: 0,
    passed: 0,
    weight: UNMEASURED,
    edge: UNMEASURED,
    value: start,
    first,
    depth,
  };
  return [group, ...value.slice(-GROUP_SIZE), ...more];
}

/** Opens the groups that some arms have made of the start that all share. */
function aligned(arms: readonly (Value | null)[]): readonly (Value | null)[] {
  const live = arms.filter((arm) => arm !== null);
  const deepest = live.reduce((most, arm) => Math.max(most, depthOf(arm)), 0);
  if (deepest === 0) return arms;
  const first = live[0]![0];
  if (!first || live.every((arm) => arm[0] === first)) return arms;
  if (!live.every((arm) => arm[0] && firstOf(arm[0]) === firstOf(first))) return arms;
  const opened = (arm: Value): Value => (arm[0] as Group).value.concat(arm.slice(1));
  return aligned(arms.map((arm) => (arm && depthOf(arm) === deepest ? opened(arm) : arm)));
}

/** How many atoms two values start with alike, up to `most`. */
function sharedHead(one: Value, other: Value, most: number): number {
  let count = 0;
  while (count < most && one[count] === other[count]) count++;
  return count;
}

function sharedTail(one: Value, other: Value, most: number): number {
  let count = 0;
  while (count < most && one[one.length - 1 - count] === other[other.length - 1 - count]) count++;
  return count;
}

const isGrouped = (arm: Value | null): boolean => arm !== null && arm.length > 0 && arm[0]!.kind === 'group';

/** What the arms start and end with alike stays outside, so that a chain of appends stays a flat list. */
export function choice(fork: Fork, given: readonly (Value | null)[], written: string, at: number): Value {
  const arms = given.some(isGrouped) ? aligned(given) : given;
  let first: Value | undefined;
  let shortest = 0;
  let longest = 0;
  let head = 0;
  let tail = 0;
  for (let index = 0; index < arms.length; index++) {
    const arm = arms[index];
    if (!arm) continue;
    if (!first) shortest = head = tail = (first = arm).length;
    if (arm.length < shortest) shortest = arm.length;
    if (arm.length > longest) longest = arm.length;
    if (arm === first) continue;
    head = sharedHead(first, arm, head < shortest ? head : shortest);
    tail = sharedTail(first, arm, tail < shortest ? tail : shortest);
  }
  if (head + tail > shortest) tail = shortest - head;
  if (!first || longest === head + tail) return first ?? [];
  const middles = head + tail === 0 ? arms : arms.map((arm) => arm && arm.slice(head, arm.length - tail));
  const made: Value = [choiceOf(fork, middles, hole(written, at))];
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
  for (let index = 0; index < value.length; index++) {
    const atom = value[index]!;
    if (atom.kind !== 'run') return null;
    text += atom.text;
  }
  return text;
}
