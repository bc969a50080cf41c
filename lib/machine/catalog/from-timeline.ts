// The catalog of a release in the timeline. Each name is looked up when it is first asked for.
import type { Location } from '../../base/diagnostic.js';
import { JsonReader } from '../../base/json/reader.js';
import { LazyMap } from '../../base/lazy-map.js';
import { Hardware, type PropertyFact, type TypeFact } from '../../qemu/timeline/hardware.js';
import { isForTarget, optionFact, parametersIn } from '../../qemu/timeline/interfaces.js';
import { entryIn } from '../../qemu/timeline/lookup.js';
import type { Table } from '../../qemu/timeline/table.js';
import { versionOfRelease } from '../../qemu/version.js';
import {
  NO_PROPERTIES,
  type Catalog,
  type Listing,
  type Property,
  type Unsure,
  type UnsureKind,
} from './catalog.js';

type Listings = Pick<
  Catalog,
  'types' | 'parents' | 'creatable' | 'properties' | 'machines' | 'cpuModels' | 'unsure'
>;

const NO_LISTINGS: Listings = {
  types: null,
  parents: new Map(),
  creatable: null,
  properties: NO_PROPERTIES,
  machines: null,
  cpuModels: null,
};

const isDevice = (type: TypeFact): boolean => type.kind === 'device' && !type.isAbstract;

function propertyOf({ name, label, default: value, values }: PropertyFact): Property {
  return {
    name,
    label,
    description: values.join('/'),
    default: value === '' ? undefined : new JsonReader(value, 0).read(),
    schemaType: null,
  };
}

function groupsIn(table: Table, release: string): LazyMap<ReadonlyMap<string, string>> {
  return new LazyMap(
    (group) => parametersIn(release, group, table),
    () => table.all('parameters', [], release).map(([group]) => group!),
  );
}

/** A name is unsure unless some target is known to have it. */
function unsureIn(hardware: Hardware, kind: UnsureKind, table: Table, target: string | null): LazyMap<true> {
  const isUnsure = (name: string): boolean =>
    hardware.unsureOf(kind, name).length > 0 &&
    entryIn(hardware.release, { kind, target }, name, table) === null;
  return new LazyMap(
    (name) => isUnsure(name) || undefined,
    () => hardware.unsureNames(kind).filter(isUnsure),
  );
}

function listingsOf(hardware: Hardware, unsure: Unsure, at: Location): Listings {
  const listing = <T>(find: (name: string) => T | undefined, names: () => string[]): Listing<T> => ({
    at,
    entries: new LazyMap(find, names),
  });
  const sureOnes = <T>(
    kind: UnsureKind,
    find: (name: string) => T | undefined,
    names: () => string[],
  ): Listing<T> => {
    const findSure = (name: string): T | undefined => (unsure[kind].has(name) ? undefined : find(name));
    return listing(findSure, () => names().filter((name) => findSure(name) !== undefined));
  };
  const typeNames = (): string[] => hardware.types().map(({ name }) => name);
  const byType = <T>(read: (type: TypeFact) => T | undefined): Listing<T> =>
    sureOnes(
      'device',
      (name) => {
        const type = hardware.type(name);
        return type && read(type);
      },
      typeNames,
    );
  function propertiesOf({ name: type }: TypeFact): Listing<Property> | undefined {
    const forms = hardware.formsOf(type).filter(({ isAbstract }) => !isAbstract);
    if (forms.length === 0 || !forms.every(({ hasKnownProperties }) => hasKnownProperties)) return undefined;
    const find = (name: string): Property | undefined => {
      const fact = hardware.property(type, name);
      return fact && propertyOf(fact);
    };
    return listing(find, () => hardware.propertyNames(type));
  }

  return {
    types: byType((type) => (isDevice(type) ? { isDevice: true } : undefined)),
    parents: byType(({ kind, parent }) => (kind === 'device' && parent) || undefined).entries,
    creatable: sureOnes(
      'device',
      (name) => (hardware.type(name)?.isCreatable ? name : hardware.alias(name)),
      () => [...typeNames(), ...hardware.names('aliases')],
    ).entries,
    properties: byType(propertiesOf).entries,
    machines: sureOnes(
      'machine',
      (name) => hardware.machine(name),
      () => hardware.names('machines'),
    ),
    cpuModels: hardware.listsCpuModels
      ? sureOnes(
          'cpu-model',
          (name) => hardware.cpuModel(name),
          () => hardware.names('cpu-models'),
        )
      : null,
    unsure,
  };
}

/** For the target null, it has what any target has. For one that was not measured, it has only the options. */
export function catalogOfTimeline(
  table: Table,
  release: string,
  target: string | null,
  at: Location,
): Catalog {
  const hardware = Hardware.of(table, release, target);
  const unsure = hardware && {
    device: unsureIn(hardware, 'device', table, target),
    machine: unsureIn(hardware, 'machine', table, target),
    'cpu-model': unsureIn(hardware, 'cpu-model', table, target),
  };
  let options: Set<string> | undefined;
  return {
    at,
    damage: null,
    version: versionOfRelease(release),
    target,
    ...(hardware ? listingsOf(hardware, unsure!, at) : NO_LISTINGS),
    ...(!table.covers(release, 'properties') && { properties: NO_PROPERTIES }),
    knowsBases: hardware !== null,
    unasked: new Map(),
    get options() {
      const facts = (): string[] =>
        table
          .all('options', [], release)
          .map(optionFact)
          .flatMap((fact) => (isForTarget(fact, target) ? fact.name : []));
      return (options ??= new Set(facts()));
    },
    groups: table.covers(release, 'parameters') ? { at, entries: groupsIn(table, release) } : null,
  };
}
