import { byPrism, type Language } from './language.js';

export const hcl: Language = {
  name: 'HCL',
  files: /\.(?:hcl|tf|tfvars|nomad)$/,
  prefixed: (text, value) => `"${text}\${${value}}"`,
  ...byPrism({ grammars: ['hcl'] }),
};
