// Tables, diagrams and code: text whose lines and columns mean something, so that it must never be refilled.
import { indentOf } from '../../syntax/blanks.js';
import { asBlock, endOfParagraph, marginOf, markerOf } from './margins.js';

const BORDER = /^ *(?:[=-]{2,}(?: +[=-]{2,})+|\+[-=+]{3,})$/;
const MESSAGE = /^ *(?:->|<-|\$ |\{ *")/;
/** Columns: a bar, or a wide gap that does not follow a sentence or a label. */
const COLUMNS = /(?:^|\s|\d)\|(?:\s|$)|[^\s.:?!] {3,}\S|[^\s.:?!] {2}\S.*[^\s.:?!] {2}\S/;
const CODE_DIRECTIVE = /^ *\.\. +(?:code-block|code|qmp-example)::/;

const isRow = (line: string): boolean => markerOf(line) === 0 && COLUMNS.test(line);

/** The first line of a picture in a paragraph; -1 if it has none. */
function startIn(paragraph: readonly string[]): number {
  const hasRows = paragraph.filter(isRow).length > 1;
  return paragraph.findIndex((line) => BORDER.test(line) || MESSAGE.test(line) || (hasRows && isRow(line)));
}

export const isPicture = (paragraph: readonly string[]): boolean => startIn(paragraph) >= 0;

export interface Picture {
  readonly start: number;
  readonly end: number;
  /** It is the block of the line before, which ends in `::` or is a directive. */
  readonly isAnnounced: boolean;
}

/** The picture that the paragraph at `start` holds or announces. `from` is its first line that may be part of one. */
export function pictureAt(lines: readonly string[], start: number, from: number): Picture | null {
  const end = endOfParagraph(lines, start);
  const last = lines[end - 1]!;
  if (CODE_DIRECTIVE.test(last) || (last.endsWith('::') && !/^ *\.\. /.test(last))) {
    const first = lines.findIndex((line, index) => index > end && line !== '');
    const depth = indentOf(last) + markerOf(last);
    if (first >= 0 && indentOf(lines[first]!) > depth)
      return { start: first, end: endOfBlock(lines, first, depth), isAnnounced: true };
  }
  const offset = startIn(lines.slice(from, end));
  if (offset < 0) return null;
  return {
    start: from + offset,
    end: BORDER.test(lines[from + offset]!) ? endOfTable(lines, from + offset) : end,
    isAnnounced: false,
  };
}

function endOfBlock(lines: readonly string[], start: number, depth: number): number {
  const next = lines.findIndex((line, index) => index > start && line !== '' && indentOf(line) <= depth);
  return lines.slice(0, next < 0 ? lines.length : next).findLastIndex((line) => line !== '') + 1;
}

/** A table may have blank lines between its rows. */
function endOfTable(lines: readonly string[], start: number): number {
  const last = lines.findIndex(
    (line, index) => index > start && line === lines[start] && (lines[index + 1] ?? '') === '',
  );
  return last < 0 ? endOfParagraph(lines, start) : last + 1;
}

/** Whether rST would make a mess of it: it is neither a table with borders, nor set off as literal. */
export function isBare(lines: readonly string[], { start, isAnnounced }: Picture): boolean {
  return !isAnnounced && !BORDER.test(lines[start]!);
}

/**
 * The rules for prose spare only what stands under a line `::`. This puts a picture there. `above` is the text
 * before it, whose own announcement then goes; `indent` is that text's margin.
 */
export function asLiteral(
  above: readonly string[],
  picture: readonly string[],
  isAnnounced: boolean,
  indent: number,
): string[] {
  const text = above.slice(0, above.findLastIndex((line) => line !== '') + 1);
  const last = isAnnounced ? text.pop()! : '';
  const lead = CODE_DIRECTIVE.test(last) ? '' : last.replace(/ +::$/, '').replace(/::$/, ':');
  const head = [...text, ...(lead === '' ? [] : [lead])];
  const block = asBlock(picture, Math.max(marginOf(picture), indent + 2));
  return [...head, ...((head.at(-1) ?? '') === '' ? [] : ['']), `${' '.repeat(indent)}::`, '', ...block];
}
