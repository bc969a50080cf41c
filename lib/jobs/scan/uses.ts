// From the usages of one file to its uses.
import { spotOf, type Sighting, type Spot } from '../../client/code/sighting.js';
import type { ReadFile } from '../../client/code/read.js';
import { isRefusal, type Objection } from '../../machine/objection.js';
import type { Panel } from './panel.js';
import { ORIGINS, type ScanUse } from './result.js';
import { isShortForm, titleOf } from './title.js';

const IGNORE = /qapi-compat:\s*ignore\b/;
const ONLY_A_COMMENT = /^\s*(?:#|\/\/|\/\*|--|;|<!--|\{#|%|::|rem\b|\.\. )/i;
/** Where one place has several, the first counts. */
const STATES: readonly ScanUse['state'][] = ['removed', 'too-new', 'deprecated'];

interface Strike {
  readonly objection: Objection;
  readonly spot: Spot;
  readonly state: ScanUse['state'];
  readonly isGuarded: boolean;
  readonly isIgnored: boolean;
}

/** A comment accepts its own line; one that has a line to itself accepts the next. */
function isIgnored({ lines }: ReadFile, offset: number): boolean {
  const { line } = lines.locate(offset);
  const above = line > 1 ? lines.textOf(line - 1) : '';
  return IGNORE.test(lines.textOf(line)) || (IGNORE.test(above) && ONLY_A_COMMENT.test(above));
}

function strikeOf(objection: Objection, sighting: Sighting, file: ReadFile): Strike | null {
  const spot = spotOf(sighting, objection, (at) => file.lines.offsetOf(at));
  if (!spot) return null;
  const state = !isRefusal(objection) ? 'deprecated' : objection.history?.notYet ? 'too-new' : 'removed';
  // To ask for a release that is new enough does not keep a name from the later ones that lack it.
  const idle = state === 'too-new' ? 'newer' : 'older';
  const guards = [...new Set([spot.offset, spot.anchor])].flatMap(
    (at) => (at >= 0 && sighting.guardsAt?.(at)) || [],
  );
  return {
    objection,
    spot,
    state,
    isGuarded: guards.some((each) => each !== idle),
    isIgnored: isIgnored(file, spot.offset),
  };
}

/** Whether a release refuses something that the code does whatever the release. */
export function isStoppedIn(release: string, file: ReadFile, panel: Panel): boolean {
  const stops = (objection: Objection, sighting: Sighting): boolean => {
    const strike = isRefusal(objection) ? strikeOf(objection, sighting, file) : null;
    return strike !== null && !strike.isGuarded && !strike.isIgnored;
  };
  return file.sightings.some((each) =>
    panel.objectionsIn(release, each.usage).some((one) => stops(one, each)),
  );
}

export function usesIn(
  file: ReadFile,
  panel: Panel,
  rejectsDeprecated: boolean,
): { uses: ScanUse[]; ignored: number } {
  const places = new Map<number, { strike: Strike; refusedBy: Set<string> }>();
  function add(objection: Objection, sighting: Sighting, asked: string): void {
    const strike = strikeOf(objection, sighting, file);
    if (!strike) return;
    const { offset } = strike.spot;
    const place = places.get(offset) ?? places.set(offset, { strike, refusedBy: new Set() }).get(offset)!;
    const rank = ({ state, isGuarded }: Strike): number => 2 * STATES.indexOf(state) + Number(isGuarded);
    if (rank(strike) < rank(place.strike)) place.strike = strike;
    if (isRefusal(objection)) place.refusedBy.add(asked);
  }
  for (const sighting of file.sightings) {
    // The newest release has the last word on what to use instead.
    for (const release of panel.range.toReversed())
      for (const objection of panel.objectionsIn(release, sighting.usage)) add(objection, sighting, release);
    for (const objection of panel.objectionsOfCapture(sighting.usage))
      add(objection, sighting, panel.capture!.label);
  }

  const listed = [...places].sort(([a], [b]) => a - b).filter(([, { strike }]) => !strike.isIgnored);
  const uses = listed.map(([offset, { strike, refusedBy }]) => {
    const { objection, spot, state, isGuarded } = strike;
    const at = file.lines.locate(offset);
    const use: ScanUse = {
      ...at,
      name: spot.name,
      title: titleOf(objection, spot.name),
      kind: objection.term?.kind ?? 'name',
      owner: objection.term?.owner || null,
      state,
      history: objection.history ?? null,
      advice: objection.advice || null,
      guarded: isGuarded,
      role: file.role,
      refusedBy: [...panel.range, panel.capture?.label ?? ''].filter((each) => refusedBy.has(each)),
      isShortForm: isShortForm(objection),
      fails: file.role === 'code' && !isGuarded && (state !== 'deprecated' || rejectsDeprecated),
    };
    ORIGINS.set(use, { objection, spot, language: file.language.name, lineText: file.lines.textOf(at.line) });
    return use;
  });
  return { uses, ignored: places.size - listed.length };
}
