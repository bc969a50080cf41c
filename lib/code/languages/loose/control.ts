// Branches, loops and jumps, with braces or with `end`.
import type { Block, Form, Jump } from '../../forms.js';
import * as make from '../../make.js';
import { switchOf, type Case } from '../syntax/operators.js';
import type { Cursor } from './cursor.js';
import { declaration } from './declarations.js';
import { expression, nameOf, sequence } from './expressions.js';
import { definition } from './functions.js';
import { statement, statements } from './statements.js';
import type { Token } from './tokens.js';

/** The body that follows a head. With `end`, the caller takes the word that closes it. */
export function body(cursor: Cursor, at: Token): Block {
  const { isInHead } = cursor;
  cursor.isInHead = false;
  cursor.take('then', 'do');
  let forms: Form[];
  if (cursor.dialect.hasEnd) forms = statements(cursor, true);
  else forms = cursor.sees('{') ? statements(cursor.inside(cursor.next())) : [statement(cursor)];
  cursor.isInHead = isInHead;
  return make.block(cursor.since(at), forms);
}

function closed(cursor: Cursor, form: Form): Form {
  if (cursor.dialect.hasEnd) cursor.take('end');
  return form;
}

function condition(cursor: Cursor): Form {
  const first = cursor.peek();
  const next = cursor.peek(1);
  const isWhole = !cursor.dialect.hasEnd && (next?.kind !== 'sign' || cursor.dialect.hasSemicolons);
  if (first?.text === '(' && isWhole) return sequence(cursor.inside(cursor.next()), first);
  const tests: Form[] = [];
  // Swift has several tests with commas between them.
  do tests.push(cursor.inHead(() => (cursor.take('case'), expression(cursor))));
  while (cursor.take(','));
  return tests.reduce((left, right) => make.operation(cursor.since(left), 'and', left, right));
}

function conditional(cursor: Cursor, keyword: Token): Form {
  const arms: { test: Form; body: Form }[] = [];
  let otherwise: Form | null = null;
  for (let isMore = true; isMore;) {
    const test = condition(cursor);
    arms.push({
      test: arms.length === 0 && keyword.text === 'unless' ? make.not(test) : test,
      body: body(cursor, keyword),
    });
    if (cursor.peek(1)?.text === 'else') cursor.take(';');
    isMore = cursor.take('elsif', 'elseif', 'elif') !== undefined;
    if (isMore || !cursor.take('else')) continue;
    isMore = !cursor.dialect.hasEnd && cursor.take('if') !== undefined;
    if (!isMore) otherwise = body(cursor, keyword);
  }
  return closed(cursor, make.branch(cursor.since(keyword), arms, otherwise));
}

function guard(cursor: Cursor, keyword: Token): Form {
  const test = make.not(condition(cursor));
  cursor.take('else');
  return make.either(keyword, test, body(cursor, keyword));
}

function targetOf(tokens: readonly Token[], at: Token): Form {
  const flat = tokens.flatMap((token) => (token.text === '(' ? token.children : token));
  const names = flat.filter(
    ({ kind }, index) => kind === 'word' && /^(?:,|=>)$/.test(flat[index + 1]?.text ?? ','),
  );
  return names.length > 0 ? make.tuple(at, names.map(nameOf)) : make.name(at, '_');
}

/** The head of a `for`, in brackets or not. Undefined for one that counts. */
function iteration(cursor: Cursor, keyword: Token): { target: Form; over: Form } | undefined {
  const start = cursor.at;
  if (cursor.dialect.isPerl) {
    while (cursor.peek()?.kind === 'word') cursor.next();
    const target = targetOf(cursor.tokens.slice(start, cursor.at), keyword);
    const list = cursor.take('(');
    const over = list ? sequence(cursor.inside(list), list) : expression(cursor);
    return list?.children.some(({ text }) => text === ';')
      ? undefined
      : { target, over: make.unspread(over) };
  }
  const head = cursor.sees('(') && cursor.peek(1)?.text !== 'in' ? cursor.inside(cursor.next()) : cursor;
  const from = head.at;
  while (head.peek() && !head.sees('in', ':', '<-', 'as', '{', 'do', ';')) head.next();
  const before = head.tokens.slice(from, head.at);
  const sign = head.take('in', ':', '<-', 'as');
  if (!sign) return undefined;
  if (sign.text !== 'as')
    return { target: targetOf(before, keyword), over: head.inHead(() => expression(head)) };
  const target = targetOf(head.tokens.slice(head.at), keyword);
  const over = sequence(head.over(before), keyword);
  return { target, over: make.operation(over, target.kind === 'list' ? 'entries' : 'values', over) };
}

function loop(cursor: Cursor, keyword: Token): Form {
  const each = keyword.text.startsWith('for') ? iteration(cursor, keyword) : undefined;
  const test = !keyword.text.startsWith('for') || cursor.take('where') ? condition(cursor) : undefined;
  const inner = closed(cursor, body(cursor, keyword));
  const at = cursor.since(keyword);
  if (each) return make.each(at, each.target, each.over, test ? make.either(at, test, inner) : inner);
  return make.repeat(at, test && keyword.text === 'until' ? make.not(test) : test, inner);
}

