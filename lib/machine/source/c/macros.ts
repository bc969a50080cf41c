// The expansion of macros, as the C standard and GCC describe it.
import { LIMITS, pastLimit } from '../../../base/limits.js';
import { memoized } from '../../../base/memoized.js';
import type { MacroDefinition } from './outline.js';
import { UnreadableC, type Site } from './text.js';
import { tokenize, tokenOf, type Constant, type Hidden, type Token } from './tokens.js';

export interface Macro {
  /** Null for a macro with no brackets. */
  readonly parameters: readonly string[] | null;
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
  /** Set where it stands for a plain value. What it expands to then has the place of its use. */
  readonly constant: Constant | null;
}

/** The macro that a name stands for at a place. */
export type Macros = (name: string, at: Site) => Macro | undefined;

export const macroOf = memoized(({ source, offset, end, name }: MacroDefinition): Macro => {
  const tokens = tokenize(source, offset, end, true);
  if (source.text[offset] !== '(') {
    const isPlain = !tokens.some(({ text }) => text === '{' || text === ',' || text === ';');
    return {
      parameters: null,
      isVariadic: false,
      body: tokens,
      constant: isPlain ? { source, offset, name } : null,
    };
  }
  const close = tokens.findIndex(({ text }) => text === ')');
  if (close < 0)
    throw new UnreadableC(`the parameters of the macro '${name}' have no end`, { source, offset });
  const parameters = tokens.slice(1, close).flatMap(({ kind, text }) => (kind === 'name' ? text : []));
  const isVariadic = tokens[close - 1]!.text === '...';
  if (isVariadic && tokens[close - 2]!.kind !== 'name') parameters.push('__VA_ARGS__');
  return { parameters, isVariadic, body: tokens.slice(close + 1), constant: null };
});

function isHidden({ text, hidden }: Token): boolean {
  for (let each = hidden; each; each = each.rest) if (each.name === text) return true;
  return false;
}

function stringized(tokens: readonly Token[], fallback: Token): Token {
  const text = tokens
    .map(({ text, source, offset }, index) => {
      const before = tokens[index - 1];
      return before && (before.source !== source || before.offset + before.text.length !== offset)
        ? ` ${text}`
        : text;
    })
    .join('');
  const site = tokens[0] ?? fallback;
  return tokenOf('string', `"${text.replace(/["\\]/g, '\\$&')}"`, site, site.isInMacro);
}

function pasted(left: Token, right: Token): Token {
  const text = left.text + right.text;
  if (text.length > LIMITS.textLength) throw new UnreadableC(pastLimit('textLength'), left);
  const site = left.isInMacro ? right : left;
  return tokenOf(
    /^\d/.test(text) ? 'number' : /^\w+$/.test(text) ? 'name' : 'mark',
    text,
    site,
    site.isInMacro,
  );
}

/** One declaration's expansion, which has one budget. */
export class Expansion {
  private budget: number = LIMITS.macroTokens;
  private depth = 0;

  constructor(private readonly macros: Macros) {}

  /** `outer` is the place in the file whose macros count, where the tokens are the argument of a macro. */
  expand(tokens: readonly Token[], outer?: Site): Token[] {
    const output: Token[] = [];
    const pending = tokens.toReversed();
    let at = outer;
    for (let token; (token = pending.pop());) {
      if (token.kind !== 'name') {
        output.push(token);
        continue;
      }
      if (!outer && !token.hidden) at = token;
      const macro = this.macros(token.text, at ?? token);
      if (!macro || (macro.parameters && pending.at(-1)?.text !== '(') || isHidden(token)) {
        output.push(token);
        continue;
      }
      const given = macro.parameters ? argumentsOf(token, macro, pending) : [];
      const replacement = this.replacement(token, macro, given, at ?? token);
      if ((this.budget -= replacement.length + 1) < 0)
        throw new UnreadableC(pastLimit('macroTokens'), at ?? token);
      for (let index = replacement.length - 1; index >= 0; index--) pending.push(replacement[index]!);
    }
    return output;
  }

  private replacement(
    use: Token,
    { parameters, isVariadic, body, constant }: Macro,
    given: readonly Token[][],
    at: Site,
  ): Token[] {
    const hidden: Hidden = { name: use.text, rest: use.hidden, depth: (use.hidden?.depth ?? 0) + 1 };
    if (hidden.depth + ++this.depth > LIMITS.macroDepth) throw new UnreadableC(pastLimit('macroDepth'), at);
    const { guard } = use;
    const own = (token: Token): Token => {
      const { source, offset, isInMacro } = constant ? use : token;
      return {
        kind: token.kind,
        text: token.text,
        source,
        offset,
        guard,
        hidden,
        isInMacro,
        constant: constant ?? use.constant,
      };
    };
    const expanded: Token[][] = [];
    const result: Token[] = [];
    // Whether the left side of a `##` has any token.
    let hasLeft = false;
    for (let index = 0; index < body.length; index++) {
      const token = body[index]!;
      const isPasted = token.text === '##';
      if (isPasted && ++index === body.length) break;
      const isQuoted = parameters !== null && body[index]!.text === '#' && index + 1 < body.length;
      const operand = body[isQuoted ? ++index : index]!;
      const position = operand.kind === 'name' && parameters ? parameters.indexOf(operand.text) : -1;
      const raw = given[position] ?? [];
      let tokens: readonly Token[];
      if (position < 0) tokens = [own(operand)];
      else if (isQuoted) tokens = [{ ...stringized(raw, operand), guard }];
      else if (isPasted || body[index + 1]?.text === '##') tokens = raw;
      else tokens = expanded[position] ??= this.expand(raw, at);

      let from = 0;
      if (isPasted && isVariadic && position === parameters!.length - 1 && result.at(-1)?.text === ',') {
        if (tokens.length === 0) result.pop();
      } else if (isPasted && hasLeft && tokens.length > 0) {
        result.push({ ...pasted(result.pop()!, tokens[from++]!), guard, hidden });
      }
      for (; from < tokens.length; from++) result.push(tokens[from]!);
      if (result.length > this.budget) throw new UnreadableC(pastLimit('macroTokens'), at);
      hasLeft = tokens.length > 0 || (isPasted && hasLeft);
    }
    this.depth--;
    return result;
  }
}

/** Takes them from the end of `pending`, which is in reverse. */
function argumentsOf(use: Token, { parameters, isVariadic }: Macro, pending: Token[]): Token[][] {
  pending.pop();
  const given: Token[][] = [[]];
  for (let depth = 0, token; (token = pending.pop());) {
    if (token.text === '(') depth++;
    else if (token.text === ')' && depth-- === 0) return given;
    if (token.text === ',' && depth === 0 && !(isVariadic && given.length === parameters!.length))
      given.push([]);
    else given.at(-1)!.push(token);
  }
  throw new UnreadableC(`the arguments of the macro '${use.text}' have no end`, use);
}
