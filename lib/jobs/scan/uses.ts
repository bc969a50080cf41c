// From the usages of one file to its uses.
import { formatLocation } from '../../base/diagnostic.js';
import { fingerprintOfParts } from '../../base/fingerprint.js';
import { groupBy } from '../../base/group.js';
import { linesOf } from '../../client/code/finder/finding.js';
import type { Edit } from '../../code/edit/edit.js';
import type { ReadFile } from '../../client/code/read.js';
import { USE_STATES } from '../../project/scan-waivers.js';
import { isIgnored, placesIn, type Hit } from './hits.js';
import type { Panel } from './panel.js';
import { quoteOf } from './quote.js';
import type { ScanUse } from './result.js';
import { rewriteOf } from './rewrites.js';
import { isShortForm, ownerOf, titleOf } from './title.js';

export interface FileUses {
  /** With those in other files that its values come from. */
  readonly uses: readonly ScanUse[];
  /** Those of each use that is fixable. */
  readonly rewrites: readonly (readonly Edit[])[];
  /** The places that a comment accepts. */
  readonly ignored: readonly string[];
}

/** The lower, the worse. */
const rankOf = (state: ScanUse['state'], isGuarded: boolean): number =>
  2 * USE_STATES.indexOf(state) + Number(isGuarded);
const rank = ({ state, isGuarded }: Hit): number => rankOf(state, isGuarded);

/** A place that several files lead to is one use. Only its own file's reading may rewrite it. */
export function merged(uses: readonly ScanUse[], order: ReadonlyMap<string, number>): ScanUse[] {
  const one = (same: readonly ScanUse[]): ScanUse => {
    const worst = same.reduce((a, b) => (rankOf(b.state, b.guarded) < rankOf(a.state, a.guarded) ? b : a));
    const { fixable, whyLeft } = same.find((each) => each.fixable) ?? worst;
    return {
      ...worst,
      fixable,
      whyLeft,
      certainty: same.some((each) => each.certainty === 'proven') ? 'proven' : 'likely',
    };
  };
  const places = [...groupBy(uses, formatLocation).values()].map(one);
  return places.sort(
    (a, b) => order.get(a.file)! - order.get(b.file)! || a.line - b.line || a.column - b.column,
  );
}

/** `mayChange` tells whether the file is one to rewrite. */
export function usesIn(file: ReadFile, panel: Panel, mayChange: boolean): FileUses {
  const [uses, rewrites]: [ScanUse[], Edit[][]] = [[], []];
  const places = placesIn(file, panel);
  const ignored: string[] = [];
  for (const place of places) {
    const hit = place.hits.reduce((worst, each) => (rank(each) < rank(worst) ? each : worst));
    const { objection, spot, state, isGuarded } = hit;
    const { file: source, offset } = file.sources.placeOf(spot.offset);
    const [lines, isAccepted] = [linesOf(source), isIgnored(file, spot.offset)];
    const at = lines.locate(offset);
    if (isAccepted) ignored.push(formatLocation(at));
    if (isAccepted || (state === 'deprecated' && panel.deprecated === 'accept')) continue;
    const edits = mayChange && source === file.sources.first ? rewriteOf(place, file, panel) : null;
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
      certainty: place.hits.some(({ sighting }) => sighting.certainty === 'proven') ? 'proven' : 'likely',
      role: file.role,
      refusedBy: [...panel.range, ...panel.others.map(({ label }) => label)].filter((each) =>
        place.refusedBy.has(each),
      ),
      isShortForm: isShortForm(objection),
      fixable: Array.isArray(edits),
      whyLeft: typeof edits === 'string' ? edits : null,
      quote: quoteOf(lines.textOf(at.line), at.column),
      fingerprint: fingerprintOfParts([spot.name, lines.textOf(at.line).trim().replace(/\s+/g, ' ')]),
      repeats: hit.sighting.repeats ?? 0,
      waiver: null,
      fails: file.role === 'code' && !isGuarded && (state !== 'deprecated' || panel.deprecated === 'reject'),
    });
  }
  return { uses, rewrites, ignored };
}
