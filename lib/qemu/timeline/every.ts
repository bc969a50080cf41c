// Questions across all releases and targets at once, for readers that do not yet know what a word is.
import { groupBy } from '../../base/group.js';
import { memoized } from '../../base/memoized.js';
import { ACCELERATOR_SUFFIX } from './hardware.js';
import type { Kind } from './kinds.js';
import { elementName } from './schema.js';
import { packagedTable, type Table } from './table.js';

const second = ({ columns }: { columns: readonly string[] }): string => columns[1]!;

const LISTS = {
  command: (table) => table.rows('monitor', ['command']).map(second),
  'agent-command': (table) => table.rows('agent', ['command']).map(second),
  event: (table) => table.rows('monitor', ['event']).map(second),
  hmp: (table) => table.firstColumn('hmp'),
  'agent-option': (table) => table.firstColumn('agent-options'),
  machine: (table) => table.firstColumn('machines'),
  'cpu-model': (table) => table.firstColumn('cpu-models'),
  device: (table) => [
    ...table.firstColumn('types', /device\t.*\bcreatable\b/),
    ...table.firstColumn('aliases'),
  ],
} satisfies Record<string, (table: Table) => string[]>;

/** The names of a kind that any release has; some more than once. Of devices, those that a user can create. */
export function everyName(kind: keyof typeof LISTS, table = packagedTable()): string[] {
  return LISTS[kind](table);
}

/** As each release would list them, for all targets, at a small part of the cost. */
export const NAMES_OF_ALL: Readonly<Partial<Record<Kind, (table: Table) => string[]>>> = {
  ...LISTS,
  device: (table) => [
    ...table.firstColumn('types', /device\t[^\t]*\t(?!abstract)/),
    ...table.firstColumn('aliases'),
  ],
  object: (table) => table.firstColumn('types', /object\t[^\t]*\t(?!abstract)/),
  accelerator: (table) =>
    table
      .firstColumn('types', /accelerator\t[^\t]*\t(?!abstract)/)
      .flatMap((name) =>
        name.endsWith(ACCELERATOR_SUFFIX) ? name.slice(0, -ACCELERATOR_SUFFIX.length) : [],
      ),
};

/** By parent, the columns of each type. */
const childrenIn = memoized((table: Table) =>
  groupBy(
    [...new Set(table.firstColumns('types', 3))].map((start) => start.split('\t')),
    (columns) => columns[2],
  ),
);

const partsIn = memoized<Table, Map<string, Map<string, Set<string>>>>(() => new Map());

/** The members and the `=VALUE`s right under the arguments of a command or under a type, each with its types in any release. */
function mixedPartsOf(owner: string, table: Table): ReadonlyMap<string, ReadonlySet<string>> {
  const known = partsIn(table).get(owner);
  if (known) return known;
  const parts = new Map<string, Set<string>>();
  for (const file of ['monitor', 'agent'] as const) {
    const layers = new Set([
      owner,
      ...table.rows(file, ['command', owner]).map(({ columns }) => columns[2]!),
    ]);
    for (const layer of layers) {
      for (const { columns } of table.rows(file, ['type', layer])) layers.add(columns[3]!);
      for (const { columns } of table.rows(file, ['part', layer])) {
        const name = columns[3] === 'value' ? `=${columns[2]}` : columns[2]!;
        const types =
          columns[3] === 'branch' ? layers : (parts.get(name) ?? parts.set(name, new Set()).get(name)!);
        types.add(elementName(columns[4]!));
      }
    }
  }
  partsIn(table).set(owner, parts);
  return parts;
}

/** False if no release has such steps under a command or type. The types of all releases are mixed, so true tells little. */
export function mayHavePath(owner: string, [step, ...rest]: readonly string[], table: Table): boolean {
  if (step === undefined) return true;
  return [...(mixedPartsOf(owner, table).get(step) ?? [])].some((type) => mayHavePath(type, rest, table));
}

/** The types that have a property in any release, by themselves or from a parent. */
export function typesWithProperty(property: string, table = packagedTable()): string[] {
  const types = new Set(table.rowsWith('properties', 1, property).map(({ columns }) => columns[0]!));
  for (const parent of types) for (const [child] of childrenIn(table).get(parent) ?? []) types.add(child!);
  return [...types];
}
