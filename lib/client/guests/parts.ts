// A configuration as a tree, whether it is written as XML, as records, as keys or as options.
import { memoizedByText } from '../../base/memoized.js';
import { sliceOf, tokensIn } from '../../code/flow/shell/tokens.js';
import { HOLE, partsOf, run, textOf, type Piece, type Value } from '../../code/flow/value.js';
import { outcomesOf, World } from '../../code/flow/world.js';
import type { Form } from '../../code/forms.js';
import type { Condition } from '../../qemu/guests/passing.js';

export interface Part {
  readonly name: string;
  /** Where its name stands. */
  readonly at: number;
  /** Few values are asked for, so each is worked out only then. */
  readonly value: () => Value;
  readonly parts: readonly Part[];
}

/** Gives the values of forms, and the places of their offsets. */
export interface Reader {
  readonly valueOf: (form: Form) => Value;
  readonly placeOf: (offset: number) => number;
}

/** Text that no file has. */
export const made = (text: string): Piece => run(text, -1);

export function part(name: string, at: number, value: Value, parts: readonly Part[] = []): Part {
  return { name, at, value: () => value, parts };
}

const stepsOf = memoizedByText((path) => path.split('/').filter((name) => name !== ''));

function step(found: readonly Part[], name: string): Part[] {
  if (!name.endsWith('*')) return found.flatMap(({ parts }) => parts.filter((each) => each.name === name));
  const all = new Set(found);
  // The set grows while it is walked.
  for (const outer of all) for (const inner of step([outer], name.slice(0, -1))) all.add(inner);
  return [...all];
}

/** The parts at the end of a path. */
export function below(top: Part, path: string): Part[] {
  return stepsOf(path).reduce(step, [top]);
}

/** A path that starts with `/` starts at the top, and any other at the thing. */
export function holds(condition: Condition = {}, thing: Part, top = thing): boolean {
  return Object.entries(condition).every(([path, pattern]) => {
    const texts = below(path.startsWith('/') ? top : thing, path).map((each) => spelt(each.value()));
    return pattern.test(texts.join(' ').trim());
  });
}

/** Puts a part below those of a path, which are made for it. */
export function under(path: string, inner: Part): Part {
  return stepsOf(path).reduceRight((each, name) => part(name, inner.at, [], [each]), inner);
}

/** Puts a part at the end of a path, whose last name it takes. */
export function placed(path: string, inner: Omit<Part, 'name'>): Part {
  const names = stepsOf(path);
  return under(names.slice(0, -1).join('/'), { ...inner, name: names.at(-1)! });
}

/** A prefix of XML's may have any name, and QEMU's is the only one that matters here. */
const nameOfElement = (name: string): string =>
  name.replace(/^\w+:(?=(?:commandline|arg|override|device|frontend|property)$)/, 'qemu:');

/** A list of records stands for several parts of one name. */
const formsOf = (form: Form): readonly Form[] =>
  form.kind === 'list' && form.items.some(({ kind }) => kind === 'record') ? form.items : [form];

/** An attribute or an entry is a part like a child. */
export function partFrom(form: Form, name: string, reader: Reader): Part {
  const entries = form.kind === 'element' ? form.attributes : form.kind === 'record' ? form.entries : [];
  const keyed = entries.flatMap(({ key, value }) =>
    key?.kind === 'literal' ? formsOf(value).map((each) => partFrom(each, key.text, reader)) : [],
  );
  if (form.kind !== 'element')
    return { name, at: reader.placeOf(form.start), value: () => reader.valueOf(form), parts: keyed };
  const text = form.children.find(({ kind }) => kind !== 'element');
  const children = form.children.flatMap((each) =>
    each.kind === 'element' ? partFrom(each, '', reader) : [],
  );
  const value = (): Value => (text ? reader.valueOf(text) : []);
  return {
    name: nameOfElement(form.name),
    at: reader.placeOf(form.start + 1),
    value,
    parts: [...keyed, ...children],
  };
}

/** The texts that a value may be. */
export function textsOf(value: Value): Piece[][] {
  return outcomesOf(value, new World([])).map(({ flat }) => tokensIn(flat).flatMap(({ pieces }) => pieces));
}

/** The stretches of a text that match a global pattern. */
export function matchesIn(text: readonly Piece[], pattern: RegExp): Piece[][] {
  return Array.from(textOf(text).matchAll(pattern), ({ 0: { length }, index }) =>
    sliceOf(text, index, index + length),
  );
}

/** All that a value holds, with a blank between the items of a list. */
export function spelt(value: Value): string {
  return value
    .map((atom) =>
      atom.kind === 'run'
        ? atom.text
        : atom.kind === 'hole'
          ? HOLE
          : ` ${partsOf(atom).map(spelt).join(' ')} `,
    )
    .join('')
    .trim();
}
