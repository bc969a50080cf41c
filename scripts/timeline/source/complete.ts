// Adds to each capture the names that another build of the same release and target would have.
import { ALWAYS } from '../../../lib/base/condition/formula.js';
import { MACHINE_SUFFIX } from '../../../lib/qemu/binary.js';
import { BOARD_ONLY_BASES, familyOf, HOST_CPU_MODEL } from '../../../lib/qemu/devices.js';
import { GROUPED_OPTIONS } from '../../../lib/qemu/option-groups.js';
import { UNKNOWN_LABEL } from '../../../lib/qemu/timeline/format.js';
import type { Fact } from '../facts.js';
import type { Inventory, KnownType } from '../inventory.js';
import type { Builds } from './builds.js';
import type { Declarations, Declared, DeclaredType } from './declared.js';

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
  // From 10.1 on, the source still has old versions of a machine type that QEMU no longer registers.
  const families = new Set([...machines.keys()].filter((name) => familyOf(name) !== name).map(familyOf));
  for (const { name, parent, isAbstract } of byName.values()) {
    if (captured.has(name) || families.has(familyOf(name.replace(MACHINE_SUFFIX, '')))) continue;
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

/** Adds to the inventory in place. */
export function complete(inventory: Inventory, all: Declarations, { isPossible, hasKvm }: Builds): void {
  const { types, aliases } = inventory;
  const declared = {
    ...all,
    types: all.types.filter(isPossible),
    properties: all.properties.filter(isPossible),
  };
  addTypes(inventory, declared.types);
  if (hasKvm) addHostCpu(inventory);
  addProperties(inventory, declared);
  addParameters(inventory, all.parameters.filter(isPossible));
  for (const [alias, device] of all.aliases)
    if (types.get(device)?.isFromSource && !aliases.has(alias)) aliases.set(alias, device);
}

/** The devices, and the families of machine types, that none of the captured targets can have. */
export function factsElsewhere(all: Declarations, captured: readonly Builds[]): Fact[] {
  const isElsewhere = (each: Declared): boolean => !captured.some(({ isPossible }) => isPossible(each));
  const parents = new Map(all.types.map(({ name, parent }) => [name, parent]));
  const below = (base: string): string[] =>
    all.types
      .filter((type) => !type.isAbstract && isElsewhere(type))
      .map(({ name }) => name)
      .filter((name) => lineageOf(name, (each) => parents.get(each)).includes(base));
  const devices = below('device');
  const machines = [
    ...below('machine').map((name) => name.replace(MACHINE_SUFFIX, '')),
    ...all.machineAliases.filter(isElsewhere).map(({ name }) => name),
  ];
  return [...devices.map((name) => ['device', name]), ...machines.map((name) => ['machine', familyOf(name)])];
}
