// Adds to each capture the names that another build of the same release and target would have.
import { ALWAYS } from '../../../lib/base/condition/formula.js';
import { MACHINE_SUFFIX } from '../../../lib/qemu/binary.js';
import { BOARD_ONLY_BASES, HOST_CPU_MODEL, PORTABLE_ACCELERATORS } from '../../../lib/qemu/devices.js';
import { GROUPED_OPTIONS } from '../../../lib/qemu/option-groups.js';
import { UNKNOWN_LABEL } from '../../../lib/qemu/timeline/format.js';
import { ACCELERATOR_SUFFIX } from '../../../lib/qemu/timeline/hardware.js';
import type { Inventory, KnownType } from '../inventory.js';
import { compiledFor } from './compiled.js';
import { declarationsIn, type Declarations, type Declared, type DeclaredType } from './declared.js';
import { canHold, symbolsFor } from './symbols.js';

/** With fewer, having the same properties says little about being made from the same list. */
const TELLING_SIBLINGS = 4;

function lineageOf(name: string, parentOf: (name: string) => string | undefined): string[] {
  const chain = new Set([name]);
  for (const type of chain) chain.add(parentOf(type) || type);
  return [...chain];
}

function addTypes({ types, machines, cpuModels }: Inventory, declared: readonly DeclaredType[]): void {
  const byName = new Map(declared.map((type) => [type.name, type]));
  const captured = new Map(types);
  for (const { name, parent, isAbstract } of byName.values()) {
    if (captured.has(name)) continue;
    const lineage = lineageOf(name, (each) => (captured.get(each) ?? byName.get(each))?.parent);
    const known = lineage.map((each) => captured.get(each)).find(Boolean);
    const kind = known?.kind ?? (lineage.some((each) => byName.get(each)?.isObject) ? 'object' : null);
    if (kind === null) continue;
    const said = lineage.map((each) =>
      BOARD_ONLY_BASES.includes(each) ? false : byName.get(each)?.isCreatable,
    );
    const isCreatable =
      kind === 'device' && !isAbstract && (said.find((each) => typeof each === 'boolean') ?? true);
    types.set(name, { kind, parent, isAbstract, isCreatable, isFromSource: true, properties: null });
    if (isAbstract) continue;
    const model = (short: string) =>
      [short, { name: short, typename: name, isDeprecated: false, isDefault: false }] as const;
    if (kind === 'machine' && name.endsWith(MACHINE_SUFFIX))
      machines.set(...model(name.slice(0, -MACHINE_SUFFIX.length)));
    const suffix = cpuSuffixOf({ cpuModels });
    if (suffix && name.endsWith(suffix)) cpuModels.set(...model(name.slice(0, -suffix.length)));
  }
}

/** What follows a model's name in that of its type, such as `-arm-cpu`. */
function cpuSuffixOf({ cpuModels }: Pick<Inventory, 'cpuModels'>): string | undefined {
  const sample = [...cpuModels.values()].find(({ name, typename }) => typename?.startsWith(name));
  return sample?.typename!.slice(sample.name.length);
}

function addHostCpu(inventory: Inventory): void {
  const { types, cpuModels } = inventory;
  const suffix = cpuSuffixOf(inventory);
  if (!suffix || cpuModels.has(HOST_CPU_MODEL)) return;
  const [name, typename] = [HOST_CPU_MODEL, HOST_CPU_MODEL + suffix];
  cpuModels.set(name, { name, typename, isDeprecated: false, isDefault: false });
  if (types.has(typename)) return;
  types.set(typename, {
    kind: 'device',
    parent: suffix.slice(1),
    isAbstract: false,
    isCreatable: true,
    isFromSource: true,
    properties: null,
  });
}

function addProperties({ types }: Inventory, { properties, types: declared }: Declarations): void {
  for (const { name, path, siblings } of properties) {
    const local = declared.filter((type) => type.path === path).map((type) => type.name);
    const isHolder = (type: string, { properties: own }: KnownType): boolean =>
      siblings.every((sibling) => own?.has(sibling)) &&
      (siblings.length >= TELLING_SIBLINGS ||
        lineageOf(type, (each) => types.get(each)?.parent).some((each) => local.includes(each)));
    const holders = [...types]
      .filter((entry) => isHolder(...entry))
      .flatMap(([, type]) => type.properties ?? []);
    // If one has it, then this build had its condition on.
    if (!holders.some((own) => own.has(name)))
      for (const own of holders) own.set(name, [UNKNOWN_LABEL, '', '']);
  }
}

function addParameters({ parameters }: Inventory, declared: Declarations['parameters']): void {
  const absent = [...GROUPED_OPTIONS.values()]
    .map(({ group }) => group)
    .filter((group) => !parameters.has(group));
  for (const { group, name, type, condition } of declared) {
    if (absent.includes(group) && !parameters.has(group)) parameters.set(group, new Map());
    const own = parameters.get(group);
    // A group with no parameters takes any.
    if (own && !own.has(name) && (absent.includes(group) || (own.size > 0 && condition !== ALWAYS)))
      own.set(name, type);
  }
}

/** `files` is the tree of their release. The inventories are changed in place. */
export function completed(
  inventories: readonly Inventory[],
  files: ReadonlyMap<string, string>,
): readonly Inventory[] {
  if (inventories.length === 0) return inventories;
  const everywhere = declarationsIn(files);
  const accelerators = everywhere.types
    .flatMap(({ name }) =>
      name.endsWith(ACCELERATOR_SUFFIX) ? name.slice(0, -ACCELERATOR_SUFFIX.length) : [],
    )
    .filter((name) => !PORTABLE_ACCELERATORS.includes(name));
  for (const inventory of inventories) {
    const { target, types, aliases } = inventory;
    const canBeOn = symbolsFor(files, target, accelerators);
    const isCompiled = compiledFor(files, target, canBeOn);
    const possible = <T extends Declared>(list: readonly T[]): T[] =>
      list.filter(({ path, condition }) => canHold(condition, canBeOn) && isCompiled(path));
    const declared = {
      ...everywhere,
      types: possible(everywhere.types),
      properties: possible(everywhere.properties),
      parameters: possible(everywhere.parameters),
    };
    addTypes(inventory, declared.types);
    if (canBeOn('KVM')) addHostCpu(inventory);
    addProperties(inventory, declared);
    addParameters(inventory, declared.parameters);
    for (const [alias, device] of declared.aliases)
      if (types.get(device)?.isFromSource && !aliases.has(alias)) aliases.set(alias, device);
  }
  return inventories;
}
