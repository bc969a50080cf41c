// The many ways to open and close a string.
import { memoized } from '../../../base/memoized.js';
import type { Form, Quoting, Span } from '../../forms.js';
import * as make from '../../make.js';
import {
  BACKSLASHES,
  NO_ESCAPES,
  quoting,
  stringAt,
  type Escapes,
  type Insertion,
} from '../syntax/strings.js';
import type { Lexis } from './dialect.js';
import type { Token } from './tokens.js';

/** In each, the last group that matches is mirrored by the end of the string. */
const OPENING = new RegExp(
  [
    /^<<[-~]?(\w+)\r?\n/,
    /^(#+"(?:"")?)/,
    /^(\[=*\[|@["'](?=\r?\n)|''(?!'))(?=[^]{2})/,
    /^(?:q[qwx]?\s*|%[qQwWxi]?|~[sSwW](?!"""))([^\w\s])/,
    /^[\w$@]*("""|'''|["'`])/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

const ONLY_QUOTES: Escapes = { pattern: /\r(?=\n)|\\[\\']/g, valueOf: (written) => written.slice(1) };
const WORDS = /^(?:qw|%[wi]|~w)/i;

const withEscapes = memoized(({ source }: RegExp) => new RegExp(`${source}|\\\\[^]`, 'gd'));

function insertionsIn(
  source: string,
  { start, end }: Span,
  given: RegExp | undefined,
  parse: (part: Span) => Form,
): Insertion[] {
  if (!given) return [];
  const pattern = withEscapes(given);
  const written = source.slice(start, end);
  // All are found first, since a string inside one needs the same pattern.
  const matches: RegExpExecArray[] = [];
  for (let found; (found = pattern.exec(written));) matches.push(found);
  const insertions: Insertion[] = [];
  for (const { 0: whole, index, indices } of matches) {
    const inner = indices!.slice(1).find(Boolean);
    const value = inner && parse({ start: start + inner[0], end: start + inner[1] });
    if (value) insertions.push({ start: start + index, end: start + index + whole.length, value });
  }
  return insertions;
}

function quotesOf(source: string, token: Token): Quoting {
  if (token.body) return quoting(token.body, '', '', 'raw');
  const written = source.slice(token.start, token.end);
  const [open = '', ...groups] = OPENING.exec(written) ?? [];
  const close = written.slice(Math.max(open.length, written.length - (groups.find(Boolean)?.length ?? 0)));
  return quoting(token, open, close, 'escaped');
}

/** `parse` reads an expression that stands in the string. Perl's `qw()` and Ruby's `%w[]` give a list. */
export function stringOf(source: string, token: Token, lexis: Lexis, parse: (part: Span) => Form): Form {
  const quotes = quotesOf(source, token);
  const inner = { start: quotes.start + quotes.open.length, end: quotes.end - quotes.close.length };
  // A here-document is like a string with the quotes of its opening.
  const open = token.body ? (source.slice(token.start, token.end).includes("'") ? "'" : '"') : quotes.open;
  const insertions = insertionsIn(source, inner, lexis.insertion?.(open), parse);
  if (WORDS.test(open)) return make.list(token, wordsIn(source, inner, insertions));
  const isRaw = lexis.raw?.test(open) === true;
  const usual = !isRaw ? BACKSLASHES : /^(?:'|%?q\W)$/.test(quotes.open) ? ONLY_QUOTES : NO_ESCAPES;
  const escapes = lexis.escapes?.(open) ?? usual;
  return stringAt(source, isRaw ? { ...quotes, style: 'raw' } : quotes, escapes, insertions);
}

function wordsIn(source: string, { start, end }: Span, insertions: readonly Insertion[]): Form[] {
  let masked = source.slice(start, end);
  for (const each of insertions)
    masked =
      masked.slice(0, each.start - start) +
      'x'.repeat(each.end - each.start) +
      masked.slice(each.end - start);
  return Array.from(masked.matchAll(/\S+/g), ({ 0: word, index }) => {
    const quotes = quoting({ start: start + index, end: start + index + word.length }, '', '', 'word');
    const own = insertions.filter((each) => each.start >= quotes.start && each.end <= quotes.end);
    return stringAt(source, quotes, NO_ESCAPES, own);
  });
}
