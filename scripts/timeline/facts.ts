import type { FactFile } from '../../lib/qemu/timeline/format.js';
import { NO_TARGET } from '../../lib/qemu/timeline/spans.js';

/** The columns of one line of the table, without its releases. */
export type Fact = readonly string[];

/** All that was measured for one file of the table, in one release. */
export interface Measurement {
  readonly file: FactFile;
  readonly target: string;
  readonly facts: readonly Fact[];
}

export function measurement(file: FactFile, facts: readonly Fact[], target = NO_TARGET): Measurement {
  return { file, target, facts };
}

/** A column that lists the words whose value is true. */
export function flagsOf(flags: Readonly<Record<string, boolean>>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join();
}
