// Which releases and targets the table knows.
import { familyOf } from '../devices.js';
import { packagedTable, type Table } from './table.js';

/** The targets that are captured. The first is the one to take where a single one is needed. */
export const TARGETS: readonly string[] = ['x86_64', 'aarch64', 'riscv64'];

/** A 64-bit emulator has all the devices and boards of its 32-bit sibling. Seen in configs/devices/ of 10.2. */
const LEANING: ReadonlyMap<string, string> = new Map([
  ['i386', 'x86_64'],
  ['i686', 'x86_64'],
  ['arm', 'aarch64'],
]);

/** The targets whose devices are known. */
export const DEVICE_TARGETS: readonly string[] = [...TARGETS, ...LEANING.keys()];

/** The releases whose schema the table has, oldest first, named as `9.2`. */
export function timelineReleases(table = packagedTable()): string[] {
  return [...table.coverage.keys()].filter((release) => table.covers(release, 'monitor'));
}

/** The captured targets that answer for a target in a release; all of them for null. Empty if the table cannot tell. */
export function targetsFor(table: Table, release: string, target: string | null): string[] {
  const wanted = target === null ? TARGETS : [LEANING.get(target) ?? target];
  return wanted.filter((each) => TARGETS.includes(each) && table.covers(release, each));
}

/** Stands for a target that is not captured, where it is not known which. */
export const OTHER_TARGET = 'another target';

/** For a program whose name has no target: the one that a machine type tells. Null if it tells none. */
export function targetOfMachine(table: Table, release: string, machine: string): string | null {
  const having = targetsFor(table, release, null).filter((target) =>
    table.one('machines', [machine], release, target),
  );
  if (table.one('elsewhere', ['machine', familyOf(machine)], release))
    return having.length > 0 ? null : OTHER_TARGET;
  return having.length === 1 ? having[0]! : null;
}

/** The targets of each `QEMU_ARCH_` name that is not just its target's. Seen in the arch_init files of 2.0 to 10.2. */
const ARCHITECTURES: readonly (readonly [RegExp, string])[] = [
  [/^(?:x86_64|i[36]86)$/, 'i386'],
  [/^aarch64$/, 'arm'],
  [/^(ppc|sparc|mips|riscv|loongarch|xtensa|microblaze|sh4).*/, '$1'],
  [/^or1k$/, 'openrisc'],
];

/** The name under which an option is given to a target: `i386` for `x86_64`. */
export function architectureOf(target: string): string {
  const rule = ARCHITECTURES.find(([pattern]) => pattern.test(target));
  return rule ? target.replace(...rule) : target;
}
