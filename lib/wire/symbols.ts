import { symbolsOf } from '../base/condition/formula.js';
import { partsOf } from '../language/ir/features.js';
import type { Definition, Feature } from '../language/ir/ir.js';
import { branchesOf, reachedFrom } from '../language/ir/uses.js';

/** The symbols on which anything depends that some commands, events and entry types reach. */
export function symbolsBelow(roots: readonly Definition[]): Set<string> {
  const symbols = new Set<string>();
  const note = ({ condition }: Feature): void =>
    void (condition.op !== 'constant' && symbolsOf(condition, symbols));
  roots.forEach(note);
  // The `if` of a type that is merely used plays no part.
  for (const definition of reachedFrom(roots)) {
    definition.features.forEach(note);
    partsOf(definition).forEach((part) => (note(part), part.features.forEach(note)));
    branchesOf(definition).forEach(note);
  }
  return symbols;
}
