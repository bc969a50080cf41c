import { findCommandLine } from '../command-line/find.js';
import { COMMAND_LINE } from '../frame.js';
import { objectIn } from '../likeness.js';
import type { LineReader } from './line.js';

/** More than any system lets a command have. It ends the search for a quote that is never closed. */
const LONGEST = 4 * 1024 * 1024;

const MESSAGE_KEY = /\b(?:execute|exec-oob|return|event)\\*["']\s*:/;

/** Reads how QEMU is started. A message that stands before that on the line has its turn first. */
export const readCommandLine: LineReader = (line, { cursor }) => {
  function charAt(offset: number): string {
    if (offset >= LONGEST) return '';
    if (offset >= cursor.available) cursor.fill(2 * offset + 1);
    return cursor.text.charAt(cursor.position + offset);
  }
  // After a message, the line goes on with the quote that closes it.
  const rest = cursor.column > 1 && /^["'][\s;|)]/.test(line) ? ` ${line.slice(1)}` : line;
  const found = findCommandLine(rest, { charAt }, cursor.at);
  if (!found || objectIn(line.slice(0, found.start)) >= 0) return null;
  // No option holds a message, so a stray quote must have run on into the lines below.
  const below = cursor.text.slice(
    cursor.position + line.length,
    cursor.position + found.start + found.length,
  );
  if (MESSAGE_KEY.test(below))
    return {
      malformed: 'a quote is not closed',
      start: found.start,
      length: line.length - found.start,
      logPoint: COMMAND_LINE,
    };
  return { value: null, ...found, logPoint: COMMAND_LINE };
};
