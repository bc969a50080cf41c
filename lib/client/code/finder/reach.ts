// All that some values hold, or were made from.
import { partsOf, type Atom, type Test, type Value } from '../../../code/flow/value.js';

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

/** Each atom once, the nearest first. Those in `seen` are passed over, with all that they hold. */
export function atomsIn(
  values: readonly Value[],
  inside: (atom: Atom) => readonly Value[] = partsOf,
  seen = new Set<Atom>(),
  most = Infinity,
): Atom[] {
  const atoms: Atom[] = [];
  const add = (value: Value): void => {
    for (const atom of value) if (seen.size < seen.add(atom).size) atoms.push(atom);
  };
  values.forEach(add);
  for (let index = 0; index < atoms.length && index < most; index++) inside(atoms[index]!).forEach(add);
  return atoms;
}
