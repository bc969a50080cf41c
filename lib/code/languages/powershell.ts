import type { Form } from '../forms.js';
import * as make from '../make.js';
import type { Language } from './language.js';
import * as does from './library/idioms.js';
import type { Cursor } from './loose/cursor.js';
import { expression, nameOf } from './loose/expressions.js';
import { collection } from './loose/items.js';
import { loosely } from './loose/statements.js';
import { NO_ESCAPES, type Escapes } from './syntax/strings.js';
import { plainText, running, wordsAt, type WordSyntax } from './syntax/words.js';

const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const BACKTICKS: Escapes = {
  pattern: /\r(?=\n)|`(?:\r?\n|[^])/g,
  valueOf: (written) => ESCAPED[written.slice(1)] ?? written.slice(1).replace(/\r?\n/, ''),
};

const WORDS: WordSyntax = {
  variable:
    /(?:\$|(?<!\S)@)(?:(?:script|global):)?(\w+)(?![\w:])|\$\{(\w+)\}|\$env:\w+|\$\((?:[^()]|\([^()]*\))*\)/,
  blank: /`\r?\n|\s|,(?=\s|["'$])|@?\((?=\s*["'$])|(?<=["'\s])\)/,
  quotes: `"'`,
  escapes: BACKTICKS,
  nameOf: (name) => name.toLowerCase(),
};

const KEYWORD =
  /^(?:if|else(?:if)?|for(?:each)?|while|do|switch|function|param|return|throw|try|catch|finally|break|continue|exit)$/i;
const OPERATORS: Readonly<Record<string, string>> = {
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
  or: '||',
  and: '&&',
  not: '!',
};

/** A command's words are taken from the text itself, up to the end of its line. */
function command(cursor: Cursor): Form {
  cursor.take('&');
  const first = cursor.next();
  while (
    cursor.peek() &&
    (!cursor.peek()!.isFirst || cursor.peek(-1)!.text === '`') &&
    !cursor.sees(';', '|')
  )
    cursor.next();
  const at = cursor.since(first);
  const words = wordsAt(cursor.source, at, WORDS);
  const name = plainText(words[0]);
  if (/^(?:Write-|echo$|Select-String)/i.test(name))
    return make.call(at, make.name(first, name), make.positional(words), 'message');
  if (!/^Start-Process$/i.test(name)) return running(at, words);
  const own = words
    .slice(1)
    .filter((word) => !/^-(?:FilePath|ArgumentList|Args|NoNewWindow|Wait|PassThru)$/i.test(plainText(word)));
  // It joins its arguments with blanks, and the program splits them anew.
  return running(
    at,
    own.map((word, index) =>
      index > 0 && make.isText(word) ? make.spread(make.operation(word, 'split', word)) : word,
    ),
  );
}

function primary(cursor: Cursor): Form | undefined {
  const [first, next, before] = [cursor.peek()!, cursor.peek(1), cursor.peek(-1)];
  if (first.text === '@' && next?.kind === 'group') {
    cursor.at += 2;
    return next.text === '(' ? make.list(next, listed(cursor.inside(next))) : collection(cursor, next);
  }
  // A type stands in square brackets before its value.
  if (first.text === '[' && next && !next.isFirst && next.kind !== 'sign') {
    cursor.next();
    return expression(cursor, Infinity);
  }
  if (first.text.startsWith('$'))
    return nameOf({
      ...cursor.next(),
      text: first.text.toLowerCase().replace(/(?<=\$)(?:script|global):/, ''),
    });
  const isStart = !before || first.isFirst || /^[=;|]$/.test(before.text);
  const isProgram =
    first.text === '&' ||
    first.text === '.' ||
    (first.kind === 'word' && /^\D/.test(first.text) && !KEYWORD.test(first.text));
  return isStart && isProgram && next && next.text !== '=' ? command(cursor) : undefined;
}

function listed(cursor: Cursor): Form[] {
  const items: Form[] = [];
  while (cursor.peek()) {
    const { at } = cursor;
    const item = cursor.take(',', ';') ? undefined : expression(cursor);
    if (cursor.at === at) cursor.next();
    else if (item) items.push(item);
  }
  return items;
}

/** `$list = "a", "b"` needs no brackets. */
function statement(cursor: Cursor): Form | undefined {
  if (!cursor.peek()!.text.startsWith('$')) return undefined;
  const form = expression(cursor);
  const more: Form[] = [];
  while (cursor.take(',')) more.push(expression(cursor));
  if (more.length === 0) return form;
  if (form.kind === 'assign') return { ...form, value: make.list(form.value, [form.value, ...more]) };
  return form.kind === 'append'
    ? { ...form, how: 'items', values: [...form.values, ...more] }
    : make.unknown(form, [form, ...more]);
}

const { grammars, lower } = loosely({
  grammars: ['powershell'],
  word: /\$(?:\w+:)?\w+|[A-Za-z_]\w*(?:-\w+)*/,
  insertion: (open) =>
    open.includes('"') ? /`[^]|\$\(((?:[^()]|\([^()]*\))*)\)|(\$(?:env:)?\w+)|\$\{(\w+)\}/ : undefined,
  raw: /./,
  escapes: (open) => (open.includes('"') ? BACKTICKS : NO_ESCAPES),
  caseless: KEYWORD,
  call: does.library({}, { Add: does.pushes, AddRange: does.extendsList, Contains: does.contains }),
  primary,
  statement,
});

export const powershell: Language = {
  name: 'PowerShell',
  files: /\.psm?1$/,
  interpreters: /^pwsh/,
  grammars,
  // Its operators are spelt as in other languages, in as many characters, where they stand in a test.
  lower: (text) =>
    lower(
      text.replace(/^[ \t}]*(?:else)?if\b.*?\)\s*\{/gim, (test) =>
        test.replace(/-(eq|ne|lt|le|gt|ge|or|and|not)\b/gi, (word, name: string) =>
          OPERATORS[name.toLowerCase()]!.padEnd(word.length),
        ),
      ),
    ),
};
