import { byPrism, type Language } from './language.js';

export const perl: Language = {
  name: 'Perl',
  files: /\.(?:p[lm]|t|psgi)$/,
  interpreters: /^perl/,
  joiners: ['.'],
  variadic: /^(?:push|unshift|system|exec)$/,
  prefixed: (text, value, quote) => `${quote}${text}${quote} . ${value}`,
  ...byPrism({
    grammars: ['perl'],
    // Prism has no here-documents. And it takes `$q`, `$'` and the key in `{y}` or `s =>` for the start of a quote.
    extras: {
      heredoc: /<<~?(["']?)([A-Za-z_]\w*)\1.*\n(?:.*\n)*?[ \t]*\2$/m,
      name: /(?<=[$@%&]|->)(?:[msyq]|q[qwxr]|tr)\b|\b(?:[msyq]|q[qwxr]|tr)(?=\s*(?:=>|\}))|(?<=[\s(=])\$["'`](?=[\s;).,])/,
    },
  }),
};
