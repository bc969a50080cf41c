import { RUST_FILE } from '../../../qemu/source/layout.js';
import { catalogOf, WHOLE_TREE, type Scope } from '../catalog.js';
import type { CatalogPair, ChangeReading, QemuTree } from '../model.js';
import type { TypeSystem } from '../qom/types.js';
import { reachOf, type Reach } from './dependents.js';
import { onBoth, Sides } from './sides.js';
import { touchedBy, type Touched } from './touched.js';
import { unreadIn } from './unread.js';

function pairsOf({ systems }: Sides, touched: Touched, reach: Reach | null): CatalogPair[] {
  if (!reach) for (const { program } of systems) program.files.decode(program.search.paths);
  const { monitor, groups } = touched;
  const options = touched.options || groups;
  const scopeOf = ({ program }: TypeSystem): Scope =>
    reach
      ? {
          types: reach.types,
          sources: [...reach.paths].flatMap((path) => program.files.get(path) ?? []),
          options,
          monitor,
          groups,
        }
      : WHOLE_TREE;
  const names = new Set(systems.flatMap(({ program }) => [...program.build.targets.keys()]));
  return [...names].flatMap((name): CatalogPair[] => {
    const isOnBoth = systems.every(({ program }) => program.build.targets.has(name));
    const pairOf = (
      language: CatalogPair['language'],
      scopeFor: (system: TypeSystem) => Scope,
    ): CatalogPair[] => {
      const sides = onBoth(systems, (system) => {
        const { build } = system.program;
        const target = build.targets.get(name);
        return (
          target && {
            system,
            scope: scopeFor(system),
            target: language === 'rust' ? build.withRust(target) : target,
          }
        );
      });
      const hasAny = sides.some((side) => {
        if (!side) return false;
        const { system, target, scope } = side;
        return (
          !scope.types ||
          scope.options ||
          scope.monitor ||
          scope.groups ||
          scope.sources.some((source) => {
            const { types, expired } = system.of(target).load(source);
            return [...types, ...expired].some((type) => scope.types!.has(type.name));
          })
        );
      });
      const [old, current] = onBoth(sides, (side) =>
        side ? catalogOf(side.system, side.target, side.scope) : null,
      );
      return hasAny ? [{ target: name, language, old, new: current }] : [];
    };
    if (!isOnBoth) return pairOf('c', () => WHOLE_TREE);
    const crates = [...touched.seeds].filter((path) => RUST_FILE.test(path));
    const inRust = new Set(
      systems.flatMap(({ rust, program }) =>
        crates.flatMap((path) =>
          program.files.get(path)
            ? rust.registeredBy(program.files.get(path)!).types.map((type) => type.name)
            : [],
        ),
      ),
    );
    const rustScope = (system: TypeSystem): Scope => {
      const { build, files } = system.program;
      const types = system.of(build.withRust(build.targets.get(name)!));
      const sources = files.all(crates);
      for (const source of sources) types.load(source);
      // Where a side has no Rust for a device, its C takes over.
      const usual = system.of(build.targets.get(name)!);
      if (!reach) usual.loadAll();
      const inC = [...inRust].flatMap((type) => usual.find(type)?.source ?? []);
      return { types: inRust, sources: [...sources, ...inC], options: false, monitor: false, groups: false };
    };
    return [...pairOf('c', scopeOf), ...(inRust.size > 0 ? pairOf('rust', rustScope) : [])];
  });
}

/** `changed` has the paths that differ, from the top of each tree. Without it, they are looked for. */
export function readChange(old: QemuTree, current: QemuTree, changed?: readonly string[]): ChangeReading {
  const sides = new Sides([old, current], changed);
  const touched = touchedBy(sides);
  const { isWide, seeds, options, monitor, groups, aliases } = touched;
  const hasAny = isWide || seeds.size > 0 || options || monitor || groups || aliases || sides.hasOtherBuild;
  const pairs = hasAny ? pairsOf(sides, touched, isWide ? null : reachOf(sides, touched)) : [];
  return { pairs, files: [...sides.changed], unread: () => unreadIn(sides, touched, pairs) };
}
