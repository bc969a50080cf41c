import { byPlus, byPrism, type Language } from './language.js';

/** TypeScript has the same strings and comments. */
export const javascript: Language = {
  name: 'JavaScript',
  files: /\.(?:[cm]?[jt]s|[jt]sx)$/,
  interpreters: /^(?:node|deno|bun|tsx|zx)/,
  variadic: /^(?:push|unshift|concat)$/,
  prefixed: byPlus,
  ...byPrism({ grammars: ['clike', 'javascript'] }),
};
