// What the table says of one release's types, properties, machine types and CPU models.
import { memoized } from '../../base/memoized.js';
import { MACHINE_SUFFIX } from '../binary.js';
import { NOT_INHERITED, wordsIn, type FactFile, type ListedKind } from './format.js';
import { ANY_TARGET, holdsAt, NO_TARGET, rankOf, type Spans } from './spans.js';
import type { Key, Table } from './table.js';
import { hasTarget, targetIn, targetsIn, type TargetFact } from './targets.js';

/** The accelerator `kvm` is the type `kvm-accel`. */
export const ACCELERATOR_SUFFIX = '-accel';

export type TypeKind = 'device' | 'machine' | 'object' | 'accelerator';

export interface TypeFact {
  readonly name: string;
  /** A CPU is a device. An `object` is one for `-object`. */
  readonly kind: TypeKind;
  readonly parent: string | null;
  readonly isAbstract: boolean;
  /** `-device` takes it. */
  readonly isCreatable: boolean;
  /** The binary that was measured lacks it, and another build has it. */
  readonly isFromSource: boolean;
  /** False where no binary of the release told them; for an abstract type, those of none below it. */
  readonly hasKnownProperties: boolean;
}

export interface PropertyFact {
  readonly name: string;
  /** What QEMU calls its type, such as `uint32` or `OnOffAuto`. */
  readonly label: string;
  /** As JSON; empty if it has none. */
  readonly default: string;
  /** Some values that it takes. */
  readonly values: readonly string[];
}

/** A machine type or a CPU model. */
export interface ModelFact {
  /** For an alias, that of the machine type for which it stands. */
  readonly name: string;
  readonly typename: string;
  readonly isDeprecated: boolean;
  readonly isDefault: boolean;
}

type Columns = readonly string[];

// A fact holds in many releases, and is the same object in all.
const typeFact = memoized(([name, kind, parent, flags]: Columns): TypeFact => ({
  name: name!,
  kind: kind as TypeKind,
  parent: parent || null,
  isAbstract: flags!.includes('abstract'),
  isCreatable: flags!.includes('creatable'),
  isFromSource: flags!.includes('source'),
  hasKnownProperties: !flags!.includes('unasked'),
}));

/** In a release with no properties at all, no line says so, since that would double most. */
const bareTypeFact = memoized((columns: Columns) => ({ ...typeFact(columns), hasKnownProperties: false }));

function modelFact(name: string, typename: string, flags: string): ModelFact {
  return { name, typename, isDeprecated: flags.includes('deprecated'), isDefault: flags.includes('default') };
}

const machineFact = memoized(([name, aliasOf, flags]: Columns) =>
  modelFact(aliasOf || name!, (aliasOf || name) + MACHINE_SUFFIX, flags!),
);
const cpuModelFact = memoized(([name, typename, flags]: Columns) => modelFact(name!, typename!, flags!));
const propertyFact = memoized(([, name, label, value, values]: Columns): PropertyFact => ({
  name: name!,
  label: label!,
  default: value!,
  values: wordsIn(values!),
}));

const DEEPEST = 100;

/** By release and target. */
const opened = memoized<Table, Map<string, Map<string | null, Hardware | null>>>(() => new Map());

/** One release, as built for some targets. It has what any of them has. */
export class Hardware {
  /** The foremost first. */
  readonly targets: readonly string[];
  private readonly rank: number;
  private readonly holders = new Map<string, readonly string[]>();
  private readonly typeOf: (columns: Columns) => TypeFact;

  /** `sole` is what a fact must hold for, where one test settles it: the one target, or any of all. */
  private constructor(
    private readonly table: Table,
    readonly release: string,
    private readonly facts: readonly TargetFact[],
    private readonly sole?: string | typeof ANY_TARGET,
  ) {
    this.targets = facts.map(({ name }) => name);
    this.rank = rankOf(release);
    this.typeOf = table.covers(release, 'properties') ? typeFact : bareTypeFact;
  }

  /** With the target null, for all. For one that the release lacks, it has nothing. Null if the table cannot tell. */
  static of(table: Table, release: string, target: string | null): Hardware | null {
    const byRelease = opened(table);
    const known = byRelease.get(release) ?? byRelease.set(release, new Map()).get(release)!;
    if (!known.has(target)) known.set(target, Hardware.open(table, release, target));
    return known.get(target) ?? null;
  }

  private static open(table: Table, release: string, target: string | null): Hardware | null {
    if (target === null) {
      const all = targetsIn(table, release);
      return all && new Hardware(table, release, [...all.values()], ANY_TARGET);
    }
    const own = targetIn(table, release, target);
    return hasTarget(table, release, target) === null
      ? null
      : new Hardware(table, release, own ? [own] : [], own?.name);
  }

  /** The same release, for those of its targets that pass a test. */
  only(test: (target: TargetFact) => boolean): Hardware {
    return new Hardware(this.table, this.release, this.facts.filter(test));
  }

