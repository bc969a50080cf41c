// The words of a command once every choice is made or left open.
import { HOLE, BREAK, run, sliceOfRun, textOf, type Break, type Flat, type Piece } from '../value.js';

export interface Token {
  /** With `HOLE` for each hole. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  readonly word: Break['word'];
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
      pieces = [];
      word = atom.word;
    }
  }
  return tokens;
}

export function listOf(tokens: readonly Token[]): Flat {
  return tokens.flatMap(({ pieces, word }) => [{ kind: 'break' as const, word }, ...pieces]);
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
    if (atom.kind !== 'run' || (atom.text !== '' && atom.text.search(pattern) < 0)) return atom;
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
    const from = offset;
    const length = lengthOf(piece);
    offset += length;
    if (offset <= start || from >= end) return [];
    return [piece.kind === 'run' ? sliceOfRun(piece, Math.max(0, start - from), end - from) : piece];
  });
}

export function tokenOf(pieces: readonly Piece[]): Token {
  return { text: textOf(pieces), pieces, word: undefined };
}

export function isLiteral({ text }: Token): boolean {
  return !text.includes(HOLE);
}

function lengthOf(piece: Piece): number {
  return piece.kind === 'run' ? piece.text.length : 1;
}
