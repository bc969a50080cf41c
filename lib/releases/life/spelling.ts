// Spellings that QEMU takes as one name.
import { withOneDash } from '../../qemu/binary.js';
import { CPU_PROPERTY_ALIASES } from '../../qemu/listings.js';
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';

/** As `-machine` reads a key, and `-cpu` on x86. */
export function dashed(name: string): string {
  const plain = name.replaceAll('_', '-');
  return CPU_PROPERTY_ALIASES.get(plain) ?? plain;
}

/** The one spelling under which a name is told. `isKnown` says whether some release has a term as it is written. */
export function usualSpelling(term: Term, isKnown: (term: Term) => boolean): Term {
  const { kind, owner, name } = term;
  if (kind === 'option') return { ...term, name: withOneDash(name) };
  if (kind === 'parameter' && MACHINE_OPTIONS.includes(owner))
    return { ...term, owner: MACHINE_OPTIONS[0]!, name: dashed(name) };
  if (kind === 'machine-property') return { ...term, name: dashed(name) };
  if (kind !== 'cpu-property' || dashed(name) === name) return term;
  const other = { ...term, name: dashed(name) };
  return isKnown(other) && isKnown(term) ? other : term;
}
