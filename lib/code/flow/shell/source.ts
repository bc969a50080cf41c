import { spanAt } from '../../../base/span-at.js';
import { HOLE, run, sliceOfRun, textOf, type Flat, type Piece } from '../value.js';

/** Text for the parser that knows where in the file each character came from: a file, a recipe, or a string in one. */
export class Source {
  readonly text: string;
  private readonly pieces: Piece[];
  private readonly starts: number[] = [];

  constructor(flat: Flat) {
    this.pieces = flat.filter((atom): atom is Piece =>
      atom.kind === 'run' ? !!atom.text : atom.kind === 'hole',
    );
    this.text = textOf(this.pieces);
    let start = 0;
    for (const piece of this.pieces) {
      this.starts.push(start);
      start += piece.kind === 'run' ? piece.text.length : 1;
    }
  }

  slice(start: number, end = this.text.length): Piece[] {
    const slice: Piece[] = [];
    if (start >= Math.min(end, this.text.length)) return slice;
    for (let index = spanAt(this.starts, start); this.starts[index]! < end; index++) {
      const piece = this.pieces[index]!;
      const from = this.starts[index]!;
      slice.push(piece.kind === 'run' ? sliceOfRun(piece, Math.max(0, start - from), end - from) : piece);
    }
    return slice;
  }

  /** The offset in the file of a character. */
  offsetOf(position: number): number {
    const index = spanAt(this.starts, position);
    const piece = this.pieces[index];
    return !piece ? 0 : piece.kind === 'run' ? piece.at + position - this.starts[index]! : piece.at;
  }

  /** A part of the text, with each hole as it is written, and its place in the file. */
  written(from: number, to: number): { text: string; start: number; end: number } {
    const start = this.offsetOf(from);
    const text = this.text.slice(from, to);
    if (!text.includes(HOLE)) return { text, start, end: Math.max(start, this.offsetOf(to - 1) + 1) };
    const parts = this.slice(from, to).map((piece) => (piece.kind === 'run' ? piece.text : piece.written));
    const last = text.endsWith(HOLE) ? parts.at(-1)!.length : 1;
    return { text: parts.join(''), start, end: Math.max(start, this.offsetOf(to - 1) + last) };
  }

  /** `by` gives the text or the pieces for each match of a global pattern, or null to leave it. */
  replace(pattern: RegExp, by: (match: RegExpExecArray, source: Source) => string | Flat | null): Source {
    if (this.text.search(pattern) < 0) return this;
    const parts: Flat[] = [];
    let from = 0;
    for (const match of this.text.matchAll(pattern)) {
      const made = by(match, this);
      if (made === null) continue;
      parts.push(this.slice(from, match.index));
      parts.push(typeof made === 'string' ? [run(made, this.offsetOf(match.index))] : made);
      from = match.index + match[0].length;
    }
    return parts.length === 0 ? this : new Source([...parts, this.slice(from)].flat());
  }

  part(start: number, end?: number): Source {
    return new Source(this.slice(start, end));
  }
}

/** Takes out what pasting and other systems' editors leave: CR, hard blanks, and blanks behind a last backslash. */
export function tidied(source: Source): Source {
  return source.replace(/(?<=\\)[ \t\r\u00a0]+(?=\n)|\r(?=\n)|\\[ \t\r]*$|([\r\0\u00a0])/g, ([, odd]) =>
    odd === undefined ? '' : odd === '\r' ? '\n' : ' ',
  );
}

/** `text` is that of `source` without some of its backslashes. Gives it with the places of its characters. */
export function unescaped(source: Source, text: string): Source {
  let dropped = 0;
  return source.replace(/\\[^]/g, ({ 0: escape, index }) => {
    if (escape !== '\\\\' && text[index - dropped] === '\\') return null;
    dropped++;
    return source.slice(index + 1, index + 2);
  });
}
