import { areSame } from './arithmetic.js';
import { Aggregate, Pointer, UNKNOWN, type Key, type Value } from './values.js';

/** What a stretch of code wrote, by where. */
type Writes = Map<Aggregate, Map<Key, Value | undefined>>;

export function load({ holder, key }: Pointer): Value {
  const value = holder.get(key) ?? 0;
  return value instanceof Aggregate && value.length !== null ? new Pointer(value, 0) : value;
}

/** Writes, and where a test cannot be decided, follows each way and keeps what they agree on. */
export class Memory {
  /** The values from before the way that is being followed. */
  private before: Writes | null = null;

  store(holder: Aggregate, key: Key, value: Value | undefined): void {
    const old = holder.get(key);
    if (this.before) {
      const olds = this.before.get(holder) ?? this.before.set(holder, new Map()).get(holder)!;
      if (!olds.has(key)) olds.set(key, old);
    }
    if (value === undefined) holder.entries.delete(key);
    else holder.entries.set(key, value);
  }

  /** Does work whose writes stand, whichever way is being followed. */
  apart<T>(work: () => T): T {
    const outer = this.before;
    this.before = null;
    try {
      return work();
    } finally {
      this.before = outer;
    }
  }

  /** Follows a way, and takes back its writes. */
  attempt<T>(way: () => T): { result: T; writes: Writes } {
    const outer = this.before;
    const writes: Writes = (this.before = new Map());
    try {
      return { result: way(), writes };
    } finally {
      this.before = null;
      for (const [holder, olds] of writes) {
        for (const [key, old] of olds) {
          olds.set(key, holder.get(key));
          this.store(holder, key, old);
        }
      }
      this.before = outer;
    }
  }

  /** Follows each way from the same state. One that `leaves` has no say in the variables of `frame`. */
  explore<T>(
    ways: readonly (() => T)[],
    frame: Aggregate | null = null,
    leaves: (result: T) => boolean = () => false,
  ): T[] {
    const outcomes = ways.map((way) => this.attempt(way));
    const staying = outcomes.filter(({ result }) => !leaves(result));
    const merged: [Aggregate, Key, Value | undefined][] = [];
    for (const { writes } of outcomes) {
      for (const [holder, written] of writes) {
        for (const key of written.keys()) {
          const values = (holder === frame && staying.length > 0 ? staying : outcomes).map(
            ({ writes: own }) => (own.get(holder)?.has(key) ? own.get(holder)!.get(key) : holder.get(key)),
          );
          merged.push([
            holder,
            key,
            values.every((value) => areSame(value, values[0])) ? values[0] : UNKNOWN,
          ]);
        }
      }
    }
    for (const [holder, key, value] of merged) this.store(holder, key, value);
    return outcomes.map(({ result }) => result);
  }
}
