import { diffArrays } from 'diff';
import { decode, editBytes, isPlainText } from '../../base/decode.js';

/** A file with new text, in its own encoding. A line that stays keeps its end, and a new one gets that of the line above. */
export function withText(bytes: Buffer, text: string): Buffer | null {
  if (isPlainText(bytes)) return Buffer.from(text);
  const linesOf = (whole: string): string[] => whole.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const edited = editBytes(bytes, (raw) => {
    const old = linesOf(raw);
    let [result, position, end] = ['', 0, /\r\n?|\n/.exec(raw)?.[0] ?? '\n'];
    for (const { added, removed, value } of diffArrays(linesOf(decode(bytes)), linesOf(text))) {
      for (const line of value) {
        const written = added ? line.replace('\n', end) : old[position++]!;
        end = /(?:\r\n?|\n)$/.exec(written)?.[0] ?? end;
        if (!removed) result += written;
      }
    }
    return result;
  });
  return decode(edited) === text ? edited : null;
}
