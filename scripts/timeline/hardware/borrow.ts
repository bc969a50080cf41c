// Only a binary tells all the properties of a type. A target with none takes them from another that has the same type.
import type { Declared } from './from-source.js';
import type { Inventory, Properties } from './inventory.js';

/** Equal for two targets if their source declares the type in one place, with the same properties. */
function signatureOf({ catalog }: Declared, type: string): string | null {
  const at = catalog.types!.entries.get(type)?.declared?.at;
  const properties = at && catalog.properties.get(type)?.entries;
  return properties ? [at.file, at.line, ...[...properties.keys()].sort()].join(' ') : null;
}

/** The type of a CPU model may have its target in its name, so such a type is known by its model. */
function namesInCommon({ types, cpuModels }: Inventory): Map<string, string> {
  const names = new Map([...types.keys()].map((name) => [name, name]));
  for (const [name, { typename }] of cpuModels)
    if (typename?.startsWith(`${name}-`) && types.has(typename)) names.set(typename, `CPU ${name}`);
  return names;
}

interface Lender {
  readonly source: Declared;
  readonly type: string;
  readonly properties: Properties;
}

/** The inventories come with the foremost target first, and that lends first. */
export function withBorrowedProperties(
  inventories: readonly Inventory[],
  sources: ReadonlyMap<string, Declared>,
): Inventory[] {
  const lenders = new Map<string, Lender[]>();
  for (const inventory of inventories) {
    for (const [type, name] of namesInCommon(inventory)) {
      const { properties } = inventory.types.get(type)!;
      const lender = properties && { source: sources.get(inventory.target)!, type, properties };
      if (lender && !lenders.get(name)?.push(lender)) lenders.set(name, [lender]);
    }
  }
  return inventories.map((inventory) => {
    const types = new Map(inventory.types);
    for (const [type, name] of namesInCommon(inventory)) {
      const own = types.get(type)!;
      if (own.properties || own.isAbstract || !lenders.has(name)) continue;
      const signature = signatureOf(sources.get(inventory.target)!, type);
      const lender = lenders
        .get(name)!
        .find((each) => signature && signatureOf(each.source, each.type) === signature);
      if (lender) types.set(type, { ...own, properties: lender.properties });
    }
    return { ...inventory, types };
  });
}
