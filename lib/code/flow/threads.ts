// The ways through a value that a reader of words is on. There are few, though the branches multiply.
import type { Path, Piece, Step } from './value.js';

/** The pieces of a word so far, the last first. */
export interface Pieces {
  readonly piece: Piece;
  /** The choices that it stands in. */
  readonly under: Path;
  readonly before: Pieces | null;
  readonly length: number;
  /** What the word starts with, up to its first comma. Much of what follows depends on that. */
  readonly head: string;
}

export interface Taken {
  readonly step: Step;
  readonly before: Taken | null;
}

export interface Thread<S> {
  readonly state: S;
  readonly pieces: Pieces | null;
  /** Blanks do not end the word. */
  readonly isWhole: boolean;
  /** The quote that is open, where blanks end words. */
  readonly quote: string;
  /** A blank stands before the word, in its text. */
  readonly isAfterBlank: boolean;
  /** The branches since the reader last waited for nothing. */
  readonly taken: Taken | null;
  /** Some combinations of branches were left out, so it takes an arm that is not its own where no other thread does. */
  readonly isFree: boolean;
}

/** To spread a thread would take several times as long. */
export function changed<S>(thread: Thread<S>, changes: Partial<Thread<S>>): Thread<S> {
  const {
    state = thread.state,
    pieces = thread.pieces,
    isWhole = thread.isWhole,
    quote = thread.quote,
  } = changes;
  const { isAfterBlank = thread.isAfterBlank, taken = thread.taken, isFree = thread.isFree } = changes;
  return { state, pieces, isWhole, quote, isAfterBlank, taken, isFree };
}

/** Up to so many, every combination of branches is read. */
const ALL_COMBINATIONS = 8;
const MOST_IDLE = 3;
const MOST_THREADS = 16;

function headOf(piece: Piece): string {
  return piece.kind === 'run' ? piece.text.slice(0, Math.min(61, piece.text.indexOf(',') + 1 || 60)) : '?';
}

export function withPiece(before: Pieces | null, piece: Piece, under: Path): Pieces {
  const start = before?.head ?? '';
  const head = start.endsWith(',') || start.length > 60 ? start : start + headOf(piece);
  return { piece, under, before, length: (before?.length ?? 0) + 1, head };
}

/** Keeps enough threads for each piece to be read once; in a word that a reader waits for, once after each head. */
function covering<S>(threads: readonly Thread<S>[], isWaiting: (state: S) => boolean): Thread<S>[] {
  const seen = new Map<S | null, Map<string, Set<number>>>();
  return threads
    .toSorted((a, b) => (b.pieces?.length ?? 0) - (a.pieces?.length ?? 0))
    .filter(({ state, pieces }) => {
      const [owner, head] = isWaiting(state) ? [state, pieces?.head ?? ''] : [null, ''];
      const byHead = seen.get(owner) ?? seen.set(owner, new Map()).get(owner)!;
      const isNew = !byHead.has(head);
      const known = byHead.get(head) ?? byHead.set(head, new Set()).get(head)!;
      const { size } = known;
      for (let each = pieces; each; each = each.before)
        if (each.piece.kind === 'run') known.add(each.piece.at);
      return isNew || known.size > size;
    });
}

/**
 * `threads` have come out of the arms of a choice. Of those that wait for nothing, the first count. Where too many
 * others have something of their own, the rest are given to `end`.
 */
export function thinned<S>(
  threads: readonly Thread<S>[],
  isWaiting: (state: S) => boolean,
  end: (thread: Thread<S>) => void,
): Thread<S>[] {
  const [idle, busy]: [Thread<S>[], Thread<S>[]] = [[], []];
  for (const thread of threads) {
    const { state, pieces, isWhole, quote } = thread;
    const isSame = (other: Thread<S>): boolean =>
      other.state === state && other.pieces === pieces && other.isWhole === isWhole && other.quote === quote;
    if (pieces || isWaiting(state)) busy.push(thread);
    else if (idle.length < MOST_IDLE && !idle.some(isSame))
      idle.push(thread.taken || thread.isFree ? changed(thread, { taken: null, isFree: false }) : thread);
  }
  if (busy.length <= ALL_COMBINATIONS) return [...idle, ...busy];
  const kept = covering(busy, isWaiting);
  kept.slice(MOST_THREADS).forEach(end);
  return [...idle, ...kept.slice(0, MOST_THREADS).map((thread) => changed(thread, { isFree: true }))];
}
