import type { Form } from '../forms.js';
import * as make from '../make.js';
import type { Language } from './language.js';
import { rubyCall } from './library/ruby.js';
import type { Cursor } from './loose/cursor.js';
import { loosely } from './loose/statements.js';

const UNINTERPOLATED = /^(?:'|%[qwi]\W)$/;
export const HASH_BRACES = /#\{((?:[^{}]|\{[^{}]*\})*)\}/;

function primary(cursor: Cursor): Form | undefined {
  const [first, next] = [cursor.peek()!, cursor.peek(1)];
  if (first.text !== '@' || next?.kind !== 'word' || next.isSpaced) return undefined;
  cursor.at += 2;
  return make.member(cursor.since(first), make.name(first, 'this'), next.text);
}

export const ruby: Language = {
  name: 'Ruby',
  sharesLists: true,
  files: /\.(?:rb|rake|cr|gemspec)$|^(?:Vagrantfile|Rakefile)/,
  interpreters: /^ruby/,
  hasImplicitThis: true,
  prefixed: (text, value) => `"${text}#{${value}}"`,
  ...loosely({
    grammars: ['clike', 'ruby'],
    word: /\$?[A-Za-z_\uffff][\w\uffff]*(?:[?!](?![=:]))?/,
    heredoc: /<<[-~]?(["']?)([A-Z_]\w*)\1/,
    insertion: (open) => (UNINTERPOLATED.test(open) ? undefined : HASH_BRACES),
    raw: UNINTERPOLATED,
    hasEnd: true,
    joinsStrings: true,
    hasBareCalls: true,
    hasTrailingFunctions: true,
    returnsLast: true,
    assignmentDeclares: true,
    call: rubyCall,
    primary,
  }),
};
