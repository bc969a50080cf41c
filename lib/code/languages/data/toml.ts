import type { Entry, Form } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import type { Cursor } from '../loose/cursor.js';
import type { Dialect } from '../loose/dialect.js';
import { expression } from '../loose/expressions.js';
import { recordOf } from '../loose/items.js';
import { readLoosely } from '../loose/statements.js';
import { templateString } from './json.js';

const DIALECT: Dialect = { grammars: ['toml'], word: /[A-Za-z_][\w-]*/, raw: /'/, primary: templateString };

/** Each table is an entry under its whole name, as it is written. */
function tables(cursor: Cursor): Form[] {
  const top: Entry[] = [];
  let entries = top;
  while (cursor.peek()) {
    const token = cursor.next();
    const name =
      token.kind === 'word'
        ? token.text
        : cursor.source.slice(token.start, token.end).replace(/[[\]"']/g, '');
    if (token.text === '[' && token.isFirst) {
      entries = [];
      top.push({
        key: make.madeUp(token, name),
        value: { kind: 'record', start: token.start, end: token.end, entries },
      });
    } else if (cursor.take('='))
      entries.push({
        key: token.kind === 'word' ? make.spelling(token, name) : make.madeUp(token, name),
        value: expression(cursor),
      });
  }
  return [recordOf({ start: 0, end: cursor.source.length }, top)];
}

export const toml: Language = {
  name: 'TOML',
  files: /\.toml$/,
  isData: true,
  grammars: DIALECT.grammars,
  lower: (text) => readLoosely(text, DIALECT, tables),
};
