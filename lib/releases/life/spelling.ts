// Spellings that QEMU takes as one name.
import { groupBy } from '../../base/group.js';
import { withOneDash } from '../../qemu/binary.js';
import { CPU_PROPERTY_ALIASES } from '../../qemu/listings.js';
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { everyName } from '../../qemu/timeline/every.js';

/** As `-machine` reads a key, and `-cpu` on x86. */
export function dashed(name: string): string {
  const plain = name.replaceAll('_', '-');
  return CPU_PROPERTY_ALIASES.get(plain) ?? plain;
}

let byLowerCase: ReadonlyMap<string, readonly string[]> | undefined;

/** The names of CPU models that differ from one in nothing but case. */
export function inAnyCase(model: string): readonly string[] {
  byLowerCase ??= groupBy([...new Set(everyName('cpu-model'))], (name) => name.toLowerCase());
  return byLowerCase.get(model.toLowerCase()) ?? [];
}

/** The one spelling under which a name is told. `isKnown` says whether some release has a term as it is written. */
export function usualSpelling(term: Term, isKnown: (term: Term) => boolean): Term {
  const { kind, owner, name } = term;
  if (kind === 'option') return { ...term, name: withOneDash(name) };
  if (kind === 'parameter' && MACHINE_OPTIONS.includes(owner))
    return { ...term, owner: MACHINE_OPTIONS[0]!, name: dashed(name) };
  if (kind === 'machine-property') return { ...term, name: dashed(name) };
  if (kind !== 'cpu-property' && kind !== 'cpu-model') return term;
  const other = { ...term, name: kind === 'cpu-model' ? name.toLowerCase() : dashed(name) };
  return other.name !== name && isKnown(other) && isKnown(term) ? other : term;
}
