// The manual asks for lines of at most 70 characters and two spaces between sentences. It names no exceptions:
// those here are the ones that __tests__/verdicts.tsv shows.
import { indentOf } from '../syntax/blanks.js';
import { lineAt, type DocBlock, type DocLine } from '../syntax/doc-comment.js';
import type { Complain } from '../syntax/problems.js';

const WIDTH = 70;
/** The `# ` before a line's text. */
const MARGIN = 2;

/** A comment without one of these needs no closer look. Few have one. */
const SUSPECT = new RegExp(`\\n[^\\n]{${WIDTH + 1}}|[.?!] [^a-z ]`);

export function checkProse(block: DocBlock, lines: readonly DocLine[], complain: Complain): void {
  if (!SUSPECT.test(block.text)) return;
  for (const { text, line } of withoutVerbatim(lines)) {
    if (isTooLong(text)) {
      const message = `this line has ${MARGIN + [...text].length} characters; wrap doc comments at ${WIDTH}`;
      complain('style', 'doc-line-length', message, lineAt(block.at, line));
    }
    const gap = narrowGapIn(text);
    if (gap >= 0) {
      const at = lineAt(block.at, line, MARGIN + gap + 1);
      complain('style', 'doc-sentence-space', 'a second space is missing after this sentence', at);
    }
  }
}

/** The most UTF-16 units that a line which fits can have. */
export const LONGEST_FIT = 2 * WIDTH;

/** `text` is a line without its `# `. */
export function isTooLong(text: string): boolean {
  if (MARGIN + text.length <= WIDTH || ADDRESS.test(text)) return false;
  return text.length > LONGEST_FIT || MARGIN + [...text].length > WIDTH;
}

/** Leaves out each line that announces verbatim text, and that text: it ends at a line that is less deep than its first indented one. */
export function withoutVerbatim(lines: readonly DocLine[]): DocLine[] {
  const prose: DocLine[] = [];
  let depth = Infinity;
  for (const line of lines) {
    if (line.text === '') continue;
    const indent = indentOf(line.text);
    if (announcesVerbatim(line.text)) {
      depth = 0;
    } else if (indent < depth) {
      depth = Infinity;
      prose.push(line);
    } else {
      depth ||= indent;
    }
  }
  return prose;
}

const wordsOf = (text: string): string[] => text.split(' ').filter((word) => word !== '');

/** A `::` at the end of a paragraph does not count, nor does an example inside a description. */
function announcesVerbatim(text: string): boolean {
  if (!text.endsWith('::')) return false;
  const words = wordsOf(text).join(' ');
  return words === '::' || (words === '.. qmp-example::' && text[0] === '.');
}

/** A line that is just an address cannot be wrapped. */
const ADDRESS = /^ *(?:https?|ftp):\/\/[^ ]*$/;

/** The index of the first lone space from `start` on that parts two sentences, or -1. */
export function narrowGapIn(text: string, start = 1): number {
  for (let gap = text.indexOf(' ', start); gap >= 0; gap = text.indexOf(' ', gap + 1))
    if ('.?!'.includes(text[gap - 1]!) && startsSentence(text[gap + 1]!) && !goesOnAfter(text.slice(0, gap)))
      return gap;
  return -1;
}

function startsSentence(first: string): boolean {
  return (first >= 'A' && first <= 'Z') || (first >= '0' && first <= '9') || first === '(';
}

/** Whether the full stop that ends `head` is that of a list item's one digit, or of the one abbreviation known. */
function goesOnAfter(head: string): boolean {
  if (head.endsWith('e.g.')) return !/[\p{L}\p{N}_]/u.test(head.at(-5) ?? '');
  return /^ *\p{Nd}\.$/u.test(head);
}
