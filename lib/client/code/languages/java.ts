import { byPrism, type Language } from './language.js';

export const java: Language = {
  name: 'Java',
  files: /\.java$/,
  ...byPrism({ grammars: ['clike', 'java'] }),
};
