import { byPrism, type Language } from './language.js';

export const go: Language = {
  name: 'Go',
  files: /\.go$/,
  typeFollowsName: true,
  ...byPrism({ grammars: ['clike', 'go'] }),
};
