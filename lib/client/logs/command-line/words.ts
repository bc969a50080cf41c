// Splits one command into words, as a shell would. Nothing is run or expanded.
import { UNKNOWN, type Word } from '../../../machine/command-line/word.js';

/** Text that is read a line at a time. */
export interface Source {
  /** The character at an offset; empty past the end. */
  readonly charAt: (offset: number) => string;
}

export interface Command {
  readonly words: readonly Word[];
  readonly end: number;
  /** Why it cannot be read. */
  readonly fault: string | null;
}

export interface Quoting {
  /** `ps` prints the arguments with no quotes at all. */
  readonly isRaw: boolean;
  /** The quote of the string that the whole command stands in; else empty. */
  readonly within: string;
}

class Unclosed extends Error {}

/** A quote or bracket that is still open after so many lines is taken never to close. */
const MOST_LINES = 200;

const BLANK = /[ \t\r\0\u00a0]/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}' };

export function sliceOf({ charAt }: Source, start: number, end: number): string {
  let text = '';
  for (let offset = start; offset < end; offset++) text += charAt(offset);
  return text;
}

export function readCommand(source: Source, { isRaw, within }: Quoting): Command {
  const { charAt } = source;
  const words: Word[] = [];
  let variables: string[] = [];
  let at = 0;

  const ahead = (length: number, from = at): string => sliceOf(source, from, from + length);
  const skipping = (pattern: RegExp, from: number): number => {
    while (pattern.test(charAt(from))) from++;
    return from;
  };

  /** Stands for what was taken from `start` on. */
  function unknown(start: number): string {
    variables.push(ahead(at - start, start));
    return UNKNOWN;
  }

  /** Passes over a backslash that ends its line, even with blanks behind it, as pasted text has them. */
  function takeContinuation(): boolean {
    const end = charAt(at) === '\\' ? skipping(BLANK, at + 1) : -1;
    if (end < 0 || (charAt(end) !== '\n' && charAt(end) !== '')) return false;
    at = end + charAt(end).length;
    return true;
  }

  /** Gives a check to make at each character of what is open. */
  function opened(what: string): () => void {
    let lines = 0;
    return () => {
      if (charAt(at) === '' || (charAt(at) === '\n' && ++lines > MOST_LINES))
        throw new Unclosed(`${what} is not closed`);
    };
  }

  /** Takes what stands from a bracket to its partner. */
  function takeBrackets(): string {
    const [start, open] = [at, charAt(at)];
    let [depth, quote] = [0, ''];
    const check = opened(`a '${open}'`);
    do {
      check();
      const character = charAt(at++);
      if (character === '\\') at++;
      else if (quote !== '') quote = character === quote ? '' : quote;
      else if (character === '"' || character === "'") quote = character;
      else depth += character === open ? 1 : character === CLOSERS[open] ? -1 : 0;
    } while (depth > 0);
    return ahead(at - start, start);
  }

  /** Null if no expansion starts here. */
  function takeExpansion(): string | null {
    const [start, first, second] = [at, charAt(at), charAt(at + 1)];
    if (first === '`') {
      const isComment = charAt(skipping(BLANK, at + 1)) === '#';
      const check = opened('a backquote');
      for (at++; charAt(at) !== '`'; at++) check();
      at++;
      return isComment ? '' : unknown(start);
    }
    if (first !== '$' || !/[\w({@*#?$!-]/.test(second)) return null;
    at++;
    if (second in CLOSERS) takeBrackets();
    else at = /[A-Za-z_]/.test(second) ? skipping(/\w/, at) : at + 1;
    return unknown(start);
  }

  function takeQuoted(kind: "'" | '"' | "$'"): string {
    // Inside a string of double quotes, the shell has been at the text once already.
    const isExpanded = kind === '"' || within === '"';
    let text = '';
    const check = opened(`a quote (${kind.at(-1)})`);
    for (at += kind.length; charAt(at) !== kind.at(-1);) {
      check();
      // libvirt's tests break lines inside single quotes too, and no option wants a backslash and a line break.
      if (takeContinuation()) continue;
      const expansion = isExpanded ? takeExpansion() : null;
      const next = charAt(at + 1);
      const isEscape = charAt(at) === '\\' && (kind === "$'" || (isExpanded && /["$`\\]/.test(next)));
      if (expansion !== null) text += expansion;
      else if (!isEscape) text += charAt(at++);
      else {
        at += 2;
        text += ESCAPES[next] ?? (/\w/.test(next) ? unknown(at - 2) : next);
      }
    }
    at++;
    return text;
  }

  /** As in `doesn't`, where prose follows the command. */
  function isApostrophe(): boolean {
    return /^[a-z]'[a-z]$/i.test(ahead(3, at - 1)) && charAt(skipping(/[^'\n]/, at + 1)) !== "'";
  }

  function takeWord(): string {
    // No shell would leave these quotes, so this is JSON as `ps` prints it.
    let text = ahead(2) === '{"' ? takeBrackets() : '';
    for (let depth = 0; ;) {
      if (!isRaw && takeContinuation()) continue;
      const character = charAt(at);
      if (character === '' || character === '\n' || BLANK.test(character)) return text;
      if (!isRaw && (character === within || /[;&|<>]/.test(character) || (character === ')' && depth === 0)))
        return text;
      const expansion = isRaw ? null : takeExpansion();
      if (expansion !== null) text += expansion;
      else if (isRaw || !/["'\\$]/.test(character) || isApostrophe()) text += charAt(at++);
      else if (character === '\\') text += charAt((at += 2) - 1);
      else if (character !== '$') text += takeQuoted(character as '"' | "'");
      else text += charAt(at + 1) === "'" ? takeQuoted("$'") : charAt(at++);
      depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    }
  }

  /** Options on the next lines belong to the command even with no backslash, as in an array or a pasted list. */
  function takeLineBreak(): boolean {
    let next = at;
    do next = skipping(BLANK, skipping(/[^\n]/, next) + 1);
    while (charAt(next) === '#');
    if (!/^["']?--?[A-Za-z]/.test(ahead(4, next))) return false;
    at = next;
    return true;
  }

  function takeRedirection(): boolean {
    const operator = /^(?:\d?[<>](?:<-?|[>&|])?|&>>?)/.exec(ahead(4))?.[0];
    if (operator === undefined || ahead(3) === '<<<' || ahead(2) === '<(') return false;
    at = skipping(BLANK, at + operator.length);
    if (ahead(2) === '>(') at++;
    if (charAt(at) === '(') takeBrackets();
    else takeWord();
    return true;
  }

  let end = 0;
  try {
    for (;;) {
      at = skipping(BLANK, at);
      const [start, character] = [at, charAt(at)];
      if (character === '\n' || (character === '#' && !isRaw)) {
        if (takeLineBreak()) continue;
        break;
      }
      if (!isRaw && (takeContinuation() || takeRedirection())) continue;
      variables = [];
      if (!isRaw && ahead(2) === '<(') at++;
      const text = at > start ? takeBrackets() && unknown(start) : takeWord();
      if (at === start) break;
      if (text !== '' || character !== '`') words.push({ text, variables, start, end: at });
      end = at;
    }
  } catch (error) {
    if (!(error instanceof Unclosed)) throw error;
    return { words, end: skipping(/[^\n]/, end), fault: error.message };
  }
  return { words, end, fault: null };
}
