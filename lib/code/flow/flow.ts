// The state of a program as it is followed through its branches.
import { pathWith, type Fork, type Path, type Step } from './value.js';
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
  const all = new Array<T>(tests.length + 1);
  for (let arm = 0; arm < all.length; arm++) all[arm] = make(arm);
  return all;
}

export class Flow {
  path: Path = [];
  /** The program has ended or jumped away, so that what it holds here reaches nothing after this branch. */
  isOver = false;
  /** Each change with the value before it, so that a branch costs only as much as it changes. */
  private readonly journal: { readonly cell: Cell<unknown>; readonly before: unknown }[] = [];
  /** Only a shell asks for these. */
  private start: World | null = null;
  private worlds: WeakMap<Step, World> | null = null;

  get world(): World {
    return this.worldOf(this.path);
  }

  private worldOf(path: Path): World {
    const last = path.at(-1);
    if (!last) return (this.start ??= new World([]));
    const known = (this.worlds ??= new WeakMap()).get(last);
    if (
      known?.path.length === path.length &&
      known.path.every((step: Step, index: number) => step === path[index])
    )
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
    const all = new Array<Changes>(fork.tests.length + 1);
    const going = new Array<Changes | null>(all.length);
    let count = 0;
    let last = 0;
    for (let arm = 0; arm < all.length; arm++) {
      this.path = pathWith(path, { fork, arm, isPassed: false });
      this.isOver = false;
      follow(arm);
      all[arm] = this.undo(mark);
      going[arm] = this.isOver ? null : all[arm]!;
      if (this.isOver) continue;
      count++;
      last = arm;
    }
    this.apply(merged(fork, count === 0 ? all : going, at));
    this.isOver = isOver || count === 0;
    // After `test || exit`, the test is known to hold.
    const isKnown = (count === 1 || all.length === 1) && path.length < MOST_REMEMBERED;
    this.path = isKnown ? pathWith(path, { fork, arm: last, isPassed: true }) : path;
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
      this.path = path;
      this.isOver = isOver;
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
    this.path = before;
    this.isOver = false;
  }

  private changesSince(mark: number): Changes {
    let changes: Map<Cell<unknown>, unknown> | undefined;
    for (let index = mark; index < this.journal.length; index++) {
      const { cell } = this.journal[index]!;
      if (!cell.isGone) (changes ??= new Map()).set(cell, cell.value);
    }
    return changes ?? NO_CHANGES;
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
    if (changes !== NO_CHANGES) changes.forEach((value, cell) => this.set(cell, value));
  }
}

const hasChanges = (arm: Changes | null): boolean => arm !== null && arm !== NO_CHANGES;

/** Each cell must hold what it held before the arms. */
function merged(fork: Fork, arms: readonly (Changes | null)[], at: number): Changes {
  if (!arms.some(hasChanges)) return NO_CHANGES;
  const all = new Map<Cell<unknown>, unknown>();
  function add(value: unknown, cell: Cell<unknown>): void {
    if (cell.isGone || all.has(cell)) return;
    const values = new Array<unknown>(arms.length);
    let differs = false;
    for (let index = 0; index < arms.length; index++) {
      const arm = arms[index];
      values[index] = arm && (arm.has(cell) ? arm.get(cell) : cell.value);
      if (arm && values[index] !== value) differs = true;
    }
    all.set(cell, differs ? cell.merge(fork, values, at) : value);
  }
  for (let index = 0; index < arms.length; index++) arms[index]?.forEach(add);
  return all;
}

/** Each with the branches that it is in, beyond those that it starts with. */
export function jumpsAfter<T>(start: Path, jumps: readonly Jump<T>[]): Jump<T>[] {
  return jumps.map(({ path, value }) => ({
    path: path.slice(start.length).filter(({ isPassed }) => !isPassed),
    value,
  }));
}

type Merge<T> = (fork: Fork, arms: readonly (T | null)[]) => T;

/**
 * One value for those that some jumps leave with, by the branches that lead to each; and else `rest`. The jumps share
 * `depth` steps.
 */
export function landed<T>(jumps: readonly Jump<T>[], rest: T | null, merge: Merge<T>, depth = 0): T | null {
  let value = rest;
  // From the last to the first, each run of jumps whose step at `depth` is of one fork.
  for (let end = jumps.length, start; end > 0; end = start) {
    start = end - 1;
    const fork = forkAt(jumps[start]!, depth);
    while (fork && start > 0 && forkAt(jumps[start - 1]!, depth) === fork) start--;
    value = fork
      ? merge(fork, inArms(fork, jumps.slice(start, end), value, merge, depth))
      : jumps[start]!.value;
  }
  return value;
}

const forkAt = ({ path }: Jump<unknown>, depth: number): Fork | null =>
  depth < path.length ? path[depth]!.fork : null;

function inArms<T>(
  fork: Fork,
  jumps: readonly Jump<T>[],
  rest: T | null,
  merge: Merge<T>,
  depth: number,
): (T | null)[] {
  return forEachArm(fork, (arm) =>
    landed(
      jumps.filter(({ path }) => path[depth]!.arm === arm),
      rest,
      merge,
      depth + 1,
    ),
  );
}
