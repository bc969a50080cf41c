// Statements and top-level declarations, from tokens whose macros are expanded.
import { ExpressionParser } from './parse-expressions.js';
import type { Definition, Expression, Statement } from './syntax.js';
import type { Guard, Token } from './tokens.js';

const NOTHING: Statement = { is: 'block', body: [] };

class Parser extends ExpressionParser {
  private guard: Guard | null = null;

  whole(): Expression {
    const expression = this.expression();
    return this.peek().kind === 'end' ? expression : this.fail('the end');
  }

  definitions(): Definition[] {
    while (this.peek().kind !== 'end') if (!this.take(';')) this.topLevel();
    return this.met;
  }

  private topLevel(): void {
    const { type: base, words } = this.specifiers();
    const found = new Set(words);
    while (!this.take(';') && this.peek().kind !== 'end') {
      const { token, type, parameters } = this.declarator(base, found);
      // With no type before it, this is the use of a macro that is not known here.
      if (!token && parameters !== null && !this.sees('{')) return;
      if (!token) this.fail('a name');
      const name = token.text;
      if (parameters !== null && this.sees('{')) {
        const code = Parser.later(this.tokens, parameters, this.position);
        this.skipBracket();
        const isConstructor = found.has('constructor');
        this.met.push({
          is: 'function',
          name,
          token,
          isConstructor,
          code,
        });
        return;
      }
      const value = this.take('=') ? this.initializer() : null;
      if (words.has('typedef')) this.met.push({ is: 'type', name, type });
      else if (parameters === null && (value || !words.has('extern')))
        this.met.push({ is: 'variable', name, variable: { token, type, value } });
      if (!this.sees(';')) this.expect(',');
    }
  }

  /** The tokens are let go once they are parsed. */
  private static later(
    tokens: readonly Token[],
    parameters: number,
    body: number,
  ): () => ReturnType<Parser['routine']> {
    let code: ReturnType<Parser['routine']> | undefined;
    return () => {
      code ??= new Parser(tokens).routine(parameters, body);
      tokens = [];
      return code;
    };
  }

  private routine(parameters: number, body: number): { parameters: number; body: Statement[] } {
    this.position = parameters + 1;
    while (!this.take(')')) {
      if (!this.take('...')) {
        const { token, type } = this.declarator(this.specifiers().type);
        this.addLocal(token?.text ?? '', type);
      }
      if (!this.sees(')')) this.expect(',');
    }
    this.position = body;
    this.guard = this.peek().guard;
    return { parameters: this.locals.length, body: this.block() };
  }

  protected block(): Statement[] {
    this.expect('{');
    const [body, first]: [Statement[], number] = [[], this.locals.length];
    while (!this.take('}')) body.push(this.statement());
    this.closeScope(first);
    return body;
  }

  /** A slot is never used twice, since a pointer to it may live on. */
  private closeScope(first: number): void {
    this.locals.fill('', first);
  }

  private statement(): Statement {
    const [outer, { guard }] = [this.guard, this.peek()];
    this.guard = guard;
    const body = this.nested(() => this.plainStatement());
    this.guard = outer;
    return guard === outer || body.is === 'case' || body.is === 'label'
      ? body
      : { is: 'guarded', guard, body };
  }

  private bracketed(): Expression {
    this.expect('(');
    return this.ended(this.expression(), ')');
  }

  private ended<T>(parsed: T, mark = ';'): T {
    this.expect(mark);
    return parsed;
  }

  private optional(mark: string): Expression | null {
    return this.ended(this.sees(mark) ? null : this.expression(), mark);
  }

  private plainStatement(): Statement {
    if (this.sees('{')) return { is: 'block', body: this.block() };
    const { kind, text } = this.next();
    switch (text) {
      case ';':
        return NOTHING;
      case 'if':
        return {
          is: 'if',
          test: this.bracketed(),
          yes: this.statement(),
          no: this.take('else') ? this.statement() : null,
        };
      case 'while':
        return { is: 'loop', test: this.bracketed(), step: null, body: this.statement(), testsFirst: true };
      case 'do': {
        const body = this.ended(this.statement(), 'while');
        return this.ended({ is: 'loop', test: this.bracketed(), step: null, body, testsFirst: false });
      }
      case 'for':
        return this.forLoop();
      case 'switch':
        return {
          is: 'switch',
          on: this.bracketed(),
          body: this.sees('{') ? this.block() : [this.statement()],
        };
      case 'case':
        return this.ended(
          { is: 'case', from: this.conditional(), to: this.take('...') ? this.conditional() : null },
          ':',
        );
      case 'default':
        return this.ended({ is: 'case', from: null, to: null }, ':');
      case 'return':
        return { is: 'return', value: this.optional(';') };
      case 'break':
      case 'continue':
        return this.ended({ is: text });
      case 'goto':
        return this.ended({ is: 'goto', name: this.next().text });
      case 'asm':
      case '__asm__':
        while (this.peek().kind === 'name') this.next();
        this.skipBracket();
        return NOTHING;
    }
    if (kind === 'name' && this.take(':')) return { is: 'label', name: text };
    this.position--;
    if (this.seesDeclaration()) return this.declaration();
    const of = this.expression();
    // A loop that is a macro of the system's, and may run any number of times.
    if (of.is === 'call' && this.sees('{'))
      return {
        is: 'loop',
        test: { is: 'opaque', text: '?' },
        step: null,
        body: this.statement(),
        testsFirst: true,
      };
    return this.ended({ is: 'expression', of });
  }

  private forLoop(): Statement {
    this.expect('(');
    const first = this.locals.length;
    const start = this.plainStatement();
    const loop: Statement = {
      is: 'loop',
      test: this.optional(';'),
      step: this.optional(')'),
      body: this.statement(),
      testsFirst: true,
    };
    this.closeScope(first);
    return { is: 'block', body: [start, loop] };
  }

  private declaration(): Statement {
    const body: Statement[] = [];
    const declare = (
      token: Token,
      rest: Omit<Extract<Statement, { is: 'declare' }>['variable'], 'token'>,
      slot: number,
    ): void =>
      void body.push({ is: 'declare', slot, variable: { token, ...rest }, isStatic: words.has('static') });
    const [known, first] = [this.met.length, this.peek()];
    const { type: base, words } = this.specifiers();
    for (const definition of this.met.splice(known)) {
      if (definition.is !== 'enumerator') continue;
      const { base: left, distance } = definition.enumerator;
      const right: Expression = { is: 'literal', value: distance };
      declare(
        first,
        { type: base, value: left ? { is: 'binary', op: '+', left, right } : right },
        this.addLocal(definition.name, base),
      );
    }
    while (!this.take(';')) {
      const { token, type, parameters } = this.declarator(base);
      if (!token) this.fail('a name');
      if (parameters === null && !words.has('extern') && !words.has('typedef')) {
        const slot = this.addLocal(token.text, type);
        declare(token, { type, value: this.take('=') ? this.initializer() : null }, slot);
      }
      if (!this.sees(';')) this.expect(',');
    }
    return body.length === 1 ? body[0]! : { is: 'block', body };
  }
}

export function parseDefinitions(tokens: readonly Token[]): Definition[] {
  return tokens.length === 0 ? [] : new Parser(tokens).definitions();
}

/** There must be a token. */
export function parseExpression(tokens: readonly Token[]): Expression {
  return new Parser(tokens).whole();
}
