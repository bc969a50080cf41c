// Languages in which blanks alone part the elements of a list.
import type { PrismSyntax } from '../tokens/prism.js';
import { sign, type Token } from '../tokens/token.js';
import { byPrism, type Language } from './language.js';

const endsValue = ({ kind, text }: Token): boolean => kind === 'string' || text === ')';
const startsValue = ({ kind, text }: Token): boolean => kind !== 'sign' || text === '(' || text === ',';

function withCommas(syntax: PrismSyntax): ReturnType<typeof byPrism> {
  const { grammars, tokens } = byPrism(syntax);
  const parted = (token: Token, index: number, all: readonly Token[]): Token[] =>
    index > 0 && endsValue(all[index - 1]!) && startsValue(token) && token.text !== ','
      ? [sign(',', token.start), token]
      : [token];
  return { grammars, tokens: (source) => ({ tokens: tokens(source).tokens.flatMap(parted) }) };
}

export const nix: Language = { name: 'Nix', files: /\.nix$/, ...withCommas({ grammars: ['nix'] }) };

export const lisp: Language = {
  name: 'Lisp',
  files: /\.(?:scm|el|lisp|rkt|clj)$/,
  interpreters: /^guile/,
  ...withCommas({ grammars: ['scheme'] }),
};
