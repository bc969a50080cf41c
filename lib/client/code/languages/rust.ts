import { byPrism, type Language } from './language.js';

export const rust: Language = {
  name: 'Rust',
  files: /\.rs$/,
  ...byPrism({ grammars: ['rust'] }),
};
