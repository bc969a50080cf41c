// What every language is read into. The finder knows nothing else of a language.
import type { Text } from '../text.js';

interface Placed {
  /** In the file. */
  readonly start: number;
  /** The width of the blanks before it, if it is the first of its line; else -1. */
  readonly indent: number;
}

/** A name, a keyword or a number; an operator or a bracket; or a regular expression or a character. */
export interface PlainToken extends Placed {
  readonly kind: 'word' | 'sign' | 'other';
  readonly text: string;
}

export interface StringToken extends Placed {
  readonly kind: 'string';
  /** Empty, so that no string is taken for a keyword or an operator. */
  readonly text: '';
  readonly value: Text;
}

export type Token = PlainToken | StringToken;

/** A test that some text stands under, where neither brackets nor indentation show it. */
export interface Branch {
  readonly start: number;
  readonly end: number;
  readonly test: string;
  /** The text counts if the test fails. Null if that is not known. */
  readonly isElse: boolean | null;
}

export interface Tokens {
  readonly tokens: readonly Token[];
  readonly branches?: readonly Branch[];
  /** What could not be parsed. The tokens are those of the rest. */
  readonly faults?: readonly { readonly start: number; readonly why: string }[];
}

/** How a language puts strings together and names things, where that is not as in most. */
export interface Habits {
  /** The operators that join strings. */
  readonly joiners?: readonly string[];
  /** In `name Type = value`, the type stands second. */
  readonly typeFollowsName?: boolean;
  /** What one function sets, any other may read. */
  readonly hasOneScope?: boolean;
  /** A string that stands by itself is a comment. */
  readonly hasDocStrings?: boolean;
}

export function sign(text: string, start: number): Token {
  return { kind: 'sign', text, start, indent: -1 };
}

export function word(text: string, start: number): Token {
  return { kind: 'word', text, start, indent: -1 };
}

export function string(value: Text, start = value.start): Token {
  return { kind: 'string', text: '', value, start, indent: -1 };
}

/** The tokens of `[a, b]`, or with other brackets. */
export function list(values: readonly Text[], start: number, brackets = '[]'): Token[] {
  let at = start;
  const elements = values.flatMap((value) => [
    string(value, (at = Math.max(at, value.start))),
    sign(',', at),
  ]);
  return [sign(brackets[0]!, start), ...elements.slice(0, -1), sign(brackets[1]!, at)];
}
