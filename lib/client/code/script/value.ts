// What a variable or a word of a script stands for, with the place of each piece and a choice where branches differ.
import { UNKNOWN } from '../../../machine/command-line/word.js';

export type Quote = '' | '"' | "'";

/** The test of an `if`, a `case`, an `&&` or the like, as it is written. */
export interface Condition {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The branch is taken when the test fails. */
  readonly isElse: boolean;
}

export type Test =
  | { readonly kind: 'match'; readonly value: Value; readonly patterns: readonly Value[] }
  /** Only running it would tell. The same words are taken to give the same answer. */
  | { readonly kind: 'command'; readonly words: Value }
  | { readonly kind: 'not'; readonly test: Test }
  | { readonly kind: 'all' | 'any'; readonly tests: readonly Test[] }
  | { readonly kind: 'unknown' };

export const UNKNOWN_TEST: Test = { kind: 'unknown' };

/** Where a script goes one of several ways: the first whose test holds, or else one more. */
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

/** Characters that stand one after the other in the file, from `at` on. */
export interface Run {
  readonly kind: 'run';
  readonly text: string;
  readonly at: number;
  /** The outermost quotes around it. */
  readonly quote?: Quote;
  readonly path?: Path;
}

export interface Hole {
  readonly kind: 'hole';
  readonly written: string;
  readonly at: number;
  /** Holes with one id have one value. */
  readonly id: string;
  /** It may be any number of words. */
  readonly isMany?: boolean;
  /** Set where it stands for a choice that is left open here, and made elsewhere: what that may give. */
  readonly candidates?: readonly string[] | undefined;
}

/** Starts a word of a command or an element of an array. With no piece after it, there is none. */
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
}

export type Piece = Run | Hole;
export type Flat = readonly (Piece | Break)[];
export type Value = readonly (Piece | Break | Choice | Derived)[];

export const BREAK: Break = { kind: 'break' };

let holes = 0;

export function hole(written: string, at: number, id = String(++holes)): Hole {
  return { kind: 'hole', written, at, id };
}

export function run(text: string, at: number): Run {
  return { kind: 'run', text, at };
}

export function derived(from: readonly Value[], make: Derived['make']): Value {
  return [{ kind: 'derived', from, make }];
}

export function textOf(flat: Flat): string {
  let text = '';
  for (const atom of flat) text += atom.kind === 'run' ? atom.text : atom.kind === 'hole' ? UNKNOWN : '';
  return text;
}

export function holesIn(flat: Flat): Hole[] {
  return flat.filter((atom) => atom.kind === 'hole');
}

/** Makes a test of values from one of texts. It holds if it does for a piece, in any branch. */
export function inSomePiece(test: (text: string) => boolean): (value: Value) => boolean {
  const known = new WeakMap<Value[number], boolean>();
  function holds(item: Value[number]): boolean {
    if (item.kind === 'break') return false;
    if (item.kind === 'run' || item.kind === 'hole')
      return test(item.kind === 'run' ? item.text : item.written);
    if (!known.has(item))
      known.set(
        item,
        (item.kind === 'choice' ? item.arms : item.from).some((each) => each?.some(holds)),
      );
    return known.get(item)!;
  }
  return (value) => value.some(holds);
}

export function sliceOfRun(whole: Run, start: number, end?: number): Run {
  return { ...whole, text: whole.text.slice(start, end), at: whole.at + start };
}

/** What the arms start and end with alike stays outside, so that a chain of appends stays a flat list. */
export function choice(fork: Fork, arms: readonly (Value | null)[], written: string, at: number): Value {
  const live = arms.filter((arm) => arm !== null);
  const [first = []] = live;
  const shortest = Math.min(...live.map(({ length }) => length));
  let [head, tail] = [0, 0];
  while (head < shortest && live.every((arm) => arm[head] === first[head])) head++;
  while (head + tail < shortest && live.every((arm) => arm.at(-1 - tail) === first.at(-1 - tail))) tail++;
  if (live.every(({ length }) => length === head + tail)) return first;
  const middles = arms.map((arm) => arm && arm.slice(head, arm.length - tail));
  return [
    ...first.slice(0, head),
    { kind: 'choice', fork, arms: middles, hole: hole(written, at) },
    ...first.slice(first.length - tail),
  ];
}

export function conditionsOf(path: Path): Condition[] {
  return path.flatMap(({ fork: { written, tests }, arm, isPassed }) =>
    written && !isPassed ? { ...written, isElse: arm === tests.length } : [],
  );
}
