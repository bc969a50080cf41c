// The files that are not lowered to forms: scripts, which `flow/shell` follows, and prose.
import type { Form } from '../forms.js';
import * as make from '../make.js';
import type { Language } from './language.js';
import type { Cursor } from './loose/cursor.js';
import type { Dialect } from './loose/dialect.js';
import { bareItems, flattened } from './loose/items.js';
import { readLoosely } from './loose/statements.js';

export const shell: Language = {
  name: 'shell',
  files: /\.(?:(?:ba|z|k)?sh|bats|ebuild|command)$|^(?:PKG|APK)BUILD$/,
  interpreters: /^(?:ba|da|a|z|k|mk)?sh$|^(?:openrc-run|bats|busybox)$/,
  dialect: 'shell',
};

export const scripts: readonly Language[] = [
  shell,
  {
    name: 'Make',
    files: /\.(?:mk|mak|make)$|^(?:GNUm|[Mm])akefile(?:$|[.-])|^Make(?:conf|rules)(?:$|\.)|^[Jj]ustfile$/,
    interpreters: /^g?make$/,
    dialect: 'make',
  },
  {
    name: 'systemd unit',
    files: /\.service$/,
    looksLike: (text) => /^\[Service\]$/m.test(text),
    dialect: 'unit',
  },
  {
    name: 'Dockerfile',
    files: /^(?:Docker|Container)file(?:$|[.-])|\.[Dd]ockerfile$/,
    dialect: 'dockerfile',
  },
];

export const docs: Language = {
  name: 'docs',
  files:
    /\.(?:md|mdx|markdown|rst|adoc|asciidoc|pod|texi|org|tex|html?|wiki|pot?|(?:xc)?strings|stringsdict|xlf|xliff|patch|diff|[1-8])$|^(?:readme|change(?:s|log)|news|todo|install|history)(?:\.txt)?$/i,
  isProse: true,
  isDocs: true,
};

export const log: Language = {
  name: 'log',
  files: /\.(?:log|qmp|jsonl|out|txt|argv)(?:\.\d+)?$/,
  isProse: true,
};

/** A string and what follows it after commas are the arguments of something. */
function row(cursor: Cursor): Form | undefined {
  // Before a string, `@name` is a call and no annotation.
  const skipped = cursor.sees('@') ? 2 : 0;
  const first = cursor.peek(skipped);
  if (first?.kind !== 'string' || cursor.peek(skipped + 1)?.text !== ',') return undefined;
  cursor.at += skipped;
  const items = flattened(bareItems(cursor));
  return make.list(cursor.since(first), items);
}

const ANY: Dialect = {
  statement: row,
  grammars: ['clike'],
  joiners: ['&', '++', '..'],
  hasUnseenBodies: true,
  extras: { comment: /(?<=^|\s)(?:#|--(?=\s)|;;).*/m },
};

/** Any other file may be a log, or code whose strings and comments are like those of C or of a script. */
export const anyText: Language = {
  name: 'text',
  isProse: true,
  grammars: ANY.grammars,
  // Prose owes nobody a closing bracket.
  lower: (text) => ({ ...readLoosely(text, ANY), gaps: [] }),
};
