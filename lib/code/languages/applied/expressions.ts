// Expressions of the languages in which a function is applied by putting its arguments after it.
import type { Call, Form, Parameter, Span } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import type { Cursor } from '../loose/cursor.js';
import type { Dialect } from '../loose/dialect.js';
import { nameOf } from '../loose/expressions.js';
import { stringOf } from '../loose/literals.js';
import { readLoosely } from '../loose/statements.js';
import { tokensIn, type Token } from '../loose/tokens.js';
import { binary } from '../syntax/operators.js';

export interface Grammar {
  /** The words that are no values. */
  readonly keywords: ReadonlySet<string>;
  /** What takes all that follows it, such as `let` or a function. Undefined if something else stands next. */
  readonly opening: (cursor: Cursor) => Form | undefined;
  /** What stands in brackets. */
  readonly group: (inside: Cursor, token: Token) => Form;
  readonly call: (call: Call) => Form;
}

const LEVELS = ['@@', '||', '&&', '== != = <> < > <= >= |> ?', '// or', '++ @ ^ ::', '+ -', '* /'];
const POWERS = new Map(LEVELS.flatMap((signs, index) => signs.split(' ').map((sign) => [sign, index + 1])));
const SPELLINGS: Readonly<Record<string, string>> = { '=': '==', '<>': '!=', or: '||' };

export function functionOf(
  at: Span,
  name: string | null,
  parameters: readonly Parameter[],
  body: Form,
): Form {
  const { start, end } = at;
  return { kind: 'function', start, end, name, parameters, body: make.returning(body) };
}

export class Applied {
  constructor(private readonly grammar: Grammar) {}

  /** All that is left. What cannot be read costs one token. */
  all(cursor: Cursor): Form[] {
    const forms: Form[] = [];
    while (cursor.peek()) {
      const { at } = cursor;
      const form = this.expression(cursor);
      if (cursor.at === at) cursor.next();
      else forms.push(form);
    }
    return forms;
  }

  /** It may take no token at all. */
  expression(cursor: Cursor, least = 1): Form {
    let left = this.grammar.opening(cursor) ?? this.conditional(cursor) ?? this.application(cursor);
    for (let token; (token = cursor.peek());) {
      const next = cursor.peek(1);
      const pair = next && !next.isSpaced ? token.text + next.text : '';
      const sign = /^(?:\|>|@@)$/.test(pair) ? pair : token.text;
      const power = POWERS.get(sign) ?? 0;
      if (power < least) break;
      cursor.at += sign === token.text ? 1 : 2;
      const isFromRight = sign === '::' || sign === '@@';
      const right =
        sign === '|>'
          ? this.application(cursor, left)
          : this.expression(cursor, isFromRight ? power : power + 1);
      left = sign === '|>' ? right : this.combined(cursor.since(left), left, sign, right);
    }
    return left;
  }

  /** Undefined if no value starts here. */
  atom(cursor: Cursor): Form | undefined {
    const token = cursor.peek();
    if (!token || token.kind === 'sign' || this.grammar.keywords.has(token.text)) return undefined;
    let value = this.simple(cursor, cursor.next());
    while (cursor.sees('.') && cursor.peek(1)?.isSpaced === false) {
      cursor.next();
      cursor.take('$');
      const key = cursor.peek() && cursor.next();
      if (key?.kind === 'word') value = make.member(cursor.since(value), value, key.text);
      // OCaml's `Module.(value)` only opens the module.
      else if (key?.kind === 'group' && /^[A-Z][a-z]/.test(make.lastNameOf(value) ?? ''))
        value = this.simple(cursor, key);
      else if (key) value = make.index(cursor.since(value), value, this.inBraces(cursor, key));
    }
    return value;
  }

  /** As after the `$` of `table.${key}`. */
  inBraces(cursor: Cursor, token: Token): Form {
    return token.text === '{' ? this.expression(cursor.inside(token)) : this.simple(cursor, token);
  }

  private simple(cursor: Cursor, token: Token): Form {
    const { source, dialect } = cursor;
    const parse = (part: Span): Form =>
      make.tuple(part, this.all(cursor.over(tokensIn(source, part, dialect))));
    if (token.kind === 'string') return stringOf(source, token, dialect, parse);
    if (token.kind === 'group') return this.grammar.group(cursor.inside(token), token);
    return token.kind === 'word' ? nameOf(token) : make.unknown(token);
  }

  private conditional(cursor: Cursor): Form | undefined {
    const keyword = cursor.take('if');
    if (!keyword) return undefined;
    const test = this.expression(cursor);
    cursor.take('then');
    const body = this.expression(cursor);
    const otherwise = cursor.take('else') ? this.expression(cursor) : null;
    return make.either(cursor.since(keyword), test, body, otherwise);
  }

  /** `last` is an argument that a pipe brings. */
  private application(cursor: Cursor, last?: Form): Form {
    if (cursor.take('!')) return make.not(this.application(cursor));
    const { start } = cursor.peek() ?? cursor.tokens.at(-1) ?? { start: 0 };
    const callee = this.atom(cursor) ?? this.grammar.opening(cursor) ?? make.unknown({ start, end: start });
    const values: Form[] = [];
    for (let value; (value = this.argument(cursor));) values.push(value);
    if (last) values.push(last);
    return values.length === 0 ? callee : this.called(cursor.since(last ?? callee), callee, values);
  }

  /** OCaml's may have a label. */
  private argument(cursor: Cursor): Form | undefined {
    if (cursor.take('~') && cursor.peek(1)?.text === ':') cursor.at += 2;
    return this.atom(cursor);
  }

  private called(at: Span, callee: Form, values: readonly Form[]): Form {
    return this.grammar.call(make.call(at, callee, make.positional(values)));
  }

  private combined(at: Span, left: Form, sign: string, right: Form): Form {
    if (sign === '@@')
      return left.kind === 'call'
        ? this.called(at, left.callee, [...left.args.map(({ value }) => value), right])
        : this.called(at, left, [right]);
    if (sign === '::') return make.list(at, [left, make.spread(right)]);
    if (sign === '//')
      return {
        kind: 'record',
        ...at,
        entries: [left, right].map((each) => ({ key: null, value: make.spread(each) })),
      };
    if (/^(?:\+\+|[@^])$/.test(sign)) return make.operation(at, '+', left, right);
    return binary(at, left, SPELLINGS[sign] ?? sign, right);
  }
}

export function applying(dialect: Dialect, parser: Applied): Required<Pick<Language, 'grammars' | 'lower'>> {
  return {
    grammars: dialect.grammars,
    lower: (text) => readLoosely(text, dialect, (cursor) => parser.all(cursor)),
  };
}
