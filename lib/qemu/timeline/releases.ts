// Which releases the table knows, and how it names architectures.
import { memoized } from '../../base/memoized.js';
import { packagedTable, type Table } from './table.js';

const withSchema = memoized((table: Table) =>
  [...table.coverage.keys()].filter((release) => table.covers(release, 'monitor')),
);

/** The releases whose schema the table has, oldest first, named as `9.2`. */
export function timelineReleases(table = packagedTable()): string[] {
  return withSchema(table).slice();
}

/** The targets of each `QEMU_ARCH_` name that is not just its target's. Seen in the arch_init files of 2.0 to 10.2. */
const ARCHITECTURES: readonly (readonly [RegExp, string])[] = [
  [/^x86_64$/, 'i386'],
  [/^aarch64$/, 'arm'],
  [/^(ppc|sparc|mips|riscv|loongarch|xtensa|microblaze|sh4).*/, '$1'],
  [/^(?:or1k|or32)$/, 'openrisc'],
];

/** The name under which an option is given to a target: `i386` for `x86_64`. */
export function architectureOf(target: string): string {
  const rule = ARCHITECTURES.find(([pattern]) => pattern.test(target));
  return rule ? target.replace(...rule) : target;
}
