import { byPrism, type Language } from './language.js';

export const python: Language = {
  name: 'Python',
  files: /\.(?:py[iw]?|bzl|bazel|star|gn|gni)$|^(?:SConstruct|SConscript|wscript|meson\.build)$/,
  interpreters: /^(?:python|pypy)/,
  hasDocStrings: true,
  extend: 'extend',
  // The value may be a path or a number.
  prefixed: (text, value, quote) => `${quote}${text}%s${quote} % ${value}`,
  ...byPrism({ grammars: ['python'] }),
};
