// The words of a command once every choice is made or left open.
import { UNKNOWN, type Word } from '../../../machine/command-line/word.js';
import {
  BREAK,
  conditionsOf,
  holesIn,
  run,
  sliceOfRun,
  textOf,
  type Break,
  type Condition,
  type Flat,
  type Piece,
  type Quote,
} from './value.js';

export interface Token {
  /** With `UNKNOWN` for each hole. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  readonly word: Break['word'];
}

export interface ShellWord extends Word {
  /** Where in the file each character of `text` is written. */
  readonly offsets: readonly number[];
  /** The outermost quotes around each character. */
  readonly quotes: readonly Quote[];
  /** The branches in which its pieces are written. */
  readonly conditions: readonly Condition[];
}

export function tokensIn(flat: Flat): Token[] {
  const tokens: Token[] = [];
  let pieces: Piece[] = [];
  let word: Break['word'];
  for (const atom of [...flat, BREAK]) {
    if (atom.kind !== 'break') pieces.push(atom);
    else if (pieces.length === 0) word = atom.word ?? word;
    else {
      tokens.push({ text: textOf(pieces), pieces, word });
      [pieces, word] = [[], atom.word];
    }
  }
  return tokens;
}

export function listOf(tokens: readonly Token[]): Flat {
  return tokens.flatMap(({ pieces, word }) => [{ ...BREAK, word }, ...pieces]);
}

export function joined(tokens: readonly Token[], separator = ' '): Piece[] {
  return tokens.flatMap(({ pieces }, index) =>
    index === 0 ? pieces : [run(separator, pieces[0]!.at), ...pieces],
  );
}

/** Cuts the runs at each match of a global pattern, and puts there what `between` gives. */
export function replaced<T = never>(
  flat: Flat,
  pattern: RegExp,
  between: (match: string, at: number) => readonly (Flat[number] | T)[],
): (Flat[number] | T)[] {
  return flat.flatMap((atom) => {
    if (atom.kind !== 'run') return [atom];
    const parts: (Flat[number] | T)[] = [];
    let from = 0;
    for (const { 0: match, index } of atom.text.matchAll(pattern)) {
      if (index > from) parts.push(sliceOfRun(atom, from, index));
      parts.push(...between(match, atom.at + index));
      from = index + match.length;
    }
    if (from < atom.text.length) parts.push(from === 0 ? atom : sliceOfRun(atom, from));
    return parts;
  });
}

/** The characters from `start` to `end`, where a hole counts as one. */
export function sliceOf(pieces: readonly Piece[], start: number, end = Infinity): Piece[] {
  let offset = 0;
  return pieces.flatMap((piece): Piece[] => {
    const [from, length] = [offset, lengthOf(piece)];
    offset += length;
    if (offset <= start || from >= end) return [];
    return [piece.kind === 'run' ? sliceOfRun(piece, Math.max(0, start - from), end - from) : piece];
  });
}

export function tokenOf(pieces: readonly Piece[]): Token {
  return { text: textOf(pieces), pieces, word: undefined };
}

export function isLiteral({ text }: Token): boolean {
  return !text.includes(UNKNOWN);
}

/** Most words are only judged, so their places are worked out when they are asked for. */
class PlacedWord implements ShellWord {
  readonly text: string;
  readonly variables: readonly string[];
  readonly start: number;
  readonly end: number;
  private readonly pieces: readonly Piece[];
  private places: { offsets: number[]; quotes: Quote[] } | undefined;

  constructor({ text, pieces, word }: Token) {
    const filled = pieces.filter((piece) => lengthOf(piece) > 0);
    const [first, last] = [(filled[0] ?? pieces[0])?.at ?? word?.start ?? 0, filled.at(-1)];
    const own = word && word.start <= first && first < word.end ? word : null;
    [this.text, this.pieces] = [text, pieces];
    this.variables = holesIn(pieces).map(({ written }) => written);
    this.start = own?.start ?? first;
    this.end = own?.end ?? Math.max(first + 1, last ? last.at + lengthOf(last) : 0);
  }

  get offsets(): readonly number[] {
    return this.placed().offsets;
  }

  get quotes(): readonly Quote[] {
    return this.placed().quotes;
  }

  get conditions(): Condition[] {
    const steps = this.pieces.flatMap((piece) => (piece.kind === 'run' ? (piece.path ?? []) : []));
    return conditionsOf([...new Set(steps)]);
  }

  private placed(): NonNullable<PlacedWord['places']> {
    if (this.places) return this.places;
    const places: PlacedWord['places'] = { offsets: [], quotes: [] };
    for (const piece of this.pieces)
      for (let index = 0; index < lengthOf(piece); index++) {
        places.offsets.push(piece.at + index);
        places.quotes.push((piece.kind === 'run' && piece.quote) || '');
      }
    return (this.places = places);
  }
}

function lengthOf(piece: Piece): number {
  return piece.kind === 'run' ? piece.text.length : 1;
}

export function shellWordOf(token: Token): ShellWord {
  return new PlacedWord(token);
}
