import type { Entry, Form, RecordForm } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { hclCall } from '../library/others.js';
import type { Cursor } from '../loose/cursor.js';
import type { Dialect } from '../loose/dialect.js';
import { expression, sequence } from '../loose/expressions.js';
import { readLoosely } from '../loose/statements.js';
import { DOLLAR_BRACES } from '../others.js';
import { templateString } from './json.js';

/** `[for name in list : value]`, perhaps with a key before the name and an `if` after the value. */
function comprehension(cursor: Cursor): Form | undefined {
  const { children } = cursor.peek()!;
  const at = children.findIndex(({ text }) => text === 'in');
  if (children[0]?.text !== 'for' || at < 0 || !cursor.sees('[')) return undefined;
  const [group, inner] = [cursor.next(), cursor.over(children.slice(at + 1))];
  const [target, given] = [sequence(cursor.over(children.slice(1, at)), group), expression(inner)];
  inner.take(':');
  const value = expression(inner);
  const body = inner.take('if') ? make.either(group, expression(inner), value) : value;
  return make.each(
    group,
    target,
    target.kind === 'list' ? make.operation(given, 'entries', given) : given,
    body,
    true,
  );
}

const DIALECT: Dialect = {
  grammars: ['hcl'],
  word: /[A-Za-z_][\w-]*/,
  heredoc: /<<-?()(\w+)/,
  insertion: () => DOLLAR_BRACES,
  call: hclCall,
  primary: (cursor) => comprehension(cursor) ?? templateString(cursor),
};

/** A block is a record whose type is its kind and its first label, as in `source.qemu`. */
function entriesIn(cursor: Cursor): Entry[] {
  const entries: Entry[] = [];
  while (cursor.peek()) {
    const first = cursor.next();
    const key = make.spelling(first, first.text);
    if (cursor.take('=')) entries.push({ key, value: expression(cursor) });
    const labels: string[] = [];
    for (let label; (label = cursor.following) && /^(?:word|string)$/.test(label.kind); cursor.next())
      labels.push(cursor.source.slice(label.start, label.end).replaceAll('"', ''));
    const group = cursor.take('{');
    if (!group) continue;
    const type = [first.text, ...labels.slice(0, 1)].join('.');
    entries.push({
      key,
      value: {
        kind: 'record',
        start: first.start,
        end: group.end,
        type,
        entries: entriesIn(cursor.inside(group)),
      },
    });
  }
  return entries;
}

/** The variables and locals come first, since a block may use those that stand below it. */
function statements(cursor: Cursor): Form[] {
  const file = { start: 0, end: 0 };
  const entries = entriesIn(cursor);
  const isBlock = (form: Form, kind: RegExp): form is RecordForm =>
    form.kind === 'record' && kind.test(form.type ?? '');
  const blocks = (kind: RegExp): RecordForm[] =>
    entries.flatMap(({ value }) => (isBlock(value, kind) ? value : []));
  const set = (object: string, key: Form | null, value: Form): Form =>
    make.assign(value, make.index(value, make.name(file, object), key ?? make.unknown(value)), value, false);
  const defaults = blocks(/^variable\./).flatMap(({ type, entries: own, ...at }) =>
    own.flatMap(({ key, value }) =>
      key?.kind === 'literal' && key.text === 'default'
        ? set('var', make.madeUp(at, type!.slice('variable.'.length)), value)
        : [],
    ),
  );
  return [
    ...['var', 'local'].map((name) =>
      make.assign(file, make.name(file, name), { kind: 'record', ...file, entries: [] }, true),
    ),
    ...defaults,
    ...blocks(/^variables$/).flatMap((block) =>
      block.entries.map(({ key, value }) => set('var', key, value)),
    ),
    ...blocks(/^locals$/).flatMap((block) => block.entries.map(({ key, value }) => set('local', key, value))),
    ...entries.flatMap(({ key, value }) =>
      isBlock(value, /^(?:variable\.|variables$|locals$)/)
        ? []
        : make.assign(value, make.name(value, key?.kind === 'literal' ? key.text : ''), value, true),
    ),
  ];
}

export const hcl: Language = {
  name: 'HCL',
  files: /\.(?:hcl|tf|tfvars|nomad)$/,
  isData: true,
  grammars: DIALECT.grammars,
  lower: (text) => readLoosely(text, DIALECT, statements),
  prefixed: (text, value) => `"${text}\${${value}}"`,
};
