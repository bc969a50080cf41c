import type { Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import type { Catalog } from '../catalog/catalog.js';

/** How one device, machine type, CPU model or option is affected. The changes of one cause make one finding. */
export interface CatalogChange {
  readonly rule: string;
  readonly term: Term;
  readonly name: string;
  /** What else changes of one cause have in common. It goes into fingerprints, so it must never change. */
  readonly cause?: string;
  /** The two halves of its message, such as `device 'fan'` and `was removed`. */
  readonly subject: string;
  readonly predicate: string;
  readonly entity: string;
  readonly path: string;
  readonly excuse: 'deprecated' | 'unstable' | null;
  /** Where each side declares the name, or else where it lists such names. */
  readonly old: Location;
  readonly new: Location;
  /** Arguments that OLD takes and NEW refuses, with any line for its standard input, and what NEW has against them. */
  readonly witness?: { readonly args: readonly string[]; readonly input?: string; readonly fault: string };
  /** The witness of the lowest rank is shown. */
  readonly rank?: number;
  readonly likelyRename?: string | null;
  /** What an excuse rests on, or why the name is missing. */
  readonly basis?: string;
  /** NEW lacks the name, and nothing shows that anyone removed it. */
  readonly isMissing?: boolean;
  /** It may be no break, as where NEW may still have the name in a form that cannot be read. */
  readonly isDoubtful?: boolean;
}

/** Two catalogs, and what has been found of them so far. */
export interface Comparison {
  readonly old: Catalog;
  readonly new: Catalog;
  readonly changes: CatalogChange[];
  readonly unchecked: Unchecked[];
}

export const NOUNS = {
  machine: 'machine type',
  'cpu-model': 'CPU model',
  device: 'device',
  object: 'object',
  accelerator: 'accelerator',
  option: 'option',
  hmp: 'monitor command',
} as const;

/** A change to a name that stands by itself, short of its places. */
export function changeTo(
  kind: keyof typeof NOUNS,
  name: string,
  rule: string,
  predicate: string,
  isDeprecated = false,
): Omit<CatalogChange, 'old' | 'new'> {
  return {
    rule,
    term: { kind, owner: '', name },
    name,
    subject: `${NOUNS[kind]} '${name}'`,
    predicate,
    entity: name,
    path: name,
    excuse: excuseOf(isDeprecated, name),
  };
}

export function excuseOf(isDeprecated: boolean, ...names: string[]): CatalogChange['excuse'] {
  return names.some((name) => /^(?:-|info )?x[-_]/.test(name))
    ? 'unstable'
    : isDeprecated
      ? 'deprecated'
      : null;
}

/** The start of a sentence about the sides that lack something. */
export function sidesLacking(old: unknown, current: unknown): string {
  return !old && !current ? 'neither side has' : `${old ? 'NEW' : 'OLD'} does not have`;
}
