// The catalog of a release in the timeline. Each name is looked up when it is first asked for.
import type { Location } from '../../base/diagnostic.js';
import { JsonReader } from '../../base/json/reader.js';
import { LazyMap } from '../../base/lazy-map.js';
import { Hardware, type PropertyFact, type TypeFact } from '../../qemu/timeline/hardware.js';
import { isForTarget, optionFact } from '../../qemu/timeline/interfaces.js';
import type { Table } from '../../qemu/timeline/table.js';
import { versionOfRelease } from '../../qemu/version.js';
import type { Catalog, Listing, Property } from './catalog.js';

const isDevice = (type: TypeFact | undefined): boolean => type?.kind === 'device' && !type.isAbstract;

function propertyOf({ name, label, default: value, values }: PropertyFact): Property {
  return {
    name,
    label,
    description: values.join('/'),
    default: value === '' ? undefined : new JsonReader(value, 0).read(),
    schemaType: null,
  };
}

/** For the target null, it has what any target has. For one that was not captured, it has only the options. */
export function catalogOfTimeline(
  table: Table,
  release: string,
  target: string | null,
  at: Location,
): Catalog {
  const hardware = Hardware.of(table, release, target);
  // The parameters of an option are the same on every target that has it.
  const anyTarget = Hardware.of(table, release, null);
  const listing = <T>(find: (name: string) => T | undefined, names: () => string[]): Listing<T> => ({
    at,
    entries: new LazyMap(find, names),
  });
  const byType = <T>(read: (type: TypeFact) => T | undefined): LazyMap<T> =>
    new LazyMap(
      (name) => {
        const type = hardware?.type(name) ?? (target === null ? hardware?.typeElsewhere(name) : undefined);
        return type && read(type);
      },
      () =>
        [...(hardware?.types() ?? []), ...((target === null && hardware?.typesElsewhere()) || [])].flatMap(
          (type) => (read(type) === undefined ? [] : type.name),
        ),
    );
  const propertiesOf = ({
    name: type,
    isAbstract,
    hasKnownProperties,
  }: TypeFact): Listing<Property> | undefined =>
    isAbstract || !hasKnownProperties
      ? undefined
      : listing(
          (name) => {
            const fact = hardware!.property(type, name);
            return fact && propertyOf(fact);
          },
          () => hardware!.propertyNames(type),
        );
  const creatable = byType(({ name, isCreatable }) => (isCreatable ? name : undefined));

  let options: Set<string> | undefined;
  return {
    at,
    damage: null,
    version: versionOfRelease(release),
    target: hardware?.targets.length === 1 && target !== null ? hardware.targets[0]! : target,
    types: hardware && { at, entries: byType((type) => (isDevice(type) ? { isDevice: true } : undefined)) },
    parents: byType(({ kind, parent }) => (kind === 'device' && parent) || undefined),
    knowsBases: hardware !== null,
    creatable:
      hardware &&
      new LazyMap(
        (name) => creatable.get(name) ?? hardware.alias(name),
        () => [...creatable.keys(), ...hardware.names('aliases')],
      ),
    properties: byType(propertiesOf),
    unasked: new Map(),
    machines:
      hardware &&
      listing(
        (name) => hardware.machine(name),
        () => hardware.names('machines'),
      ),
    cpuModels: hardware?.listsCpuModels
      ? listing(
          (name) => hardware.cpuModel(name),
          () => hardware.names('cpu-models'),
        )
      : null,
    get options() {
      const facts = (): string[] =>
        table
          .all('options', [], release)
          .map(optionFact)
          .flatMap((fact) => (isForTarget(fact, target) ? fact.name : []));
      return (options ??= new Set(facts()));
    },
    groups:
      anyTarget &&
      listing(
        (group) => anyTarget.parameters(group),
        () => anyTarget.names('parameters'),
      ),
  };
}
