// Adds to a binary what another build of the same release and target would have. In all else, the binary wins.
import { printWhen } from '../../../lib/base/condition/print.js';
import { lineageOf } from '../../../lib/machine/catalog/catalog.js';
import type { Needs } from '../../../lib/machine/catalog/declaration.js';
import { GROUPED_OPTIONS } from '../../../lib/qemu/option-groups.js';
import { UNKNOWN_LABEL } from '../../../lib/qemu/timeline/format.js';
import { needsOfType, type Declared } from './from-source.js';
import { joined, type Inventory, type KnownType, type Parameters } from './inventory.js';

/** What a build may lack, as text. Empty if every build with the usual devices has it. */
function choiceOf(needs: Needs | undefined): string {
  return needs ? [printWhen(needs.options), ...needs.libraries, needs.module].filter(Boolean).join(' ') : '';
}

/** A build that has one type with some needs has all with those needs. */
function typesOfOtherBuilds(binary: Inventory, source: Declared): Map<string, KnownType> {
  const choiceFor = (name: string): string => choiceOf(needsOfType(source, name));
  const met = new Set(['', ...[...binary.types.keys()].map(choiceFor)]);
  const lacking = [...source.types.keys()].filter((name) => !met.has(choiceFor(name)));
  const names = lacking.flatMap((name) => lineageOf(source.catalog, name));
  return new Map(
    names
      .filter((name) => source.types.has(name) && !binary.types.has(name))
      .map((name) => [name, { ...source.types.get(name)!, isFromSource: true }]),
  );
}

function withOptionalProperties(name: string, type: KnownType, source: Declared): KnownType {
  const declared = type.properties && source.catalog.properties.get(name)?.entries;
  if (!declared) return type;
  const always = ['', choiceOf(needsOfType(source, name))];
  const optional = [...declared.values()].filter((each) => !always.includes(choiceOf(each.declared?.needs)));
  const more = new Map(optional.map((each) => [each.name, [UNKNOWN_LABEL, '', ''] as const]));
  return { ...type, properties: joined(type.properties!, more, () => true) };
}

export function withOtherBuilds(binary: Inventory, source: Declared): Inventory {
  const added = typesOfOtherBuilds(binary, source);
  const own = [...binary.types].map(
    ([name, type]) => [name, withOptionalProperties(name, type, source)] as const,
  );
  const types = new Map([...own, ...added]);
  const named = new Set([...binary.cpuModels.values()].map(({ typename }) => typename));
  return {
    target: binary.target,
    types,
    // `-device help` shows only one alias of a device.
    aliases: joined(binary.aliases, source.aliases, (_, device) => types.get(device)?.isCreatable ?? false),
    machines: joined(binary.machines, source.machines, (_, { typename }) => added.has(typename ?? '')),
    cpuModels: joined(
      binary.cpuModels,
      source.cpuModels,
      (_, { typename }) => types.has(typename ?? '') && !named.has(typename),
    ),
  };
}

/** As with devices, a further binary of a target that is known adds only what the source declares. */
export function parametersOf(
  known: Parameters,
  { further, first }: Record<'further' | 'first', readonly Parameters[]>,
  sources: readonly Declared[],
): Parameters {
  const groups = new Map([...known].map(([group, keys]) => [group, new Map(keys)]));
  function add(group: string, name: string, type: string): void {
    const keys = groups.get(group) ?? groups.set(group, new Map()).get(group)!;
    if (!keys.has(name)) keys.set(name, type);
  }
  const isDeclared = (group: string, name: string): boolean =>
    sources.some(({ catalog }) => catalog.groups!.entries.get(group)?.has(name));
  const captured = [...further, ...first];
  const isBackport = (group: string, name: string): boolean =>
    known.has(group) && further.some((each) => each.get(group)?.has(name)) && !isDeclared(group, name);
  for (const [group, keys] of captured.flatMap((each) => [...each]))
    for (const [name, type] of keys) if (!isBackport(group, name)) add(group, name, type);

  const listed = new Set([...groups.keys(), ...captured.flatMap((each) => [...each.keys()])]);
  const used = new Set([...GROUPED_OPTIONS.values()].map(({ group }) => group));
  for (const { catalog } of sources) {
    for (const [group, keys] of catalog.groups!.entries) {
      for (const [name, type] of keys) {
        const isOptional = choiceOf(catalog.source!.keys.get(group)?.get(name)?.needs) !== '';
        // A group with no parameters takes any.
        if (listed.has(group) ? isOptional && groups.has(group) : used.has(group)) add(group, name, type);
      }
    }
  }
  return groups;
}
