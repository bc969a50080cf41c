// Functions, with a name and with none.
import type { Form, FunctionForm, Parameter, Span } from '../../forms.js';
import * as make from '../../make.js';
import { body, handled } from './control.js';
import type { Cursor } from './cursor.js';
import { expression, sequence } from './expressions.js';
import { statements } from './statements.js';
import type { Token } from './tokens.js';

const bare = ({ text }: Token): string => text.replace(/^\$(?=\D)/, '');

/** The runs of tokens between commas, but for the commas in `<T, U>`. */
function runsOf(tokens: readonly Token[]): Token[][] {
  const runs: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth = Math.max(0, depth + (token.text === '<' ? 1 : token.text === '>' ? -1 : 0));
    if (token.text === ',' && depth === 0) runs.push([]);
    else runs.at(-1)!.push(token);
  }
  return runs;
}

/** Also gives what the body starts with: a parameter of Swift has one name for callers and one for itself. */
export function parametersOf(
  cursor: Cursor,
  tokens: readonly Token[],
): { parameters: Parameter[]; before: Form[] } {
  const before: Form[] = [];
  const parameters = runsOf(tokens).flatMap((run): Parameter[] => {
    const colon = run.findIndex(({ text }) => text === ':');
    // In Ruby, a colon leads to the default.
    const equals = cursor.dialect.hasEnd && colon === 1 ? colon : run.findIndex(({ text }) => text === '=');
    const head = run.slice(0, equals < 0 ? undefined : equals);
    const isTyped = colon >= 0 && colon < head.length;
    const words = (isTyped ? head.slice(0, colon) : head).filter(({ kind }) => kind === 'word');
    const own = words.at(-1);
    const other = words.at(-2);
    if (!own || run[0]!.text === '&') return [];
    const label = isTyped && other && !/^(?:_|va[lr]|vararg)$/.test(other.text) ? other : own;
    if (label !== own)
      before.push(make.assign(own, make.name(own, own.text), make.name(label, label.text), true));
    const marks = head.map(({ text }) => text).join(' ');
    const [asList, asRecord] = cursor.dialect.isPerl
      ? [/^@/, /^%/]
      : [/^(?:\*|vararg|params) |\.\.\./, /^\* \*/];
    const fallback =
      equals >= 0 && run[equals + 1] ? sequence(cursor.over(run.slice(equals + 1)), own) : undefined;
    const type = (isTyped ? head[colon + 1] : other)?.text.match(/^[A-Z]\w*/)?.[0];
    return [
      {
        start: own.start,
        end: own.end,
        name: bare(label),
        type,
        fallback,
        rest: asRecord.test(marks) ? 'record' : asList.test(marks) ? 'list' : undefined,
      },
    ];
  });
  return { parameters, before };
}

export function functionOf(
  cursor: Cursor,
  at: Span,
  name: string | null,
  list: readonly Token[],
  inner: Form,
  owner?: string,
): FunctionForm {
  const { parameters, before } = parametersOf(cursor, list);
  const whole = before.length > 0 ? make.block(inner, [...before, inner]) : inner;
  const isOneValue =
    inner.kind !== 'block' || (inner.body.length === 1 && cursor.dialect.hasTrailingFunctions);
  const givesLast = name !== 'constructor' && (cursor.dialect.returnsLast || isOneValue);
  const form: FunctionForm = {
    kind: 'function',
    ...cursor.since(at),
    name,
    owner,
    parameters,
    body: givesLast ? make.returning(whole) : whole,
  };
  return cursor.dialect.finish?.(form) ?? form;
}

