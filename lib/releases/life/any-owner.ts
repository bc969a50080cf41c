// A property that is named without what has it, as in `-machine hpet=off`.
import { isCpuType } from '../../qemu/devices.js';
import { typesWithProperty } from '../../qemu/timeline/every.js';
import { Hardware, type TypeFact } from '../../qemu/timeline/hardware.js';
import type { Entry, Kind } from '../../qemu/timeline/lookup.js';
import { packagedTable } from '../../qemu/timeline/table.js';

/** As the owner of a property, it stands for all of that kind. */
export const ANY_OWNER = '*';

const declarers = new Map<string, readonly string[]>();

/** The types that declare a property in some release. Those that only inherit it add nothing. */
export function declarersOf(name: string): readonly string[] {
  if (!declarers.has(name)) {
    const rows = packagedTable().rowsWith('properties', 1, name);
    declarers.set(name, [...new Set(rows.map(({ columns }) => columns[0]!))]);
  }
  return declarers.get(name)!;
}

const heirs = new Map<string, readonly string[]>();
const heirsOf = (name: string): readonly string[] =>
  heirs.get(name) ?? heirs.set(name, typesWithProperty(name)).get(name)!;

function kindOfProperties({ kind, name }: TypeFact): string {
  return `${kind === 'device' && isCpuType(name) ? 'cpu' : kind}-property`;
}

/** Undefined if nothing of that kind has it, and null if the timeline cannot tell. */
export function propertyOfAny(
  { release, target }: { readonly release: string; readonly target: string | null },
  kind: Kind,
  name: string,
): Entry | undefined | null {
  const hardware = Hardware.of(packagedTable(), release, target);
  if (!hardware || !packagedTable().covers(release, 'properties')) return null;
  const types = declarersOf(name)
    .flatMap((each) => hardware.type(each) ?? [])
    .filter((type) => kindOfProperties(type) === kind);
  const has = (type: TypeFact | undefined): boolean =>
    type !== undefined &&
    !type.isAbstract &&
    type.hasKnownProperties &&
    hardware.property(type.name, name) !== undefined;
  // Targets share the names of their types, so a base may declare what none of its children on this target has.
  const isInherited = (): boolean =>
    types.some((type) => type.isAbstract && hardware.property(type.name, name)) &&
    (target === null || heirsOf(name).some((each) => has(hardware.type(each))));
  if (types.some(has) || isInherited()) return { isDeprecated: false, isUnstable: name.startsWith('x-') };
  return types.some((type) => !type.hasKnownProperties) ? null : undefined;
}
