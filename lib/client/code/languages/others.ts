import { byPrism, type Language } from './language.js';

/** Languages that need no more than a grammar. */
export const others: readonly Language[] = [
  { name: 'C#', files: /\.cs$/, ...byPrism({ grammars: ['clike', 'csharp'] }) },
  { name: 'Dart', files: /\.dart$/, ...byPrism({ grammars: ['clike', 'dart'] }) },
  { name: 'Elixir', files: /\.exs?$/, joiners: ['<>'], ...byPrism({ grammars: ['elixir'] }) },
  { name: 'Erlang', files: /\.[eh]rl$/, joiners: ['++'], ...byPrism({ grammars: ['erlang'] }) },
  {
    name: 'Groovy',
    files: /\.(?:groovy|gradle)$|^Jenkinsfile/,
    ...byPrism({ grammars: ['clike', 'groovy'] }),
  },
  { name: 'Haskell', files: /\.hsc?$/, joiners: ['++', '<>'], ...byPrism({ grammars: ['haskell'] }) },
  { name: 'Kotlin', files: /\.kts?$/, ...byPrism({ grammars: ['clike', 'kotlin'] }) },
  { name: 'Lua', files: /\.lua$/, interpreters: /^lua/, joiners: ['..'], ...byPrism({ grammars: ['lua'] }) },
  { name: 'Nim', files: /\.nims?$/, joiners: ['&'], ...byPrism({ grammars: ['nim'] }) },
  { name: 'OCaml', files: /\.ml$/, joiners: ['^'], ...byPrism({ grammars: ['ocaml'] }) },
  {
    name: 'PHP',
    files: /\.php$/,
    interpreters: /^php/,
    joiners: ['.'],
    ...byPrism({ grammars: ['markup-templating', 'php'] }),
  },
  { name: 'Scala', files: /\.(?:scala|sbt)$/, ...byPrism({ grammars: ['clike', 'java', 'scala'] }) },
  { name: 'Swift', files: /\.swift$/, ...byPrism({ grammars: ['swift'] }) },
  { name: 'Zig', files: /\.zig$/, joiners: ['++'], ...byPrism({ grammars: ['zig'] }) },
];
