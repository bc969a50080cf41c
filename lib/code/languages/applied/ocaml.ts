import type { Form, Parameter } from '../../forms.js';
import * as make from '../../make.js';
import type { Language } from '../language.js';
import { ocamlCall } from '../library/applied.js';
import type { Cursor } from '../loose/cursor.js';
import type { Token } from '../loose/tokens.js';
import { Applied, applying, functionOf } from './expressions.js';

/** The tokens before a sign, which is taken too. */
function upTo(cursor: Cursor, sign: string): Token[] {
  const tokens: Token[] = [];
  while (cursor.peek() && !cursor.sees('let', 'in') && !cursor.take(sign)) tokens.push(cursor.next());
  return tokens;
}

/** Of a pattern in brackets, only the place is kept. */
function parametersOf(tokens: readonly Token[]): Parameter[] {
  const type = tokens.findIndex(({ text, isSpaced }) => text === ':' && isSpaced);
  return tokens
    .slice(0, type < 0 ? undefined : type)
    .filter(({ kind }) => kind !== 'sign')
    .map(({ start, end, text, children: [first, second] }) => ({
      start,
      end,
      name: first && second?.text === ':' ? first.text : text,
    }));
}

/** Expressions with `;` between them. In a list or a record, that parts the elements instead. */
function sequence(cursor: Cursor): Form {
  const forms = [parser.expression(cursor)];
  while (!cursor.isInSpacedList && cursor.peek(1)?.text !== ';' && cursor.take(';'))
    forms.push(parser.expression(cursor));
  return forms.length === 1 ? forms[0]! : make.block(cursor.since(forms[0]!), forms);
}

function binding(cursor: Cursor, keyword: Token): Form {
  cursor.take('rec');
  const head = upTo(cursor, '=');
  const [own, ...parameters] = parametersOf(head);
  const [value, at] = [sequence(cursor), cursor.since(keyword)];
  if (!own || head.some(({ text }) => text === ',')) return make.unknown(at, [value]);
  return parameters.length > 0
    ? functionOf(at, own.name, parameters, value)
    : make.assign(at, make.name(own, own.name), value, true);
}

/** The patterns are not followed, so any arm may be taken. */
function arms(cursor: Cursor, keyword: Token, first: readonly Form[] = []): Form {
  const bodies = [...first];
  cursor.take('|');
  do {
    upTo(cursor, '->');
    bodies.push(sequence(cursor));
  } while (cursor.take('|'));
  return make.oneOf(cursor.since(keyword), bodies);
}

function opening(cursor: Cursor): Form | undefined {
  const keyword = cursor.take('let', 'fun', 'function', 'match', 'try', 'begin');
  if (!keyword) return undefined;
  if (keyword.text === 'let') {
    const forms: Form[] = [];
    do forms.push(binding(cursor, keyword));
    while (cursor.take('and'));
    if (cursor.take('in')) forms.push(sequence(cursor));
    return forms.length === 1 ? forms[0]! : make.block(cursor.since(keyword), forms);
  }
  if (keyword.text.startsWith('fun')) {
    const parameters = keyword.text === 'fun' ? parametersOf(upTo(cursor, '->')) : null;
    const body = parameters ? sequence(cursor) : arms(cursor, keyword);
    const unnamed = { start: keyword.start, end: keyword.end, name: '_' };
    return functionOf(cursor.since(keyword), null, parameters ?? [unnamed], body);
  }
  const subject = sequence(cursor);
  if (cursor.take('end', 'with')?.text !== 'with') return subject;
  if (keyword.text === 'try') return arms(cursor, keyword, [subject]);
  const body = arms(cursor, keyword);
  return make.block(body, [subject, body]);
}

function group(cursor: Cursor, token: Token): Form {
  cursor.isInSpacedList = token.text !== '(';
  const forms = parser.all(cursor);
  if (token.text === '[') return make.list(token, forms);
  if (token.text === '(')
    return token.children.some(({ text }) => text === ',')
      ? make.list(token, forms)
      : forms.length === 1
        ? forms[0]!
        : make.block(token, forms);
  const entries = forms.map((form) => {
    const [key, value] = form.kind === 'operation' && form.operator === '==' ? form.operands : [];
    return key && value
      ? { key: make.spelling(key, make.lastNameOf(key) ?? ''), value }
      : { key: null, value: form };
  });
  return { kind: 'record', start: token.start, end: token.end, entries };
}

const parser = new Applied({
  keywords: new Set(
    `let rec and in if then else match with when try fun function begin end do done for to while struct sig module open
    include type exception of val`.split(/\s+/),
  ),
  opening,
  group,
  call: ocamlCall,
});

export const ocaml: Language = {
  name: 'OCaml',
  files: /\.ml$/,
  ...applying(
    {
      grammars: ['ocaml'],
      extras: { char: /'(?:[^\\']|\\.)'/, string: /"(?:[^"\\]|\\[^])*"/ },
      word: /`?[A-Za-z_\uffff][\w'\uffff]*/,
    },
    parser,
  ),
};
