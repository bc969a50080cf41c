// Finds a command line that a log prints as a list: Go's `[]string{"a", "b"}` and `[a b]`, Python's and JSON's.
import { tokenOf, type Token } from '../../../code/flow/shell/tokens.js';
import { hole, run } from '../../../code/flow/value.js';
import type { LineAt } from './found.js';
import { rawTokens } from './words.js';

export interface List {
  readonly start: number;
  readonly end: number;
  readonly tokens: readonly Token[];
  /** Its elements have no quotes, so one with a blank in it falls apart. */
  readonly isRaw: boolean;
  readonly text: string;
}

const OPENING = /(?:string\{|[[(])\s*(?=[ub]?(\\*)["'])|\[(?=--?[A-Za-z]|[^\s[\]]+ [^\]]*-)/g;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', t: '\t' };
const MOST_LINES = 2000;

const unescaped = (text: string): string =>
  text.replace(/\\(.)/g, (_, mark: string) => CONTROLS[mark] ?? mark);

/** A log cuts a long line, so what does not close has more to it. */
const restAt = (at: number): Token => tokenOf([hole('the part of the list that is cut off', at)]);

function rawList(text: string, start: number, first: number): List {
  let end = first;
  for (let depth = 1; end < text.length; end++)
    if ((depth += text[end] === '[' ? 1 : text[end] === ']' ? -1 : 0) === 0) break;
  const tokens = rawTokens(text, first, end).map((token) =>
    token.text.includes('\\"') ? tokenOf([run(unescaped(token.text), token.pieces[0]!.at)]) : token,
  );
  const whole = end < text.length ? tokens : [...tokens.slice(0, -1), restAt(end - 1)];
  return { start, end: Math.min(end + 1, text.length), tokens: whole, isRaw: true, text };
}

/** `escape` is what stands before each quote, where the list is itself inside a string. */
function quotedList(lineAt: LineAt, line: string, start: number, first: number, escape: string): List {
  const slashes = escape.replaceAll('\\', '\\\\');
  const element = new RegExp(
    String.raw`[\s,]*(?:([\])}])|[ub]?${slashes}(["'])((?:${slashes}${slashes}\\${slashes}.|[^\n])*?)${slashes}\2(?=[\s,\])}]|$)|#.*|((?:[^\s,()[\]{}"']|"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)|\[[^[\]\n]*\])+))`.replace(
      '|[^\\n])*?',
      escape === '' ? '|[^\\n\\\\])*?' : '$&',
    ),
    'y',
  );
  const tokens: Token[] = [];
  let [text, position] = [line, first];
  for (let lines = 0; ;) {
    element.lastIndex = position;
    const found = element.exec(text);
    const next =
      !found && /^[\s,]*$/.test(text.slice(position)) && lines++ < MOST_LINES
        ? lineAt(text.length + 1)
        : null;
    if (next !== null) text += `\n${next}`;
    else if (!found)
      return { start, end: position, tokens: [...tokens, restAt(position - 1)], isRaw: false, text };
    if (!found) continue;
    const [, closer, , inner, other] = found;
    position = element.lastIndex;
    if (closer) return { start, end: position, tokens, isRaw: false, text };
    if (other)
      tokens.push(
        tokenOf([
          /^\d+$/.test(other) ? run(other, position - other.length) : hole(other, position - other.length),
        ]),
      );
    if (inner !== undefined)
      tokens.push(
        tokenOf([
          run(unescaped(escape ? unescaped(inner) : inner), position - 1 - escape.length - inner.length),
        ]),
      );
  }
}

/** The lists that open on a line, whatever is in them. */
export function* listsOn(line: string, lineAt: LineAt): Generator<List> {
  let [end, whole] = [0, ''];
  for (const { 0: opening, 1: escape, index } of line.matchAll(OPENING)) {
    if (index < end) continue;
    whole ||= lineAt(0)!;
    const first = index + opening.length;
    const list =
      escape === undefined ? rawList(whole, index, first) : quotedList(lineAt, whole, index, first, escape);
    end = list.end;
    yield list;
  }
}
