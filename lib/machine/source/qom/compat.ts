import { memoized } from '../../../base/memoized.js';
import { MACHINE_SUFFIX } from '../../../qemu/binary.js';
import { CALLS, COMPAT_ENTRY, FORMER_COMPAT, TYPES } from '../../../qemu/source/calls.js';
import { BOARD_FILE } from '../../../qemu/source/layout.js';
import type { CompatEntry } from '../../catalog/declaration.js';
import type { Target } from '../build/target.js';
import { locationAt } from '../c/text.js';
import { truthOf } from '../c/values.js';
import type { Program } from '../program.js';
import { outlineOf } from '../c/outline.js';
import { variablesNamed } from '../tables/reading.js';
import { compatValuesAt, isA, type CompatValue } from './model.js';
import type { TypeSystem } from './types.js';

const sourcesOf = memoized(({ search }: Program) =>
  search.mentioning(
    [...[...CALLS].flatMap(([name, { does }]) => (does === 'compat' ? name : [])), FORMER_COMPAT],
    BOARD_FILE,
  ),
);

const arraysIn = memoized(({ search }: Program) => search.mentioning([COMPAT_ENTRY], BOARD_FILE));

/** The defaults that the machine types of a target set. A class starts with none of its parent's. */
export function compatOf(system: TypeSystem, target: Target): CompatEntry[] {
  const types = system.of(target);
  const entries = new Map<object, CompatEntry & { machines: string[] }>();
  for (const { name } of sourcesOf(system.program).flatMap((source) => types.load(source).types)) {
    const own = name.endsWith(MACHINE_SUFFIX) ? types.classOf(name) : null;
    if (!own || !isA(own, TYPES.machine) || truthOf(own.registration.info.get('abstract'))) continue;
    const last = new Map<string, CompatValue>(
      own.compat.map((each) => [`${each.driver} ${each.property}`, each]),
    );
    for (const { site, ...rest } of last.values()) {
      if (!entries.has(site)) entries.set(site, { ...rest, at: locationAt(site), machines: [] });
      entries.get(site)!.machines.push(name.slice(0, -MACHINE_SUFFIX.length));
    }
  }
  for (const source of arraysIn(system.program)) {
    const names = outlineOf(source).chunks.flatMap(({ kind, head, names }) =>
      kind === 'variable' && head.includes(COMPAT_ENTRY) ? names : [],
    );
    for (const { value } of names.flatMap((name) => variablesNamed(system, target, name, [source])))
      for (const { site, ...rest } of compatValuesAt(value))
        if (!entries.has(site)) entries.set(site, { ...rest, at: locationAt(site), machines: [] });
  }
  return [...entries.values()];
}
