// The ways through a value that a reader of words is on. There are few, though the branches multiply.
import { HOLE, type Fork, type Path, type Piece, type Step } from './value.js';

/** A piece of a word. */
export interface Placed {
  /** `HOLE` for a hole, which starts at -1. */
  readonly text: string;
  readonly start: number;
  readonly piece: Piece;
  /** The choices that it stands in. */
  readonly under: Path;
}

/** The pieces of a word so far, the last first. */
export interface Pieces extends Placed {
  readonly before: Pieces | null;
  readonly length: number;
}

export function placed(piece: Piece, under: Path, before: Pieces | null = null): Pieces {
  const length = before ? before.length + 1 : 1;
  return piece.kind === 'run'
    ? { text: piece.text, start: piece.at, piece, under, before, length }
    : { text: HOLE, start: -1, piece, under, before, length };
}

export function inOrder(last: Pieces): Pieces[] {
  const all = new Array<Pieces>(last.length);
  for (let each: Pieces | null = last; each; each = each.before) all[each.length - 1] = each;
  return all;
}

interface Taken {
  readonly step: Step;
  readonly before: Taken | null;
}

/** It is changed in place, and copied only where it goes several ways. */
export class Thread<S> {
  pieces: Pieces | null = null;
  /** The quote that is open, where blanks end words. */
  quote = '';
  /** A blank stands before the word, in its text. */
  isAfterBlank = false;
  /** The branches since the reader last waited for nothing. */
  taken: Taken | null = null;
  /** Some combinations of branches were left out, so it takes an arm that is not its own where no other thread does. */
  isFree = false;

  /** With `isWhole`, blanks do not end the word. */
  constructor(
    public state: S,
    public isWaiting: boolean,
    public isWhole: boolean,
  ) {}

  add(piece: Piece, under: Path): void {
    this.pieces = placed(piece, under, this.pieces);
  }

  armOf(fork: Fork): number | undefined {
    for (let each = this.taken; each; each = each.before) if (each.step.fork === fork) return each.step.arm;
    return undefined;
  }

  into(step: Step): Thread<S> {
    const copy = new Thread(this.state, this.isWaiting, this.isWhole);
    copy.pieces = this.pieces;
    copy.quote = this.quote;
    copy.isAfterBlank = this.isAfterBlank;
    copy.taken = { step, before: this.taken };
    copy.isFree = this.isFree;
    return copy;
  }

  isLike({ state, isWhole, quote }: Thread<S>): boolean {
    return this.state === state && this.isWhole === isWhole && this.quote === quote;
  }
}

/** Up to so many, every combination of branches is read. */
const ALL_COMBINATIONS = 8;
const MOST_IDLE = 3;
const MOST_THREADS = 16;
const LONGEST_HEAD = 60;

/** What a word starts with, up to its first comma. Much of what follows depends on that. */
function headOf(pieces: readonly Pieces[]): string {
  let head = '';
  for (let index = 0; index < pieces.length && head.length <= LONGEST_HEAD; index++) {
    const { text } = pieces[index]!;
    const end = text.indexOf(',') + 1;
    head += text.slice(0, end > 0 && end <= LONGEST_HEAD ? end : LONGEST_HEAD);
    if (end > 0) break;
  }
  return head;
}

const lengthOf = ({ pieces }: Thread<unknown>): number => (pieces ? pieces.length : 0);

/** Keeps enough threads for each piece to be read once; in a word that a reader waits for, once after each head. */
function covering<S>(threads: Thread<S>[]): Thread<S>[] {
  const seen = new Map<S | null, Map<string, Set<number>>>();
  return threads
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .filter(({ state, isWaiting, pieces }) => {
      const all = pieces ? inOrder(pieces) : [];
      const owner = isWaiting ? state : null;
      const head = isWaiting ? headOf(all) : '';
      const byHead = seen.get(owner) ?? seen.set(owner, new Map()).get(owner)!;
      const earlier = byHead.get(head);
      const known = earlier ?? byHead.set(head, new Set()).get(head)!;
      const { size } = known;
      for (let index = 0; index < all.length; index++)
        if (all[index]!.text !== HOLE) known.add(all[index]!.start);
      return !earlier || known.size > size;
    });
}

/**
 * `threads` have come out of the arms of a choice. Of those that wait for nothing, the first count. Where too many
 * others have something of their own, the words of the rest are ended.
 */
export function thinned<S>(threads: Thread<S>[], reading: { end(thread: Thread<S>): void }): Thread<S>[] {
  if (threads.length < 2) return threads;
  const idle: Thread<S>[] = [];
  const busy: Thread<S>[] = [];
  for (let index = 0; index < threads.length; index++) {
    const thread = threads[index]!;
    if (thread.pieces || thread.isWaiting) busy.push(thread);
    else if (idle.length < MOST_IDLE && !idle.some(thread.isLike, thread)) {
      thread.taken = null;
      thread.isFree = false;
      idle.push(thread);
    }
  }
  if (busy.length <= ALL_COMBINATIONS)
    return busy.length === 0 ? idle : idle.length === 0 ? busy : idle.concat(busy);
  covering(busy).forEach((thread, index) => {
    thread.isFree = true;
    if (index < MOST_THREADS) idle.push(thread);
    else reading.end(thread);
  });
  return idle;
}
