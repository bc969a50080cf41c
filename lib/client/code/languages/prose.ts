// What the reader of logs reads.
import type { Language } from './language.js';

export const docs: Language = {
  name: 'docs',
  files:
    /\.(?:md|mdx|markdown|rst|adoc|asciidoc|pod|texi|org|tex|html?|wiki|pot?|[1-8])$|^(?:readme|change(?:s|log)|news|todo|install|history)(?:\.txt)?$/i,
  isProse: true,
  isDocs: true,
};

export const log: Language = {
  name: 'log',
  files: /\.(?:log|qmp|jsonl|out|txt|argv)(?:\.\d+)?$/,
  isProse: true,
};
