// Writes forms as short text, for tests to compare.
import * as assert from 'uvu/assert';
import { childrenOf } from '../../children.js';
import { languageOf, lower } from '../index.js';

const all = (forms, separator = ', ') => forms.map(show).join(separator);
const typed = (type) => (type ? `: ${type}` : '');
const argumentsOf = (args) =>
  args.map(({ name, value }) => (name ? `${name.text}=` : '') + show(value)).join(', ');
const entriesOf = (entries) =>
  entries.map(({ key, value }) => (key ? `${show(key)}: ` : '') + show(value)).join(', ');
const annotationsOf = (annotations = []) =>
  annotations.map(({ name, args }) => `@${name}(${argumentsOf(args)}) `).join('');
const parameterOf = ({ name, type, fallback, rest }) =>
  `${{ list: '*', record: '**' }[rest] ?? ''}${name}${typed(type)}${fallback ? `=${show(fallback)}` : ''}`;
const fieldOf = ({ name, wire, isOptional, type, value, fields }) =>
  name.text +
  (wire ? ` as ${wire.text}` : '') +
  (isOptional ? '?' : '') +
  typed(type) +
  (fields ? `{${fields.map(fieldOf).join('; ')}}` : '') +
  (value ? ` = ${show(value)}` : '');
const isEmpty = (form) => form.kind === 'unknown' && form.parts.length === 0;
const statements = (forms) =>
  all(
    forms.filter((form) => !isEmpty(form)),
    '; ',
  );

const SHOWN = {
  literal: ({ text }) => `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')}'`,
  constant: ({ text }) => text,
  concat: ({ parts }) => `<${all(parts, ' ')}>`,
  format: ({ style, template, args }) => `${style}(${argumentsOf([{ value: template }, ...args])})`,
  list: ({ items, isFixed }) => `[${all(items)}]${isFixed ? '!' : ''}`,
  spread: ({ value }) => `...${show(value)}`,
  record: ({ type = '', entries }) => `${type}{${entriesOf(entries)}}`,
  element: ({ name, attributes, children }) => `${name}{${entriesOf(attributes)}}[${all(children)}]`,
  name: ({ name }) => name,
  member: ({ object, name }) => `${show(object)}.${name}`,
  index: ({ object, key }) => `${show(object)}[${show(key)}]`,
  operation: ({ operator, operands }) => `(${operator} ${all(operands, ' ')})`,
  assign: ({ target, value, declares, type }) =>
    `${show(target)}${typed(type)} ${declares ? ':=' : '='} ${show(value)}`,
  append: ({ target, how, values, isAtFront }) =>
    `${show(target)} ${how === 'plus' ? '+=' : isAtFront ? '>>' : '<<'} ${all(values)}`,
  call: ({ callee, args, purpose }) => `${purpose ? `${purpose} ` : ''}${show(callee)}(${argumentsOf(args)})`,
  function: ({ name, owner, parameters, body, type, annotations }) =>
    `${annotationsOf(annotations)}fn ${owner ? `${owner}.` : ''}${name ?? ''}(${parameters.map(parameterOf).join(', ')})${typed(type)} ${show(body)}`,
  class: ({ name, isEnum, bases, fields, methods, annotations }) =>
    `${annotationsOf(annotations)}${isEnum ? 'enum' : 'class'} ${name}(${bases}) {${[...fields.map(fieldOf), ...methods.map(show)].join('; ')}}`,
  import: ({ module, alias, names }) =>
    `import ${module}${alias ? ` as ${alias}` : ''}${names === 'all' ? ' *' : names.map(({ name, alias }) => ` ${name}>${alias}`).join('')}`,
  block: ({ body }) => (body.length === 1 ? show(body[0]) : `{${statements(body)}}`),
  branch: ({ arms, otherwise }) =>
    `(${arms.map(({ test, body }) => `if ${show(test)} then ${show(body)}`).join(' el')}${otherwise ? ` else ${show(otherwise)}` : ''})`,
  loop: ({ each, test, body, collects }) =>
    `(${collects ? 'collect' : 'loop'}${each ? ` ${show(each.target)} of ${show(each.over)}` : ''}${test ? ` while ${show(test)}` : ''} do ${show(body)})`,
  jump: ({ to, value }) => (value ? `${to} ${show(value)}` : to),
  unknown: ({ parts }) => (parts.length > 0 ? `?(${all(parts)})` : '?'),
};

export function show(form) {
  return SHOWN[form.kind](form);
}

export function lowered(file, text) {
  return lower(text, languageOf(file, text));
}

/** The forms of a file, and then its gaps. */
export function shown(file, text) {
  const { body, gaps } = lowered(file, text);
  const lineOf = (offset) => (offset < 0 ? 'file' : text.slice(0, offset).split('\n').length);
  return [statements(body), ...gaps.map(({ start, why }) => `GAP ${lineOf(start)}: ${why}`)].join('\n');
}

/** A test that each text, as a file of that name, has those forms. */
export const lowers = (file, cases) => () => {
  for (const [text, forms] of cases) assert.is(shown(file, text), forms, text);
};

const AROUND = {
  'a.go': ['package a; func f() {', '}'],
  'a.rs': ['fn f() {', '}'],
  'a.cpp': ['void f() {', '}'],
  'A.java': ['class A { void f() {', '} }'],
};

/** The statements of a function, without their gaps. */
export function shownInFunction(file, text) {
  const [before, after] = AROUND[file];
  const { body } = formsIn(file, `${before}\n${text}\n${after}`).find(({ kind }) => kind === 'function');
  return statements(
    body.body.flatMap((form) => (body.body.length === 1 && form.kind === 'block' ? form.body : form)),
  );
}

export const lowersInFunction = (file, cases) => () => {
  for (const [text, forms] of cases) assert.is(shownInFunction(file, text), forms, text);
};

/** All forms of a file, each before those inside it. */
export function formsIn(file, text) {
  const within = (form) => [form, ...childrenOf(form).flatMap(within)];
  return lowered(file, text).body.flatMap(within);
}
