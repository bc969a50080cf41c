// Which system emulators each release has, and how their names were measured.
import { memoized } from '../../base/memoized.js';
import { wordsIn } from './format.js';
import { ANY_TARGET, holdsAt, rankOf, targetsOf } from './spans.js';
import type { Row, Table } from './table.js';

/** A binary lists all that it has. Of a source, the table has what could be read. */
export type Way = 'binary' | 'source';

export interface TargetFact {
  /** Such as `x86_64`. */
  readonly name: string;
  readonly way: Way;
  /** False where `-cpu` takes any name, or its names were not measured. */
  readonly listsCpuModels: boolean;
}

/** The one to take where a single target is needed. */
export const USUAL_TARGET = 'x86_64';

/** Where targets differ over a name and none is given, the earliest of these answers. */
const FOREMOST: readonly string[] = [USUAL_TARGET, 'aarch64', 'riscv64', 'ppc64', 's390x'];

/** Each has all the boards, devices and CPU models of its sibling. Seen in Debian's 5.2 to 11.1. */
const WIDER: ReadonlyMap<string, string> = new Map([
  ['i386', 'x86_64'],
  ['arm', 'aarch64'],
  ['ppc', 'ppc64'],
]);

export function inOrder(targets: Iterable<string>): string[] {
  const all = new Set(targets);
  const foremost = FOREMOST.filter((target) => all.delete(target));
  return [...foremost, ...[...all].sort()];
}

/** Those of any release. */
export const everyTarget = memoized((table: Table): readonly string[] =>
  inOrder(table.firstColumn('targets')),
);

const targetFact = memoized(([name, way, flags]: readonly string[]): TargetFact => ({
  name: name!,
  way: way as Way,
  listsCpuModels: wordsIn(flags!).includes('cpu-models'),
}));

export function targetIn(table: Table, release: string, target: string): TargetFact | undefined {
  const columns = table.one('targets', [target], release);
  return columns && targetFact(columns);
}

const byRelease = memoized<Table, Map<string, ReadonlyMap<string, TargetFact>>>(() => new Map());

/** By name, the foremost first. Null if the table cannot tell. */
export function targetsIn(table: Table, release: string): ReadonlyMap<string, TargetFact> | null {
  if (!table.covers(release, 'targets')) return null;
  const known = byRelease(table);
  if (!known.has(release)) {
    const found = new Map<string, TargetFact>();
    for (const columns of table.all('targets', [], release)) found.set(columns[0]!, targetFact(columns));
    const facts = new Map<string, TargetFact>();
    for (const name of everyTarget(table)) if (found.has(name)) facts.set(name, found.get(name)!);
    known.set(release, facts);
  }
  return known.get(release)!;
}

/** Whether a release has that emulator. Null if the table cannot tell, as of a name that no release has. */
export function hasTarget(table: Table, release: string, target: string): boolean | null {
  const isKnown = table.covers(release, 'targets') && table.rows('targets', [target]).length > 0;
  return isKnown ? targetIn(table, release, target) !== undefined : null;
}

const targetsOfMachines = memoized<Table, Map<string, string | null>>(() => new Map());

/** For a program whose name has no target: the one that a machine type tells. Null if it tells none. */
export function targetOfMachine(table: Table, release: string, machine: string): string | null {
  const known = targetsOfMachines(table);
  const key = `${release} ${machine}`;
  if (!known.has(key)) known.set(key, soleTargetOf(table.rows('machines', [machine]), release));
  return known.get(key) ?? null;
}

function soleTargetOf(rows: readonly Row[], release: string): string | null {
  const groups = rows.flatMap(({ spans }) => spans);
  const having = targetsOf(groups.filter((group) => holdsAt([group], rankOf(release), ANY_TARGET)));
  const widest = having.filter((target) => !having.includes(WIDER.get(target) ?? ''));
  return widest.length === 1 ? widest[0]! : null;
}
