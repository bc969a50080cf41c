import type { Location } from '../../../base/diagnostic.js';
import { isArray, isObject, type Json } from '../../../base/json/value.js';
import { findCommandLine, looksLikeCommandLine } from '../command-line/find.js';
import type { Found, LineAt } from '../command-line/found.js';
import type { Cursor } from '../cursor.js';
import { COMMAND_LINE, type PlacedUsage } from '../frame.js';
import { objectIn } from '../likeness.js';
import { dialectOf, isLogLine, namedDialectOf } from '../script/dialect.js';
import { locatorOf, readScript, type Gap, type ScriptUse } from '../script/index.js';
import type { CommandReader, LineContext, LineReading } from './line.js';
import { readMonitorLine } from './monitor.js';

/** A script is read as a whole, and this is far more than any has. */
const LONGEST_SCRIPT = 4 * 1024 * 1024;

const MESSAGE_KEY = /\b(?:execute|exec-oob|return|event)\\*["']\s*:/;

/** Reads how QEMU is started and what its human monitor is told: in a script as a whole, and else line by line. */
export class CommandLines implements CommandReader {
  private hasLooked = false;
  /** Where in the stream the script starts, what it has still to give, and which parts of it could not be followed. */
  private script: {
    readonly offset: number;
    readonly uses: ScriptUse[];
    readonly gaps: readonly Gap[];
  } | null = null;
  private readonly waiting: PlacedUsage[] = [];

  /** `onDoubt` is told of what may give QEMU options and was not followed. */
  constructor(private readonly onDoubt: (what: string, why: string, at: Location) => void) {}

  readonly read = (line: string, context: LineContext): LineReading | null => {
    const { cursor } = context;
    if (!this.hasLooked) this.lookForScript(line, cursor);
    if (!this.script) return this.readAlone(line, context);
    const [{ uses, gaps }, offset] = [this.script, cursor.offset - this.script.offset];
    if (
      gaps.some(({ start, end }) => start <= offset && offset < end) &&
      uses.every(({ start }) => start < offset || start >= offset + line.length)
    )
      return this.readAlone(line, context);
    const use = uses.at(-1);
    const start = (use?.start ?? Infinity) - offset;
    if (!use || start < 0 || start >= line.length || objectIn(line.slice(0, start)) >= 0) return null;
    uses.pop();
    const text = cursor.text.slice(cursor.position + start, cursor.position + use.end - offset);
    if (
      text.includes('\n') &&
      use.words.some((word) => word.text.includes('\n') && MESSAGE_KEY.test(word.text))
    )
      return this.unclosed(line, start);
    return {
      value: null,
      usage: use.usage,
      start,
      length: MESSAGE_KEY.test(text) ? 0 : text.length,
      logPoint: COMMAND_LINE,
    };
  };

  due(offset: number): PlacedUsage | undefined {
    const use = this.script?.uses.at(-1);
    return (
      this.waiting.shift() ??
      (use && use.start + this.script!.offset < offset ? this.script!.uses.pop()!.usage : undefined)
    );
  }

  readRecord(record: Json, at: Location): void {
    const isWords = isArray(record) && record.every((each) => typeof each === 'string');
    if (typeof record !== 'string' && !isWords) {
      for (const member of isArray(record) ? record : isObject(record) ? Object.values(record) : [])
        this.readRecord(member, at);
      return;
    }
    const text = typeof record === 'string' ? record : JSON.stringify(record);
    const lineAt: LineAt = (offset) => (offset > text.length ? null : /.*/.exec(text.slice(offset))![0]);
    const found = findCommandLine(lineAt(0)!, lineAt, at);
    if (found && found.malformed === undefined)
      this.waiting.push(...found.usages.map((usage) => placedAt(usage, at)));
    else if (found || looksLikeCommandLine(text)) this.doubtLine(at);
  }

  private lookForScript(line: string, cursor: Cursor): void {
    this.hasLooked = true;
    const { at } = cursor;
    if (isLogLine(line) && !namedDialectOf(at.file, '')) return;
    cursor.fill(LONGEST_SCRIPT + 1);
    const text = cursor.text.slice(cursor.position);
    const named = namedDialectOf(at.file, text);
    if (text.length > LONGEST_SCRIPT) {
      if (named)
        this.onDoubt(
          "the script's variables and functions",
          'it is longer than 4 MiB, so each command is read by itself',
          at,
        );
      return;
    }
    const dialect = dialectOf(at.file, text);
    if (!dialect) return;
    const { uses, gaps } = readScript(at, text, dialect);
    // What only looked like a script, and cannot be parsed or starts nothing, is likelier a note or a log.
    if (!named && dialect === 'shell' && (gaps.length > 0 || uses.length === 0)) return;
    const locate = locatorOf(at, text);
    for (const { start, why } of gaps) this.onDoubt('a part of the script', why, locate(start));
    this.script = { offset: cursor.offset, uses: uses.toReversed(), gaps };
  }

  /** A message that stands before the command on its line has its turn first. */
  private readAlone(line: string, { cursor }: LineContext): LineReading | null {
    // After a message, the line goes on with the quote that closes it.
    const rest = cursor.column > 1 && /^["'][\s;|)]/.test(line) ? ` ${line.slice(1)}` : line;
    const lineAt: LineAt = (offset) => cursor.lineAt(offset);
    const found: Found | null = readMonitorLine(rest, cursor) ?? findCommandLine(rest, lineAt, cursor.at);
    if (!found && line.includes('qemu-') && looksLikeCommandLine(line)) this.doubtLine(cursor.at);
    if (!found || objectIn(line.slice(0, found.start)) >= 0) return null;
    const { start, length } = found;
    // No option holds a message, so a stray quote must have run on into the lines below.
    const end = cursor.position + start + length;
    if (found.malformed !== undefined) return { ...found, logPoint: COMMAND_LINE };
    if (MESSAGE_KEY.test(cursor.text.slice(cursor.position + line.length, end)))
      return this.unclosed(line, start);
    this.waiting.push(...found.usages.slice(1));
    return { value: null, usage: found.usages[0], start, length, logPoint: COMMAND_LINE };
  }

  private unclosed(line: string, start: number): LineReading {
    return { malformed: 'a quote is not closed', start, length: line.length - start, logPoint: COMMAND_LINE };
  }

  private doubtLine(at: Location): void {
    this.onDoubt('lines that name QEMU and an option', 'they do not have the shape of a command', at);
  }
}

/** The places inside a record's string are not those in the file. */
function placedAt(usage: PlacedUsage, at: Location): PlacedUsage {
  if (usage.kind !== 'command-line') return { ...usage, at };
  const { options, variables } = usage.line;
  const placed = <T>(each: T): T => ({ ...each, at });
  return {
    ...usage,
    at,
    line: { ...usage.line, options: options.map(placed), variables: variables.map(placed) },
  };
}
