// The edits that answer what is said of a place.
import { memoized } from '../../base/memoized.js';
import { inTurn, type Edit } from '../../code/edit/edit.js';
import { editsFor } from '../../client/code/mend.js';
import type { ReadFile } from '../../client/code/read.js';
import { optionAt } from '../../client/code/sighting.js';
import { whyNotToRewrite } from '../../client/rewrite.js';
import type { Usage } from '../../client/usage.js';
import type { CommandLine } from '../../machine/command-line/options.js';
import type { Fix, Objection } from '../../machine/objection.js';
import type { Hit, Place } from './hits.js';
import type { Panel } from './panel.js';

const NOT_PROVEN = 'it is not seen to reach QEMU';

const optionsIn = memoized(({ sightings }: ReadFile) =>
  sightings.flatMap(({ usage }) => (usage.kind === 'command-line' ? usage.line.options : [])),
);

/** The edits for one hit, or why it is left. */
function editsOf(hit: Hit, fix: Fix, file: ReadFile, panel: Panel): Edit[] | string {
  const { objection, spot } = hit;
  const { usage } = hit.sighting;
  if (hit.isUnderTest) return "it stands under a test of QEMU's version";
  if (!panel.hasAllReached(fix.from)) return `the new form needs QEMU ${fix.from}`;
  const line = usage.kind === 'command-line' ? usage.line : null;
  const option = optionAt(hit.sighting, objection);
  if (!spot.option || !line || !option) return 'the file does not have it as an option';
  // With no program and no argument among them, options may be a list to choose from.
  const isCommand = hit.sighting.text !== undefined || line.options.some(({ argument }) => argument !== null);
  if (!isCommand && fix.words?.length === 2) return NOT_PROVEN;
  const edits = editsFor(fix, spot.option, file);
  if (typeof edits === 'string') return edits;
  const refusalsOf = (other: CommandLine): Objection[] =>
    panel.refusalsOf({ ...usage, line: other } as Usage);
  return whyNotToRewrite(option, fix, { line, nearby: optionsIn(file), refusalsOf }) ?? edits;
}

/** One rewrite must answer all that is said of the place. Null if there is none, and else its edits or why it is left. */
export function rewriteOf({ hits }: Place, file: ReadFile, panel: Panel): Edit[] | string | null {
  if (hits.some(({ objection }) => !objection.fix)) return null;
  const [proven, all] = [hits.filter(({ sighting }) => sighting.certainty !== 'likely'), [] as Edit[]];
  if (proven.length === 0) return NOT_PROVEN;
  for (const hit of proven) {
    const edits = editsOf(hit, hit.objection.fix!, file, panel);
    if (typeof edits === 'string') return edits;
    all.push(...edits);
  }
  return inTurn(all) ?? 'the ways in which it reaches QEMU need different rewrites';
}
