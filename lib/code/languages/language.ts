import type { Program } from '../forms.js';

export interface Language {
  readonly name: string;
  /** The names of its files, without their folder. */
  readonly files?: RegExp;
  /** The programs that a `#!` line may name. */
  readonly interpreters?: RegExp;
  /** Tells it by its text, where the name of the file does not. */
  readonly looksLike?: (text: string) => boolean;
  /** Left out for prose that has no code, and for scripts. */
  readonly lower?: (text: string) => Program;
  /** It is a script, which `flow/shell` follows. */
  readonly dialect?: 'shell' | 'make' | 'unit' | 'dockerfile';
  /** The grammars of Prism that it needs, for the build to pack. */
  readonly grammars?: readonly string[];
  /** It may have messages and command lines amid prose. */
  readonly isProse?: boolean;
  readonly isDocs?: boolean;
  /** Its files are values, and nothing in them runs. */
  readonly isData?: boolean;
  /** The files of one folder see each other's names with no import. */
  readonly sharesFolder?: boolean;
  /** In a method, a bare name may be a member of `this`. */
  readonly hasImplicitThis?: boolean;
  /** To assign a list does not copy it, so what is added under one name shows under the other. */
  readonly sharesLists?: boolean;
  /** Writes an expression that is some fixed text and then a value. `quote` is that of the strings nearby. */
  readonly prefixed?: (text: string, value: string, quote: string) => string;
}

export const byPlus: Language['prefixed'] = (text, value, quote) => `${quote}${text}${quote} + ${value}`;
