// Looks a name up in a catalog, as a user would type it.
import { GROUPED_OPTIONS, TABLED_OPTIONS } from '../../qemu/option-groups.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { ACCELERATOR_SUFFIX } from '../../qemu/timeline/hardware.js';
import { hasOption, hasType, resolveDevice, type Catalog, type Property } from './catalog.js';

/** Whether `-device` takes a name; null if the catalog does not tell. */
export function offersDevice(catalog: Catalog, name: string): boolean | null {
  const type = resolveDevice(catalog, name);
  return hasType(catalog, type) && (catalog.creatable?.has(type) ?? true);
}

/** Whether `-object` takes a name. Only a source tree tells. */
export function offersObject({ types }: Catalog, name: string): boolean {
  return types?.entries.get(name)?.isObject ?? false;
}

/** The type that has the property of a term; null if the catalog has no such machine type or CPU model. */
export function ownerTypeOf(catalog: Catalog, { kind, owner }: Term): string | null {
  if (kind === 'machine-property') return catalog.machines?.entries.get(owner)?.typename ?? null;
  if (kind === 'cpu-property') return catalog.cpuModels?.entries.get(owner)?.typename ?? null;
  return kind === 'accelerator-property' ? owner + ACCELERATOR_SUFFIX : resolveDevice(catalog, owner);
}

const PROPERTY_KINDS: Readonly<Partial<Record<Term['kind'], Term['kind']>>> = {
  machine: 'machine-property',
  'cpu-model': 'cpu-property',
  device: 'device-property',
  object: 'object-property',
  accelerator: 'accelerator-property',
};

/** The type that a term names, or whose property it is; null if there is none. */
export function typeOf(catalog: Catalog, term: Term): string | null {
  const kind = PROPERTY_KINDS[term.kind];
  if (kind) return ownerTypeOf(catalog, { kind, owner: term.name, name: '' });
  return term.kind.endsWith('-property') ? ownerTypeOf(catalog, term) : null;
}

/** What `-cpu` takes for a model. A target may list its models by their types, and add the suffix all the same. */
export function cpuArgumentFor({ source }: Catalog, name: string): string {
  const short = name.replace(/-cpu$/, '');
  return short !== name && source?.takesCpuModel(short) && !source.takesCpuModel(name) ? short : name;
}

export function propertyFor(catalog: Catalog, term: Term): Property | undefined {
  return catalog.properties.get(ownerTypeOf(catalog, term) ?? '')?.entries.get(term.name);
}

/** The group that has the keys of an option. */
export const groupOf = (option: string): string =>
  (GROUPED_OPTIONS.get(option) ?? TABLED_OPTIONS.get(option))?.group ?? option;

/** Null if the catalog does not tell. */
export function hasTerm(catalog: Catalog, term: Term): boolean | null {
  const { kind, owner, name } = term;
  if ((kind === 'machine' || kind === 'cpu-model') && catalog.unsure?.[kind].has(name)) return null;
  switch (kind) {
    case 'machine':
      return catalog.machines?.entries.has(name) ?? null;
    case 'cpu-model':
      return catalog.cpuModels?.entries.has(name) ?? null;
    case 'device':
      return offersDevice(catalog, name);
    case 'object':
      return catalog.source ? offersObject(catalog, name) : null;
    case 'accelerator':
      return catalog.source ? hasType(catalog, name + ACCELERATOR_SUFFIX) : null;
    case 'option':
      // A source tree has the options that `-help` leaves out, too.
      return catalog.source?.options.has(name) ?? hasOption(catalog.options, catalog.version, name);
    case 'parameter': {
      // A binary lists none of the keys that stand in tables.
      if (TABLED_OPTIONS.has(owner) && !catalog.source) return null;
      return catalog.groups && (catalog.groups.entries.get(groupOf(owner))?.has(name) ?? false);
    }
    case 'hmp':
      return catalog.source?.monitor.has(name) ?? null;
    default: {
      const type = ownerTypeOf(catalog, term);
      const properties = type === null ? undefined : catalog.properties.get(type);
      if (properties) return properties.entries.has(name);
      return catalog.source && (type === null || !hasType(catalog, type)) ? false : null;
    }
  }
}
