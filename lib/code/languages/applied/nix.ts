import type { Entry, Form, Parameter, Span } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { nixCall } from '../library/applied.js';
import type { Cursor } from '../loose/cursor.js';
import type { Token } from '../loose/tokens.js';
import { Applied, applying, functionOf } from './expressions.js';

/** A string has code in it, and that has strings and braces, each up to some depth. */
function codeOf(strings: number, braces: number): string {
  const inner = [strings > 0 && stringOf(strings - 1), braces > 0 && `\\{${codeOf(strings, braces - 1)}\\}`];
  return `(?:${['[^"{}]', ...inner.filter(Boolean)].join('|')})*`;
}

const stringOf = (depth: number): string =>
  String.raw`"(?:[^"\\$]|\\[^]|\$(?!\{)|\$\{${codeOf(depth, 2)}\})*"`;
const INSERTION = new RegExp(String.raw`''\$|\$\{(${codeOf(2, 8)})\}`);

const recordOf = ({ start, end }: Span, entries: readonly Entry[]): Form => ({
  kind: 'record',
  start,
  end,
  entries,
});

function keyAt(cursor: Cursor): Form {
  cursor.take('$');
  const token = cursor.peek() ? cursor.next() : cursor.peek(-1)!;
  return token.kind === 'word' ? make.spelling(token, token.text) : parser.inBraces(cursor, token);
}

/** `a.b = c;` gives `a` a record. What is inherited is left out. */
function bindings(cursor: Cursor): { key: Form; value: Form }[] {
  const entries = [];
  while (cursor.peek() && !cursor.sees('in')) {
    if (cursor.take('inherit')) while (cursor.peek() && !cursor.sees(';')) cursor.next();
    if (cursor.take(';') || !cursor.peek()) continue;
    const [key, inner] = [keyAt(cursor), [] as Form[]];
    while (cursor.take('.')) inner.push(keyAt(cursor));
    const value = cursor.take('=') ? parser.expression(cursor) : make.unknown(key);
    entries.push({
      key,
      value: inner.reduceRight((each, own) => recordOf(own, [{ key: own, value: each }]), value),
    });
  }
  return entries;
}

/** `a: b`, or `{ a, b ? c }: d` with a name for the whole before or after it. */
function lambda(cursor: Cursor): Form | undefined {
  const length = cursor.peek(1)?.text === '@' ? 3 : 1;
  if (cursor.peek(length)?.text !== ':') return undefined;
  const head = cursor.tokens.slice(cursor.at, cursor.at + length);
  cursor.at += length + 1;
  const [whole, pattern] = [head.find(({ kind }) => kind === 'word'), head.find(({ text }) => text === '{')];
  const own: Parameter = { start: head[0]!.start, end: head[0]!.end, name: whole?.text ?? '{}' };
  const members = pattern ? membersOf(cursor.inside(pattern), make.name(own, own.name)) : [];
  const body = parser.expression(cursor);
  // A function that gives a function is one of several parameters.
  const inner = body.kind === 'function' ? body : { parameters: [], body };
  const all = members.length > 0 ? make.block(body, [...members, inner.body]) : inner.body;
  return functionOf(cursor.since(own), null, [own, ...inner.parameters], all);
}

function membersOf(cursor: Cursor, whole: Form): Form[] {
  const forms: Form[] = [];
  while (cursor.peek()) {
    const token = cursor.next();
    if (token.kind !== 'word') continue;
    const member = make.member(token, whole, token.text);
    const value = cursor.take('?') ? make.operation(token, 'or', member, parser.expression(cursor)) : member;
    forms.push(make.assign(token, make.name(token, token.text), value, true));
  }
  return forms;
}

function opening(cursor: Cursor): Form | undefined {
  const keyword = cursor.take('let', 'with', 'assert');
  if (!keyword) return lambda(cursor);
  const before =
    keyword.text === 'let'
      ? bindings(cursor).map(({ key, value }) =>
          key.kind === 'literal' ? make.assign(key, make.name(key, key.text), value, true) : value,
        )
      : [parser.expression(cursor)];
  cursor.take('in', ';');
  const body = parser.expression(cursor);
  return make.block(cursor.since(keyword), [...before, body]);
}

function group(cursor: Cursor, token: Token): Form {
  if (token.text === '{') return recordOf(token, bindings(cursor));
  if (token.text === '(') return make.tuple(token, parser.all(cursor));
  const items: Form[] = [];
  while (cursor.peek()) items.push(parser.atom(cursor) ?? make.unknown(cursor.next()));
  return make.list(token, items);
}

const parser = new Applied({
  keywords: new Set('let in if then else with assert inherit or'.split(' ')),
  opening,
  group,
  call: nixCall,
});

export const nix: Language = {
  name: 'Nix',
  files: /\.nix$/,
  ...applying(
    {
      grammars: ['nix'],
      extras: { string: new RegExp(stringOf(2)), regex: /(?<![\w./])\.{1,2}\/[\w./+-]*/ },
      word: /[A-Za-z_\uffff][\w'\uffff-]*/,
      insertion: () => INSERTION,
      raw: /''/,
    },
    parser,
  ),
};
