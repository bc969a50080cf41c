// Makes text keep the rules for prose, and moves as few words as it can.
import { isTooLong, narrowGapIn, withoutVerbatim } from '../../lint/prose.js';
import { indentOf } from '../../syntax/blanks.js';
import { markerOf } from './margins.js';
import { asLiteral, isBare, pictureAt } from './pictures.js';
import { spaced, wrapped } from './wrap.js';

const hasFlaw = (line: string): boolean => isTooLong(line) || narrowGapIn(line) >= 0;

/** The indexes of the lines to which the rules apply. */
function proseIn(lines: readonly string[]): Set<number> {
  return new Set(withoutVerbatim(lines.map((text, line) => ({ text, line }))).map(({ line }) => line));
}

export function fitsOnceSpaced(lines: readonly string[]): boolean {
  return [...proseIn(lines)].every((index) => !isTooLong(spaced(lines[index]!)));
}

/** With a `hang`, the first line has a label, and its text goes on with that indentation. */
export function filled(lines: readonly string[], hang?: number): string[] {
  const prose = proseIn(lines);
  let done: string[] = [];
  for (let start = 0; start < lines.length;) {
    if (!prose.has(start)) {
      done.push(lines[start++]!);
      continue;
    }
    const isLabelled = start === 0 && hang !== undefined;
    const picture = pictureAt(lines, start, isLabelled ? 1 : start);
    let end = start;
    while (prose.has(end) && end !== picture?.start) end++;
    const paragraph = withListSetOff(lines.slice(start, end), isLabelled);
    for (const line of wrapped(paragraph, isLabelled ? hang : undefined)) done.push(line);
    if (!picture || !prose.has(picture.start) || lines.slice(end, picture.start).some(Boolean)) {
      start = end;
      continue;
    }
    const rows = lines.slice(picture.start, picture.end);
    const above = [...done, ...lines.slice(end, picture.start)];
    const isFlawed = rows.some((row, index) => prose.has(picture.start + index) && hasFlaw(row));
    const isUneven = rows.some((row) => indentOf(row) !== indentOf(rows[0]!));
    if (isFlawed || (isUneven && isBare(lines, picture)))
      done = asLiteral(above, rows, picture.isAnnounced, marginBelow(above, hang));
    else done = [...above, ...rows];
    start = picture.end;
  }
  return done;
}

/** The indentation of a paragraph that would follow these lines. */
function marginBelow(lines: readonly string[], hang: number | undefined): number {
  const last = lines.findLastIndex((line) => line !== '');
  if (last < 0) return 0;
  return last === 0 && hang !== undefined ? hang : indentOf(lines[last]!) + markerOf(lines[last]!);
}

/** rST sees a list only after a blank line. A lone dash in the middle of a sentence is no list. */
function withListSetOff(paragraph: readonly string[], isLabelled: boolean): readonly string[] {
  const first = paragraph.findIndex((line) => markerOf(line) > 0);
  const above = paragraph[first - 1];
  if (above === undefined || (isLabelled && first === 1 && /^\S+:$/.test(above))) return paragraph;
  const isList = above.endsWith(':') || paragraph.filter((line) => markerOf(line) > 0).length > 1;
  return isList ? paragraph.toSpliced(first, 0, '') : paragraph;
}
