import { printWhen } from '../../../lib/base/condition/print.js';
import { flagsOf, measurement, type Fact, type Measurement } from '../facts.js';
import { needsOfType, type Declared } from './from-source.js';
import type { Inventory } from './inventory.js';

/** Those whose properties are known, and their ancestors. */
function toldTypes(types: Inventory['types']): Set<string> {
  const told = new Set([...types].flatMap(([name, { properties }]) => (properties ? name : [])));
  for (const name of told) told.add(types.get(name)?.parent ?? name);
  return told;
}

/** `hasProperties` tells whether the release has those of any type. */
export function nameFacts(
  { target, types, aliases, machines, cpuModels }: Inventory,
  hasProperties: boolean,
): Measurement[] {
  const told = toldTypes(types);
  const typeFacts = [...types].map(
    ([name, { kind, parent, isAbstract, isCreatable, isFromSource, properties }]) => [
      name,
      kind,
      parent,
      flagsOf({
        abstract: isAbstract,
        creatable: isCreatable,
        source: isFromSource,
        unasked: hasProperties && (isAbstract ? !told.has(name) : !properties),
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
  return [
    measurement('types', typeFacts, target),
    measurement('aliases', [...aliases], target),
    measurement('machines', machineFacts, target),
    measurement('cpu-models', modelFacts, target),
  ];
}

/** The general fact is that of the first target that has a type. The others have one only where they differ. */
export function needFacts(
  inventories: readonly Inventory[],
  sources: ReadonlyMap<string, Declared>,
): Measurement[] {
  const general = new Map<string, Fact>();
  const exceptions = inventories.map(({ target, types }) => {
    const facts = [...types.keys()].flatMap((type): Fact[] => {
      const needs = needsOfType(sources.get(target)!, type);
      if (!needs) return [];
      const { options, devices, libraries, module } = needs;
      const fact = [type, printWhen(options) ?? '', devices.join(), libraries.join(), module ?? ''];
      if (!general.has(type)) general.set(type, fact);
      return general.get(type)!.join('\t') === fact.join('\t') ? [] : [fact];
    });
    return measurement('needs', facts, target);
  });
  const telling = [...general.values()].filter((fact) => fact.slice(1).some(Boolean));
  return [measurement('needs', telling), ...exceptions];
}
