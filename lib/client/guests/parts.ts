// A configuration as a tree, whether it is written as XML, as records, as keys or as options.
import { sliceOf, tokensIn } from '../../code/flow/shell/tokens.js';
import { HOLE, partsOf, textOf, type Piece, type Value } from '../../code/flow/value.js';
import { outcomesOf, World } from '../../code/flow/world.js';
import type { Form } from '../../code/forms.js';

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

export function part(name: string, at: number, value: Value, parts: readonly Part[] = []): Part {
  return { name, at, value: () => value, parts };
}

/** The parts at the end of a path. */
export function below(top: Part, path: string): Part[] {
  const names = path.split('/').filter((name) => name !== '');
  return names.reduce(
    (found, name) => found.flatMap(({ parts }) => parts.filter((each) => each.name === name)),
    [top],
  );
}

/** Puts a part below those of a path, which are made for it. */
export function under(path: string, inner: Part): Part {
  const names = path.split('/').filter((name) => name !== '');
  return names.reduceRight((each, name) => part(name, inner.at, [], [each]), inner);
}

/** A prefix of XML's may have any name, and QEMU's is the only one that matters here. */
const nameOfElement = (name: string): string =>
  name.replace(/^\w+:(?=(?:commandline|arg|override|device|frontend|property)$)/, 'qemu:');

/** An attribute or an entry is a part like a child. */
export function partFrom(form: Form, name: string, reader: Reader): Part {
  const entries = form.kind === 'element' ? form.attributes : form.kind === 'record' ? form.entries : [];
  const keyed = entries.flatMap(({ key, value }) =>
    key?.kind === 'literal' ? partFrom(value, key.text, reader) : [],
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
