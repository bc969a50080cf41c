// Holds the reading of a source against the binaries, and tells for which names it is not to be trusted.
import { ACCELERATOR_SUFFIX, Hardware } from '../../../lib/qemu/timeline/hardware.js';
import type { Table } from '../../../lib/qemu/timeline/table.js';
import { everyTarget, targetsIn } from '../../../lib/qemu/timeline/targets.js';
import type { Fact } from '../facts.js';
import { namesIn } from './from-table.js';
import type { Inventory } from './inventory.js';

/** `internal` is a device that only a board can make. */
type State = 'absent' | 'internal' | 'present';

/** By kind and name, with a tab between them. What is absent has no entry. */
type States = ReadonlyMap<string, State>;

function statesOf({ types, aliases, machines, cpuModels }: Inventory): States {
  const states = new Map<string, State>();
  for (const [name, { kind, isAbstract, isCreatable }] of types) {
    if (isAbstract) continue;
    if (kind === 'device') states.set(`device\t${name}`, isCreatable ? 'present' : 'internal');
    else if (kind === 'object') states.set(`object\t${name}`, 'present');
    else if (kind === 'accelerator' && name.endsWith(ACCELERATOR_SUFFIX))
      states.set(`accelerator\t${name.slice(0, -ACCELERATOR_SUFFIX.length)}`, 'present');
  }
  for (const name of aliases.keys()) states.set(`device\t${name}`, 'present');
  for (const name of machines.keys()) states.set(`machine\t${name}`, 'present');
  for (const name of cpuModels.keys()) states.set(`cpu-model\t${name}`, 'present');
  return states;
}

const stateIn = (states: States, key: string): State => states.get(key) ?? 'absent';

/** The names on which the source differs from what was measured with a binary, each with what the source showed. */
export function misreadFacts(measured: Inventory, source: Inventory): Fact[] {
  const [real, read] = [statesOf(measured), statesOf(source)];
  return [...new Set([...real.keys(), ...read.keys()])]
    .filter((key) => stateIn(real, key) !== stateIn(read, key))
    .map((key) => [...key.split('\t'), stateIn(read, key)]);
}

/** One target in one release. */
interface Cell {
  readonly release: string;
  readonly isBinary: boolean;
  readonly states: States;
  readonly misread: States;
  readonly unsure: Set<string>;
}

function cellsOf(table: Table, target: string): Cell[] {
  return [...table.coverage.keys()].flatMap((release) => {
    const way = targetsIn(table, release)?.get(target)?.way;
    if (!way) return [];
    const misread = table.all('misread', [], release, target);
    return {
      release,
      isBinary: way === 'binary',
      states: statesOf(namesIn(Hardware.of(table, release, target)!)),
      misread: new Map(misread.map(([kind, name, state]) => [`${kind}\t${name}`, state as State])),
      unsure: new Set<string>(),
    };
  });
}

/** The cells on one side of one, nearest first, as long as only their source was read and shows a name in some state. */
function runFrom(cells: readonly Cell[], index: number, step: number, key: string, state: State): Cell[] {
  const run: Cell[] = [];
  for (let at = index + step; cells[at]?.isBinary === false; at += step) {
    if (stateIn(cells[at]!.states, key) !== state) break;
    run.push(cells[at]!);
  }
  return run;
}

/** Where a binary shows a mistake, the releases around it that read alike may have the same one. */
function doubtAroundMistakes(cells: readonly Cell[]): void {
  for (const [index, { misread }] of cells.entries())
    for (const [key, state] of misread)
      for (const cell of [-1, 1].flatMap((step) => runFrom(cells, index, step, key, state)))
        cell.unsure.add(key);
}

/** A name hardly ever goes and comes back. More likely, it was declared in another way for a while. */
function doubtGaps(cells: readonly Cell[]): void {
  for (const [index, { states }] of cells.entries()) {
    for (const key of states.keys()) {
      const gap = runFrom(cells, index, 1, key, 'absent');
      if (cells[index + gap.length + 1]?.states.has(key)) for (const cell of gap) cell.unsure.add(key);
    }
  }
}

/** Targets share devices, so one that was overlooked on some target may be overlooked on any. */
function doubtSharedDevices(cells: readonly Cell[]): void {
  const overlooked = new Set(
    cells.flatMap(({ misread }) =>
      [...misread].flatMap(([key, state]) => (state === 'absent' && key.startsWith('device\t') ? key : [])),
    ),
  );
  for (const key of overlooked) {
    if (!cells.some(({ states }) => states.get(key) === 'present')) continue;
    for (const { isBinary, states, unsure } of cells) if (!isBinary && !states.has(key)) unsure.add(key);
  }
}

/** All of `unsure.tsv`, which follows from the other files: by line and target, the releases. */
export function unsureIn(table: Table): Map<string, Map<string, Set<string>>> {
  const byTarget = new Map(everyTarget(table).map((target) => [target, cellsOf(table, target)]));
  for (const cells of byTarget.values()) {
    doubtAroundMistakes(cells);
    doubtGaps(cells);
  }
  for (const release of table.coverage.keys())
    doubtSharedDevices([...byTarget.values()].flat().filter((cell) => cell.release === release));

  const lines = new Map<string, Map<string, Set<string>>>();
  for (const [target, cells] of byTarget) {
    for (const { release, unsure } of cells) {
      for (const key of unsure) {
        const targets = lines.get(key) ?? lines.set(key, new Map()).get(key)!;
        targets.set(target, (targets.get(target) ?? new Set<string>()).add(release));
      }
    }
  }
  return lines;
}
