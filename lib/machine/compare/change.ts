import type { Location } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Catalog } from '../catalog/catalog.js';

/** How one device, machine type, CPU model or option is affected. The changes of one cause make one finding. */
export interface CatalogChange {
  readonly rule: string;
  readonly name: string;
  /** What else changes of one cause have in common. It goes into fingerprints, so it must never change. */
  readonly cause?: string;
  readonly message: string;
  readonly entity: string;
  readonly path: string;
  readonly excuse: 'deprecated' | 'unstable' | null;
  readonly old: Location;
  readonly new: Location;
  /** Arguments that OLD takes and NEW refuses, and what NEW has against them. */
  readonly witness?: { readonly args: readonly string[]; readonly fault: string };
  /** The witness of the lowest rank is shown. */
  readonly rank?: number;
  readonly likelyRename?: string | null;
}

/** Two catalogs, and what has been found of them so far. */
export interface Comparison {
  readonly old: Catalog;
  readonly new: Catalog;
  readonly changes: CatalogChange[];
  readonly unchecked: Unchecked[];
}

export function excuseOf(isDeprecated: boolean, ...names: string[]): CatalogChange['excuse'] {
  return names.some((name) => /^-?x[-_]/.test(name)) ? 'unstable' : isDeprecated ? 'deprecated' : null;
}

/** The start of a sentence about the sides that lack something. */
export function sidesLacking(old: unknown, current: unknown): string {
  return !old && !current ? 'neither side has' : `${old ? 'NEW' : 'OLD'} does not have`;
}
