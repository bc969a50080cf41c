import { memoized } from '../../../base/memoized.js';
import { MACHINE_SUFFIX } from '../../../qemu/binary.js';
import { CALLS, COMPAT_ENTRY, FORMER_COMPAT, TYPES, VERSIONING } from '../../../qemu/source/calls.js';
import { boardFiles, UNIT_FILE } from '../../../qemu/source/layout.js';
import { boardFolder } from '../../../qemu/source/symbols.js';
import type { CompatEntry } from '../../catalog/declaration.js';
import type { Target } from '../build/target.js';
import { IMPOSSIBLE } from '../c/guards.js';
import { locationAt, type Site } from '../c/text.js';
import { truthOf } from '../c/values.js';
import type { Program } from '../program.js';
import { outlineOf } from '../c/outline.js';
import { variablesNamed } from '../tables/reading.js';
import { compatValuesAt, isA, type CompatValue } from './model.js';
import type { Types, TypeSystem } from './types.js';

/** Machine types are in the folders of their architectures, and what they share is in the core. */
const boardsOf = memoized(({ build, files }: Program): RegExp => {
  const folders = [...build.targets.values()].flatMap(({ name, base }) => [base, boardFolder(name, base)]);
  return files.assumed ? UNIT_FILE : boardFiles([...new Set(folders)]);
});

const sourcesOf = memoized((program: Program) =>
  program.search.mentioning(
    [...[...CALLS].flatMap(([name, { does }]) => (does === 'compat' ? name : [])), FORMER_COMPAT],
    boardsOf(program),
  ),
);

const formerIn = memoized((program: Program) =>
  program.search.mentioning([FORMER_COMPAT], boardsOf(program)),
);
const arraysIn = memoized((program: Program) => program.search.mentioning([COMPAT_ENTRY], boardsOf(program)));

export function hasVersionedMachines({ program }: TypeSystem, target: Target): boolean {
  return sourcesOf(program).some(
    ({ path, text }) => target.compiles(path) !== IMPOSSIBLE && VERSIONING.test(text),
  );
}

/** Each entry that a machine type applies, by its place. A class starts with none of its parent's. */
const appliedIn = memoized((types: Types) => {
  const applied = new Map<Site, CompatValue & { readonly machines: string[] }>();
  for (const { name } of sourcesOf(types.system.program).flatMap((source) => types.load(source).types)) {
    const own = name.endsWith(MACHINE_SUFFIX) ? types.classOf(name) : null;
    if (!own || !isA(own, TYPES.machine) || truthOf(own.registration.info.get('abstract'))) continue;
    for (const entry of new Map(
      own.compat.map((each) => [`${each.driver} ${each.property}`, each]),
    ).values()) {
      if (!applied.has(entry.site)) applied.set(entry.site, { ...entry, machines: [] });
      applied.get(entry.site)!.machines.push(name.slice(0, -MACHINE_SUFFIX.length));
    }
  }
  return applied;
});

/** The defaults that the machine types of a target set. They are made only for an array that is inside a function. */
export function compatOf(system: TypeSystem, target: Target, property?: string): CompatEntry[] {
  const { program } = system;
  const applied = (): ReturnType<typeof appliedIn> => appliedIn(system.of(target));
  const literal = property === undefined ? COMPAT_ENTRY : JSON.stringify(property);
  const found = new Map<Site, CompatValue>();
  // Until 3.1, the entries were in the macros of headers.
  let isInside = property === undefined || formerIn(program).length > 0;
  for (const source of arraysIn(program)) {
    if (!source.text.includes(literal) || target.compiles(source.path) === IMPOSSIBLE) continue;
    for (const { kind, head, names, offset, end } of outlineOf(source).chunks) {
      const text = source.text.slice(offset, end);
      if (!text.includes(literal) || !text.includes(COMPAT_ENTRY)) continue;
      if (kind !== 'variable' || !head.includes(COMPAT_ENTRY)) isInside = true;
      else
        for (const { value } of variablesNamed(system, target, names[0]!, [source]))
          for (const entry of compatValuesAt(value)) found.set(entry.site, entry);
    }
  }
  return [...new Map([...(isInside ? applied() : []), ...found]).values()]
    .filter((entry) => property === undefined || entry.property === property)
    .map(({ driver, property: name, value, array, site }) => ({
      driver,
      property: name,
      value,
      array,
      at: locationAt(site),
      get machines() {
        return applied().get(site)?.machines ?? [];
      },
    }));
}
