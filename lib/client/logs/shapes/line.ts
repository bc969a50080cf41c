import type { Location } from '../../../base/diagnostic.js';
import type { Json } from '../../../base/json/value.js';
import type { Cursor } from '../cursor.js';
import type { PlacedUsage, Reading } from '../frame.js';

export interface LineContext {
  /** Stands at the first character of the line that is not blank. A reader looks ahead with it, and takes nothing. */
  readonly cursor: Cursor;
  /** No prose has come before this line. */
  readonly isPlain: boolean;
  /** Whether a schema that the traffic is meant for has a command of this name. */
  readonly isCommand: (name: string) => boolean;
}

/** What a line says in a syntax of its own. It starts `start` characters in, and may go on over further lines. */
export type LineReading = Reading & { readonly start: number; readonly logPoint: string };

/** Is given the start of each line that does not open with a message. Null if the line is not of its shape. */
export type LineReader = (line: string, context: LineContext) => LineReading | null;

/** Finds what is no message of the protocol. It is handed to the stream, so that reading a dump needs no shell. */
export interface CommandReader {
  readonly read: LineReader;
  /** The next usage that it has found before an offset of the stream, and that has no text of its own there. */
  due(offset: number): PlacedUsage | undefined;
  /** Is given each record of a JSON logger that names QEMU. */
  readRecord(record: Json, at: Location): void;
}

/** The line from `start` characters ahead, joined with those that a backslash continues it on. */
export function continuedLine(cursor: Cursor, start: number): { text: string; length: number } | null {
  let [text, length] = ['', 0];
  for (let line; (line = cursor.lineAt(start + length)) !== null; length++) {
    length += line.length;
    const cut = line.trimEnd();
    if (!cut.endsWith('\\')) return { text: text + cut, length: length - line.length + cut.length };
    text += `${cut.slice(0, -1)} `;
  }
  return length === 0 ? null : { text: `${text}\\`, length: length - 1 };
}
