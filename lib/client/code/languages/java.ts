import { byPlus, byPrism, type Language } from './language.js';

export const java: Language = {
  name: 'Java',
  files: /\.java$/,
  variadic: /^(?:asList|of|addAll|ProcessBuilder|command)$/,
  prefixed: byPlus,
  ...byPrism({ grammars: ['clike', 'java'] }),
};
