import { NOT_INHERITED } from '../../lib/qemu/timeline/format.js';
import { flagsOf, measurement, type Fact, type Measurement } from './facts.js';
import type { Inventory, Properties } from './inventory.js';

/** The properties that all the sets have by name, each in its commonest form. */
function sharedBy(sets: readonly Properties[]): Properties {
  const shared: Properties = new Map();
  for (const name of sets[0]!.keys()) {
    if (!sets.every((set) => set.has(name))) continue;
    const forms = new Map<string, number>();
    for (const form of sets.map((set) => set.get(name)!.join('\t')).sort())
      forms.set(form, (forms.get(form) ?? 0) + 1);
    const [commonest] = [...forms].sort((a, b) => b[1] - a[1])[0]!;
    shared.set(name, commonest.split('\t') as [string, string, string]);
  }
  return shared;
}

/** A type is given only the properties in which it differs from its parent. An abstract one has those that all below it share. */
function propertyFacts({ types }: Inventory): Fact[] {
  const children = new Map<string, string[]>();
  for (const [name, { parent }] of types) if (!children.get(parent)?.push(name)) children.set(parent, [name]);
  const sets = new Map<string, Properties | null>();
  function setOf(name: string): Properties | null {
    if (!sets.has(name)) {
      const own = types.get(name)!.properties;
      const below = own ? [] : (children.get(name) ?? []).flatMap((child) => setOf(child) ?? []);
      sets.set(name, own ?? (below.length > 0 ? sharedBy(below) : null));
    }
    return sets.get(name)!;
  }
  return [...types].flatMap(([name, { parent }]): Fact[] => {
    const own = setOf(name);
    if (!own) return [];
    const inherited: Properties = (types.has(parent) && setOf(parent)) || new Map();
    return [
      ...[...own]
        .filter(([key, form]) => inherited.get(key)?.join('\t') !== form.join('\t'))
        .map(([key, form]) => [name, key, ...form]),
      ...[...inherited.keys()]
        .filter((key) => !own.has(key))
        .map((key) => [name, key, NOT_INHERITED, '', '']),
    ];
  });
}

export function inventoryFacts(inventory: Inventory): Measurement[] {
  const { target, types, aliases, machines, cpuModels, parameters } = inventory;
  const typeFacts = [...types].map(
    ([name, { kind, parent, isAbstract, isCreatable, isFromSource, properties }]) => [
      name,
      kind,
      parent,
      flagsOf({
        abstract: isAbstract,
        creatable: isCreatable,
        source: isFromSource,
        unasked: !isAbstract && !properties,
      }),
    ],
  );
  const machineFacts = [...machines].map(([name, model]) => [
    name,
    model.name === name ? '' : model.name,
    flagsOf({ default: model.isDefault, deprecated: model.isDeprecated }),
  ]);
  const modelFacts = [...cpuModels].map(([name, { typename, isDeprecated }]) => [
    name,
    typename ?? '',
    flagsOf({ deprecated: isDeprecated }),
  ]);
  const parameterFacts = [...parameters].flatMap(([group, keys]) => [...keys].map((key) => [group, ...key]));
  return [
    measurement('types', typeFacts, target),
    measurement('aliases', [...aliases], target),
    measurement('machines', machineFacts, target),
    measurement('cpu-models', modelFacts, target),
    measurement('parameters', parameterFacts, target),
    measurement('properties', propertyFacts(inventory), target),
  ];
}
