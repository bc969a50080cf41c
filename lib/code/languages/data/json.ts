import type { Form } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import type { Cursor } from '../loose/cursor.js';
import type { Dialect } from '../loose/dialect.js';
import { stringIn } from '../loose/expressions.js';
import { loosely } from '../loose/statements.js';
import { withPlaceholders } from './templates.js';

/** Tools such as Packer fill in the strings of their files. */
export function templateString(cursor: Cursor): Form | undefined {
  if (cursor.peek()!.kind !== 'string') return undefined;
  const value = stringIn(cursor, cursor.next());
  const parts = value.kind === 'concat' ? value.parts : [value];
  return make.concat(
    value,
    parts.map((part) => (part.kind === 'literal' ? withPlaceholders(part) : part)),
  );
}

/** JavaScript's grammar also takes comments and single quotes, as QMP and many tools do. */
const DIALECT: Dialect = { grammars: ['clike', 'javascript'], primary: templateString };

export const json: Language = {
  name: 'JSON',
  files: /\.(?:json[5c]?|jsonnet)$/,
  isData: true,
  ...loosely(DIALECT),
};
