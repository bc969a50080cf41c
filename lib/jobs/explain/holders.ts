// What may have a part of some name. To ask every command and device would take a second, so the table's text is searched.
import { MACHINE_SUFFIX } from '../../qemu/binary.js';
import { familyOf, isCpuType } from '../../qemu/devices.js';
import { GROUPED_OPTIONS, SOCKET_OPTIONS } from '../../qemu/option-groups.js';
import { MACHINE_KEYS, MACHINE_OPTIONS, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import type { TermKind } from '../../qemu/retirements/retirement.js';
import { typesWithProperty } from '../../qemu/timeline/every.js';
import type { SchemaFile } from '../../qemu/timeline/format.js';
import { ACCELERATOR_SUFFIX } from '../../qemu/timeline/hardware.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { ANY_OWNER } from '../../releases/life/any-owner.js';
import { dashed } from '../../releases/life/spelling.js';
import { isCreatable, ownersOf } from './terms.js';

const SCHEMAS: readonly SchemaFile[] = ['monitor', 'agent'];

/** The columns of the facts of one sort that have a value in a column. */
function factsWith(file: SchemaFile, sort: string, column: number, value: string): (readonly string[])[] {
  const rows = packagedTable().rowsWith(file, column, value);
  return rows.flatMap(({ columns }) => (columns[0] === sort ? [columns] : []));
}

/** Whether any type of any release has a member or value of that name. */
export const isInSchema = (name: string): boolean =>
  SCHEMAS.some((file) => factsWith(file, 'part', 2, name).length > 0);

/** The types that have a member or value: themselves, by a base or a branch, or up to `depth` members down. */
function typesAround(file: SchemaFile, name: string, depth: number): Set<string> {
  const depths = new Map(factsWith(file, 'part', 2, name).map(([, type]) => [type!, 0]));
  // The map grows while it is walked, and a type that is found on a shorter way is walked again.
  for (const [type, own] of depths) {
    const parts = [type, `[${type}]`].flatMap((each) => factsWith(file, 'part', 4, each));
    const outer = [
      ...factsWith(file, 'type', 3, type).map(([, holder]) => [holder!, own] as const),
      ...parts.map(([, holder, , role]) => [holder!, role === 'branch' ? own : own + 1] as const),
    ];
    for (const [holder, steps] of outer) {
      if (steps > depth || steps >= (depths.get(holder) ?? Infinity)) continue;
      depths.delete(holder);
      depths.set(holder, steps);
    }
  }
  return new Set(depths.keys());
}

const ROOTS = { argument: ['command', 2], result: ['command', 3], 'event-member': ['event', 2] } as const;

function entitiesWith(kind: keyof typeof ROOTS, name: string, depth: number): string[] {
  const [sort, column] = ROOTS[kind];
  return SCHEMAS.flatMap((file) => {
    const types = typesAround(file, name, depth);
    const facts = types.size === 0 ? [] : packagedTable().rows(file, [sort]);
    return facts.flatMap(({ columns }) =>
      types.has(columns[column]!.replace(/^\[|\]$/g, '')) ? columns[1]! : [],
    );
  });
}

/** Some names, and the aliases that stand for any of them. */
function withAliases(file: 'aliases' | 'machines', names: readonly string[]): string[] {
  const own = new Set(names);
  const pairs =
    own.size === 0
      ? []
      : packagedTable()
          .firstColumns(file, 2)
          .map((start) => start.split('\t'));
  return [...own, ...pairs.flatMap(([alias, name]) => (own.has(name!) ? alias! : []))];
}

function mayHave(kind: TermKind, name: string, depth: number): string[] {
  const types = (): string[] => [...new Set([name, dashed(name)])].flatMap((each) => typesWithProperty(each));
  const ending = (suffix: string): string[] =>
    types().flatMap((type) => (type.endsWith(suffix) ? type.slice(0, -suffix.length) : []));
  switch (kind) {
    case 'argument':
    case 'result':
    case 'event-member':
      return entitiesWith(kind, name, depth);
    case 'parameter':
      return [
        ...GROUPED_OPTIONS.keys(),
        ...TYPED_OPTIONS.keys(),
        ...SOCKET_OPTIONS,
        MACHINE_OPTIONS[0]!,
        '-accel',
        '-device',
        '-global',
      ];
    case 'device-property':
      return withAliases(
        'aliases',
        types().filter((type) => !isCpuType(type) && isCreatable(type)),
      );
    case 'machine-property':
      // Every machine takes these, and `-machine` stands for them all.
      if (MACHINE_KEYS.includes(dashed(name))) return [];
      return withAliases('machines', ending(MACHINE_SUFFIX)).filter((each) => familyOf(each) === each);
    case 'cpu-property':
      return types().some(isCpuType) ? [ANY_OWNER] : [];
    case 'object-property':
      return types().length > 0 || isInSchema(name) ? ownersOf('object').map((each) => each.name) : [];
    case 'accelerator-property':
      return ending(ACCELERATOR_SUFFIX);
    case 'hmp-argument':
      return /^-\w$/.test(name) ? ownersOf('hmp').map((each) => each.name) : [];
    default:
      return [];
  }
}

/** Sorted. It may name some that lack the part. A member may lie up to `depth` members further down. */
export function holdersOf(kind: TermKind, name: string, depth = 0): string[] {
  return [...new Set(mayHave(kind, name, depth))].sort();
}
