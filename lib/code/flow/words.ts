// Reads a value as words, through all its branches, in time that grows in step with its size.
import { EDGE, edgesAfter, type Edge } from './edges.js';
import { opened } from './opened.js';
import type { RecordValue } from './things.js';
import { changed, thinned, withPiece, type Taken, type Thread } from './threads.js';
import {
  hole,
  HOLE,
  sliceOfRun,
  type Atom,
  type Choice,
  type Fork,
  type Hole,
  type Path,
  type Piece,
  type Run,
  type Value,
} from './value.js';
import { TooMuch } from './world.js';

export interface Word {
  /** With `HOLE` for each hole. */
  readonly text: string;
  /** Each with the choices that it stands in. */
  readonly pieces: readonly { readonly piece: Piece; readonly under: Path }[];
  /** Blanks part it from other words of one text, which something must still split. */
  readonly isInText: boolean;
  readonly isAfterBlank: boolean;
}

/** A machine that is given the words of each way through a value. Equal states must be one object. */
export interface WordReader<S> {
  word(state: S, word: Word): S;
  /** Whether the next word belongs to the one before it. Then an element of a list is not split at blanks. */
  isWaiting(state: S): boolean;
  /** A list begins or ends; or a command ends, in a text. */
  mark?(state: S, mark: 'open' | 'close' | 'end'): S;
  /** What to read in the place of a hole or a record; null to leave a hole. `before` ends the word so far. */
  inPlaceOf?(atom: Hole | RecordValue, state: S, before: string): Value | null;
  readonly allowance?: Allowance;
}

/** The steps that all readings of one file may still take. Once they are spent, only small values are read. */
export interface Allowance {
  steps: number;
}

export const allowanceFor = (text: string): Allowance => ({ steps: 300_000 + 2 * text.length });

const [MOST_STEPS, FEW_STEPS] = [2_000_000, 300];
/** How many values may stand in the place of one another. */
const MOST_FURTHER = 5;
/** In a large value, a choice that many branches share is read so many times. */
const [MOST_VISITS, LARGE] = [4, 2000];

/** A comment in a text of several lines is one blank. */
const TOKEN = /\n[ \t]*# .*|\\\n|[ \t\r]+|\n|&&|[;|]|["']|[^\s"';|&\\]+|[^]/g;

function armOf(fork: Fork, taken: Taken | null): number | undefined {
  for (let each = taken; each; each = each.before) if (each.step.fork === fork) return each.step.arm;
  return undefined;
}

const isAtValue = ({ pieces }: Thread<unknown>): boolean =>
  !pieces || (pieces.piece.kind === 'run' && /[=,:\\]$/.test(pieces.piece.text));

const needsEdge = ({ kind }: Atom): boolean => kind !== 'run' && kind !== 'item' && kind !== 'break';

class Reading<S> {
  private steps = 0;
  private readonly replacing: Atom[] = [];
  private readonly visits = new Map<Choice, number>();

  constructor(private readonly reader: WordReader<S>) {}

  private spend(steps: number): void {
    const { allowance } = this.reader;
    const isSpent = allowance !== undefined && (allowance.steps -= steps) < 0;
    if ((this.steps += steps) > (isSpent ? FEW_STEPS : MOST_STEPS)) throw new TooMuch();
  }

  value(value: Value, start: Thread<S>[], under: Path, last: Edge): Thread<S>[] {
    let threads = start;
    const edges = value.length > 1 && value.some(needsEdge) ? edgesAfter(value, last) : null;
    for (let index = 0; index < value.length; index++) {
      this.spend(threads.length);
      threads = this.atom(value[index]!, threads, under, edges?.[index] ?? last);
    }
    return threads;
  }

  /** Ends the word of a thread. `isAtBlank` says that its text goes on. */
  ended(thread: Thread<S>, isAtBlank = false): Thread<S> {
    if (!thread.pieces) return thread;
    const pieces: Word['pieces'][number][] = [];
    let text = '';
    for (let each: typeof thread.pieces | null = thread.pieces; each; each = each.before) {
      pieces.push(each);
      text = (each.piece.kind === 'run' ? each.piece.text : HOLE) + text;
    }
    const { isAfterBlank } = thread;
    const word = { text, pieces: pieces.reverse(), isInText: isAtBlank || isAfterBlank, isAfterBlank };
    const state = this.reader.word(thread.state, word);
    return changed(thread, {
      state,
      pieces: null,
      taken: this.reader.isWaiting(state) ? thread.taken : null,
    });
  }

