import { groupBy } from '../../../base/group.js';
import { CALLS } from '../../../qemu/source/calls.js';
import type { Unread } from '../../catalog/declaration.js';
import { IMPOSSIBLE } from '../c/guards.js';
import { outlineOf } from '../c/outline.js';
import { unreadOf } from '../gaps.js';
import type { CatalogPair } from '../model.js';
import type { Gap } from '../qom/model.js';
import type { TypeSystem } from '../qom/types.js';
import type { Entity } from './entities.js';
import type { Sides } from './sides.js';
import type { Touched } from './touched.js';

/** A function that is compiled, and that nothing calls while types are made. */
function runsLate({ source, chunk, names }: Entity, { program, objects }: TypeSystem): boolean {
  // What these do is known, so their bodies are never followed.
  if (CALLS.has(names[0]!)) return false;
  if (program.files.get(source.path) !== source || objects.followed.has(chunk!)) return false;
  const isBuilt = (path: string): boolean =>
    [...program.build.targets.values()].some((target) => target.compiles(path) !== IMPOSSIBLE);
  return source.path.endsWith('.h') || program.compiledWith(source).some(({ path }) => isBuilt(path));
}

/** Whatever follows the fault may be a part of a declaration elsewhere. */
function brokenHeadersIn(sides: Sides): Gap[] {
  return [...sides.changed].flatMap((path): Gap[] => {
    const [old, source] = path.endsWith('.h') ? sides.versionsOf(path) : [];
    const fault = source && outlineOf(source).fault;
    if (!fault || (old && outlineOf(old).fault)) return [];
    return [
      {
        site: { source, offset: fault.offset },
        kind: 'unreadable',
        what: `the declarations of '${source.name}'`,
        why: fault.message,
        through: [],
      },
    ];
  });
}

/** The places that a change touches, and that the pairs do not cover. */
export function unreadIn(
  sides: Sides,
  { entitiesIn, declarers, seeds }: Touched,
  pairs: readonly CatalogPair[],
): Unread[] {
  const broken = brokenHeadersIn(sides);
  if (pairs.length === 0 && seeds.size === 0 && declarers.length === 0) return unreadOf(broken);
  for (const { old, new: current } of pairs)
    for (const catalog of [old, current])
      for (const part of [
        catalog?.properties,
        catalog?.source?.options,
        catalog?.source?.monitor,
        catalog?.source?.keys,
      ])
        part?.values();
  const gaps = sides.systems.flatMap((system) => [...system.gaps]);
  const entities = entitiesIn(
    new Set(gaps.flatMap(({ site, through }) => [site, ...through].map(({ source }) => source.path))),
  );
  const chunks = new Set([...entities].map(({ chunk }) => chunk));
  const spans = groupBy([...entities], ({ source }) => source);
  const isTouched = ({ site: { source, offset }, kind, through }: Gap): boolean =>
    (kind === 'unreadable' && sides.changed.has(source.path)) ||
    through.some((chunk) => chunks.has(chunk)) ||
    spans.get(source)?.some((span) => span.offset <= offset && offset < span.end) === true;
  const [before, after] = sides.systems.map((system): Gap[] => [
    ...[...system.gaps].filter(isTouched),
    ...declarers
      .filter((entity) => runsLate(entity, system))
      .map((site): Gap => ({
        site,
        kind: 'computed',
        what: `what '${site.names[0]}' declares`,
        why: 'it is called only as QEMU runs',
        through: [],
      })),
  ]) as [Gap[], Gap[]];
  // A place that only OLD cannot be read at was not compared either.
  const keyOf = ({ what, why, site }: Gap): string => `${what} ${why} ${site.source.path}`;
  const inNew = new Set(after.map(keyOf));
  const inOld = new Set([...sides.systems[0].gaps].map(keyOf));
  // What a header no longer declares, now that it is broken, looks to its users as if it were computed.
  const hasBroken = broken.some(({ site }) => sides.versionsOf(site.source.path)[0] !== null);
  const isFresh = (gap: Gap): boolean => (gap.kind === 'unreadable' || hasBroken) && !inOld.has(keyOf(gap));
  const fresh = new Set([...broken, ...after].filter(isFresh));
  return unreadOf([...broken, ...after, ...before.filter((gap) => !inNew.has(keyOf(gap)))], (gap) =>
    fresh.has(gap),
  );
}
