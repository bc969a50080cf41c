import {
  indentOf,
  lineAt,
  linesOf,
  parseSections,
  type DocBlock,
  type DocLine,
} from '../syntax/doc-comment.js';
import type { Complain } from '../syntax/problems.js';

const LONGEST_LINE = 70;
const LONE_URL = /^\s*(?:https?|ftp):\/\/\S*$/;
/** One space between sentences. `e.g.` ends none, and nor does the one digit of a list item. */
const CRAMPED = /(?:\.(?<!\be\.g\.|^ *\d\.)|[!?]) [A-Z\d(]/;

/** The rules for the text of one doc comment, whatever it documents. */
export function checkDocText(block: DocBlock, complain: Complain): void {
  const complaints: Parameters<Complain>[] = [];
  const note: Complain = (...complaint) => void complaints.push(complaint);
  const lines = linesOf(block, note);
  checkProse(block, lines, note);
  const sections = parseSections(block, lines, note);

  const seen = new Set<string>();
  for (const { kind, name, at } of sections) {
    if (kind === 'body' || kind === 'plain' || kind === 'todo') continue;
    if (seen.has(kind + name))
      note('style', 'doc-duplicate', `this comment already has ${titleOf(kind, name)}`, at);
    seen.add(kind + name);
  }
  const lineOf = ([, , , at = block.at]: Parameters<Complain>): number => at.line;
  for (const complaint of complaints.sort((a, b) => lineOf(a) - lineOf(b))) complain(...complaint);

  for (const { kind, name, text, at } of sections) {
    if (text === '' && kind !== 'body')
      complain('style', 'doc-empty', `there is no text in ${titleOf(kind, name)}`, at);
  }
}

function titleOf(kind: string, name: string): string {
  return kind === 'member' || kind === 'feature' ? `the description of '${name}'` : `the ${kind} section`;
}

function checkProse(block: DocBlock, lines: readonly DocLine[], complain: Complain): void {
  /** The indentation of the literal block being read; `next` before its first line. */
  let literal: number | 'next' | null = null;
  for (const { text, line } of lines) {
    if (text === '') continue;
    const indent = indentOf(text);
    if (literal === 'next') literal = indent;
    else if (literal !== null && indent < literal) literal = null;
    if (literal !== null) continue;
    if (text.endsWith('::') && /^\s*(?:\.\. qmp-example)?::$/.test(text)) {
      literal = 'next';
      continue;
    }
    if (text.length + 2 > LONGEST_LINE && !LONE_URL.test(text)) {
      const message = `this line has ${text.length + 2} characters; wrap doc comments at ${LONGEST_LINE}`;
      complain('style', 'doc-line-length', message, lineAt(block.at, line));
    }
    const cramped = text.search(CRAMPED);
    if (cramped >= 0) {
      complain(
        'style',
        'doc-sentence-space',
        'a second space is missing after this sentence',
        lineAt(block.at, line, cramped + 4),
      );
    }
  }
}