  /** The targets for which the source alone was read, and is not to be trusted on this name. */
  unsureOf(kind: ListedKind, name: string): readonly string[] {
    const rows = this.table.rows('unsure', [kind, name]);
    return rows.length === 0 ? [] : this.targets.filter((target) => this.holds(rows[0]!.spans, target));
  }

  unsureNames(kind: ListedKind): string[] {
    return this.all('unsure', [kind]).map(([, name]) => name!);
  }

  type(name: string): TypeFact | undefined {
    const facts = this.formsOf(name);
    return facts.find(({ isCreatable }) => isCreatable) ?? facts[0];
  }

  /** A type in each form that it has on some target. */
  formsOf(name: string): TypeFact[] {
    return this.each('types', name).map(this.typeOf);
  }

  /** Abstract ones too. A type comes once for each of its forms. */
  types(): TypeFact[] {
    return this.all('types', []).map(this.typeOf);
  }

  /** The device for which an alias stands. */
  alias(name: string): string | undefined {
    return this.aliases(name)[0];
  }

  /** One for each device for which it stands on some target. */
  aliases(name: string): string[] {
    return this.each('aliases', name).map(([, device]) => device!);
  }

  machine(name: string): ModelFact | undefined {
    return this.machines(name)[0];
  }

  /** One for each form that the name has on some target. */
  machines(name: string): ModelFact[] {
    return this.each('machines', name).map(machineFact);
  }

  cpuModel(name: string): ModelFact | undefined {
    return this.cpuModels(name)[0];
  }

  /** One for each form that the name has on some target. */
  cpuModels(name: string): ModelFact[] {
    return this.each('cpu-models', name).map(cpuModelFact);
  }

  get listsCpuModels(): boolean {
    return this.facts.length === 0 || this.facts.some(({ listsCpuModels }) => listsCpuModels);
  }

  /** The distinct first columns of a file. */
  names(file: 'aliases' | 'machines' | 'cpu-models'): string[] {
    return [...new Set(this.all(file, []).map(([name]) => name!))];
  }

  property(type: string, name: string): PropertyFact | undefined {
    // Most names that are missing are so for all targets, which spares a walk for each.
    if (this.targets.length > 1 && !this.holdersOf(type).some((each) => this.mentions([each, name])))
      return undefined;
    for (const target of this.targets) {
      const fact = this.propertyOn(target, type, name);
      if (fact) return fact;
    }
    return undefined;
  }

  propertyNames(type: string): string[] {
    const names = this.holdersOf(type).flatMap((holder) =>
      this.table
        .rows('properties', [holder])
        .flatMap(({ columns, spans }) => (this.holdsForAny(spans) ? columns[1]! : [])),
    );
    return [...new Set(names)].filter((name) => this.property(type, name)).sort();
  }

  /** A property is listed with the highest type that has it. A fact for one target wins over one for all. */
  private propertyOn(target: string, type: string, name: string): PropertyFact | undefined {
    const { table, release } = this;
    let columns = table.one('types', [type], release, target);
    if (!columns || !typeFact(columns).hasKnownProperties) return undefined;
    // The limit is for a damaged table, in which a type may be its own ancestor.
    for (let depth = 0; columns && depth < DEEPEST; depth++) {
      const key = [columns[0]!, name];
      const found = table.one('properties', key, release, target) ?? table.one('properties', key, release);
      if (found) return found[2] === NOT_INHERITED ? undefined : propertyFact(found);
      columns = table.one('types', [columns[2]!], release, target);
    }
    return undefined;
  }

  /** A type, and its ancestors on any of the targets. */
  private holdersOf(type: string): readonly string[] {
    const known = this.holders.get(type);
    if (known) return known;
    const found = [type];
    for (const each of found)
      for (const { 2: parent } of this.all('types', [each]))
        if (parent && !found.includes(parent)) found.push(parent);
    this.holders.set(type, found);
    return found;
  }

  private mentions(key: Key): boolean {
    return this.table.rows('properties', key).some(({ spans }) => this.holdsForAny(spans));
  }

  private holds(spans: Spans, target: string): boolean {
    return holdsAt(spans, this.rank, target);
  }

  private holdsForAny(spans: Spans): boolean {
    if (this.sole === ANY_TARGET) return holdsAt(spans, this.rank, ANY_TARGET);
    return this.holds(spans, NO_TARGET) || this.targets.some((target) => this.holds(spans, target));
  }

  /** The facts under a name, that of the foremost target first. */
  private each(file: FactFile, name: string): Columns[] {
    const found = this.all(file, [name]);
    if (found.length < 2) return found;
    const rows = this.table.rows(file, [name]).filter(({ spans }) => this.holdsForAny(spans));
    const rank = (spans: Spans): number => this.targets.findIndex((target) => this.holds(spans, target));
    return rows.sort((a, b) => rank(a.spans) - rank(b.spans)).map(({ columns }) => columns);
  }

  private all(file: FactFile, key: Key): Columns[] {
    if (this.sole !== undefined) return this.table.all(file, key, this.release, this.sole);
    const found: Columns[] = [];
    for (const { columns, spans } of this.table.rows(file, key))
      if (this.holdsForAny(spans)) found.push(columns);
    return found;
  }
}
