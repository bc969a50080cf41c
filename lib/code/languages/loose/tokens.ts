// Prism tells where the strings, comments and patterns of a language are. Between them there are only words, signs
// and brackets.
import type { Grammar, GrammarValue, TokenObject } from 'prismjs';
import { memoized } from '../../../base/memoized.js';
import type { Gap, Span } from '../../forms.js';
import { loadPrism } from '../syntax/parsers.js';
import type { Lexis } from './dialect.js';

export interface Token extends Span {
  /** `other` is a pattern, or a kind of token from `extras`. */
  readonly kind: 'word' | 'sign' | 'string' | 'other' | 'group';
  /** For a group, its opening bracket. Empty for a string, so that none is taken for a keyword. */
  readonly text: string;
  readonly isFirst: boolean;
  readonly isSpaced: boolean;
  readonly children: Token[];
  /** Where the text of a here-document stands. */
  readonly body?: Span | undefined;
  end: number;
}

const STRING = /^(?!v-)(?:.*string.*|heredoc|command-literal)$/;
const COMMENT = /^(?:comment|hashbang|shebang|doc)$/;
const OTHER = /^(?:char|regex|regex-literal)$/;

/** Each further kind of token would cost one more pass over the text. */
const grammarOf = memoized((lexis: Lexis): Grammar => {
  const whole = loadPrism(lexis.grammars).languages[lexis.grammars.at(-1)!] as Record<
    string,
    GrammarValue | undefined
  >;
  const grammar: Record<string, TokenObject[]> = {};
  for (const [kind, pattern] of Object.entries(lexis.extras ?? {}))
    grammar[kind] = [{ pattern, greedy: true }];
  for (const [kind, rules] of Object.entries(whole)) {
    if (![STRING, COMMENT, OTHER].some((each) => each.test(kind))) continue;
    const flat = [rules ?? []]
      .flat()
      .map((rule) => ('pattern' in rule ? { ...rule, inside: undefined } : { pattern: rule }));
    grammar[kind] = [...(grammar[kind] ?? []), ...flat];
  }
  return grammar;
});

const SIGN =
  /===?|!==?|[=!]~|~=|=>|->|<-|::|<=>|<<|<>|\.\.[.<]?|\+\+|&&|\|\|=?|\/\/=?|\?\?=?|\?[.:]|&\.|[-+*/.:<>|]=|\S/;
const WORD = /\$*[\p{L}_\uffff][\p{L}\d_\uffff]*|\$\d+/u;

const pieceOf = memoized(
  (lexis: Lexis) => new RegExp(`(\\d+(?:\\.\\d+)*\\w*|${(lexis.word ?? WORD).source})|${SIGN.source}`, 'gu'),
);

/** Blanks the here-documents, and leaves a string where each opens. Gives the places of their texts by that place. */
function withoutHeredocs(
  text: string,
  opening: RegExp,
  base: number,
): { plain: string; bodies: Map<number, Span> } {
  const pattern = new RegExp(opening, 'g');
  const bodies = new Map<number, Span>();
  const edits: [Span, string][] = [];
  let lineEnd = 0;
  let bodiesEnd = 0;
  for (let found; (found = pattern.exec(text));) {
    if (found.index >= lineEnd && found.index < bodiesEnd) continue;
    if (found.index >= lineEnd) bodiesEnd = lineEnd = text.indexOf('\n', found.index) + 1;
    const closing = new RegExp(`^[ \\t]*${found[2]}\\b(?=[;,)]*\\r?$)`, 'gm');
    closing.lastIndex = bodiesEnd;
    const end = lineEnd > 0 ? closing.exec(text) : null;
    if (!end) continue;
    bodies.set(base + found.index, { start: base + bodiesEnd, end: base + end.index });
    edits.push([{ start: found.index, end: pattern.lastIndex }, `"${' '.repeat(found[0].length - 2)}"`]);
    edits.push([{ start: bodiesEnd, end: closing.lastIndex }, ' '.repeat(closing.lastIndex - bodiesEnd)]);
    bodiesEnd = text.indexOf('\n', closing.lastIndex) + 1 || text.length;
  }
  let plain = '';
  let done = 0;
  for (const [{ start, end }, made] of edits.sort(([a], [b]) => a.start - b.start))
    [plain, done] = [plain + text.slice(done, start) + made, end];
  return { plain: plain + text.slice(done), bodies };
}

const OPENERS = { ')': '(', ']': '[', '}': '{' };
const NONE: Token[] = [];

/** The tokens of a part of a text, nested by their brackets. */
export function tokensIn(source: string, part: Span, lexis: Lexis, onGap?: (gap: Gap) => void): Token[] {
  const written = source.slice(part.start, part.end);
  const { plain, bodies } =
    lexis.heredoc && written.includes('<<')
      ? withoutHeredocs(written, lexis.heredoc, part.start)
      : { plain: written, bodies: null };
  const top: Token[] = [];
  const open: Token[] = [];
  let last = -1;
  let lineEnd = -1;
  const unclosed = ({ start }: Token): void =>
    onGap?.({ start, end: start, why: 'this bracket is never closed' });

  function close(opening: string, end: number): void {
    if (open[open.length - 1]?.text === opening) return void (open.pop()!.end = end);
    const index = open.findLastIndex((group) => group.text === opening);
    const closed = index < 0 ? [] : open.splice(index);
    for (const group of closed) group.end = end;
    closed.slice(1).forEach(unclosed);
  }

  function add(kind: Token['kind'], text: string, from: number, to: number): void {
    if (lineEnd < last) lineEnd = (plain.indexOf('\n', last) + 1 || plain.length + 1) - 1;
    const isFirst = lineEnd < from && plain[lineEnd - 1] !== '\\';
    const isSpaced = last < from;
    const start = part.start + from;
    const end = part.start + to;
    last = to;
    if (text === ')' || text === ']' || text === '}') return close(OPENERS[text], end);
    const isGroup = kind === 'sign' && (text === '(' || text === '[' || text === '{');

    const token: Token = {
      kind: isGroup ? 'group' : kind,
      text: lexis.caseless?.test(text) ? text.toLowerCase() : text,
      start,
      end,
      isFirst,
      isSpaced,
      children: isGroup ? [] : NONE,
      body: bodies?.get(start),
    };
    (open.length > 0 ? open[open.length - 1]!.children : top).push(token);
    if (isGroup) open.push(token);
  }

  const piece = pieceOf(lexis);
  // Most expressions in a string are a variable, which Prism need not see.
  const pieces =
    !onGap && /^[\w$@.>{}[\] -]*$/.test(plain)
      ? [plain]
      : loadPrism(lexis.grammars).tokenize(plain, grammarOf(lexis));
  let at = 0;
  for (const each of pieces) {
    const text = typeof each === 'string' ? each : String(each.content);
    if (typeof each === 'string') {
      for (let found; (found = piece.exec(text));)
        if (found[0] !== '\\' || !/[\r\n]/.test(text[piece.lastIndex] ?? ''))
          add(found[1] ? 'word' : 'sign', found[0], at + found.index, at + piece.lastIndex);
    } else if (STRING.test(each.type)) add('string', '', at, at + text.length);
    else if (!COMMENT.test(each.type))
      add(each.type === 'name' ? 'word' : 'other', text, at, at + text.length);
    at += text.length;
  }
  for (const group of open) group.end = part.end;
  open.slice(-1).forEach(unclosed);
  return top;
}
