import type { Location } from '../base/diagnostic.js';

/** How many messages have something, and where the first of them is. */
export interface Tally<T> {
  readonly thing: T;
  count: number;
  first: Location | null;
}

export function countAt(tally: Tally<unknown>, at: Location, times = 1): void {
  tally.count += times;
  if (!tally.first || at.line < tally.first.line) tally.first = at;
}

/** Junk may differ in every message, so a group has at most so many tallies. The rest are counted together. */
export class Tallies<T, Group extends string = string> {
  private readonly tallies = new Map<string, Tally<T>>();
  private readonly sizes = new Map<Group, number>();

  constructor(private readonly mostOf: (group: Group) => number) {}

  /** Nothing is counted yet. `restKey` tells apart those that find the group full. */
  find(group: Group, key: string, make: (isRest: boolean) => T, restKey = ''): Tally<T> {
    const [own, size] = [`${group} ${key}`, this.sizes.get(group) ?? 0];
    const isRest = size >= this.mostOf(group) && !this.tallies.has(own);
    const id = isRest ? `${group}\0${restKey}` : own;
    if (!this.tallies.has(id)) {
      this.tallies.set(id, { thing: make(isRest), count: 0, first: null });
      this.sizes.set(group, size + 1);
    }
    return this.tallies.get(id)!;
  }

  counted(): (T & { readonly first: Location; readonly count: number })[] {
    return [...this.tallies.values()].flatMap(({ thing, first, count }) =>
      first ? [{ ...thing, first, count }] : [],
    );
  }
}