function labels(cursor: Cursor): Form[] {
  if (cursor.take('is', 'in')) return [make.unknown(cursor.peek(-1)!, labels(cursor))];
  const found: Form[] = [];
  do found.push(cursor.inHead(() => expression(cursor)));
  while (cursor.take(','));
  if (cursor.take('where')) return [make.unknown(expression(cursor), found)];
  return found;
}

/** Where no case starts with a word, as in Kotlin, each is its labels, an arrow and one value. */
function casesIn(cursor: Cursor): Case[] {
  const { hasEnd } = cursor.dialect;
  const hasArrows = !hasEnd && !cursor.sees('default') && !cursor.tokens.some(({ text }) => text === 'case');
  const cases: { labels: Form[] | null; body: Form[] }[] = [];
  while (cursor.peek() && !(hasEnd && cursor.sees('end'))) {
    if (cursor.take('break', ';', ',')) continue;
    const { at } = cursor;
    const first = cursor.peek()!;
    const isDefault = cursor.take('default', 'else', ...(hasArrows ? ['_'] : []));
    if (isDefault || cursor.take(...(hasEnd ? ['when', 'in'] : ['case'])) || hasArrows) {
      const given = isDefault ? null : labels(cursor);
      cursor.take(...(hasEnd ? ['then'] : [':', '->', '=>']));
      cases.push({ labels: given, body: hasArrows ? [body(cursor, first)] : [] });
    } else if (cases.length > 0) cases.at(-1)!.body.push(statement(cursor));
    // What comes before the first label that is understood may run too.
    else cases.push({ labels: [], body: [statement(cursor)] });
    if (cursor.at === at) cursor.next();
  }
  return cases;
}

/** C# has the subject in front of the keyword. */
export function choice(cursor: Cursor, keyword: Token, before?: Form): Form {
  const { hasEnd } = cursor.dialect;
  const subject = cursor.following && !cursor.sees('{', 'when') ? condition(cursor) : before;
  const group = cursor.take(hasEnd ? 'do' : '{');
  if (!group && !hasEnd) return make.unknown(keyword, subject && [subject]);
  const cases = casesIn(hasEnd ? cursor : cursor.inside(group!));
  return closed(cursor, switchOf(cursor.since(keyword), subject, cases, !hasEnd));
}

/** The handlers that follow a body, and what runs after all of them. */
export function handled(cursor: Cursor, keyword: Token, first: Form): Form {
  const bodies = [first];
  while (cursor.take('catch', 'rescue')) {
    while (cursor.following && !cursor.sees('{', 'then')) cursor.next();
    bodies.push(body(cursor, keyword));
  }
  if (cursor.dialect.hasEnd && cursor.take('else'))
    bodies[0] = make.block(first, [first, body(cursor, keyword)]);
  const tried = make.oneOf(cursor.since(keyword), bodies);
  return closed(
    cursor,
    cursor.take('finally', 'ensure') ? make.block(tried, [tried, body(cursor, keyword)]) : tried,
  );
}

const JUMPS = new Map<string, Jump['to']>([
  ['return', 'return'],
  ['break', 'break'],
  ['last', 'break'],
  ['continue', 'continue'],
  ['next', 'continue'],
  ['throw', 'throw'],
]);

function jump(cursor: Cursor, keyword: Token, to: Jump['to']): Form {
  const values: Form[] = [];
  if (cursor.following && !cursor.sees('if', 'unless', 'end', ','))
    do values.push(expression(cursor));
    while (cursor.take(','));
  const value = values.length === 1 ? values[0]! : make.list(cursor.since(keyword), values);
  const at = cursor.since(keyword);
  const form = make.jump(at, to, values.length === 0 ? undefined : make.unspread(value));
  return cursor.dialect.hasUnseenBodies ? make.either(at, make.unknown(keyword), form) : form;
}

/** What starts with a keyword. Undefined if the word is none here. */
export function control(cursor: Cursor): Form | undefined {
  const keyword = cursor.peek()!;
  const next = cursor.peek(1);
  const { hasEnd, isPerl } = cursor.dialect;
  if (
    cursor.isInSpacedList ||
    (next && !next.isFirst && /^(?:=|=>|,|\?\.)$/.test(next.text)) ||
    (next?.text === '.' && !next.isSpaced)
  )
    return undefined;
  const taken = <T>(read: (cursor: Cursor, keyword: Token) => T): T => read(cursor, cursor.next());
  switch (keyword.text) {
    case 'if':
    case 'unless':
      return taken(conditional);
    case 'guard':
      return taken(guard);
    case 'for':
    case 'foreach':
    case 'while':
    case 'until':
      return taken(loop);
    case 'switch':
    case 'when':
    case 'case':
      return (keyword.text === 'case') === (hasEnd === true) ? taken(choice) : undefined;
    case 'try':
    case 'do':
    case 'begin':
    case 'eval':
    case 'defer':
      if (hasEnd ? keyword.text !== 'begin' : next?.text !== '{') return undefined;
      return handled(cursor, keyword, taken(body));
    default: {
      const to =
        /^(?:last|next)$/.test(keyword.text) && !isPerl && !hasEnd ? undefined : JUMPS.get(keyword.text);
      return to ? jump(cursor, cursor.next(), to) : (definition(cursor) ?? declaration(cursor));
    }
  }
}
