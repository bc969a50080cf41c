/** The line of a use, as a report shows it. */
export interface Quote {
  /** Without its indentation. Of a long line, the part around the use. */
  readonly text: string;
  /** Where the use starts in `text`, from 0. */
  readonly start: number;
}

const [MOST_BEFORE, MOST_AFTER] = [80, 120];
const CUT = '...';

export function quoteOf(line: string, column: number): Quote {
  const at = column - 1;
  const [from, to] = [at - MOST_BEFORE, at + MOST_AFTER];
  // A cut must not split a character in two.
  const before =
    from > 0 ? line.slice(from, at).replace(/^[\udc00-\udfff]?/, CUT) : line.slice(0, at).trimStart();
  const rest =
    to < line.length ? line.slice(at, to).replace(/[\ud800-\udbff]?$/, CUT) : line.slice(at).trimEnd();
  return { text: before + rest, start: before.length };
}
