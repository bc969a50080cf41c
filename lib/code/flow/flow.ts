// The state of a program as it is followed through its branches.
import type { Fork, Path, Step } from './value.js';
import { World } from './world.js';

/** What may differ by branch: a variable, a member, or what has been printed. Only `Flow.set` changes it. */
export interface Cell<T> {
  value: T;
  /** Makes one value of those that the arms of a fork leave. An arm that never comes back has null. */
  merge(fork: Fork, arms: readonly (T | null)[], at: number): T;
  /** Its function has returned, so nothing will read it. */
  isGone?: boolean;
}

type Changes = ReadonlyMap<Cell<unknown>, unknown>;

/** The branches from which a body is left, and what it is left with. */
export interface Jump<T> {
  readonly path: Path;
  readonly value: T;
}

/** Where `return`, `break` or `continue` leads. */
export interface Landing {
  readonly jumps: Jump<Changes>[];
  /** The length of the journal at the start of its body. */
  mark?: number;
}

const MOST_REMEMBERED = 30;

/** Most arms change nothing. */
const NO_CHANGES: Changes = new Map();

export function forEachArm<T>({ tests }: Fork, make: (arm: number) => T): T[] {
  const all: T[] = [];
  for (let arm = 0; arm <= tests.length; arm++) all.push(make(arm));
  return all;
}

export class Flow {
  path: Path = [];
  /** The program has ended or jumped away, so that what it holds here reaches nothing after this branch. */
  isOver = false;
  /** Each change with the value before it, so that a branch costs only as much as it changes. */
  private readonly journal: { readonly cell: Cell<unknown>; readonly before: unknown }[] = [];
  private readonly start = new World([]);
  private readonly worlds = new WeakMap<Step, World>();

  get world(): World {
    return this.worldOf(this.path);
  }

  private worldOf(path: Path): World {
    const last = path.at(-1);
    if (!last) return this.start;
    const known = this.worlds.get(last);
    if (known?.path.length === path.length && known.path.every((step, index) => step === path[index]))
      return known;
    return this.worlds.set(last, new World(path, this.worldOf(path.slice(0, -1)))).get(last)!;
  }

  set<T>(cell: Cell<T>, value: T): void {
    this.journal.push({ cell, before: cell.value });
    cell.value = value;
  }

  /** Follows each arm from the same start. Afterwards, a cell that they leave differently has a choice. */
  branch(fork: Fork, at: number, follow: (arm: number) => void): void {
    const { path, isOver } = this;
    const mark = this.journal.length;
    const ends = forEachArm(fork, (arm) => {
      this.path = [...path, { fork, arm, isPassed: false }];
      this.isOver = false;
      follow(arm);
      return { changes: this.undo(mark), isOver: this.isOver };
    });
    const isEnd = ends.every((end) => end.isOver);
    const arms = ends.map((end) => (end.isOver && !isEnd ? null : end.changes));
    this.apply(merged(fork, arms, at));
    [this.path, this.isOver] = [path, isOver || isEnd];
    // After `test || exit`, the test is known to hold.
    const arm = arms.findIndex((each) => each !== null);
    if (arm === arms.findLastIndex((each) => each !== null) && path.length < MOST_REMEMBERED)
      this.path = [...path, { fork, arm, isPassed: true }];
  }

  /** Follows what leaves no change behind, such as a subshell. */
  apart<T>(follow: () => T): T {
    const { path, isOver } = this;
    const mark = this.journal.length;
    this.isOver = false;
    try {
      return follow();
    } finally {
      this.undo(mark);
      [this.path, this.isOver] = [path, isOver];
    }
  }

  jump(landing: Landing | undefined): void {
    if (!this.isOver) landing?.jumps.push({ path: this.path, value: this.changesSince(landing.mark!) });
    this.isOver = true;
  }

  /** Follows a body, and then takes in the branches that jumped to its end. */
  landing(landing: Landing, at: number, follow: () => void): void {
    const before = this.path;
    landing.mark = this.journal.length;
    follow();
    if (landing.jumps.length === 0) return;
    const atEnd = this.undo(landing.mark);
    const rest = this.isOver ? null : atEnd;
    this.apply(landed(jumpsAfter(before, landing.jumps), rest, (fork, arms) => merged(fork, arms, at))!);
    [this.path, this.isOver] = [before, false];
  }

  private changesSince(mark: number): Changes {
    if (mark === this.journal.length) return NO_CHANGES;
    const changes = new Map<Cell<unknown>, unknown>();
    for (let index = mark; index < this.journal.length; index++) {
      const { cell } = this.journal[index]!;
      if (!cell.isGone) changes.set(cell, cell.value);
    }
    return changes;
  }

  /** Gives the changes that it takes back. */
  private undo(mark: number): Changes {
    const changes = this.changesSince(mark);
    while (this.journal.length > mark) {
      const { cell, before } = this.journal.pop()!;
      if (!cell.isGone) cell.value = before;
    }
    return changes;
  }

  private apply(changes: Changes): void {
    changes.forEach((value, cell) => this.set(cell, value));
  }
}

/** Each cell must hold what it held before the arms. */
function merged(fork: Fork, arms: readonly (Changes | null)[], at: number): Changes {
  if (arms.every((arm) => !arm?.size)) return NO_CHANGES;
  const all = new Map<Cell<unknown>, unknown>();
  function add(value: unknown, cell: Cell<unknown>): void {
    if (all.has(cell) || cell.isGone) return;
    const values = arms.map((arm) => arm && (arm.has(cell) ? arm.get(cell) : cell.value));
    const differs = values.some((each, arm) => arms[arm] && each !== value);
    all.set(cell, differs ? cell.merge(fork, values, at) : value);
  }
  for (const changes of arms) changes?.forEach(add);
  return all;
}

/** Each with the branches that it is in, beyond those that it starts with. */
export function jumpsAfter<T>(start: Path, jumps: readonly Jump<T>[]): Jump<T>[] {
  return jumps.map(({ path, value }) => ({
    path: path.slice(start.length).filter(({ isPassed }) => !isPassed),
    value,
  }));
}

/** In their order, the runs of jumps whose step at `depth` is of one fork. */
function byFork<T>(jumps: readonly Jump<T>[], depth: number): Jump<T>[][] {
  const runs: Jump<T>[][] = [];
  for (const jump of jumps) {
    const [fork, last] = [jump.path[depth]?.fork, runs.at(-1)];
    if (fork && last?.[0]!.path[depth]?.fork === fork) last.push(jump);
    else runs.push([jump]);
  }
  return runs;
}

/**
 * One value for those that some jumps leave with, by the branches that lead to each; and else `rest`. The jumps share
 * `depth` steps.
 */
export function landed<T>(
  jumps: readonly Jump<T>[],
  rest: T | null,
  merge: (fork: Fork, arms: readonly (T | null)[]) => T,
  depth = 0,
): T | null {
  let value = rest;
  for (const own of byFork(jumps, depth).toReversed()) {
    const { fork } = own[0]!.path[depth] ?? {};
    const inArm = (arm: number): T | null =>
      landed(
        own.filter(({ path }) => path[depth]!.arm === arm),
        value,
        merge,
        depth + 1,
      );
    value = fork ? merge(fork, forEachArm(fork, inArm)) : own[0]!.value;
  }
  return value;
}
