import { MalformedJson, type ReaderOptions } from '../../../base/json/reader.js';
import { limitError } from '../../../base/limits.js';
import type { Cursor } from '../cursor.js';
import type { Reading } from '../frame.js';
import { parseLiteral } from './json.js';
import { readBehindMargin } from './margin.js';
import { parseQuoted, startsQuoted } from './quoted.js';

/**
 * Reads the object at the cursor in whichever way it is spelt. `prefix` is what its line has before it. If it is
 * malformed, the reading takes up nothing.
 */
export function readObject(cursor: Cursor, prefix: string, options: ReaderOptions): Reading {
  for (;;) {
    const { text, position } = cursor;
    let parsed = parseLiteral(text, position, options);
    if (parsed instanceof MalformedJson && parsed.reason !== 'limit') {
      const isQuoted = startsQuoted(text, position);
      // Inside single quotes, only the backslashes of a message are escaped.
      const quoted = isQuoted || prefix.endsWith("'") ? parseQuoted(text, position) : parsed;
      if (isQuoted || !(quoted instanceof MalformedJson) || quoted.reason === 'cut') parsed = quoted;
    }
    if (!(parsed instanceof MalformedJson)) return { value: parsed.value, length: parsed.end - position };
    if (parsed.reason === 'cut' && cursor.grow()) continue;
    if (parsed.reason === 'limit') throw limitError('nesting', cursor.at);
    const linesDown = text.slice(position, parsed.offset).split('\n').length - 1;
    const whole = linesDown === 1 ? readBehindMargin(cursor, prefix) : null;
    const place = linesDown > 0 ? `, on line ${cursor.line + linesDown}` : '';
    return whole ?? { malformed: parsed.message + place, length: 0 };
  }
}
