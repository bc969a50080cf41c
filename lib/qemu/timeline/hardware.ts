// What the table says of one release's types, properties, machine types and CPU models.
import { LazyMap } from '../../base/lazy-map.js';
import { MACHINE_SUFFIX } from '../binary.js';
import { NOT_INHERITED, wordsIn, type FactFile } from './format.js';
import { targetsFor } from './releases.js';
import { isWithin } from './spans.js';
import type { Key, Table } from './table.js';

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
  /** False where only the source shows the type, or QEMU gave no answer. */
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
    hasKnownProperties: !flags!.includes('unasked'),
  };
}

const unknownDevice = (name: string): TypeFact => typeFact([name, 'device', '', 'creatable,unasked']);

function modelFact(name: string, typename: string, flags: string): ModelFact {
  return { name, typename, isDeprecated: flags.includes('deprecated'), isDefault: flags.includes('default') };
}

/** One release, as built for a target. For the target null, it has what any captured target has. */
export class Hardware {
  private constructor(
    private readonly table: Table,
    private readonly release: string,
    readonly targets: readonly string[],
  ) {}

  /** Null if the table cannot tell. */
  static of(table: Table, release: string, target: string | null): Hardware | null {
    const targets = targetsFor(table, release, target);
    return targets.length > 0 ? new Hardware(table, release, targets) : null;
  }

  type(name: string): TypeFact | undefined {
    const facts = this.each('types', name).map(typeFact);
    return facts.find(({ isCreatable }) => isCreatable) ?? facts[0];
  }

  /** Abstract ones too. A type may come once for each target. */
  types(): TypeFact[] {
    return this.all('types', []).map(typeFact);
  }

  /** A device that only the source shows, and that no captured target has. */
  typeElsewhere(name: string): TypeFact | undefined {
    return this.table.one('elsewhere', ['device', name], this.release) && unknownDevice(name);
  }

  typesElsewhere(): TypeFact[] {
    return this.table
      .all('elsewhere', ['device'], this.release)
      .flatMap(([, name]) => (this.type(name!) ? [] : unknownDevice(name!)));
  }

  /** The device for which an alias stands. */
  alias(name: string): string | undefined {
    return this.each('aliases', name)[0]?.[1];
  }

  machine(name: string): ModelFact | undefined {
    const [, aliasOf, flags] = this.each('machines', name)[0] ?? [];
    if (flags === undefined) return undefined;
    return modelFact(aliasOf || name, (aliasOf || name) + MACHINE_SUFFIX, flags);
  }

  cpuModel(name: string): ModelFact | undefined {
    const [, typename, flags] = this.each('cpu-models', name)[0] ?? [];
    return flags === undefined ? undefined : modelFact(name, typename!, flags);
  }

  /** An old emulator for some targets cannot list its CPU models. */
  get listsCpuModels(): boolean {
    const rows = this.table.rows('cpu-models', []);
    return this.targets.some((target) => rows.some(({ spans }) => isWithin(spans, this.release, target)));
  }

  /** The distinct first columns of a file. */
  names(file: 'aliases' | 'machines' | 'cpu-models' | 'parameters'): string[] {
    return [...new Set(this.all(file, []).map(([name]) => name!))];
  }

  /** The parameters of a group of `query-command-line-options`, with their types. Undefined if it has none. */
  parameters(group: string): ReadonlyMap<string, string> | undefined {
    const { table, release, targets } = this;
    if (!targets.some((target) => table.one('parameters', [group], release, target))) return undefined;
    return new LazyMap(
      (name) => this.each('parameters', group, name).at(-1)?.[2],
      () => this.all('parameters', [group]).map(([, name]) => name!),
    );
  }

  property(type: string, name: string): PropertyFact | undefined {
    for (const target of this.targets) {
      for (const holder of this.lineage(type, target)) {
        const [, , label, value, values] =
          this.table.one('properties', [holder, name], this.release, target) ?? [];
        if (label === NOT_INHERITED) break;
        if (label !== undefined) return { name, label, default: value!, values: wordsIn(values!) };
      }
    }
    return undefined;
  }

  propertyNames(type: string): string[] {
    const names = this.targets.flatMap((target) => {
      const labels = new Map<string, string>();
      for (const holder of this.lineage(type, target).reverse())
        for (const [, name, label] of this.table.all('properties', [holder], this.release, target))
          labels.set(name!, label!);
      return [...labels].flatMap(([name, label]) => (label === NOT_INHERITED ? [] : name));
    });
    return [...new Set(names)].sort();
  }

  /** A type and its ancestors, nearest first. A property is listed with the highest that has it. */
  private lineage(type: string, target: string): string[] {
    const chain = new Set([type]);
    for (const each of chain) chain.add(this.table.one('types', [each], this.release, target)?.[2] || each);
    return [...chain];
  }

  private each(file: FactFile, ...key: Key): Columns[] {
    const found: Columns[] = [];
    for (const target of this.targets) {
      const columns = this.table.one(file, key, this.release, target);
      if (columns) found.push(columns);
    }
    return found;
  }

  private all(file: FactFile, key: Key): Columns[] {
    return this.targets.flatMap((target) => this.table.all(file, key, this.release, target));
  }
}