/** The parameters at the start of a block: `|a, b|`, `a, b in` or `a, b ->`. */
function blockParameters(cursor: Cursor): Token[] {
  const isBarred = cursor.take('|') !== undefined;
  const rest = cursor.tokens.slice(cursor.at, cursor.at + 30);
  const end = rest.findIndex(({ text }) => (isBarred ? text === '|' : text === 'in' || text === '->'));
  const head = rest.slice(0, Math.max(0, end));
  if (
    end < 0 ||
    (!isBarred && head.some(({ kind, text }) => kind === 'string' || /^(?:for|when|[{=.])$/.test(text)))
  )
    return [];
  cursor.at += end + 1;
  return head.flatMap((token) => (token.text === '(' ? token.children : token));
}

/** A function in braces, or from `do` to `end`. */
export function closure(cursor: Cursor, opening: Token): Form {
  const inner = opening.kind === 'group' ? cursor.inside(opening) : cursor;
  const list = blockParameters(inner);
  const forms =
    inner === cursor
      ? handled(cursor, opening, body(cursor, opening))
      : make.block(opening, statements(inner));
  const made = functionOf(cursor, opening, null, list, make.returning(forms));
  const implied = /\$0/.test(cursor.source.slice(made.start, Math.min(made.end, made.start + 400)))
    ? '$0'
    : 'it';
  return list.length > 0 || cursor.dialect.isPerl
    ? made
    : { ...made, parameters: [{ start: made.start, end: made.start, name: implied }] };
}

/** `a => b`, where an arrow does not pair a key with a value. */
export function lambda(cursor: Cursor): Form | undefined {
  const first = cursor.peek()!;
  if (
    !cursor.dialect.hasLeadingTypes ||
    cursor.isInHead ||
    cursor.peek(1)?.text !== '=>' ||
    (first.kind !== 'word' && first.text !== '(')
  )
    return undefined;
  cursor.at += 2;
  const inner = cursor.sees('{') ? body(cursor, first) : expression(cursor);
  return functionOf(cursor, first, null, first.text === '(' ? first.children : [first], inner);
}

/** From the parameters on. It is unknown if no body follows, as in an interface. */
export function signed(cursor: Cursor, start: Token, name: string | null, owner?: string): Form {
  const { hasEnd } = cursor.dialect;
  cursor.skipGenerics();
  const from = cursor.at;
  const group = cursor.following && cursor.take('(');
  const isBody = (): boolean => cursor.sees('{', '=>', ';', ...(hasEnd ? ['do'] : ['=']));
  if (!group || !hasEnd) while (cursor.following && !isBody()) cursor.next();
  const list = group?.children ?? (hasEnd ? cursor.tokens.slice(from, cursor.at) : []);
  if (cursor.following && cursor.take('=', '=>')) {
    const value = cursor.sees('{') ? body(cursor, start) : expression(cursor);
    return functionOf(cursor, start, name, list, value, owner);
  }
  if (!hasEnd && !cursor.sees('{')) return make.unknown(start);
  const inner = body(cursor, start);
  return functionOf(cursor, start, name, list, hasEnd ? handled(cursor, start, inner) : inner, owner);
}

const CONSTRUCTORS = /^(?:init|initialize|__construct|constructor)$/;

/** What starts with `def`, `func` or the like. */
export function definition(cursor: Cursor): Form | undefined {
  const keyword = cursor.peek()!;
  const next = cursor.peek(1);
  const isConstructor =
    /^(?:init|constructor)$/.test(keyword.text) &&
    cursor.tokens.slice(cursor.at + 1, cursor.at + 5).some(({ text }) => text === '{');
  if (isConstructor && !cursor.dialect.hasBareCalls) return signed(cursor, cursor.next(), 'constructor');
  if (!/^(?:defp?|func?|fn|function|sub|proc)$/.test(keyword.text) || !next || next.isFirst) return undefined;
  // Groovy declares variables with `def` too.
  if (cursor.peek(2)?.text === '=' && cursor.dialect.hasLeadingTypes) return undefined;
  if (next.kind !== 'word' && !/^(?:function|sub|fn|fun)$/.test(keyword.text)) return undefined;
  cursor.next();
  cursor.skipGenerics();
  const path: string[] = [];
  while (
    cursor.peek()?.kind === 'word' &&
    (path.push(cursor.next().text), cursor.take('.', ...(cursor.dialect.isLua ? [':'] : [])))
  );
  const [name, owner] = path.reverse();
  return signed(
    cursor,
    keyword,
    name?.replace(CONSTRUCTORS, 'constructor') ?? null,
    owner === 'self' ? undefined : owner,
  );
}
