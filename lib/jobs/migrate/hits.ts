import type { Location } from '../../base/diagnostic.js';
import { countAt, Tallies, type Tally } from '../../client/tallies.js';
import type { Dates } from '../../releases/life/wording.js';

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
  /** When it was deprecated and went, or when it comes. */
  readonly history?: Dates | undefined;
  /** How many messages have it, and where the first of them is. */
  readonly count: number;
  readonly first: Location;
  /** Set where it is an option of a command line. */
  readonly option?: true;
}

/** Something that a message shows. It is put into words only if it is the first of its sort. */
export interface Occurrence extends Pick<Hit, 'kind' | 'entity' | 'path'> {
  /** Where it stands, if not at the start of the message. */
  readonly at?: Location;
  /** Tells apart the occurrences of one kind and path. */
  readonly key: string;
  readonly describe: () => Pick<Hit, 'message'> & Partial<Hit>;
}

const MOST_SORTS: Partial<Record<Hit['kind'], number>> = { unchecked: 100, unreadable: 100, refused: 1000 };
const FURTHER = { entity: null, path: '', message: 'further messages of this kind' };

type Uncounted = Omit<Hit, 'count' | 'first'>;

export class Hits {
  private readonly tallies = new Tallies<Uncounted, Hit['kind']>((kind) => MOST_SORTS[kind] ?? Infinity);

  /** Puts the occurrences of one message into words, and gives what counts them, each sort once. */
  counterOf(occurrences: readonly Occurrence[]): (at: Location, times?: number) => void {
    const tallies = new Map<Tally<Uncounted>, Location | undefined>();
    for (const occurrence of occurrences) {
      const tally = this.tallyOf(occurrence);
      if (!tallies.has(tally)) tallies.set(tally, occurrence.at);
    }
    return (at, times) => tallies.forEach((own, tally) => countAt(tally, own ?? at, times));
  }

  /** The worst kind first. */
  list(): Hit[] {
    return this.tallies.counted().sort((a, b) => HIT_KINDS.indexOf(a.kind) - HIT_KINDS.indexOf(b.kind));
  }

  private tallyOf({ kind, entity, path, key, describe }: Occurrence): Tally<Uncounted> {
    return this.tallies.find(kind, `${path} ${key}`, (isRest) => {
      return {
        kind,
        entity,
        path,
        when: null,
        advice: null,
        likelyRename: null,
        ...(isRest ? FURTHER : describe()),
      };
    });
  }
}
