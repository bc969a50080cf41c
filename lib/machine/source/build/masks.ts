// Masks of architectures, which say for which targets an option or an alias is.
import { architectureOf } from '../../../qemu/timeline/releases.js';
import { binary } from '../c/arithmetic.js';
import { truthOf, type Value } from '../c/values.js';
import type { Target } from './target.js';

const bits = new Map<string, bigint>();

/** For a name such as `I386` or `ALL`. */
export function maskOf(name: string): Value {
  if (name === 'ALL') return -1;
  if (!bits.has(name)) bits.set(name, BigInt(bits.size % 64));
  return binary('<<', 1, bits.get(name)!);
}

export const maskOfTarget = ({ name }: Target): Value => maskOf(architectureOf(name).toUpperCase());

/** An entry with no mask is for all. */
export function isFor({ name, facts }: Target, mask: Value | undefined): boolean {
  const names = [name, facts.architecture, architectureOf(name)];
  return (
    mask === undefined ||
    names.some((each) => truthOf(binary('&', mask, maskOf(each.toUpperCase()))) !== false)
  );
}
