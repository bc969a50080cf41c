import { byPrism, type Language } from './language.js';

export const hcl: Language = {
  name: 'HCL',
  files: /\.(?:hcl|tf|tfvars|nomad)$/,
  ...byPrism({ grammars: ['hcl'] }),
};
