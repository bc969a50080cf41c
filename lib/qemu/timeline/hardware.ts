// What the table says of one release's types, properties, machine types and CPU models.
import { MACHINE_SUFFIX } from '../binary.js';
import { NOT_INHERITED, wordsIn, type FactFile, type ListedKind } from './format.js';
import { isWithin, NO_TARGET, type Spans } from './spans.js';
import type { Key, Table } from './table.js';
import { everyTarget, targetsIn, type TargetFact } from './targets.js';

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

function typeFact([name, kind, parent, flags]: Columns): TypeFact {
  return {
    name: name!,
    kind: kind as TypeKind,
    parent: parent || null,
    isAbstract: flags!.includes('abstract'),
    isCreatable: flags!.includes('creatable'),
    isFromSource: flags!.includes('source'),
    hasKnownProperties: !flags!.includes('unasked'),
  };
}

function modelFact(name: string, typename: string, flags: string): ModelFact {
  return { name, typename, isDeprecated: flags.includes('deprecated'), isDefault: flags.includes('default') };
}

/** One release, as built for some targets. It has what any of them has. */
export class Hardware {
  /** The foremost first. */
  readonly targets: readonly string[];

  private constructor(
    private readonly table: Table,
    readonly release: string,
    private readonly facts: readonly TargetFact[],
  ) {
    this.targets = facts.map(({ name }) => name);
  }

  /** With the target null, for all. For one that the release lacks, it has nothing. Null if the table cannot tell. */
  static of(table: Table, release: string, target: string | null): Hardware | null {
    const targets = targetsIn(table, release);
    const measured = [...(targets?.values() ?? [])].filter(({ way }) => way !== null);
    if (measured.length === 0) return null;
    if (target === null) return new Hardware(table, release, measured);
    const own = targets!.get(target);
    if (own) return own.way === null ? null : new Hardware(table, release, [own]);
    return everyTarget(table).includes(target) ? new Hardware(table, release, []) : null;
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
    return this.each('types', name).map(typeFact);
  }

  /** Abstract ones too. A type comes once for each of its forms. */
  types(): TypeFact[] {
    return this.all('types', []).map(typeFact);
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
    return this.each('machines', name).map(([, aliasOf, flags]) =>
      modelFact(aliasOf || name, (aliasOf || name) + MACHINE_SUFFIX, flags!),
    );
  }

  cpuModel(name: string): ModelFact | undefined {
    return this.cpuModels(name)[0];
  }

  /** One for each form that the name has on some target. */
  cpuModels(name: string): ModelFact[] {
    return this.each('cpu-models', name).map(([, typename, flags]) => modelFact(name, typename!, flags!));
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
    const own = table.one('types', [type], release, target);
    if (!own || own[3]!.includes('unasked')) return undefined;
    const lineage = new Set([type]);
    for (const holder of lineage) {
      const key = [holder, name];
      const [, , label, value, values] =
        table.one('properties', key, release, target) ?? table.one('properties', key, release) ?? [];
      if (label === NOT_INHERITED) return undefined;
      if (label !== undefined) return { name, label, default: value!, values: wordsIn(values!) };
      lineage.add(table.one('types', [holder], release, target)?.[2] || holder);
    }
    return undefined;
  }

  /** A type, and its ancestors on any of the targets. */
  private holdersOf(type: string): string[] {
    const found = new Set([type]);
    for (const each of found) for (const [, , parent] of this.all('types', [each])) found.add(parent || each);
    return [...found];
  }

  private mentions(key: Key): boolean {
    return this.table.rows('properties', key).some(({ spans }) => this.holdsForAny(spans));
  }

  private holds(spans: Spans, target: string): boolean {
    return isWithin(spans, this.release, target);
  }

  private holdsForAny(spans: Spans): boolean {
    return this.holds(spans, NO_TARGET) || this.targets.some((target) => this.holds(spans, target));
  }

  /** The facts under a name, that of the foremost target first. */
  private each(file: FactFile, name: string): Columns[] {
    const rows = this.table.rows(file, [name]).filter(({ spans }) => this.holdsForAny(spans));
    const rank = (spans: Spans): number => this.targets.findIndex((target) => this.holds(spans, target));
    return rows.sort((a, b) => rank(a.spans) - rank(b.spans)).map(({ columns }) => columns);
  }

  private all(file: FactFile, key: Key): Columns[] {
    const found: Columns[] = [];
    for (const { columns, spans } of this.table.rows(file, key))
      if (this.holdsForAny(spans)) found.push(columns);
    return found;
  }
}
