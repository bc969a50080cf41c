// How a language differs from what the loose parser takes for usual.
import type { Call, Form, FunctionForm } from '../../forms.js';
import type { Escapes } from '../syntax/strings.js';
import type { Cursor } from './cursor.js';

export interface Lexis {
  /** Prism's grammar, after those that it extends. It tells where strings and comments are. */
  readonly grammars: readonly string[];
  /** What that grammar lacks, by the kind of token. It is looked for first. */
  readonly extras?: Readonly<Record<string, RegExp>>;
  /** An identifier, with its sigil. */
  readonly word?: RegExp;
  /** The opening of a here-document. Its groups are the quote and the word that ends it. */
  readonly heredoc?: RegExp;
  /** What is put into a string that opens so. The first group that matches is the expression. */
  readonly insertion?: (open: string) => RegExp | undefined;
  /** The openings of strings in which a backslash is just that. */
  readonly raw?: RegExp;
  /** The escapes of a string that opens so, where they are not the usual ones. */
  readonly escapes?: (open: string) => Escapes;
  /** The words that may also be written with capitals. */
  readonly caseless?: RegExp;
}

export interface Dialect extends Lexis {
  /** The operators besides `+` that join texts or lists. */
  readonly joiners?: readonly string[];
  /** Those that lead to a member, if not `.`, `?.` and `::`. */
  readonly dots?: readonly string[];
  /** Only a semicolon ends a statement. */
  readonly hasSemicolons?: boolean;
  /** A body goes up to `end`, and has no braces. */
  readonly hasEnd?: boolean;
  /** Where a function or a branch ends is not known, so what follows a `return` may still run. */
  readonly hasUnseenBodies?: boolean;
  /** Arguments need no brackets. */
  readonly hasBareCalls?: boolean;
  /** Blanks alone part the elements of a list. */
  readonly hasSpacedLists?: boolean;
  /** A declaration starts with its type, as in C. */
  readonly hasLeadingTypes?: boolean;
  /** Braces after a call hold a function that is its last argument. */
  readonly hasTrailingFunctions?: boolean;
  /** The last value of a function is its result. */
  readonly returnsLast?: boolean;
  /** An assignment to a name makes a variable of the function. */
  readonly assignmentDeclares?: boolean;
  /** Strings that stand side by side are one. */
  readonly joinsStrings?: boolean;
  /** Lowers the idioms of its library. */
  readonly call?: (call: Call) => Form;
  /** These have the first word. Undefined leaves the tokens to the usual reading. */
  readonly primary?: (cursor: Cursor) => Form | undefined;
  readonly statement?: (cursor: Cursor) => Form | undefined;
  /** Has the last word on a function. */
  readonly finish?: (form: FunctionForm) => FunctionForm;
  /** Lists flatten, and braces after a variable look up a key. */
  readonly isPerl?: boolean;
  /** A colon leads to a method, and braces always hold a table. */
  readonly isLua?: boolean;
}
