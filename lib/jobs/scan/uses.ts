// From the usages of one file to its uses.
import { fingerprintOfParts } from '../../base/fingerprint.js';
import { memoized } from '../../base/memoized.js';
import { hasKey } from '../../client/code/find/settings.js';
import { inTurn, type Edit } from '../../client/code/mend/edit.js';
import { editsFor } from '../../client/code/mend/mend.js';
import type { ReadFile } from '../../client/code/read.js';
import { spotOf, type Sighting, type Spot } from '../../client/code/sighting.js';
import { whyNotToRewrite } from '../../client/rewrite.js';
import type { Usage } from '../../client/usage.js';
import type { CommandLine } from '../../machine/command-line/options.js';
import { isRefusal, type Fix, type Objection } from '../../machine/objection.js';
import { USE_STATES } from '../../project/scan-waivers.js';
import type { Panel } from './panel.js';
import { quoteOf } from './quote.js';
import type { ScanUse } from './result.js';
import { isShortForm, ownerOf, titleOf } from './title.js';

export const IGNORE = /qapi-compat:\s*ignore\b/;
const ONLY_A_COMMENT = /^\s*(?:#|\/\/|\/\*|--|;|<!--|\{#|%|::|rem\b|\.\. )/i;

/** An objection, at its place in the file. */
interface Hit {
  readonly objection: Objection;
  readonly usage: Usage;
  readonly spot: Spot;
  readonly state: ScanUse['state'];
  /** It stands under a test of QEMU's version. With `isGuarded`, that test may keep it from this release. */
  readonly isUnderTest: boolean;
  readonly isGuarded: boolean;
  readonly isIgnored: boolean;
  readonly repeats: number;
}

/** A comment accepts its own line; one that has a line to itself accepts the next. */
function isIgnored({ lines }: ReadFile, offset: number): boolean {
  const { line } = lines.locate(offset);
  const above = line > 1 ? lines.textOf(line - 1) : '';
  return IGNORE.test(lines.textOf(line)) || (IGNORE.test(above) && ONLY_A_COMMENT.test(above));
}

function hitOf(objection: Objection, sighting: Sighting, file: ReadFile): Hit | null {
  const spot = spotOf(sighting, objection, (at) => file.lines.offsetOf(at));
  if (!spot) return null;
  // In prose, any word may follow an option.
  const owner =
    file.language.isProse &&
    isShortForm(objection) &&
    objection.term?.kind === 'parameter' &&
    objection.term.owner;
  if (owner && !hasKey(owner, spot.name)) return null;
  const state = !isRefusal(objection) ? 'deprecated' : objection.history?.notYet ? 'too-new' : 'removed';
  // To ask for a release that is new enough does not keep a name from the later ones that lack it.
  const idle = state === 'too-new' ? 'newer' : 'older';
  const guards = [...new Set([spot.offset, spot.anchor])].flatMap(
    (at) => (at >= 0 && sighting.guardsAt?.(at)) || [],
  );
  return {
    objection,
    usage: sighting.usage,
    spot,
    state,
    isUnderTest: guards.length > 0,
    isGuarded: guards.some((each) => each !== idle),
    isIgnored: isIgnored(file, spot.offset),
    repeats: sighting.repeats ?? 0,
  };
}

/** Whether a release refuses something that the code does whatever the release. */
export function isStoppedIn(release: string, file: ReadFile, panel: Panel): boolean {
  const stops = (objection: Objection, sighting: Sighting): boolean => {
    const hit = isRefusal(objection) ? hitOf(objection, sighting, file) : null;
    return hit !== null && !hit.isGuarded && !hit.isIgnored;
  };
  return file.sightings.some((each) =>
    panel.objectionsIn(release, each.usage).some((one) => stops(one, each)),
  );
}

/** All that is said of one place, by every release and for every way in which the code may lead there. */
interface Place {
  readonly hits: Hit[];
  readonly refusedBy: Set<string>;
}

function placesIn(file: ReadFile, panel: Panel): Place[] {
  const places = new Map<number, Place>();
  function add(objection: Objection, sighting: Sighting, asked: string): void {
    const hit = hitOf(objection, sighting, file);
    if (!hit) return;
    const { offset } = hit.spot;
    const place = places.get(offset) ?? places.set(offset, { hits: [], refusedBy: new Set() }).get(offset)!;
    place.hits.push(hit);
    if (isRefusal(objection)) place.refusedBy.add(asked);
  }
  for (const sighting of file.sightings) {
    // The newest release has the last word on what to use instead.
    for (const release of panel.range.toReversed())
      for (const objection of panel.objectionsIn(release, sighting.usage)) add(objection, sighting, release);
    for (const other of panel.others)
      for (const objection of panel.objectionsOf(other, sighting.usage))
        add(objection, sighting, other.label);
  }
  return [...places].sort(([a], [b]) => a - b).map(([, place]) => place);
}

const optionsIn = memoized(({ sightings }: ReadFile) =>
  sightings.flatMap(({ usage }) => (usage.kind === 'command-line' ? usage.line.options : [])),
);

/** The edits for one hit, or why it is left. */
function editsOf(hit: Hit, fix: Fix, file: ReadFile, panel: Panel): Edit[] | string {
  const { objection, spot, usage } = hit;
  if (hit.isUnderTest) return "it stands under a test of QEMU's version";
  if (!panel.hasAllReached(fix.from)) return `the new form needs QEMU ${fix.from}`;
  const line = usage.kind === 'command-line' ? usage.line : null;
  const option = line?.options.find(({ at }) => at === objection.at);
  const edits = spot.option && editsFor(fix, spot.option, file.text, file.language);
  if (!edits || !line || !option) return 'it is not sure that the new words would reach QEMU as they must';
  const refusalsOf = (other: CommandLine): Objection[] =>
    panel.refusalsOf({ ...usage, line: other } as Usage);
  return whyNotToRewrite(option, fix, { line, nearby: optionsIn(file), refusalsOf }) ?? edits;
}

/** One rewrite must answer all that is said of the place. Null if there is none, and else its edits or why it is left. */
function rewriteOf({ hits }: Place, file: ReadFile, panel: Panel): Edit[] | string | null {
  if (hits.some(({ objection }) => !objection.fix)) return null;
  const all: Edit[] = [];
  for (const hit of hits) {
    const edits = editsOf(hit, hit.objection.fix!, file, panel);
    if (typeof edits === 'string') return edits;
    all.push(...edits);
  }
  return inTurn(all) ?? 'the ways in which it reaches QEMU need different rewrites';
}

export interface FileUses {
  readonly uses: readonly ScanUse[];
  /** Those of each use that is fixable. */
  readonly rewrites: readonly (readonly Edit[])[];
  readonly ignored: number;
}

const rank = ({ state, isGuarded }: Hit): number => 2 * USE_STATES.indexOf(state) + Number(isGuarded);

/** `mayChange` tells whether the file is one to rewrite. */
export function usesIn(file: ReadFile, panel: Panel, mayChange: boolean): FileUses {
  const [uses, rewrites]: [ScanUse[], Edit[][]] = [[], []];
  const places = placesIn(file, panel);
  let ignored = 0;
  for (const place of places) {
    const hit = place.hits.reduce((worst, each) => (rank(each) < rank(worst) ? each : worst));
    const { objection, spot, state, isGuarded } = hit;
    if (hit.isIgnored) ignored++;
    if (hit.isIgnored || (state === 'deprecated' && panel.deprecated === 'accept')) continue;
    const at = file.lines.locate(spot.offset);
    const edits = mayChange ? rewriteOf(place, file, panel) : null;
    if (Array.isArray(edits)) rewrites.push(edits);
    uses.push({
      ...at,
      name: spot.name,
      title: titleOf(objection, spot),
      kind: objection.term?.kind ?? 'name',
      owner: ownerOf(objection, spot),
      state,
      history: objection.history ?? null,
      advice: objection.advice || null,
      guarded: isGuarded,
      role: file.role,
      refusedBy: [...panel.range, ...panel.others.map(({ label }) => label)].filter((each) =>
        place.refusedBy.has(each),
      ),
      isShortForm: isShortForm(objection),
      fixable: Array.isArray(edits),
      whyLeft: typeof edits === 'string' ? edits : null,
      quote: quoteOf(file.lines.textOf(at.line), at.column),
      fingerprint: fingerprintOfParts([spot.name, file.lines.textOf(at.line).trim().replace(/\s+/g, ' ')]),
      repeats: hit.repeats,
      waiver: null,
      fails: file.role === 'code' && !isGuarded && (state !== 'deprecated' || panel.deprecated === 'reject'),
    });
  }
  return { uses, rewrites, ignored };
}
