import { MalformedJson } from '../../../base/json/reader.js';
import { limitError } from '../../../base/limits.js';
import type { Cursor } from '../cursor.js';
import type { Reading } from '../frame.js';
import { parseLiteral } from './json.js';

/** How much of its start a line shares with the prefix of the first. Numbers may differ, as times do. */
function marginOf(line: string, prefix: string): number {
  const isDigit = (character = ''): boolean => character >= '0' && character <= '9';
  let [here, there] = [0, 0];
  while (there < prefix.length) {
    if (isDigit(line[here]) && isDigit(prefix[there])) {
      while (isDigit(line[here])) here++;
      while (isDigit(prefix[there])) there++;
    } else if (line[here] === prefix[there]) [here, there] = [here + 1, there + 1];
    else break;
  }
  return here;
}

/** The start of the object at the cursor, up to the end of the line with its first key. */
export function openingOf(cursor: Cursor, prefix: string, most: number): string {
  const line = cursor.restOfLine(most);
  if (line.trim() !== '{') return line;
  cursor.fill(line.length + most);
  const start = cursor.position + line.length;
  const next = /^\s*\n(.*)/.exec(cursor.text.slice(start, start + most))?.[1] ?? '';
  return `{${next.slice(marginOf(next, prefix))}`;
}

/** Reads an indented message each of whose lines has the log's prefix, as the journal or a quoted mail has it. */
export function readBehindMargin(cursor: Cursor, prefix: string): Reading | null {
  let inner = '';
  const lines: { readonly inner: number; readonly outer: number }[] = [];
  let offset = 0;
  for (let most = 8, isAll = false; !isAll; most *= 4) {
    while (lines.length < most && !isAll) {
      const line = cursor.lineAt(offset);
      const margin = line === null || offset === 0 ? 0 : marginOf(line, prefix);
      if ((isAll = line === null || (offset > 0 && margin === 0))) break;
      lines.push({ inner: inner.length, outer: offset + margin });
      inner += `${line!.slice(margin)}\n`;
      offset += line!.length + 1;
    }
    const parsed = parseLiteral(inner, 0);
    if (parsed instanceof MalformedJson) {
      if (parsed.reason === 'limit') throw limitError('nesting', cursor.at);
      if (parsed.reason === 'cut') continue;
      return null;
    }
    const last = lines.findLast((line) => line.inner < parsed.end)!;
    return { value: parsed.value, length: last.outer + parsed.end - last.inner };
  }
  return null;
}
