// What the QEMUs have against the usages of a file, by the place of each name.
import { hasKey } from '../../client/code/finder/settings.js';
import { linesOf } from '../../client/code/finder/finding.js';
import { guardingOf, type Guarding } from '../../client/code/finder/guards.js';
import type { ReadFile } from '../../client/code/read.js';
import { optionAt, pathTo, spotOf, type Sighting, type Spot } from '../../client/code/sighting.js';
import { vantageOf } from '../../client/emulator.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { versionOfRelease, type Version } from '../../qemu/version.js';
import type { Panel } from './panel.js';
import type { ScanUse } from './result.js';
import { isShortForm, ownerOf } from './title.js';

export const IGNORE = /qapi-compat:\s*ignore\b/;
const ONLY_A_COMMENT = /^\s*(?:#|\/\/|\/\*|--|;|<!--|\{#|%|::|rem\b|\.\. )/i;

/** One QEMU's objection, at its place. */
export interface Hit extends Guarding {
  readonly objection: Objection;
  readonly sighting: Sighting;
  readonly spot: Spot;
  readonly state: ScanUse['state'];
}

/** All that is said of one place, by every release and for every way in which the code may lead there. */
export interface Place {
  readonly hits: Hit[];
  readonly refusedBy: Set<string>;
}

/** A comment accepts its own line; one that has a line to itself accepts the next. */
export function isIgnored({ sources }: ReadFile, at: number): boolean {
  const { file, offset } = sources.placeOf(at);
  const lines = linesOf(file);
  const { line } = lines.locate(offset);
  const above = line > 1 ? lines.textOf(line - 1) : '';
  return IGNORE.test(lines.textOf(line)) || (IGNORE.test(above) && ONLY_A_COMMENT.test(above));
}

/** In prose, any word may follow an option. In code, the start of a literal may have been put there by a wrong guess. */
function isStrayWord(objection: Objection, sighting: Sighting, spot: Spot, file: ReadFile): boolean {
  const { term } = objection;
  if (file.language.isProse) return term?.kind === 'parameter' && !hasKey(term.owner, spot.name);
  const isAlone = spot.option?.argument?.runs.some(
    ({ start, piece }) =>
      start === spot.offset && piece?.kind === 'run' && piece.quoting && piece.at === start,
  );
  return isAlone === true && !hasKey(optionAt(sighting, objection)!.name, spot.name);
}

function hitOf(objection: Objection, sighting: Sighting, file: ReadFile, version: Version): Hit | null {
  const spot = spotOf(sighting, objection, (at) => file.lines.offsetOf(at));
  if (!spot || file.isAskedAbout(spot.offset)) return null;
  if (isShortForm(objection) && isStrayWord(objection, sighting, spot, file)) return null;
  const state = !isRefusal(objection) ? 'deprecated' : objection.history?.notYet ? 'too-new' : 'removed';
  // The finder tries a property on the device that kept it longest. Another may have had it earlier.
  if (state === 'too-new' && objection.term?.kind === 'device-property' && ownerOf(objection, spot) === null)
    return null;
  const guarding = guardingOf(pathTo(sighting, spot), version, spot.name, state === 'removed');
  return { objection, sighting, spot, state, ...guarding };
}

/** Whether no test keeps from a release what it refuses, and no comment accepts that. */
export function isInTheWay(refusal: Objection, sighting: Sighting, file: ReadFile, release: string): boolean {
  const hit = hitOf(refusal, sighting, file, versionOfRelease(release));
  return hit !== null && !hit.isGuarded && !isIgnored(file, hit.spot.offset);
}

export function placesIn(file: ReadFile, panel: Panel): Place[] {
  const places = new Map<number, Place>();
  function add(objections: readonly Objection[], sighting: Sighting, asked: string, version: Version): void {
    for (const objection of objections) {
      const hit = hitOf(objection, sighting, file, version);
      if (!hit) continue;
      const { offset } = hit.spot;
      const place = places.get(offset) ?? places.set(offset, { hits: [], refusedBy: new Set() }).get(offset)!;
      place.hits.push(hit);
      if (isRefusal(objection)) place.refusedBy.add(asked);
    }
  }
  // The newest release has the last word on what to use instead.
  const releases = panel.range.toReversed().map((release) => [release, versionOfRelease(release)] as const);
  const newest = versionOfRelease(timelineReleases().at(-1)!);
  for (const sighting of file.sightings) {
    for (const [release, version] of releases)
      add(panel.objectionsIn(release, sighting.usage), sighting, release, version);
    for (const other of panel.others)
      add(
        panel.objectionsOf(other, sighting.usage),
        sighting,
        other.label,
        vantageOf(other).version ?? newest,
      );
  }
  return [...places].sort(([a], [b]) => a - b).map(([, place]) => place);
}
