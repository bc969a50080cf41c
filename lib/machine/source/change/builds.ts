// What a change to the files of the build reaches.
import { any, symbolsOf, writtenAlike } from '../../../base/condition/formula.js';
import { RUST_FILE, UNIT_FILE } from '../../../qemu/source/layout.js';
import type { Build } from '../build/build.js';
import { IMPOSSIBLE } from '../c/guards.js';
import { onBoth, type Both, type Sides } from './sides.js';

/** The symbols that some target of both sides can have on one side only. */
function symbolsChanged([old, current]: Both<Build>): string[] {
  const changed = new Set<string>();
  const common = [old, current].flatMap(({ kconfig, accelerators }) => [
    ...kconfig.devices,
    ...accelerators.keys(),
  ]);
  for (const [name, after] of current.targets) {
    const before = old.targets.get(name);
    for (const symbol of before
      ? new Set([...common, ...before.facts.symbols.keys(), ...after.facts.symbols.keys()])
      : []) {
      // A symbol that one side does not know is used there by nothing.
      const isKnown = old.isPerTarget(symbol) && current.isPerTarget(symbol);
      if (isKnown && (before!.symbol(symbol) === IMPOSSIBLE) !== (after.symbol(symbol) === IMPOSSIBLE))
        changed.add(symbol);
    }
  }
  return [...changed];
}

/** The files that some target compiles on one side only, and the symbols that differ. */
export function changeOfBuild(sides: Sides): { paths: string[]; symbols: string[] } {
  if (!sides.hasOtherBuild) return { paths: [], symbols: [] };
  const builds = onBoth(sides.systems, ({ program }) => program.build);
  const [old, current] = builds;
  const areDevicesAlike = [...sides.changed].every((path) => /\/(?:meson\.build|Makefile\.objs)$/.test(path));
  const symbols = areDevicesAlike ? [] : symbolsChanged(builds);
  const all = new Set(sides.files.flatMap(({ paths }) => [...paths.keys()]));
  const paths = [...all].filter((path) => {
    if (!UNIT_FILE.test(path) && !RUST_FILE.test(path)) return false;
    const [before, after] = onBoth(builds, (build) => any(build.routesOf(path).map(({ when }) => when)));
    const isSteady = (symbol: string): boolean =>
      !symbols.includes(symbol) && old.isPerTarget(symbol) === current.isPerTarget(symbol);
    if (writtenAlike(before, after) && [...symbolsOf(after)].every(isSteady)) return false;
    return [...current.targets].some(([name, target]) => {
      const former = old.targets.get(name);
      const isBuilt = ([build, each]: readonly [Build, typeof target]): boolean =>
        (RUST_FILE.test(path) ? build.withRust(each) : each).compiles(path) !== IMPOSSIBLE;
      return former && isBuilt([old, former]) !== isBuilt([current, target]);
    });
  });
  return { paths, symbols };
}
