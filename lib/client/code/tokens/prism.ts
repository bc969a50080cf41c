// Prism tells where the strings, comments and regular expressions of a language are. Between them there are only
// words and signs.
import type { Grammar, GrammarValue, TokenObject } from 'prismjs';
import type { Text } from '../text.js';
import { readLiteral } from './literal.js';
import { loadPrism } from '../../../code/languages/syntax/parsers.js';
import { list, type Token } from './token.js';

export interface PrismSyntax {
  /** Prism's grammar, after those that it extends. */
  readonly grammars: readonly string[];
  /** Further kinds of Prism's tokens that are one word, whatever signs they have. */
  readonly words?: readonly string[];
  /** What Prism's grammar lacks, by the kind of token. It is looked for first. */
  readonly extras?: Readonly<Record<string, RegExp>>;
}

const STRING = /^(?!v-)(?:.*string.*|heredoc|command-literal)$/;
const COMMENT = /^(?:comment|hashbang|shebang|doc)$/;
const OTHER = /^(?:char|regex|regex-literal)$/;

const trimmed = new WeakMap<PrismSyntax, Grammar>();

/** Each further kind of token would cost one more pass over the text. */
function grammarOf(syntax: PrismSyntax): Grammar {
  if (trimmed.has(syntax)) return trimmed.get(syntax)!;
  const whole = loadPrism(syntax.grammars).languages[syntax.grammars.at(-1)!] as Record<string, GrammarValue>;
  const grammar: Record<string, TokenObject[]> = {};
  for (const [kind, pattern] of Object.entries(syntax.extras ?? {}))
    grammar[kind] = [{ pattern, greedy: true }];
  for (const [kind, rules] of Object.entries(whole)) {
    if (![STRING, COMMENT, OTHER].some((each) => each.test(kind)) && !syntax.words?.includes(kind)) continue;
    const flat = [rules]
      .flat()
      .map((rule) => ('pattern' in rule ? { ...rule, inside: undefined } : { pattern: rule }));
    grammar[kind] = [...(grammar[kind] ?? []), ...flat];
  }
  trimmed.set(syntax, grammar);
  return grammar;
}

const PIECE =
  /([$@]*[\p{L}\d_]+|\uffff)|===?|!==?|[=!]~|=>|->|<-|::|<<|<>|\.\.=?|\+\+=?|&&|\|\|=?|\/\/=?|\?[?:]|[-+.:?<>]=|\S/gu;
const TAB_WIDTH = 8;

export function tokensByPrism(source: Text, syntax: PrismSyntax): Token[] {
  const { value } = source;
  const tokens: Token[] = [];
  let [at, lastEnd, lineEnd] = [0, 0, -1];

  /** Call it once for each token, in their order. */
  function indentAt(start: number, end: number): number {
    if (lineEnd < lastEnd && tokens.length > 0) lineEnd = (value.indexOf('\n', lastEnd) + 1 || Infinity) - 1;
    lastEnd = end;
    if (lineEnd >= start) return -1;
    let width = 0;
    for (let each = start === 0 ? 0 : value.lastIndexOf('\n', start - 1) + 1; each < start; each++)
      width += value[each] === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
    return width;
  }

  for (const piece of loadPrism(syntax.grammars).tokenize(value, grammarOf(syntax))) {
    const written = typeof piece === 'string' ? piece : String(piece.content);
    const [from, to] = [at, (at += written.length)];
    if (typeof piece === 'string') {
      PIECE.lastIndex = 0;
      for (let match; (match = PIECE.exec(piece));) {
        const [text, index] = [match[0], from + match.index];
        const [start, indent] = [source.offsetAt(index), indentAt(index, index + text.length)];
        tokens.push({ kind: match[1] ? 'word' : 'sign', text, start, indent });
      }
    } else if (!COMMENT.test(piece.type)) {
      const [start, indent] = [source.offsetAt(from), indentAt(from, to)];
      const read = STRING.test(piece.type) ? readLiteral(source.slice(from, to)) : null;
      if (read === null)
        tokens.push({ kind: OTHER.test(piece.type) ? 'other' : 'word', text: written, start, indent });
      else if (Array.isArray(read))
        list(read, start).forEach((token, index) => tokens.push(index === 0 ? { ...token, indent } : token));
      else tokens.push({ kind: 'string', text: '', value: read, start, indent });
    }
  }
  return tokens;
}
