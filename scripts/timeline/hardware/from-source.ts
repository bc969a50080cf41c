// What a source tree declares for one target.
import { lineageOf, type Catalog } from '../../../lib/machine/catalog/catalog.js';
import type { Needs } from '../../../lib/machine/catalog/declaration.js';
import type { TypeKind } from '../../../lib/qemu/timeline/hardware.js';
import { BASES, type Inventory, type KnownType } from './inventory.js';

/** No type of it has properties: the catalog makes those when they are asked for. */
export interface Declared extends Inventory {
  readonly catalog: Catalog;
}

const ROOT = 'object';

export function declaredIn(target: string, catalog: Catalog): Declared {
  const types = new Map<string, KnownType>();
  for (const [name, { isObject }] of catalog.types!.entries) {
    const lineage = lineageOf(catalog, name).filter((each) => each !== ROOT);
    const kind: TypeKind | undefined =
      lineage.map((each) => BASES.get(each)).find(Boolean) ?? (isObject ? 'object' : undefined);
    if (kind === undefined) continue;
    for (const each of lineage) {
      if (types.has(each)) break;
      types.set(each, {
        kind,
        parent: catalog.parents.get(each) ?? '',
        isAbstract: !catalog.types!.entries.has(each),
        isCreatable: kind === 'device' && catalog.creatable!.get(each) === each,
        isFromSource: false,
        properties: null,
      });
    }
  }
  return {
    target,
    catalog,
    types,
    aliases: new Map([...catalog.creatable!].filter(([alias, name]) => alias !== name)),
    machines: catalog.machines!.entries,
    cpuModels: catalog.cpuModels!.entries,
  };
}

/** Undefined for an abstract type, and for one that the source does not show. */
export function needsOfType({ catalog }: Declared, type: string): Needs | undefined {
  return catalog.types!.entries.get(type)?.declared?.needs;
}

export function declaresProperty({ catalog }: Declared, type: string, name: string): boolean {
  return catalog.properties.get(type)?.entries.has(name) ?? false;
}
