import { integerIn } from './arithmetic.js';
import { TypeParser } from './parse-types.js';
import type { CType, Expression, Item, List, Statement } from './syntax.js';
import { unquoted } from './tokens.js';
import { Text } from './values.js';

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((op) => [op, index + 1] as const),
  ),
);
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const UNSIGNED: CType = { name: 'unsigned', members: null, isPointer: false, lengths: [] };
const ONE: Expression = { is: 'literal', value: 1 };

export abstract class ExpressionParser extends TypeParser {
  /** The variables in sight, the innermost last. The place of each is its slot. */
  protected readonly locals: string[] = [];
  private readonly types: CType[] = [];

  protected abstract block(): Statement[];

  protected addLocal(name: string, type: CType): number {
    this.types.push(type);
    return this.locals.push(name) - 1;
  }

  protected isLocal(name: string): boolean {
    return this.locals.includes(name);
  }

  protected expression(): Expression {
    let left = this.assignment();
    while (this.take(',')) left = { is: 'binary', op: ',', left, right: this.assignment() };
    return left;
  }

  protected initializer(): Expression | List {
    return this.sees('{') ? this.nested(() => this.list()) : this.assignment();
  }

  private list(): List {
    const token = this.next();
    const items: Item[] = [];
    while (!this.take('}')) {
      const designators: Item['designators'][number][] = [];
      for (;;) {
        if (this.take('.')) designators.push(this.next().text);
        else if (this.take('[')) {
          designators.push({ from: this.conditional(), to: this.take('...') ? this.conditional() : null });
          this.expect(']');
        } else break;
      }
      if (designators.length > 0) this.take('=');
      items.push({ designators, value: this.initializer() });
      if (!this.sees('}')) this.expect(',');
    }
    return { is: 'list', token, items };
  }

  private assignment(): Expression {
    const to = this.conditional();
    if (!ASSIGNMENT.test(this.peek().text)) return to;
    const op = this.next().text.slice(0, -1);
    return { is: 'assign', op, to, value: this.nested(() => this.assignment()), givesOld: false };
  }

  protected conditional(): Expression {
    const test = this.binary(1);
    if (!this.take('?')) return test;
    return this.nested(() => {
      const yes = this.sees(':') ? null : this.expression();
      this.expect(':');
      return { is: 'choice', test, yes, no: this.conditional() };
    });
  }

  private binary(least: number): Expression {
    let left = this.unary();
    for (let level; (level = PRECEDENCE.get(this.peek().text) ?? 0) >= least;) {
      const op = this.next().text;
      left = { is: 'binary', op, left, right: this.binary(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    const { kind, text } = this.peek();
    if (kind === 'mark') return this.nested(() => this.prefixed());
    return text === 'sizeof' || text === '__alignof__'
      ? this.nested(() => this.size())
      : this.suffixed(this.primary());
  }

  /** Sizes are not known, but one divided by another is the length of an array. */
  private size(): Expression {
    this.next();
    const isPlain =
      this.sees('(') &&
      this.peek(1).kind === 'name' &&
      this.sees(')', 2) &&
      this.sees('/', 3) &&
      this.sees('sizeof', 4);
    if (isPlain) {
      this.next();
      const of = this.primary();
      this.position += 2;
      this.size();
      return { is: 'length', of };
    }
    if (this.sees('(')) this.skipBracket();
    else this.unary();
    return { is: 'opaque', text: '?' };
  }

  private prefixed(): Expression {
    if (!/^(?:[-+!~*&(]|\+\+|--)$/.test(this.peek().text)) this.fail('a value');
    const op = this.next().text;
    if (op === '&') return { is: 'address', of: this.unary() };
    if (op === '*') return { is: 'element', of: this.unary(), index: null };
    if (op.length === 2) return { is: 'assign', op: op[0]!, to: this.unary(), value: ONE, givesOld: false };
    if (op !== '(') {
      const isNarrow = /^\d\w*?[\da-f]?(?<!l)u$/i.test(this.peek().text);
      const unary: Expression = { is: 'unary', op, of: this.unary() };
      return isNarrow ? { is: 'cast', type: UNSIGNED, of: unary } : unary;
    }
    if (this.seesTypeName()) {
      const type = this.typeName();
      this.expect(')');
      return this.sees('{')
        ? this.suffixed({ is: 'compound', type, list: this.list() })
        : { is: 'cast', type, of: this.unary() };
    }
    const inner: Expression = this.sees('{') ? { is: 'statements', body: this.block() } : this.expression();
    this.expect(')');
    return this.suffixed(inner);
  }

  private primary(): Expression {
    const token = this.peek();
    if (token.kind === 'string') return this.string();
    if (token.kind === 'end') this.fail('a value');
    this.position++;
    if (token.kind === 'character') return { is: 'literal', value: unquoted(token.text).charCodeAt(0) || 0 };
    if (token.kind === 'number') {
      const value = integerIn(token.text);
      return value === null ? { is: 'opaque', text: token.text } : { is: 'literal', value };
    }
    if (this.peek().kind === 'string') {
      this.position--;
      return this.string();
    }
    const slot = this.locals.lastIndexOf(token.text);
    return slot < 0 ? { is: 'global', token } : { is: 'local', slot, type: this.types[slot]! };
  }

  /** A name among the literals is a macro of the build or the system, such as `PRIx64`. */
  private string(): Expression {
    let [token, text, isKnown] = [this.peek(), '', true];
    while (this.peek().kind === 'string' || this.peek().kind === 'name') {
      const piece = this.next();
      if (piece.kind === 'name') {
        const letter = /^PRI([diuxX])/.exec(piece.text)?.[1];
        isKnown &&= letter !== undefined;
        text += letter ?? piece.text;
        if (this.sees('(')) this.skipBracket();
      } else text += unquoted(piece.text);
      if (token.isInMacro && !piece.isInMacro) token = piece;
    }
    return isKnown ? { is: 'literal', value: new Text(text, token) } : { is: 'opaque', text };
  }

  private suffixed(start: Expression): Expression {
    for (let of = start; ;) {
      const token = this.peek();
      if (token.kind !== 'mark') return of;
      if (this.take('.')) of = { is: 'member', of, name: this.next().text };
      else if (this.take('->'))
        of = { is: 'member', of: { is: 'element', of, index: null }, name: this.next().text };
      else if (this.take('[')) {
        of = { is: 'element', of, index: this.nested(() => this.expression()) };
        this.expect(']');
      } else if (this.take('(')) {
        const args = this.nested(() => this.argumentList());
        const isLength: boolean = of.is === 'global' && of.token.text === '__length' && args.length === 1;
        of = isLength
          ? { is: 'length', of: args[0]! }
          : { is: 'call', callee: of, args, token: of.is === 'global' ? of.token : token };
      } else if (this.take('++') || this.take('--'))
        of = { is: 'assign', op: token.text[0]!, to: of, value: ONE, givesOld: true };
      else return of;
    }
  }

  /** A macro of the system's may take a type. */
  private argumentList(): Expression[] {
    const args: Expression[] = [];
    while (!this.take(')')) {
      const isType = this.isTypeWord() || (this.sees('*', 1) && this.seesTypeName());
      args.push(isType ? { is: 'opaque', text: this.typeName().name } : this.assignment());
      if (!this.sees(')')) this.expect(',');
    }
    return args;
  }
}
