import { byPrism, type Language } from './language.js';

export const python: Language = {
  name: 'Python',
  files: /\.(?:py[iw]?|bzl|bazel|star|gn|gni)$|^(?:SConstruct|SConscript|wscript|meson\.build)$/,
  interpreters: /^(?:python|pypy)/,
  hasDocStrings: true,
  ...byPrism({ grammars: ['python'] }),
};
