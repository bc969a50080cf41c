// What the binaries of a release said when they were measured. So they are not needed to read its source again.
import { UNKNOWN_LABEL } from '../../../lib/qemu/timeline/format.js';
import { Hardware } from '../../../lib/qemu/timeline/hardware.js';
import { parametersIn } from '../../../lib/qemu/timeline/interfaces.js';
import type { Table } from '../../../lib/qemu/timeline/table.js';
import { targetsIn } from '../../../lib/qemu/timeline/targets.js';
import type { Inventory, KnownType, Parameters, Properties } from './inventory.js';

function propertiesOf(hardware: Hardware, type: string): Properties {
  const facts = hardware.propertyNames(type).map((name) => hardware.property(type, name)!);
  return new Map(
    facts
      .filter(({ label }) => label !== UNKNOWN_LABEL)
      .map(({ name, label, default: value, values }) => [name, [label, value, values.join()]]),
  );
}

/** All that the table has for the one target of `hardware`, but for the properties. */
export function namesIn(hardware: Hardware): Inventory {
  const listed = <V>(names: readonly string[], find: (name: string) => V | undefined): Map<string, V> =>
    new Map(names.map((name) => [name, find(name)!]));
  const types = hardware.types().map(({ name, kind, parent, isAbstract, isCreatable, isFromSource }) => {
    const type: KnownType = {
      kind,
      parent: parent ?? '',
      isAbstract,
      isCreatable,
      isFromSource,
      properties: null,
    };
    return [name, type] as const;
  });
  return {
    target: hardware.targets[0]!,
    types: new Map(types),
    aliases: listed(hardware.names('aliases'), (name) => hardware.alias(name)),
    machines: listed(hardware.names('machines'), (name) => hardware.machine(name)),
    cpuModels: listed(hardware.names('cpu-models'), (name) => hardware.cpuModel(name)),
  };
}

function binaryIn(hardware: Hardware): Inventory {
  const all = namesIn(hardware);
  const types = new Map<string, KnownType>();
  for (const [name, type] of all.types) {
    const isKnown = !type.isAbstract && hardware.type(name)!.hasKnownProperties;
    if (!type.isFromSource)
      types.set(name, { ...type, properties: isKnown ? propertiesOf(hardware, name) : null });
  }
  const isOwn = (typename: string | null): boolean => !all.types.get(typename ?? '')?.isFromSource;
  return {
    target: all.target,
    types,
    aliases: new Map([...all.aliases].filter(([, device]) => isOwn(device))),
    machines: new Map([...all.machines].filter(([, { typename }]) => isOwn(typename))),
    cpuModels: new Map([...all.cpuModels].filter(([, { typename }]) => isOwn(typename))),
  };
}

/** One for each target of which a binary was measured, without what the source added. */
export function binariesIn(table: Table, release: string): Inventory[] {
  return [...(targetsIn(table, release)?.values() ?? [])]
    .filter(({ way }) => way === 'binary')
    .map(({ name }) => binaryIn(Hardware.of(table, release, name)!));
}

export function parametersKnownIn(table: Table, release: string): Parameters {
  // An open span would reach into a release that is new to the table.
  if (!table.covers(release, 'parameters')) return new Map();
  const groups = table.all('parameters', [], release).map(([group]) => group!);
  return new Map(groups.map((group) => [group, parametersIn(release, group, table)!]));
}
