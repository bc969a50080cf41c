import { byPrism, type Language } from './language.js';

/** JavaScript's grammar also takes comments and single quotes, as QMP and many tools do. */
export const json: Language = {
  name: 'JSON',
  files: /\.(?:json[5c]?|jsonnet)$/,
  ...byPrism({ grammars: ['clike', 'javascript'] }),
};
