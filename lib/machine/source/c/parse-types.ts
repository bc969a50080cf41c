import { isIntegerType } from './arithmetic.js';
import { Cursor } from './cursor.js';
import type { CType, Definition, Enumerator, Expression, Member } from './syntax.js';
import type { Token } from './tokens.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const BASIC = words('void char short int long float double signed unsigned _Bool bool __int128');
const QUALIFIERS = words(
  'const volatile static extern inline __inline__ __inline register restrict __restrict typedef __thread __extension__ _Noreturn',
);
const BRACKETED = words('__attribute__ __attribute _Alignas asm __asm__');
const TYPE_OF = words('typeof __typeof__ __typeof');
const TAGGED = words('struct union enum');

export interface Specifiers {
  readonly type: CType;
  readonly words: ReadonlySet<string>;
}

export interface Declarator {
  readonly token: Token | null;
  readonly type: CType;
  /** For a function: where its list of parameters opens. */
  readonly parameters: number | null;
}

/** No table of typedefs is kept, so that a declaration can be read without those before it. Spelling decides. */
export abstract class TypeParser extends Cursor {
  /** The structs with a tag and the constants of enums that have been passed. */
  protected readonly met: Definition[] = [];

  protected abstract conditional(): Expression;
  protected abstract isLocal(name: string): boolean;

  protected isTypeWord(ahead = 0): boolean {
    const { text } = this.peek(ahead);
    return (
      BASIC.has(text) ||
      QUALIFIERS.has(text) ||
      TAGGED.has(text) ||
      TYPE_OF.has(text) ||
      text === '__auto_type' ||
      text === '__attribute__'
    );
  }

  /** Whether the name of a type starts here, and fills a bracket or an argument. */
  protected seesTypeName(ahead = 0): boolean {
    if (this.isTypeWord(ahead)) return true;
    const { kind, text } = this.peek(ahead);
    if (kind !== 'name' || this.isLocal(text)) return false;
    if (this.sees('const', ahead + 1)) return true;
    let end = ahead + 1;
    while (this.sees('*', end)) end++;
    if (end > ahead + 1) return /^(?:[),[]|const)$/.test(this.peek(end).text);
    if (this.sees('[', end))
      return this.sees(']', end + 1) || (this.sees(')', end + 3) && this.sees('{', end + 4));
    if (!this.sees(')', end)) return false;
    const after = this.peek(end + 1);
    if (after.kind !== 'mark') return after.kind !== 'end' && this.sees('(', ahead - 1);
    if (/^[{~!]$/.test(after.text)) return true;
    return (
      /^[-+(&*]$/.test(after.text) &&
      (isIntegerType(text) || /_t$|^[A-Z]\w*[a-z][A-Za-z\d]*$|^(?:hwaddr|gpointer|target_ulong)$/.test(text))
    );
  }

  protected seesDeclaration(): boolean {
    if (this.isTypeWord()) return true;
    if (this.peek().kind !== 'name' || this.isLocal(this.peek().text)) return false;
    let ahead = 1;
    while (this.sees('*', ahead) || this.sees('const', ahead)) ahead++;
    if (this.peek(ahead).kind === 'name') return ahead === 1 || /^[=;,[]$/.test(this.peek(ahead + 1).text);
    return (
      this.sees('(', ahead) &&
      this.sees('*', ahead + 1) &&
      this.sees(')', ahead + 3) &&
      /^[([]$/.test(this.peek(ahead + 4).text)
    );
  }

  private skipAttributes(found?: Set<string>): void {
    while (BRACKETED.has(this.peek().text)) {
      const start = ++this.position;
      this.skipBracket();
      if (this.tokens.slice(start, this.position).some(({ text }) => text === 'constructor'))
        found?.add('constructor');
    }
  }

  protected specifiers(): Specifiers {
    const found = new Set<string>();
    let name = '';
    let members: Member[] | null = null;
    for (;;) {
      this.skipAttributes(found);
      const { kind, text } = this.peek();
      if (kind !== 'name') break;
      if (QUALIFIERS.has(text)) found.add(this.next().text);
      else if (BASIC.has(text))
        name = `${BASIC.has(name.split(' ')[0]!) ? `${name} ` : ''}${this.next().text}`;
      else if (TAGGED.has(text)) ({ name, members } = this.nested(() => this.tagged()));
      else if (TYPE_OF.has(text)) {
        name = this.next().text;
        this.skipBracket();
      } else if (name === '') name = this.next().text;
      // Of two names before a third, one is a macro that is not known here.
      else if (this.sees('*', 1) || (this.peek(1).kind === 'name' && !BRACKETED.has(this.peek(1).text)))
        this.next();
      else break;
    }
    return { type: { name, members, isPointer: false, lengths: [] }, words: found };
  }

  private tagged(): { name: string; members: Member[] | null } {
    const word = this.next().text;
    this.skipAttributes();
    const name = this.peek().kind === 'name' ? `tag ${this.next().text}` : word;
    if (!this.take('{')) return { name, members: null };
    if (word === 'enum') {
      this.enumerators();
      return { name: 'int', members: null };
    }
    const members: Member[] = [];
    while (!this.take('}')) {
      const { type } = this.specifiers();
      if (this.sees(';') && type.members) members.push({ name: '', type });
      while (!this.take(';')) {
        const { token, type: own } = this.declarator(type);
        if (token) members.push({ name: token.text, type: own });
        if (this.take(':')) this.conditional();
        if (!this.sees(';')) this.expect(',');
      }
    }
    this.met.push({ is: 'type', name, type: { name, members, isPointer: false, lengths: [] } });
    return { name, members };
  }

  private enumerators(): void {
    let last: Enumerator = { name: '', base: null, distance: -1 };
    while (!this.take('}')) {
      const name = this.peek().kind === 'name' ? this.next().text : this.fail('a constant');
      this.skipAttributes();
      last = this.take('=')
        ? { name, base: this.conditional(), distance: 0 }
        : { name, base: last.base, distance: last.distance + 1 };
      this.met.push({ is: 'enumerator', name, enumerator: last });
      if (!this.sees('}')) this.expect(',');
    }
  }

  protected declarator(base: CType, found?: Set<string>): Declarator {
    let { isPointer } = base;
    for (; ; this.position++) {
      this.skipAttributes(found);
      if (this.sees('*')) isPointer = true;
      else if (!QUALIFIERS.has(this.peek().text)) break;
    }
    const inner =
      this.sees('(') && this.sees('*', 1) && this.take('(') ? this.nested(() => this.declarator(base)) : null;
    if (inner) this.expect(')');
    const token = inner ? inner.token : this.peek().kind === 'name' ? this.next() : null;
    const lengths: (Expression | null)[] = [];
    let parameters: number | null = null;
    for (;;) {
      if (this.take('[')) {
        while (QUALIFIERS.has(this.peek().text)) this.next();
        lengths.push(this.sees(']') ? null : this.conditional());
        this.expect(']');
      } else if (this.sees('(')) {
        parameters ??= this.position;
        this.skipBracket();
      } else break;
    }
    this.skipAttributes(found);
    return (
      inner ?? { token, type: { name: base.name, members: base.members, isPointer, lengths }, parameters }
    );
  }

  protected typeName(): CType {
    return this.declarator(this.specifiers().type).type;
  }
}