  private thinned(threads: Thread<S>[]): Thread<S>[] {
    return threads.length > 1
      ? thinned(
          threads,
          (state) => this.reader.isWaiting(state),
          (thread) => this.ended(thread),
        )
      : threads;
  }

  /** At the start of an element. */
  private parted(threads: readonly Thread<S>[], isSplit = false): Thread<S>[] {
    const parted = threads.map((each) => {
      const thread = this.ended(each);
      const isWhole = !isSplit && this.reader.isWaiting(thread.state);
      const isSame = isWhole === thread.isWhole && thread.quote === '' && !thread.isAfterBlank;
      return isSame ? thread : changed(thread, { isWhole, quote: '', isAfterBlank: false });
    });
    return this.thinned(parted);
  }

  private marked(thread: Thread<S>, mark: 'open' | 'close' | 'end'): Thread<S> {
    return this.reader.mark ? changed(thread, { state: this.reader.mark(thread.state, mark) }) : thread;
  }

  private atom(atom: Atom, threads: Thread<S>[], under: Path, next: Edge): Thread<S>[] {
    switch (atom.kind) {
      case 'run':
        // A number in a text has come from a variable, where it is no more than a default.
        return threads.map((thread) =>
          atom.constant === 'null' || (atom.constant && thread.pieces)
            ? this.added(thread, hole('', atom.at), under)
            : this.run(atom, thread, under),
        );
      case 'break':
        return this.parted(threads);
      case 'item':
        return this.parted(this.value(atom.value, this.parted(threads, atom.isSplit), under, EDGE.break));
      case 'list': {
        // In the middle of a word, it is a value that was taken for a list by mistake.
        if (
          threads.every(({ state, pieces }) => pieces?.piece.kind === 'run' && this.reader.isWaiting(state))
        )
          return threads.map((thread) => this.added(thread, hole('', -1), under));
        const inside = this.parted(threads).map((thread) => this.marked(thread, 'open'));
        return this.parted(this.value(atom.items, inside, under, EDGE.break)).map((thread) =>
          this.marked(thread, 'close'),
        );
      }
      case 'group':
        return this.value(atom.value, threads, under, next);
      case 'derived':
        return this.value(opened(atom), threads, under, next);
      case 'choice':
        return this.choice(atom, threads, under, next);
      case 'hole':
      case 'record':
        return this.unknown(atom, threads, under, next);
      default:
        return threads.map((thread) => this.added(thread, hole('', -1), under));
    }
  }

  private added(thread: Thread<S>, piece: Piece, under: Path): Thread<S> {
    return changed(thread, { pieces: withPiece(thread.pieces, piece, under) });
  }

