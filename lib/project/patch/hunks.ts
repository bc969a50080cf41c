// The hunks of a unified diff: reading one, and applying some to the lines of a file.
import { decoded, type ByteText } from './byte-text.js';

export interface Hunk {
  readonly heading: string;
  /** Where its lines start, from 0, before and after the whole diff. */
  readonly oldIndex: number;
  readonly newIndex: number;
  /** Each with its sign, and with its line end if it has one. */
  readonly lines: readonly ByteText[];
}

/** A line of a file that is being patched. */
export interface Line {
  /** With its line end, if it has one. */
  readonly text: ByteText;
  /** Which diff wrote it; null for a line of OLD. */
  readonly writer: number | null;
}

export const HEADING = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;

/** Not the dashes of a signature, a ruler or the next file. */
const CHANGE = /^(?:\+|-(?!-+\s*$|-- ))/;

/** `end` is the index after its last line. A hunk that lacks lines, or has more than it counts, is not `isWhole`. */
export function readHunk(
  text: readonly ByteText[],
  first: number,
): { hunk: Hunk; end: number; isWhole: boolean } {
  const [heading, oldStart, oldCount = '1', newStart, newCount = '1'] = HEADING.exec(text[first]!)!;
  let [before, after, end] = [Number(oldCount), Number(newCount), first + 1];
  // A side without lines is placed by the line before it.
  const [oldIndex, newIndex] = [Number(oldStart) - Math.sign(before), Number(newStart) - Math.sign(after)];
  const lines: ByteText[] = [];
  for (; end < text.length; end++) {
    // Mail programs drop the space of an empty line.
    const line = text[end]!.replace(/^\r?$/, ' $&');
    if (line.startsWith('\\ ') && lines.length > 0) {
      lines.push(lines.pop()!.replace(/\n$/, ''));
      continue;
    }
    if ((before <= 0 && after <= 0) || !' +-'.includes(line[0]!)) break;
    if (line[0] !== '+') before--;
    if (line[0] !== '-') after--;
    lines.push(`${line}\n`);
  }
  let next = end;
  while (text[next]?.startsWith(' ')) next++;
  const isWhole = before === 0 && after === 0 && !CHANGE.test(text[next] ?? '');
  return { hunk: { heading, oldIndex, newIndex, lines }, end, isWhole };
}

export function linesOf(text: ByteText, writer: number | null): Line[] {
  return (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => ({ text: line, writer }));
}

/** A checkout or a mail program may have changed line ends, a byte-order mark or the encoding. */
function loosely(line: ByteText): string {
  return decoded(line.replace(/\r*\n$/, '')).replace(/\r+$/, '');
}

/**
 * Where a hunk's old lines are, outside of what its own diff has patched; -1 if nowhere. Git holds a hunk to an edge
 * of the file if it has no context on that side, and else takes the nearest place, the later of two.
 */
function placeOf(
  { oldIndex, newIndex, lines: signed }: Hunk,
  file: readonly Line[],
  done: ReadonlySet<Line>,
): number {
  const wanted = signed.filter((line) => line[0] !== '+').map((line) => line.slice(1));
  const last = file.length - wanted.length;
  const start = Math.max(0, Math.min(newIndex, last));
  const hasContext = signed.some((line) => line[0] === ' ');
  const edges = [...(oldIndex === 0 ? [0] : []), ...(signed.at(-1)?.[0] === ' ' ? [] : [last])];

  function search(form: (line: ByteText) => string): number {
    const forms = wanted.map(form);
    const fits = (at: number): boolean =>
      at >= 0 &&
      at <= last &&
      forms.every((line, index) => form(file[at + index]!.text) === line && !done.has(file[at + index]!));
    const edge = hasContext ? edges.find(fits) : undefined;
    if (edge !== undefined) return edge;
    for (let distance = 0; distance <= last; distance++) {
      if (fits(start + distance)) return start + distance;
      if (fits(start - distance)) return start - distance;
    }
    return -1;
  }
  const exact = search((line) => line);
  return exact >= 0 ? exact : search(loosely);
}

/** More arguments than this may overflow the stack. */
const MOST_SPLICED = 10_000;

/** Changes `file`, and gives the lines that it took out, or else the first hunk that does not fit. */
export function applyHunks(file: Line[], hunks: readonly Hunk[], writer: number): Line[] | Hunk {
  const done = new Set<Line>();
  const removed: Line[] = [];
  for (const hunk of hunks) {
    const start = placeOf(hunk, file, done);
    if (start < 0) return hunk;
    const result: Line[] = [];
    let end = start;
    for (const line of hunk.lines) {
      if (line[0] === '-') removed.push(file[end++]!);
      else result.push(line[0] === '+' ? { text: line.slice(1), writer } : file[end++]!);
    }
    for (const line of result) done.add(line);
    file.splice(start, end - start);
    for (let at = 0; at < result.length; at += MOST_SPLICED)
      file.splice(start + at, 0, ...result.slice(at, at + MOST_SPLICED));
  }
  return removed;
}

/** Only the last line may lack its end, even where a hunk was matched loosely. */
export function textOf(file: readonly Line[]): ByteText {
  return file
    .map(({ text }, index) => (text.endsWith('\n') || index === file.length - 1 ? text : `${text}\n`))
    .join('');
}
