import type { Form, Gap, Program } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { Cursor } from './cursor.js';
import { skipModifiers, typedDeclaration } from './declarations.js';
import type { Dialect } from './dialect.js';
import { expression } from './expressions.js';
import { control } from './control.js';
import { holdsItems } from './items.js';
import { tokensIn } from './tokens.js';

const ENDS_BODY = ['end', 'else', 'elsif', 'elseif', 'when', 'rescue', 'ensure'];
/** After such a statement the next one may follow with no semicolon. */
const COMPOUND = /^(?:if|unless|for|foreach|while|until|switch|sub|function|class|try)$/;

/** `statement if test`, as Perl and Ruby have it. */
function modified(cursor: Cursor, form: Form): Form {
  const { isPerl, hasEnd } = cursor.dialect;
  const keyword =
    (isPerl || hasEnd) && cursor.following
      ? cursor.take('if', 'unless', 'while', 'until', 'for', 'foreach')
      : undefined;
  if (!keyword) return form;
  const given = expression(cursor);
  const at = cursor.since(form);
  const test = keyword.text.startsWith('un') ? make.not(given) : given;
  if (keyword.text.startsWith('for'))
    return make.each(at, make.name(keyword, '_'), make.unspread(given), form);
  return /^(?:if|unless)$/.test(keyword.text) ? make.either(at, test, form) : make.repeat(at, test, form);
}

/** `test or die` is a branch. */
function asBranch(form: Form): Form {
  if (form.kind !== 'operation' || !/^(?:and|or)$/.test(form.operator)) return form;
  const [test, body] = form.operands as [Form, Form];
  if (!/^(?:jump|append|assign)$/.test(body.kind)) return form;
  return make.either(form, form.operator === 'and' ? test : make.not(test), body);
}

export function statement(cursor: Cursor): Form {
  const { dialect } = cursor;
  if (!cursor.peek()) return expression(cursor);
  const own = dialect.statement?.(cursor);
  if (own) return own;
  skipModifiers(cursor);
  const first = cursor.peek();
  if (first?.text === '{' && (dialect.hasTrailingFunctions ? !dialect.hasEnd : !holdsItems(first, cursor)))
    return make.block(first, statements(cursor.inside(cursor.next())));
  const compound = first && COMPOUND.test(first.text) && !dialect.hasEnd ? control(cursor) : undefined;
  const declared = compound ?? (first && dialect.hasLeadingTypes ? typedDeclaration(cursor) : undefined);
  return declared ?? modified(cursor, asBranch(expression(cursor)));
}

/** To the end of the brackets, or with `isBody` to the word that ends a body. */
export function statements(cursor: Cursor, isBody = false): Form[] {
  const forms: Form[] = [];
  while (cursor.peek() && !(isBody && cursor.sees(...ENDS_BODY))) {
    const { at } = cursor;
    const form = cursor.take(';', ',') ? undefined : statement(cursor);
    if (cursor.at === at) cursor.next();
    else if (form) forms.push(form);
  }
  return forms;
}

/** Calls `read` with a cursor at the start of a file. */
export function readLoosely(
  text: string,
  dialect: Dialect,
  read: (cursor: Cursor) => Form[] = statements,
): Program {
  const gaps: Gap[] = [];
  const tokens = tokensIn(text, { start: 0, end: text.length }, dialect, (gap) => gaps.push(gap));
  return { body: read(new Cursor(tokens, text, dialect)), gaps };
}

export function loosely(dialect: Dialect): Required<Pick<Language, 'grammars' | 'lower'>> {
  return { grammars: dialect.grammars, lower: (text) => readLoosely(text, dialect) };
}
