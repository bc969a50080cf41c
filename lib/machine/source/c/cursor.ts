import { LIMITS, pastLimit } from '../../../base/limits.js';
import { UnreadableC } from './text.js';
import { afterBracket, tokenOf, type Token } from './tokens.js';

/** A parser's place in some tokens, of which there is at least one. */
export class Cursor {
  protected position = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(protected readonly tokens: readonly Token[]) {
    this.end = tokenOf('end', '', tokens.at(-1)!);
  }

  protected peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  protected next(): Token {
    return this.tokens[this.position++] ?? this.fail('more');
  }

  protected sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  protected take(text: string): boolean {
    return this.sees(text) && ++this.position > 0;
  }

  protected expect(text: string): void {
    if (!this.take(text)) this.fail(`'${text}'`);
  }

  protected skipBracket(): void {
    const after = afterBracket(this.tokens, this.position);
    if (after < 0) throw new UnreadableC('this bracket is never closed', this.peek());
    this.position = after;
  }

  protected nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nesting) throw new UnreadableC(pastLimit('nesting'), this.peek());
    const result = parse();
    this.depth--;
    return result;
  }

  protected fail(wanted: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the end of the declaration' : `'${token.text.slice(0, 40)}'`;
    throw new UnreadableC(`expected ${wanted}, and found ${found}`, token);
  }
}
