import { branchesOf } from '../tokens/directives.js';
import { byPrism, type Language } from './language.js';

const { grammars, tokens } = byPrism({ grammars: ['clike', 'c', 'cpp'] });
const DIRECTIVE = /^[ \t]*#[ \t]*(if\w*|elif\w*|else|endif)\b(.*)/gm;

export const c: Language = {
  name: 'C and C++',
  files: /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|mm?|vala|d)$/,
  grammars,
  tokens: (source) => ({ ...tokens(source), branches: branchesOf(source, DIRECTIVE) }),
};
