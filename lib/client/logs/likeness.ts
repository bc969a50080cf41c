// Tells messages, whole and broken, from the other things in braces that a log holds.
import { isObject, type Json, type JsonObject } from '../../base/json/value.js';
import { editDistance } from '../../base/spelling.js';
import { BACKSLASHES } from './shapes/quoted.js';

/** The keys under which loggers put a record's text, level and time. */
const RECORD_KEY = /^[@_]*(?:msg|message|log|text|line|level|levelname|lvl|severity|logger|time|ts|cursor)$/i;
const EVENT_NAME = /^(?:__\S+_)?[A-Z][A-Z\d_-]*$/;

/** Whether an object can only be meant as a message, valid or not. */
export function isMessage(value: Json): boolean {
  if (!isObject(value)) return false;
  if (typeof (value['execute'] ?? value['exec-oob']) === 'string') return true;
  if (isRecord(value)) return false;
  const { error, event, timestamp } = value;
  if (value['return'] !== undefined || isObject(value['QMP'])) return true;
  if (isObject(error)) return error['class'] !== undefined || error['desc'] !== undefined;
  if (typeof event === 'string')
    return isObject(timestamp) || (EVENT_NAME.test(event) && hasOnly(value, ['event', 'data', 'timestamp']));
  const [verb, ...others] = Object.keys(value).filter((key) => key !== 'arguments' && key !== 'id');
  if (verb === undefined) return isObject(value['arguments']);
  const isSlip =
    verb.length < 10 && editDistance(verb.toLowerCase(), 'execute') <= 2 && !/^execut(?:ed|or)$/.test(verb);
  return others.length === 0 && isSlip;
}

function hasOnly(object: JsonObject, keys: readonly string[]): boolean {
  return Object.keys(object).every((key) => keys.includes(key));
}

/** Whether it is what a JSON logger writes. */
export function isRecord(value: Json): boolean {
  if (!isObject(value)) return false;
  for (const key in value) if (key !== 'id' && key !== 'return' && RECORD_KEY.test(key)) return true;
  return typeof value['timestamp'] === 'string' && !EVENT_NAME.test(String(value['event'] ?? ''));
}

/** A quote, as any level of escaping leaves it. */
const QUOTE = String.raw`(?:(?:${BACKSLASHES})?(?:["']|u002[27]|x2[27]){1,2}|&(?:amp;)*(?:quot|#34);)`;
const GAP = String.raw`(?:\s|${BACKSLASHES}[nrt])*`;
const IS = String.raw`${QUOTE}\s*(?::|=>)${GAP}`;
const KEYS = ['execute', 'exec-oob', 'arguments', 'return', 'error', 'event', 'timestamp', 'QMP', 'id'];
const CUT_KEY = `(?:${KEYS.flatMap((key) => [...key].map((_, length) => key.slice(0, length + 1))).join('|')})?`;
/** A log cuts a line without a word, or with dots. */
const CUT = String.raw`(?:(?:${QUOTE}|\\+(?:[ux]\d{0,3})?)?\s*:?\s*(?:\.\.\.|\u2026|$))`;

const OPENING = [
  String.raw`(?:execute|exec-oob|arguments|return|QMP)${QUOTE}`,
  String.raw`error${IS}(?:\{${GAP}u?${QUOTE}(?:class|desc)|\{?[^\w]*(?:c|cl|cla|clas|d|de|des)?$)`,
  String.raw`timestamp${IS}(?:\{|$)`,
  String.raw`event${IS}u?${QUOTE}[A-Z][A-Z_]`,
  CUT_KEY + CUT,
].join('|');
/** So many escapes fill a line that its first key is out of sight. */
const TOO_DEEP = String.raw`(?=.*\\{256})`;
const STARTS_AS_MESSAGE = new RegExp(
  String.raw`^\{${GAP}(?:u?${QUOTE}id${IS}[^,{}\n]{0,80}(?:,${GAP}|$))?(?:u?${QUOTE}(?:${OPENING})|${TOO_DEEP}|(?<=[^{\s]\s*)$)`,
);

/** Whether a line from a brace on, which is no whole object, is a message that is cut or broken. */
export function startsAsMessage(text: string): boolean {
  return STARTS_AS_MESSAGE.test(text.trimEnd()) || text.search(ORDERED_MESSAGE) === 0;
}

/** What only a message has, wherever the rest of it may be: its key, before the kind of value that it takes. */
const PIECE = new RegExp(
  [
    String.raw`["';27]exec(?:ute|-oob)${IS}u?(?:${QUOTE}|$)`,
    String.raw`["';27]arguments${IS}\{`,
    String.raw`["';27]return${IS}[{[]`,
    String.raw`["';27]event${IS}u?${QUOTE}[A-Z][A-Z_]+${QUOTE}`,
    String.raw`[{,]\s*execute\s*(?::|=>)\s*["']`,
    String.raw`^\{\s*execute\s*:`,
  ].join('|'),
);

/** Where a piece of a message starts in a text; negative if it has none. */
export function pieceIn(text: string): number {
  return text.search(PIECE);
}

/** Whether there may be a message somewhere inside. */
export function mayHoldMessage(text: string): boolean {
  return /exec|return|error|event|arguments|QMP|\{\\/.test(text);
}

const OBJECT = new RegExp(String.raw`\{${GAP}(?:u?${QUOTE}|\\*$)`);
const ORDERED_MESSAGE =
  /OrderedDict\(\[\(u?'(?:execute|exec-oob|arguments|return|error|event|timestamp|id)',/;

/** Where the next object with a key may start in a line; negative if none does. */
export function objectIn(line: string): number {
  const brace = line.includes('{') ? line.search(OBJECT) : -1;
  const pairs = line.includes('OrderedDict([') ? line.search(ORDERED_MESSAGE) : -1;
  return pairs >= 0 && (brace < 0 || pairs < brace) ? pairs : brace;
}
