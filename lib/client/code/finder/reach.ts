// All that some values hold, or were made from.
import type { List, RecordValue } from '../../../code/flow/things.js';
import { partsOf, type Atom, type Run, type Test, type Value } from '../../../code/flow/value.js';

export function valuesInTest(test: Test): Value[] {
  switch (test.kind) {
    case 'compare':
      return [test.left, test.right];
    case 'truth':
      return [test.value];
    case 'match':
      return [test.value, ...test.patterns];
    case 'command':
      return test.input ? [test.words, test.input] : [test.words];
    case 'not':
      return valuesInTest(test.test);
    case 'all':
    case 'any':
      return test.tests.flatMap(valuesInTest);
    case 'unknown':
      return [];
  }
}

/** What an atom holds, and also what a hole was worked out from and what a choice depends on. */
export function sourcesOf(atom: Atom): readonly Value[] {
  if (atom.kind === 'choice') return [...partsOf(atom), ...atom.fork.tests.flatMap(valuesInTest)];
  if (atom.kind === 'truth') return valuesInTest(atom.test);
  if (atom.kind !== 'hole') return partsOf(atom);
  const { call, object, from = [], result } = atom.origin ?? {};
  const given = call ? [call.callee, call.items, ...call.keywords.map(({ value }) => value)] : [];
  // Of an object, only the member is used.
  const isWhole = object && (object[0]?.kind !== 'record' || from.length > 0);
  return [...given, ...(isWhole ? [object] : []), ...from, ...(result ? [result] : [])];
}

export const outsideRecords = (atom: Atom): readonly Value[] => (atom.kind === 'record' ? [] : partsOf(atom));

function addUnseen(atoms: Atom[], values: readonly Value[], seen: Set<Atom>): void {
  for (let outer = 0; outer < values.length; outer++)
    for (let index = 0, value = values[outer]!; index < value.length; index++)
      if (seen.size < seen.add(value[index]!).size) atoms.push(value[index]!);
}

/** Each atom once, the nearest first. Those in `seen` are passed over, with all that they hold. */
export function atomsIn(
  values: readonly Value[],
  inside: (atom: Atom) => readonly Value[] = partsOf,
  seen = new Set<Atom>(),
  most = Infinity,
): Atom[] {
  const atoms: Atom[] = [];
  addUnseen(atoms, values, seen);
  for (let index = 0; index < atoms.length && index < most; index++)
    addUnseen(atoms, inside(atoms[index]!), seen);
  return atoms;
}

export interface Contents {
  /** One may come several times. */
  readonly runs: Run[];
  readonly lists: List[];
  readonly records: RecordValue[];
}

/** What `atomsIn` would give of these kinds. For all values of a trace, it takes a third of the time. */
export function contentsOf(
  values: readonly Value[],
  inside: (atom: Atom) => readonly Value[] = partsOf,
): Contents {
  const contents: Contents = { runs: [], lists: [], records: [] };
  const holders = new Set<Atom>();
  function add(value: Value): void {
    for (let index = 0; index < value.length; index++) {
      const atom = value[index]!;
      const { kind } = atom;
      if (kind === 'run') contents.runs.push(atom);
      else if (kind === 'item') add(atom.value);
      else if (kind !== 'hole') holders.add(atom);
    }
  }
  values.forEach(add);
  for (const atom of holders) {
    if (atom.kind === 'list') contents.lists.push(atom);
    else if (atom.kind === 'record') contents.records.push(atom);
    inside(atom).forEach(add);
  }
  return contents;
}
