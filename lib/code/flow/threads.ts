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
}

/** Up to so many, every combination of branches is read. */
const ALL_COMBINATIONS = 12;
const MOST_IDLE = 4;
const MOST_THREADS = 600;

export function withPiece(before: Pieces | null, piece: Piece, under: Path): Pieces {
  const start = before?.head ?? '';
  const more = piece.kind === 'run' ? /^[^,]{0,60},?/.exec(piece.text)![0] : '?';
  const head = start.endsWith(',') || start.length > 60 ? start : start + more;
  return { piece, under, before, length: (before?.length ?? 0) + 1, head };
}

/** Keeps enough threads for each piece to be read once after each head. */
function covering<S>(threads: readonly Thread<S>[], minds: 'head' | 'piece'): Thread<S>[] {
  const seen = new Map<S, Map<string, Set<Piece | number>>>();
  return threads
    .toSorted((a, b) => (b.pieces?.length ?? 0) - (a.pieces?.length ?? 0))
    .filter(({ state, pieces }) => {
      const byHead = seen.get(state) ?? seen.set(state, new Map()).get(state)!;
      const head = minds === 'head' ? (pieces?.head ?? '') : '';
      const isNew = !byHead.has(head);
      const known = byHead.get(head) ?? byHead.set(head, new Set()).get(head)!;
      const { size } = known;
      for (let each = pieces; each; each = each.before)
        if (each.piece.kind === 'run') known.add(each.piece.at);
      return isNew || known.size > size;
    });
}

/** `threads` have come out of the arms of a choice. Of those that wait for nothing, the first count. */
export function thinned<S>(threads: readonly Thread<S>[], isWaiting: (state: S) => boolean): Thread<S>[] {
  const [idle, busy]: [Thread<S>[], Thread<S>[]] = [[], []];
  for (const thread of threads) {
    const { state, pieces, isWhole, quote } = thread;
    if (pieces || isWaiting(state)) busy.push(thread);
    else if (
      !idle.some((other) => other.state === state && other.isWhole === isWhole && other.quote === quote)
    )
      if (idle.length < MOST_IDLE) idle.push({ ...thread, taken: null });
  }
  if (busy.length <= ALL_COMBINATIONS) return [...idle, ...busy];
  // Once some combinations are left out, a thread must be free to take any arm.
  const kept = covering(busy, 'head').map((thread) => ({ ...thread, taken: null }));
  return [...idle, ...(kept.length > MOST_THREADS ? covering(kept, 'piece') : kept)];
}
