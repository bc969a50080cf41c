import { MalformedJson } from '../../../base/json/reader.js';
import { integer, isObject, memberOf, setMember, type Json } from '../../../base/json/value.js';
import { LIMITS } from '../../../base/limits.js';
import type { Cursor } from '../cursor.js';
import type { Content, Reading } from '../frame.js';
import { parseJson } from './json.js';
import { continuedLine, type LineReader } from './line.js';

/** After a word, `(QEMU)` is part of a sentence. */
const PROMPT = /(?<![A-Za-z,] ?)\(QEMU\) +(?=[A-Za-z_][\w.-]*\(?(?:\s|$))/;
const UNPROMPTED = /^([a-z][\w-]*)(?:( +[\w.-]+=\S)|\(?\s*$)/;
const NAME = /\s*([\w.-]+)(?=\s|$)/y;
const KEY = /\s+([\w.-]+)=/y;
const SCALAR = /"([^"]*)"(?!\S)|'([^']*)'(?!\S)|(?!["'])\S*/y;

/**
 * Reads `(QEMU) name key=value ...`. With no prompt, as in a file that is piped to the shell, a line must name a
 * command of the schema, or follow one that did.
 */
export function qmpShellReader(): LineReader {
  let isScript = false;
  return (line, { cursor, isPlain, isCommand }) => {
    const prompt = line.includes('(QEMU)') ? PROMPT.exec(line) : null;
    if (prompt) {
      const reading = readCommand(cursor, prompt.index + prompt[0].length);
      if (reading.malformed !== undefined && prompt.index > 0 && !line.includes('=', prompt.index))
        return null;
      const length = prompt[0].length + reading.length;
      return { ...reading, start: prompt.index, length, logPoint: 'qmp-shell' };
    }
    const [, name, hasArguments] = UNPROMPTED.exec(line) ?? [];
    if (name === undefined) return null;
    const isKnown = isCommand(name) && (hasArguments !== undefined || isPlain || isScript);
    if (!isKnown && !(isScript && (hasArguments !== undefined || /[-_]/.test(name)))) return null;
    isScript = true;
    return { ...readCommand(cursor, 0), start: 0, logPoint: 'qmp-shell' };
  };
}

function readCommand(cursor: Cursor, start: number): Reading {
  const { text, length } = continuedLine(cursor, start)!;
  if (!text.startsWith('transaction(')) return { ...parseCommand(text, 'execute', 'arguments'), length };
  const actions: Json[] = [];
  let [rest, end] = [text.slice('transaction('.length), length];
  for (;;) {
    const isLast = /(?:^|\s)\)$/.test(rest);
    const action = isLast ? rest.slice(0, -1) : rest;
    if (action.trim() !== '') {
      const parsed = parseCommand(action, 'type', 'data');
      if (parsed.malformed !== undefined) return { ...parsed, length };
      actions.push(parsed.value);
    }
    if (isLast) return { value: { execute: 'transaction', arguments: { actions } }, length: end };
    const next = cursor.lineAt(start + end);
    const from = end + (next?.length ?? 0) + 1;
    const line = continuedLine(cursor, start + from);
    if (!line) return { malformed: "this transaction has no ')'", length };
    [rest, end] = [line.text.replace(/^.*?TRANS> ?/, ''), from + line.length];
  }
}

function parseCommand(text: string, nameKey: string, argumentsKey: string): Content {
  let position = 0;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const found = pattern.exec(text);
    if (found) position = pattern.lastIndex;
    return found;
  };
  const name = match(NAME)?.[1];
  const members: Record<string, Json> = {};
  for (let key; name !== undefined && (key = match(KEY)?.[1]) !== undefined;) {
    let value: Json;
    if (text[position] === '{' || text[position] === '[') {
      const parsed = parseJson(text, position, { python: true });
      if (parsed instanceof MalformedJson) return { malformed: `${parsed.message}, in '${key}'` };
      [value, position] = [parsed.value, parsed.end];
    } else {
      const scalar = match(SCALAR);
      if (!scalar) return { malformed: `the quotes of '${key}' are not closed` };
      value = scalar[1] ?? scalar[2] ?? scalarOf(scalar[0]);
    }
    if (!setPath(members, key.split('.'), value)) return { malformed: `'${key}' is given twice` };
  }
  const [extra = ''] = text.slice(position).trim().split(/\s/, 1);
  if (name === undefined || (extra !== '' && !extra.startsWith('#')))
    return { malformed: `found '${extra.slice(0, 30)}' where qmp-shell takes key=value` };
  return { value: { [nameKey]: name, [argumentsKey]: members } };
}

function scalarOf(word: string): Json {
  if (/^[-+]?\d{1,40}$/.test(word)) return integer(BigInt(word));
  return /^(?:true|false)$/i.test(word) ? word.toLowerCase() === 'true' : word;
}

/** `a.b=1` sets a member of `a`. False if the place is taken. */
function setPath(object: Record<string, Json>, [key = '', ...rest]: readonly string[], value: Json): boolean {
  const present = memberOf(object, key);
  if (present === undefined) setMember(object, key, rest.length === 0 ? value : {});
  if (rest.length === 0) return present === undefined;
  const inner = object[key];
  return rest.length < LIMITS.nesting && isObject(inner) && setPath(inner, rest, value);
}
