import type { Text } from '../text.js';
import { tokensByPrism, type PrismSyntax } from '../tokens/prism.js';
import type { Habits, Tokens } from '../tokens/token.js';

export interface Language extends Habits {
  readonly name: string;
  /** The names of its files, without their folder. */
  readonly files?: RegExp;
  /** The programs that a `#!` line may name. */
  readonly interpreters?: RegExp;
  /** Tells it by its text, where the name of the file does not. */
  readonly looksLike?: (text: string) => boolean;
  /** The grammars of Prism that it needs, for the build to pack. */
  readonly grammars?: readonly string[];
  readonly tokens?: (source: Text) => Tokens;
  /** The shell reader follows its variables, and gives whole command lines. */
  readonly dialect?: 'shell' | 'make' | 'unit' | 'dockerfile';
  /** It has messages and command lines amid prose. */
  readonly isProse?: boolean;
  readonly isDocs?: boolean;
  /** The functions that take any number of words. */
  readonly variadic?: RegExp;
  /** The method that adds a whole list to a list, where `append` takes one element. */
  readonly extend?: string;
  /** Writes an expression that is some fixed text and then a value. `quote` is that of the strings nearby. */
  readonly prefixed?: (text: string, value: string, quote: string) => string;
}

export const byPlus: Language['prefixed'] = (text, value, quote) => `${quote}${text}${quote} + ${value}`;

export function byPrism(syntax: PrismSyntax): Required<Pick<Language, 'grammars' | 'tokens'>> {
  return { grammars: syntax.grammars, tokens: (source) => ({ tokens: tokensByPrism(source, syntax) }) };
}
