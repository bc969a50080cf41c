// The languages for which the loose parser needs only to be told their habits.
import { memoizedByText } from '../../base/memoized.js';
import type { Form } from '../forms.js';
import * as make from '../make.js';
import { nix } from './applied/nix.js';
import { ocaml } from './applied/ocaml.js';
import { byPlus, type Language } from './language.js';
import {
  dotnetCall,
  jvmCall,
  luaCall,
  objectiveCCall,
  phpCall,
  plainCall,
  swiftCall,
} from './library/others.js';
import type { Cursor } from './loose/cursor.js';
import type { Dialect } from './loose/dialect.js';
import { called, expression } from './loose/expressions.js';
import { collection, itemsIn } from './loose/items.js';
import { loosely } from './loose/statements.js';
import { HASH_BRACES } from './ruby.js';
import { BACKSLASHES, NO_ESCAPES, withDoubled, type Escapes } from './syntax/strings.js';

export const DOLLAR_BRACES = /\$\{((?:[^{}]|\{[^{}]*\})*)\}/;
const DOLLARS = new RegExp(`${DOLLAR_BRACES.source}|\\$([A-Za-z_]\\w*)`);
const BRACES = /\{\{|\{([^{}:]*)(?::[^{}]*)?\}/;

const when =
  (opening: RegExp, insertion: RegExp): Dialect['insertion'] =>
  (open) =>
    opening.test(open) ? insertion : undefined;

/** `[object method:argument]`, and `@[a, b]`. */
function messageSent(cursor: Cursor): Form | undefined {
  const [first, next] = [cursor.peek()!, cursor.peek(1)];
  if (first.text === '@' && next?.kind === 'group')
    return collection(cursor, cursor.tokens[(cursor.at += 2) - 1]!);
  if (first.text !== '[') return undefined;
  const inner = cursor.inside(cursor.next());
  const [object, method] = [expression(inner), inner.peek()];
  if (method?.kind !== 'word')
    return make.unknown(first, [object, ...itemsIn(inner).map(({ value }) => value)]);
  const values = inner.peek(1) ? itemsIn(inner).map(({ value }) => value) : [];
  return called(cursor, make.member(first, object, method.text), make.positional(values));
}

/** `.{ a, b }` and `[_][]const u8{ a, b }`. */
function zigContents(cursor: Cursor): Form | undefined {
  const rest = cursor.sees('.', '[') ? cursor.tokens.slice(cursor.at + 1, cursor.at + 6) : [];
  const at = rest.findIndex(({ kind, text }) => kind !== 'word' && text !== '[');
  if (rest[at]?.text !== '{' || (at > 0 && cursor.sees('.'))) return undefined;
  cursor.at += at + 1;
  return collection(cursor, cursor.next());
}

const csharpEscapes = memoizedByText((open: string): Escapes => {
  const escapes = open.includes('@') ? withDoubled(/""/, NO_ESCAPES) : BACKSLASHES;
  return open.includes('$') ? withDoubled(/\{\{|\}\}/, escapes) : escapes;
});

const LIKE_C = { hasSemicolons: true, hasLeadingTypes: true, call: plainCall };
const FUNCTIONAL = { hasBareCalls: true, returnsLast: true, call: plainCall };
const WITH_CLASSES = { sharesFolder: true, hasImplicitThis: true, prefixed: byPlus };

export const others: readonly Language[] = [
  {
    name: 'Swift',
    files: /\.swift$/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['swift'],
      word: /`\w+`|\$?[A-Za-z_\uffff][\w\uffff]*|\$\d+/,
      // Both arms of `#if` are read, one after the other.
      extras: { doc: /^[ \t]*#(?:if|else(?:if)?|endif)\b.*/m },
      insertion: when(/^"/, /\\\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/),
      raw: /^#/,
      hasTrailingFunctions: true,
      call: swiftCall,
    }),
  },
  {
    name: 'Kotlin',
    files: /\.kts?$/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['clike', 'kotlin'],
      insertion: () => DOLLARS,
      raw: /"""/,
      hasTrailingFunctions: true,
      call: jvmCall,
    }),
  },
  {
    name: 'Groovy',
    files: /\.(?:groovy|gradle)$|^Jenkinsfile/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['clike', 'groovy'],
      insertion: when(/"/, DOLLARS),
      ...FUNCTIONAL,
      hasLeadingTypes: true,
      hasTrailingFunctions: true,
      call: jvmCall,
    }),
  },
  {
    name: 'Scala',
    files: /\.(?:scala|sbt)$/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['clike', 'java', 'scala'],
      insertion: when(/^\w/, DOLLARS),
      joiners: ['++'],
      returnsLast: true,
      hasTrailingFunctions: true,
      call: jvmCall,
    }),
  },
  {
    name: 'C#',
    files: /\.cs$/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['clike', 'csharp'],
      // Prism takes a backslash for an escape in `@"C:\"` too.
      extras: { doc: /^[ \t]*#\w+.*/m, 'verbatim-string': /(?<!\$)@"(?:[^"]|"")*"/ },
      insertion: when(/\$/, BRACES),
      raw: /@/,
      escapes: csharpEscapes,
      ...LIKE_C,
      call: dotnetCall,
    }),
  },
  {
    name: 'Dart',
    files: /\.dart$/,
    ...WITH_CLASSES,
    ...loosely({
      grammars: ['clike', 'dart'],
      insertion: when(/^[^r]/, DOLLARS),
      raw: /^r/,
      joinsStrings: true,
      ...LIKE_C,
      call: jvmCall,
    }),
  },
  {
    name: 'Vala and D',
    files: /\.(?:vala|d)$/,
    ...WITH_CLASSES,
    ...loosely({ grammars: ['clike', 'c'], joiners: ['~'], ...LIKE_C }),
  },
  {
    name: 'Objective-C',
    files: /\.mm?$/,
    ...loosely({
      grammars: ['clike', 'c'],
      extras: { doc: /^[ \t]*#(?!define)\w+.*/m },
      ...LIKE_C,
      dots: ['.', '->'],
      primary: messageSent,
      call: objectiveCCall,
    }),
  },
  {
    name: 'PHP',
    files: /\.php$/,
    interpreters: /^php/,
    ...loosely({
      grammars: ['markup-templating', 'php'],
      extras: { doc: /<\?php\b|\?>/ },
      heredoc: /<<<(["']?)(\w+)\1/,
      insertion: when(/"/, /\{(\$[^{}]*)\}|(\$\w+(?:->\w+|\[\w+\])?)/),
      raw: /'/,
      joiners: ['.'],
      dots: ['->', '::'],
      hasSemicolons: true,
      hasBareCalls: true,
      assignmentDeclares: true,
      call: phpCall,
    }),
  },
  {
    name: 'Lua',
    files: /\.lua$/,
    interpreters: /^lua/,
    ...loosely({ grammars: ['lua'], raw: /^\[/, joiners: ['..'], hasEnd: true, isLua: true, call: luaCall }),
  },
  {
    name: 'Zig',
    files: /\.zig$/,
    ...loosely({
      grammars: ['zig'],
      joiners: ['++'],
      hasSemicolons: true,
      call: plainCall,
      primary: zigContents,
    }),
  },
  {
    name: 'Nim',
    files: /\.nims?$/,
    ...loosely({ grammars: ['nim'], insertion: when(/^fmt/, BRACES), joiners: ['&'], ...FUNCTIONAL }),
  },
  {
    name: 'Elixir',
    files: /\.exs?$/,
    ...loosely({
      grammars: ['elixir'],
      insertion: () => HASH_BRACES,
      joiners: ['<>', '++'],
      ...FUNCTIONAL,
      hasEnd: true,
      hasTrailingFunctions: true,
    }),
  },
  {
    name: 'Erlang',
    files: /\.[eh]rl$/,
    ...loosely({ grammars: ['erlang'], joiners: ['++'], dots: [':'], call: plainCall }),
  },
  {
    name: 'Haskell',
    files: /\.hsc?$/,
    ...loosely({ grammars: ['haskell'], joiners: ['++', '<>'], ...FUNCTIONAL }),
  },
  ocaml,
  nix,
  {
    name: 'Lisp',
    files: /\.(?:scm|el|lisp|rkt|clj)$/,
    interpreters: /^guile/,
    ...loosely({
      grammars: ['scheme'],
      word: /[^\s()[\]{}"'`,]+/,
      hasSpacedLists: true,
      primary: (cursor) => (cursor.sees('(') ? collection(cursor, cursor.next()) : undefined),
    }),
  },
  {
    name: 'Meson and GN',
    files: /\.gni?$|^meson\.build$/,
    ...loosely({ grammars: ['python'], call: plainCall }),
  },
];
