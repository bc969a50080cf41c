// Commands of bare words, as batch files, Tcl, CMake and PowerShell have them.
import type { Form, Span } from '../../forms.js';
import * as make from '../../make.js';
import { NO_ESCAPES, quoting, stringAt, type Escapes, type Insertion } from './strings.js';

export interface WordSyntax {
  /** What stands for a value. The first group that matches is the name of a variable. */
  readonly variable: RegExp;
  /** What parts words. */
  readonly blank: RegExp;
  readonly quotes: string;
  readonly escapes?: Escapes;
  readonly nameOf?: (written: string) => string;
}

/** A text with its variables put in. `quote` stands around it. */
export function expanded(
  source: string,
  at: Span,
  quote: string,
  syntax: WordSyntax,
  style: 'word' | 'scalar' = 'word',
): Form {
  const found =
    quote === "'" ? [] : [...source.slice(at.start, at.end).matchAll(new RegExp(syntax.variable, 'g'))];
  const insertions = found.map(({ 0: written, index, ...groups }): Insertion => {
    const place = { start: at.start + index, end: at.start + index + written.length };
    const name = groups[1] ?? groups[2];
    return { ...place, value: name ? make.name(place, syntax.nameOf?.(name) ?? name) : make.unknown(place) };
  });
  const quotes = quoting(at, quote, quote, quote ? 'raw' : style);
  return stringAt(source, quotes, (quote !== "'" && syntax.escapes) || NO_ESCAPES, insertions);
}

/** A word that is only a variable, with no quotes, is as many words as that has. */
export function wordsAt(source: string, { start, end }: Span, syntax: WordSyntax): Form[] {
  const { variable, blank, quotes } = syntax;
  const escape = (syntax.escapes ?? NO_ESCAPES).pattern.source;
  const quoted = `"(?:${escape}|(?!${escape})[^"])*"${quotes.includes("'") ? "|'[^']*'" : ''}`;
  const bare = `(?:${variable.source}|(?!${blank.source}|${quoted})[^])+`;
  const words: Form[][] = [];
  let last = -1;
  const pattern = new RegExp(`(${blank.source})|${quoted}|${bare}`, 'g');
  for (const { 0: piece, 1: between, index } of source.slice(start, end).matchAll(pattern)) {
    if (between !== undefined) continue;
    if (index !== last) words.push([]);
    const quote =
      piece.length > 1 && quotes.includes(piece[0]!) && piece.at(-1) === piece[0] ? piece[0]! : '';
    words
      .at(-1)!
      .push(expanded(source, { start: start + index, end: start + index + piece.length }, quote, syntax));
    last = index + piece.length;
  }
  return words.map((pieces) => {
    const word = make.concat({ start: pieces[0]!.start, end: pieces.at(-1)!.end }, pieces);
    const only =
      word.kind === 'concat' && word.parts.length === 1 && !quotes.includes(source[word.start]!)
        ? word.parts[0]!
        : undefined;
    return only ? make.spread(make.operation(only, 'split', only)) : word;
  });
}

/** A variable as it is, where its value is not taken for words. */
export function unsplit(word: Form): Form {
  return word.kind === 'spread' && word.value.kind === 'operation' ? word.value.operands[0]! : word;
}

/** The text of a word that has no variable. */
export function plainText(word: Form | undefined): string {
  return word?.kind === 'literal' ? word.text : '';
}

/** A command that starts a program. */
export function running(at: Span, words: readonly Form[]): Form {
  return make.call(at, make.name(at, 'run'), [{ value: make.list(at, words) }]);
}
