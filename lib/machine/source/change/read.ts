import { RUST_FILE } from '../../../qemu/source/layout.js';
import type { Unread } from '../../catalog/declaration.js';
import type { Site } from '../c/text.js';
import { catalogOf, WHOLE_TREE, type Scope } from '../catalog.js';
import { unreadOf } from '../gaps.js';
import type { CatalogPair, ChangeReading, QemuTree } from '../model.js';
import type { Gap } from '../qom/model.js';
import type { TypeSystem } from '../qom/types.js';
import { reachOf, type Reach } from './dependents.js';
import { onBoth, Sides } from './sides.js';
import { touchedBy, type Touched } from './touched.js';

function pairsOf({ systems }: Sides, touched: Touched, reach: Reach | null): CatalogPair[] {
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
      const types = system.of(system.program.build.withRust(system.program.build.targets.get(name)!));
      const sources = reach ? scopeOf(system).sources : [...types.loadAll().keys()];
      return { types: inRust, sources, options: false, monitor: false, groups: false };
    };
    return [...pairOf('c', scopeOf), ...(inRust.size > 0 ? pairOf('rust', rustScope) : [])];
  });
}

function unreadIn(
  sides: Sides,
  { entities, declarers, seeds }: Touched,
  pairs: readonly CatalogPair[],
): Unread[] {
  const followed = pairs.length > 0 || seeds.size > 0 ? sides.systems.toReversed() : [];
  for (const catalog of pairs.flatMap((pair) => [pair.old ?? [], pair.new ?? []].flat()))
    void [...catalog.properties.values()];
  const chunks = new Set([...entities].map(({ chunk }) => chunk));
  const isReached = (site: Site): boolean =>
    [...entities].some(
      ({ source, offset, end }) => source === site.source && offset <= site.offset && site.offset < end,
    );
  const isTouched = ({ site, kind, through }: Gap): boolean =>
    (kind === 'unreadable' && sides.changed.has(site.source.path) && !site.source.path.endsWith('.m')) ||
    through.some((chunk) => chunks.has(chunk)) ||
    isReached(site);
  const late = declarers.toReversed().flatMap(({ source, offset, names, chunk }): Gap[] => {
    if (followed.some(({ objects }) => objects.followed.has(chunk!))) return [];
    return [
      {
        site: { source, offset },
        kind: 'computed',
        what: `what '${names[0]}' declares`,
        why: 'it is called only as QEMU runs',
        through: [],
      },
    ];
  });
  // What was unreadable in OLD and is mended in NEW is still a part that was not compared.
  const gaps = [...followed.flatMap((system) => [...system.gaps].filter(isTouched)), ...late];
  return unreadOf(
    gaps.filter(
      (gap, index) =>
        gaps.findIndex(
          ({ what, why, site }) =>
            what === gap.what && why === gap.why && site.source.path === gap.site.source.path,
        ) === index || gaps.find(({ what }) => what === gap.what)!.site.source === gap.site.source,
    ),
  );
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
