// What stands between commas: arguments, elements and entries.
import type { Argument, Entry, Form, Span } from '../../forms.js';
import * as make from '../../make.js';
import type { Cursor } from './cursor.js';
import { expression, startsValue, stringIn } from './expressions.js';
import type { Token } from './tokens.js';

const PAIRING = ['=>', 'to', '->', ':'];

/** A key that is written with no quotes, in Ruby and JSON with them, or in Lua and C# in square brackets. */
function keyAt(cursor: Cursor): Form | undefined {
  const mark = cursor.sees('.', '-') && cursor.peek(1)?.isSpaced === false ? 1 : 0;
  const first = cursor.peek()!;
  const key = cursor.peek(mark)!;
  const sign = cursor.peek(mark + 1);
  if (!sign) return undefined;
  const { isPerl, isLua, hasEnd } = cursor.dialect;
  if (key.text === '[' && sign.text === '=') {
    cursor.at += mark + 2;
    return expression(cursor.inside(key));
  }
  const isWord = key.kind === 'word' && !key.text.startsWith('$');
  const isKey =
    sign.text === ':'
      ? (isWord || key.kind === 'string') && !isLua && !(hasEnd && sign.isSpaced)
      : isWord && (isPerl ? sign.text === '=>' : sign.text === '=');
  if (!isKey) return undefined;
  cursor.at += mark + 2;
  if (key.kind === 'string') return stringIn(cursor, key);
  const at = first.text === '-' ? { start: first.start, end: key.end } : key;
  return make.spelling(at, cursor.source.slice(at.start, at.end));
}

function item(cursor: Cursor): Entry {
  const key = keyAt(cursor);
  if (key) return { key, value: expression(cursor) };
  if (cursor.take('*', '...')) return { key: null, value: make.spread(expression(cursor)) };
  const value = expression(cursor);
  return cursor.take(...PAIRING) && cursor.peek()
    ? { key: value, value: expression(cursor) }
    : { key: null, value };
}

/** The items up to the end of the brackets. What cannot be read is passed over, and never more than one token. */
export function itemsIn(cursor: Cursor): Entry[] {
  const items: Entry[] = [];
  while (cursor.peek()) {
    const { at } = cursor;
    if (!cursor.take(',', ';', '=>')) items.push(item(cursor));
    if (cursor.at > at) continue;
    items.pop();
    cursor.next();
  }
  return items;
}

/** The arguments of a call with no brackets. */
export function bareItems(cursor: Cursor): Entry[] {
  const items = [item(cursor)];
  while (cursor.take(',', '=>') ? cursor.peek() && !cursor.sees(';') : startsValue(cursor)) {
    const { at } = cursor;
    items.push(item(cursor));
    if (cursor.at === at) break;
  }
  return items;
}

const isList = (form: Form | null): boolean =>
  form?.kind === 'spread' ||
  (form?.kind === 'branch' && [...form.arms.map(({ body }) => body), form.otherwise].some(isList));

/** As Perl sees them: a key is an element too, and a list within a list is its elements. */
export function flattened(items: readonly Entry[]): Form[] {
  const forms: Form[] = [];
  for (const { key, value } of items) {
    if (key) forms.push(key);
    if (value.kind === 'spread' && value.value.kind === 'list')
      for (const each of value.value.items) forms.push(each);
    else forms.push(value.kind === 'branch' && isList(value) ? make.spread(value) : value);
  }
  return forms;
}

/** In Perl, `=>` is only a comma. Pairs at the end of a call are keywords if they look meant so. */
function areKeywords(items: readonly Entry[], callee: Form): boolean {
  const first = items.findIndex(({ key }) => key);
  const pairs = items.slice(Math.max(0, first));
  const isNamed = ({ key, value }: Entry): boolean =>
    key ? key.kind === 'literal' && /^[a-z]/i.test(key.text) : value.kind === 'spread';
  const takesWords = /^(?:push|unshift|join|system|exec|sprintf)$/.test(make.pathOf(callee) ?? '');
  return first >= 0 && !takesWords && pairs.every(isNamed) && (items.length > 1 || callee.kind === 'member');
}

export function argumentsOf(items: readonly Entry[], callee: Form, cursor: Cursor): Argument[] {
  if (cursor.dialect.isPerl && !areKeywords(items, callee)) return make.positional(flattened(items));
  return items.flatMap(({ key, value }): Argument[] => {
    if (key?.kind === 'literal') return [{ name: key, value }];
    return key ? [{ value: key }, { value }] : [{ value }];
  });
}

export function recordOf({ start, end }: Span, items: readonly Entry[], type?: string): Form {
  const entries = items.map(({ key, value }): Entry => ({
    key: key ?? (value.kind === 'spread' ? null : make.unknown(value)),
    value,
  }));
  return { kind: 'record', start, end, type, entries };
}

/** In Perl, a comma pairs a key with its value too. Only a text is sure to be one element, and so a key. */
function withCommaPairs(items: readonly Entry[]): Entry[] {
  const entries: Entry[] = [];
  for (const each of items) {
    const last = entries.at(-1);
    if (last && !last.key && make.isText(last.value) && !each.key && !isList(each.value))
      entries[entries.length - 1] = { key: last.value, value: each.value };
    else entries.push(each);
  }
  return entries;
}

/** A list, or a record if its items have keys. */
export function collection(cursor: Cursor, group: Token): Form {
  const inner = cursor.inside(group);
  inner.isInSpacedList = cursor.dialect.hasSpacedLists === true;
  if (group.children[0]?.text === ':' && group.children.length === 1) return recordOf(group, []);
  const items = itemsIn(inner);
  if (cursor.dialect.isPerl)
    return group.text === '{' ? recordOf(group, withCommaPairs(items)) : make.list(group, flattened(items));
  const isRecord =
    items.some(({ key, value }) => key || (group.text === '{' && value.kind === 'spread')) ||
    (group.text === '{' && items.length === 0 && !cursor.dialect.isLua);
  return isRecord
    ? recordOf(group, items)
    : make.list(
        group,
        items.map(({ value }) => value),
      );
}

/** Whether braces hold entries or elements, and no statements. */
export function holdsItems({ children }: Token, { dialect }: Cursor): boolean {
  const [first, second, third] = children;
  if (!first || dialect.isLua) return true;
  if (dialect.isPerl)
    return (
      first.text === '%' ||
      (first.kind !== 'group' &&
        /^(?:=>|,)$/.test(second?.text ?? '') &&
        !children.some(({ text }) => text === ';'))
    );
  if (!dialect.hasTrailingFunctions) return !children.some(({ text }) => text === ';');
  const isSymbol = first.text === ':' && third?.text === '=>';
  return dialect.hasEnd === true && (isSymbol || first.text === '*' || /^(?:=>|:)$/.test(second?.text ?? ''));
}
