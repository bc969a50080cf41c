import { byPrism, type Language } from './language.js';

export const ruby: Language = {
  name: 'Ruby',
  files: /\.(?:rb|rake|cr|gemspec)$|^(?:Vagrantfile|Rakefile)/,
  interpreters: /^ruby/,
  variadic: /^(?:push|append|unshift|system|exec|spawn)$/,
  prefixed: (text, value) => `"${text}#{${value}}"`,
  ...byPrism({
    grammars: ['clike', 'ruby'],
    extras: { heredoc: /<<[-~]?(["']?)([A-Z_]\w*)\1.*\n(?:.*\n)*?[ \t]*\2$/m },
  }),
};
