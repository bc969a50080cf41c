import { byPlus, byPrism, type Language } from './language.js';

export const go: Language = {
  name: 'Go',
  files: /\.go$/,
  typeFollowsName: true,
  variadic: /^(?:append|Command(?:Context)?)$/,
  prefixed: byPlus,
  ...byPrism({ grammars: ['clike', 'go'] }),
};
