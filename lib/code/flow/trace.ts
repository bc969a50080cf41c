// Where the values of a program end up.
import type { Gap } from '../forms.js';
import type { Path, Run, Value } from './value.js';

export interface Call {
  readonly at: number;
  readonly end: number;
  /** The function or method, without what stands before it; empty if it has none. */
  readonly name: string;
  readonly nameAt: number;
  /** What is called: a function, or a hole with its origin. */
  readonly callee: Value;
  /** The arguments with no keyword, as the items of a list. */
  readonly items: Value;
  readonly keywords: readonly { readonly key: Value; readonly value: Value }[];
  readonly path: Path;
  /** The function's body was followed, so the trace has where its arguments went. */
  readonly isFollowed: boolean;
  /** How many calls were made before it. */
  readonly time: number;
}

/** A program that a shell starts. */
export interface Command {
  readonly at: number;
  /** Each after a `Break`, with their choices left open. */
  readonly words: Value;
  /** What it reads, where that is known. */
  readonly input: Value | null;
  /** It stands in a variable, and may get more words before it runs. */
  readonly isDraft?: boolean;
  readonly path: Path;
}

/** A value that is assigned, returned or written down. Nothing says that it goes anywhere. */
export interface Kept {
  readonly value: Value;
  /** Of the variable, key or function; else empty. */
  readonly name: string;
  readonly path: Path;
  /** It is handed to code that was not seen: a caller that is not known, or whoever holds an object. */
  readonly escapes?: boolean;
  /** It is made outside functions, so other files may know it by its name. */
  readonly isGlobal?: boolean;
}

export interface Trace {
  readonly calls: Call[];
  /**
   * The calls that were not followed, of one object or function, in their order and with their branches. Each is an
   * `Item` that holds the call's result.
   */
  readonly series: Value[];
  readonly commands: Command[];
  /** What is compared or looked up, or a script's complaint. */
  readonly looked: Value[];
  /** The lists whose elements are counted, picked or reordered, and the texts that are cut. To edit those changes more. */
  readonly counted: Value[];
  readonly cut: Value[];
  /** What is logged or printed. */
  readonly shown: Value[];
  /** In the order in which they were made, so a value stands after its parts. */
  readonly kept: Kept[];
  /** What was not read, or where a budget ran out. */
  readonly gaps: Gap[];
}

/** Whether a text stands among the arguments of a call, and is not brought there by a variable. */
export function isWrittenIn({ nameAt, end }: Call, { at }: Run): boolean {
  return nameAt < at && at < end;
}

export function emptyTrace(): Trace {
  return {
    calls: [],
    series: [],
    commands: [],
    looked: [],
    counted: [],
    cut: [],
    shown: [],
    kept: [],
    gaps: [],
  };
}
