import type { Location } from '../../base/diagnostic.js';
import type { Dates } from '../../judge/history/dates.js';

/**
 * `refused`: NEW refuses the request. `gone`: NEW no longer sends this. `unreadable`: a line has part of a message.
 * `at-risk`: the message passes, but what it uses changed, or is missing from some builds. `may-hit`: the command's
 * reply changed, and the traffic has none. `unchecked`: OLD has the same objection, and no request is the worse for it.
 */
export const HIT_KINDS = [
  'refused',
  'gone',
  'unreadable',
  'at-risk',
  'may-hit',
  'deprecated',
  'unchecked',
] as const;

export interface Hit {
  readonly kind: (typeof HIT_KINDS)[number];
  readonly entity: string | null;
  readonly path: string;
  readonly message: string;
  readonly when: string | null;
  readonly advice: string | null;
  readonly likelyRename: string | null;
  /** Where the release tags tell when it went, or when it comes. */
  readonly history?: Dates | undefined;
  /** How many messages have it, and where the first of them is. */
  readonly count: number;
  readonly first: Location;
}

/** Something that a message shows. It is put into words only if it is the first of its sort. */
export interface Sign extends Pick<Hit, 'kind' | 'entity' | 'path'> {
  /** Tells apart the signs of one kind and path. */
  readonly key: string;
  readonly describe: () => Pick<Hit, 'message'> & Partial<Hit>;
}

/** Junk may differ in every message, so after this many sorts of one kind the rest are counted together. */
const MOST_SORTS: Partial<Record<Hit['kind'], number>> = { unchecked: 100, unreadable: 100, refused: 1000 };

export interface Tally {
  readonly hit: Omit<Hit, 'count' | 'first'>;
  count: number;
  first: Location | null;
}

export class Hits {
  private readonly tallies = new Map<string, Tally>();
  private readonly sorts = new Map<Hit['kind'], number>();

  /** Where the signs of one message are counted, each place once. Nothing is counted yet. */
  talliesOf(signs: readonly Sign[]): Tally[] {
    return [...new Set(signs.map((sign) => this.tallyOf(sign)))];
  }

  count(tallies: readonly Tally[], at: Location, times = 1): void {
    for (const tally of tallies) {
      tally.count += times;
      if (!tally.first || at.line < tally.first.line) tally.first = at;
    }
  }

  /** The worst kind first. */
  list(): Hit[] {
    return [...this.tallies.values()]
      .flatMap(({ hit, count, first }): Hit[] => (first ? [{ ...hit, first, count }] : []))
      .sort((a, b) => HIT_KINDS.indexOf(a.kind) - HIT_KINDS.indexOf(b.kind));
  }

  private tallyOf({ kind, entity, path, key, describe }: Sign): Tally {
    const id = `${kind} ${path} ${key}`;
    const sorts = this.sorts.get(kind) ?? 0;
    const isRest = sorts >= (MOST_SORTS[kind] ?? Infinity);
    const known = this.tallies.get(id) ?? (isRest ? this.tallies.get(kind) : undefined);
    if (known) return known;
    const details = isRest
      ? { entity: null, path: '', message: 'further messages of this kind' }
      : describe();
    const hit = { kind, entity, path, when: null, advice: null, likelyRename: null, ...details };
    const tally = { hit, count: 0, first: null };
    this.tallies.set(isRest ? kind : id, tally);
    this.sorts.set(kind, sorts + 1);
    return tally;
  }
}
