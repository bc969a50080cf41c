import { byPrism, type Language } from './language.js';

export const toml: Language = {
  name: 'TOML',
  files: /\.toml$/,
  ...byPrism({ grammars: ['toml'] }),
};