  private run(whole: Run, start: Thread<S>, under: Path): Thread<S> {
    if (whole.text === '') return start;
    if (start.isWhole || !/[\s"';|&]/.test(whole.text)) return this.added(start, whole, under);
    let thread = start;
    for (const { 0: token, index } of whole.text.matchAll(TOKEN)) {
      const isQuote = token === '"' || token === "'";
      // An apostrophe in a sentence opens nothing.
      const isFree =
        isQuote &&
        thread.quote === '' &&
        !/^\w['"]\w/.test(whole.text.slice(Math.max(0, index - 1), index + 2));
      // Quotes around options, as in `sh -c "..."`, do not make one word of all that follows the first.
      const opens = isFree && this.reader.isWaiting(thread.state) && isAtValue(thread);
      if (isFree && !opens) continue;
      if (token === thread.quote || opens) thread = changed(thread, { quote: opens ? token : '' });
      else if (thread.quote !== '' && this.reader.isWaiting(thread.state))
        thread = this.added(thread, sliceOfRun(whole, index, index + token.length), under);
      else if (/^(?:\\\n|\s)/.test(token)) {
        thread = changed(this.ended(thread, true), { isAfterBlank: true });
        // Options on the next line belong to the command even with no backslash.
        if (
          token === '\n' &&
          /^\s*[^\s-]/.test(whole.text.slice(index, index + 200)) &&
          !this.reader.isWaiting(thread.state)
        )
          thread = changed(this.marked(thread, 'end'), { quote: '' });
      } else if (/^(?:&&|[;|])$/.test(token)) thread = this.marked(this.ended(thread, true), 'end');
      else thread = this.added(thread, sliceOfRun(whole, index, index + token.length), under);
    }
    return thread;
  }

  private unknown(atom: Hole | RecordValue, start: Thread<S>[], under: Path, next: Edge): Thread<S>[] {
    const mayReplace = this.replacing.length < MOST_FURTHER && !this.replacing.includes(atom);
    const own = atom.kind === 'hole' ? atom : hole('', atom.at);
    const values = start.map(({ state, pieces }) => {
      const before = pieces ? (pieces.piece.kind === 'run' ? pieces.piece.text : HOLE) : '';
      return (mayReplace && this.reader.inPlaceOf?.(atom, state, before)) || null;
    });
    const left = (some: Thread<S>[]): Thread<S>[] => some.map((thread) => this.added(thread, own, under));
    if (values.every((value) => value === null)) return left(start);
    this.replacing.push(atom);
    const threads = [...new Set(values)].flatMap((value) => {
      const some = start.filter((_, index) => values[index] === value);
      return value ? this.value(value, some, under, next) : left(some);
    });
    this.replacing.pop();
    return threads;
  }

  private choice(atom: Choice, start: Thread<S>[], under: Path, next: Edge): Thread<S>[] {
    const { fork, arms } = atom;
    const visits = this.visits.set(atom, (this.visits.get(atom) ?? 0) + 1).get(atom)!;
    // The same settings may follow many options.
    const most = start.some(({ state, pieces }) => pieces && this.reader.isWaiting(state))
      ? 4 * MOST_VISITS
      : MOST_VISITS;
    if (visits > most && this.steps > LARGE)
      return start.map((thread) => (thread.pieces ? this.added(thread, atom.hole, under) : thread));
    const given = under.find((step) => step.fork === fork)?.arm;
    const isOwn = (taken: number | undefined, arm: number): boolean =>
      taken === undefined || taken === arm || !arms[taken];
    const read: Thread<S>[] = [];
    const passed: Thread<S>[] = [];
    for (let arm = 0; arm < arms.length; arm++) {
      const value = arms[arm];
      if (!value || (given !== undefined && arm !== given && arms[given])) continue;
      const step = { fork, arm, isPassed: false };
      const fitting = start.filter(({ taken }) => isOwn(armOf(fork, taken), arm));
      const own = (fitting.length > 0 ? fitting : start.filter(({ isFree }) => isFree).slice(0, 1)).map(
        (thread) => changed(thread, { taken: { step, before: thread.taken } }),
      );
      if (value.length === 0) passed.push(...own);
      else if (own.length > 0) read.push(...this.value(value, own, [...under, step], next));
    }
    if (read.length + passed.length === 0) return start;
    const isOver = ({ isWhole, quote }: Thread<S>): boolean =>
      next <= EDGE.break || (next === EDGE.blank && !isWhole && quote === '');
    return this.thinned(
      read
        .concat(passed)
        .map((thread) => (isOver(thread) ? this.ended(thread, next === EDGE.blank) : thread)),
    );
  }
}

/** `path` has the branches that are known to be taken. Gives the states at the end. */
export function readWords<S>(value: Value, path: Path, state: S, reader: WordReader<S>): S[] {
  const reading = new Reading(reader);
  const thread = {
    state,
    pieces: null,
    isWhole: reader.isWaiting(state),
    quote: '',
    isAfterBlank: false,
    taken: null,
    isFree: false,
  };
  return reading.value(value, [thread], path, EDGE.break).map((each) => reading.ended(each).state);
}

/** The texts that a value or its elements may be: all if they are few, and else enough to have each piece once. */
export function textsOf(value: Value, path: Path, inPlaceOf?: WordReader<null>['inPlaceOf']): Word[] {
  const words: Word[] = [];
  const word = (_: null, each: Word): null => (words.push(each), null);
  readWords(value, path, null, { word, isWaiting: () => true, ...(inPlaceOf && { inPlaceOf }) });
  return words;
}
