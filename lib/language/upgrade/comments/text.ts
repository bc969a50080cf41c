// A doc comment as plain lines, and the way back into its file.
import { diffArrays } from 'diff';
import { withoutIndent, withoutTrail } from '../../syntax/blanks.js';
import type { DocBlock } from '../../syntax/doc-comment.js';
import type { Change } from '../draft.js';
import { offsetOf } from '../places.js';

const TAB_STOP = 8;

function withoutTabs(line: string): string {
  return line
    .split('\t')
    .reduce((done, part) => done + ' '.repeat(TAB_STOP - (done.length % TAB_STOP)) + part);
}

const trimmed = (line: string): string => withoutTrail(withoutIndent(line));
const rawLinesOf = ({ text }: DocBlock): string[] => text.split('\n').slice(1, -1);

/** The lines between the two `##`, without their `# `. A line with no `#` was meant as a blank one. */
export function plainLinesOf(doc: DocBlock): string[] {
  return rawLinesOf(doc).map((line) => withoutTabs(trimmed(line)).slice(2));
}

export function withText(doc: DocBlock, text: string): Change[] {
  const start = offsetOf(doc.module, doc.at);
  return text === doc.text ? [] : [{ module: doc.module, start, end: start + doc.text.length, text }];
}

/** Past this many changed lines, a comment is written anew, since to align the two takes quadratic time. */
const MOST_EDITS = 1000;

/** A line that stays is kept as it was written, with any blanks around it. */
export function withLines(doc: DocBlock, lines: readonly string[]): Change[] {
  const raw = rawLinesOf(doc);
  const written = lines.map((line) => `# ${line}`.trimEnd());
  const hasBlanks = raw.some((line) => line !== trimmed(line));
  const runs = hasBlanks
    ? diffArrays(raw.map(trimmed), [...written], { maxEditLength: MOST_EDITS })
    : undefined;
  let [from, to] = [0, 0];
  for (const { added, removed, count } of runs ?? []) {
    if (!added && !removed)
      raw.slice(from, from + count).forEach((line, index) => (written[to + index] = line));
    if (!added) from += count;
    if (!removed) to += count;
  }
  return withText(doc, ['##', ...written, doc.text.slice(doc.text.lastIndexOf('\n') + 1)].join('\n'));
}
