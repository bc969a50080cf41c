// The words of identifiers. They only speak for what no value shows: a function or a variable that is not known.
import { memoizedByText } from '../../../base/memoized.js';
import type { Hole, Value } from '../../../code/flow/value.js';
import { soleOf } from '../../../code/flow/value.js';

/** `qemuVersion` and `QEMU_VERSION` as `qemu`, `version`. */
export const wordsOf = memoizedByText((name): readonly string[] =>
  name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean),
);

/** A hole, the object that it is a member of, the function that gave that, and so on. */
export function chainOf(value: Value | undefined): Hole[] {
  const chain: Hole[] = [];
  for (let atom = soleOf(value); atom?.kind === 'hole' && chain.length < 8;) {
    chain.push(atom);
    atom = soleOf(atom.origin?.object ?? atom.origin?.call?.callee);
  }
  return chain;
}
