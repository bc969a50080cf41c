// Follows a small program, and writes its values as short text.
//
// A text stands bare, and a number or the like has `#`. `?name` is a hole, `...` any number of elements, and `(a|b)` a
// choice. A text with a `-` matters, and one with `--` is worth reading other files for.
import { ProjectFiles } from '../../project.js';
import { followProgram } from '../follow.js';
import { opened } from '../opened.js';
import { Sources } from '../sources.js';
import { emptyTrace } from '../trace.js';

const interest = { matters: (text) => text.includes('-'), leadsFar: (text) => text.includes('--') };

/** `given` is a text of Python, or files by their names. The first is followed. */
export function traceOf(given, isWhole = undefined) {
  const files = typeof given === 'string' ? { 'main.py': given } : given;
  const names = Object.keys(files);
  const project = new ProjectFiles(names, (name) => files[name]);
  const [trace, sources] = [emptyTrace(), new Sources(project.open(names[0], files[names[0]]), project)];
  followProgram(sources, trace, interest, isWhole);
  return trace;
}

export const [js, go, java, c, ruby, swift] = 'js go java c rb swift'
  .split(' ')
  .map((ending) => (text, others) => ({ [`main.${ending}`]: text, ...others }));
export const python = (text, others) => ({ 'main.py': text, ...others });

/** `special` may give the text for an atom. */
export function writer(special = () => undefined) {
  const open = new Set();
  const either = ({ arms }, write) => {
    const live = arms.filter(Boolean).map(write);
    return live.length === 1 ? live[0] : `(${live.join('|')})`;
  };
  const spread = (value) => value.flatMap((atom) => (atom.kind === 'group' ? spread(atom.value) : atom));
  const items = (value) =>
    spread(value)
      .map((atom) => (atom.kind === 'choice' ? either(atom, items) : text([atom])))
      .join(', ');
  const SHOWN = {
    run: (atom) => (atom.constant ? '#' : '') + atom.text,
    hole: ({ isMany, origin }) => (isMany ? '...' : '?') + (origin?.name ?? ''),
    break: () => '^',
    choice: (atom) => either(atom, text),
    derived: (atom) => text(opened(atom)),
    list: (atom) => `[${items(atom.items)}]`,
    item: ({ value, isSplit }) => (isSplit ? `words(${text(value)})` : text(value)),
    function: ({ form }) => `function ${form.name}`,
    class: ({ form }) => `class ${form.name}`,
    truth: (atom) => `<${test(atom.test)}>`,
    record(record) {
      if (open.has(record)) return 'itself';
      open.add(record);
      const set = [...record.members.values()].filter(
        ({ cell, settings }) => cell.value && settings.length > 0,
      );
      const members = set.map(({ key, cell }) => `${text(key)}: ${text(cell.value)}`);
      open.delete(record);
      return `${record.type?.name ?? ''}{${members.join(', ')}}`;
    },
  };
  const text = (value) =>
    spread(value)
      .map((atom) => special(atom, text) ?? SHOWN[atom.kind](atom))
      .join('');
  function test(each) {
    if (each.tests) return `(${each.tests.map(test).join(each.kind === 'all' ? ' and ' : ' or ')})`;
    if (each.kind === 'not') return `not ${test(each.test)}`;
    if (each.kind === 'compare') return `${text(each.left)} ${each.operator} ${text(each.right)}`;
    return each.kind === 'truth' ? text(each.value) : each.kind;
  }
  const given = (call) =>
    [items(call.items), ...call.keywords.map(({ key, value }) => `${text(key)}=${text(value)}`)]
      .filter(Boolean)
      .join(', ');
  return { text, items, test, given };
}

export const write = writer();

export const usesOf = (...args) => traceOf(...args).calls.filter(({ name }) => name === 'use');

export const usedWith =
  (special) =>
  (...args) =>
    usesOf(...args)
      .map(writer(special).given)
      .join('; ');

/** The arguments of each call of `use`. */
export const used = usedWith();

const looking = new Set();

/** The same, with `~` and what it may be in the place of each hole that can tell. */
export const further = usedWith((atom, text) => {
  const value = atom.kind === 'hole' && !looking.has(atom) && atom.origin?.lookFurther?.();
  if (!value) return undefined;
  looking.add(atom);
  const shown = `~${text(value)}`;
  looking.delete(atom);
  return shown;
});

export const pathAsText = (path) =>
  path
    .map(
      ({ fork, arm, isPassed }) => `${isPassed ? 'past ' : ''}${fork.tests.map(write.test).join('/')}:${arm}`,
    )
    .join(', ');

/** The branches that lead to each call of `use`. */
export const paths = (given) =>
  usesOf(given)
    .map(({ path }) => pathAsText(path) || 'always')
    .join('; ');

/** Shows a list of values in the trace. */
export const noted = (list) => (given) => traceOf(given)[list].map(write.text).join('; ');

/** A value that escapes has `!`. */
export const kept = (given) =>
  traceOf(given)
    .kept.filter(({ value: [first] }) => first && first.kind !== 'class')
    .map(({ name, value, escapes }) => `${name}${escapes ? '!' : ''}=${write.text(value)}`)
    .join('; ');

export const times = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
