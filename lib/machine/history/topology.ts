// The arithmetic of `-smp`. Tried on the emulators of 2.12 to 10.2.
import { SINCE, SMP_LEVELS } from '../../qemu/option-syntax.js';
import { hasReached, type Version } from '../../qemu/version.js';
import type { CommandLine } from '../command-line/options.js';
import { settingsIn } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';

/** What all `-smp` options of a line add up to, with no zeros. Null if a part of it is not known. */
export function countsIn({ options }: CommandLine): ReadonlyMap<string, number> | null {
  const settings = options.flatMap(({ name, argument }) =>
    name === '-smp' ? settingsIn(argument ?? '', 'cpus') : [],
  );
  if (settings.some(({ key, value }) => isUnknown(key) || !/^\d+$/.test(value))) return null;
  return new Map(
    [...new Map(settings.map(({ key, value }) => [key, Number(value)]))].filter(([, count]) => count > 0),
  );
}

const productOf = (counts: ReadonlyMap<string, number>): number =>
  SMP_LEVELS.reduce((product, level) => product * (counts.get(level) ?? 1), 1);

const isWhole = (counts: ReadonlyMap<string, number>): boolean =>
  ['sockets', 'cores', 'threads'].every((level) => counts.has(level));

/** Why no release takes the counts; null if some may. */
export function absurdityIn(counts: ReadonlyMap<string, number>): string | null {
  const cpus = counts.get('cpus');
  const most = counts.get('maxcpus');
  const product = productOf(counts);
  if (cpus === undefined) return null;
  if (most !== undefined && most < cpus) return `'maxcpus' is below the ${cpus} CPUs`;
  if (!isWhole(counts) || (product >= cpus && product <= (most ?? cpus))) return null;
  return `the topology has room for ${product}, and there are ${product < cpus ? cpus : `at most ${most ?? cpus}`} CPUs`;
}

/** Whether the topology, with the level that QEMU fills in, has another size than `maxcpus`. */
export function missesCpus(counts: ReadonlyMap<string, number>, version: Version | null): boolean {
  const cpus = counts.get('cpus');
  const product = productOf(counts);
  const most = counts.get('maxcpus') ?? cpus;
  if (most === undefined || absurdityIn(counts)) return false;
  if (isWhole(counts)) return product !== most;
  if (hasReached(version, SINCE.levelsFromMaxCpus) !== false) return most % product !== 0;
  // Before, only `sockets` was worked out from `maxcpus`, and only where the number of CPUs was given.
  if (cpus === undefined) return product !== most;
  return counts.has('sockets')
    ? product * Math.max(1, Math.floor(cpus / product)) !== most
    : most % product !== 0;
}
