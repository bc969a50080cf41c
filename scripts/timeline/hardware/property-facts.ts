// The properties of all targets in few lines: a type differs little from its parent, and a target from the others.
import { groupBy } from '../../../lib/base/group.js';
import { NOT_INHERITED } from '../../../lib/qemu/timeline/format.js';
import { measurement, type Fact, type Measurement } from '../facts.js';
import type { Inventory, KnownType, Properties } from './inventory.js';

const NONE: Properties = new Map();
const REMOVAL = [NOT_INHERITED, '', ''] as const;

/** The properties that all the sets have by name, each in its commonest form. */
function sharedBy(sets: readonly Properties[]): Properties {
  const shared = new Map<string, readonly [string, string, string]>();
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

/** What makes `wanted` of `given`. */
function changesTo(given: Properties, wanted: Properties): Properties {
  return new Map([
    ...[...wanted].filter(([name, form]) => !given.get(name)?.every((part, index) => part === form[index])),
    ...[...given.keys()].filter((name) => !wanted.has(name)).map((name) => [name, REMOVAL] as const),
  ]);
}

function changed(given: Properties, changes: Properties): Properties {
  if (changes.size === 0) return given;
  return new Map([...new Map([...given, ...changes])].filter(([, [label]]) => label !== NOT_INHERITED));
}

/** By type, how it differs from its parent. An abstract one has the properties that all below it share. */
function changesByType(types: ReadonlyMap<string, KnownType>): Map<string, Properties> {
  const children = groupBy([...types.keys()], (name) => types.get(name)!.parent);
  const sets = new Map<string, Properties | null>();
  function setOf(name: string): Properties | null {
    if (!sets.has(name)) {
      const own = types.get(name)?.properties;
      const below =
        own || !types.has(name) ? [] : (children.get(name) ?? []).flatMap((child) => setOf(child) ?? []);
      sets.set(name, own ?? (below.length > 0 ? sharedBy(below) : null));
    }
    return sets.get(name)!;
  }
  return new Map(
    [...types].map(([name, { parent }]) => {
      const own = setOf(name);
      return [name, own ? changesTo(setOf(parent) ?? NONE, own) : NONE];
    }),
  );
}

/** By type, how a target differs from what the general facts give it. */
function exceptionsOf(
  { types }: Inventory,
  general: ReadonlyMap<string, Properties>,
): Map<string, Properties> {
  const [exceptions, sets] = [new Map<string, Properties>(), new Map<string, Properties>()];
  function setOf(name: string): Properties {
    const type = types.get(name);
    if (type && !sets.has(name)) {
      const given = changed(setOf(type.parent), general.get(name)!);
      if (type.properties) exceptions.set(name, changesTo(given, type.properties));
      sets.set(name, type.properties ?? given);
    }
    return sets.get(name) ?? NONE;
  }
  for (const name of types.keys()) setOf(name);
  return exceptions;
}

function factsOf(byType: ReadonlyMap<string, Properties>): Fact[] {
  return [...byType].flatMap(([type, properties]) =>
    [...properties].map(([name, form]) => [type, name, ...form]),
  );
}

/** The general facts are those of the first target that has a type, or that knows its properties. */
export function propertyFacts(inventories: readonly Inventory[]): Measurement[] {
  const types = new Map<string, KnownType>();
  for (const [name, type] of inventories.flatMap((each) => [...each.types])) {
    const first = types.get(name);
    if (!first || (!first.isAbstract && !first.properties && type.properties)) types.set(name, type);
  }
  const general = changesByType(types);
  return [
    measurement('properties', factsOf(general)),
    ...inventories.map((each) =>
      measurement('properties', factsOf(exceptionsOf(each, general)), each.target),
    ),
  ];
}
