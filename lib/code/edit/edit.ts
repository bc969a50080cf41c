// Changes to the text of a file, and their way into its bytes.
import { editBytes } from '../../base/decode.js';

/** Offsets are into the text that `decode` gives. What is taken out and what is put in is ASCII. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** In their order, each once. Null if two of them change one place in different ways. */
export function inTurn(edits: readonly Edit[]): Edit[] | null {
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  const sorted = [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
  const clashes = (edit: Edit, last: Edit | undefined): boolean =>
    last !== undefined && (edit.start < last.end || (edit.start === last.start && edit.end === last.end));
  return sorted.some((edit, index) => clashes(edit, sorted[index - 1])) ? null : sorted;
}

const isAscii = (text: string, at: number): boolean => !(text.charCodeAt(at) > 0x7f);

/**
 * Gives the place in `raw` of each of some rising offsets into `text`. The two differ in their line ends, and in how
 * many characters stand for what is not ASCII.
 */
function follower(text: string, raw: string): (offset: number) => number {
  let [here, there] = [0, 0];
  return (offset) => {
    while (here < offset) {
      if (isAscii(text, here)) [here, there] = [here + 1, there + (raw.startsWith('\r\n', there) ? 2 : 1)];
      else {
        while (!isAscii(text, here)) here++;
        while (!isAscii(raw, there)) there++;
      }
    }
    return there;
  };
}

/** @internal `text` is what `bytes` decode to. Every other byte stays; null if that cannot be, as in damaged UTF-16. */
export function withEdits(bytes: Buffer, text: string, edits: readonly Edit[]): Buffer | null {
  if (!editBytes(bytes, (raw) => raw).equals(bytes)) return null;
  return editBytes(bytes, (raw) => {
    const placeOf = follower(text, raw);
    const newline = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
    let [result, done] = ['', 0];
    for (const edit of edits) {
      result += raw.slice(done, placeOf(edit.start)) + edit.text.replaceAll('\n', newline);
      done = placeOf(edit.end);
    }
    return result + raw.slice(done);
  });
}
