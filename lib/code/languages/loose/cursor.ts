import type { Span } from '../../forms.js';
import type { Dialect } from './dialect.js';
import type { Token } from './tokens.js';

/** A place in the tokens of one pair of brackets. */
export class Cursor {
  at = 0;
  /** Braces start the body of the statement, and belong to no value in its head. */
  isInHead = false;
  /** Arguments with no brackets would swallow the next elements. */
  isInSpacedList = false;

  constructor(
    readonly tokens: readonly Token[],
    readonly source: string,
    readonly dialect: Dialect,
    /** The end of a line means nothing here. */
    readonly isFree = dialect.hasSemicolons === true,
  ) {}

  peek(ahead = 0): Token | undefined {
    const at = this.at + ahead;
    return at >= 0 && at < this.tokens.length ? this.tokens[at] : undefined;
  }

  /** The next token, unless a new statement starts with it. */
  get following(): Token | undefined {
    const token = this.peek();
    return token && token.text !== ';' && (this.isFree || !token.isFirst) ? token : undefined;
  }

  next(): Token {
    return this.tokens[this.at++]!;
  }

  sees(...texts: string[]): boolean {
    const token = this.peek();
    return token !== undefined && texts.includes(token.text);
  }

  take(...texts: string[]): Token | undefined {
    const token = this.peek();
    return token && texts.includes(token.text) ? this.next() : undefined;
  }

  /** From the start of something to the last token that was taken. */
  since({ start }: Span): Span {
    return { start, end: Math.max(start, this.tokens[this.at - 1]?.end ?? start) };
  }

  inside({ children, text }: Token): Cursor {
    return new Cursor(children, this.source, this.dialect, text !== '{' || undefined);
  }

  over(tokens: readonly Token[]): Cursor {
    return new Cursor(tokens, this.source, this.dialect, true);
  }

  inHead<T>(read: () => T): T {
    const outer = this.isInHead;
    this.isInHead = true;
    const result = read();
    this.isInHead = outer;
    return result;
  }

  /** Passes over `<T, U>`, if that is what stands here. */
  skipGenerics(): void {
    if (!this.sees('<') || this.peek(1)?.isSpaced) return;
    for (let [ahead, depth] = [0, 0]; ahead < 60; ahead++) {
      const token = this.peek(ahead);
      if (!token || !(token.kind === 'word' || /^(?:[<>,.:?*[(]|::|->)$/.test(token.text))) return;
      depth += token.text === '<' ? 1 : token.text === '>' ? -1 : 0;
      if (depth === 0) return void (this.at += ahead + 1);
    }
  }
}
