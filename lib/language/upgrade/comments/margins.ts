import { indentOf } from '../../syntax/blanks.js';

/** The least indentation of the lines that are not blank; zero if there is none. */
export function marginOf(lines: readonly string[]): number {
  const least = lines.reduce(
    (margin, line) => (line === '' ? margin : Math.min(margin, indentOf(line))),
    Infinity,
  );
  return least === Infinity ? 0 : least;
}

/** Moves lines to the right, or with a negative number to the left, as far as each can go. */
export function indented(lines: readonly string[], by: number): string[] {
  return lines.map((line) =>
    line === '' ? '' : ' '.repeat(Math.max(0, indentOf(line) + by)) + line.trimStart(),
  );
}

/** Lines as the content of a directive or a literal block, whose first line sets the margin. */
export function asBlock(lines: readonly string[], indent: number): string[] {
  const [first = '', ...rest] = indented(lines, indent - marginOf(lines));
  return [' '.repeat(indent) + first.trimStart(), ...rest];
}

/** Where the paragraph that has the line `start` ends. */
export function endOfParagraph(lines: readonly string[], start: number): number {
  const end = lines.indexOf('', start);
  return end < 0 ? lines.length : end;
}

/** The width of the `- ` or `1. ` that makes a line an item of a list; zero for any other line. */
export function markerOf(line: string): number {
  return /^ *((?:[-*+]|\d{1,2}[.)]|[a-z]\)|\(\d{1,2}\)) +)\S/.exec(line)?.[1]!.length ?? 0;
}
