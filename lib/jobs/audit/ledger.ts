// Gathers what the ledger is made of: every root of the tree, its manual, and with `devices` its C.
import { NEVER } from '../../base/condition/formula.js';
import { leftOut, loadBeside, rootsBeside } from '../../judge/history/beside.js';
import { evolutionOf, gapOf, UNRELEASED, type Evolution, type Gap } from '../../judge/history/evolution.js';
import type { Config } from '../../project/config.js';
import { looksLikeQemu } from '../../project/presets.js';
import { topOf, type Side } from '../../project/side.js';
import { parseVersion } from '../../project/version.js';
import { comingRelease, type Calendar } from '../../releases/ledger/calendar.js';
import { ledgerOf } from '../../releases/ledger/ledger.js';
import type { LedgerEntry } from '../../releases/ledger/model.js';
import { marksIn, presenceIn, type Root } from '../../releases/ledger/schemas.js';
import { exactly, releaseAt, UNDATED } from '../../releases/life/life.js';
import { Inventory } from '../../releases/lives/inventory.js';
import { lifeAlong } from '../../releases/lives/lives.js';
import { manualOf } from '../../releases/manual/manual.js';
import { compareReleases } from '../../qemu/version.js';
import { readCode } from './code.js';

/** A root that the audit has followed through the releases. */
export interface Audited {
  readonly side: Side;
  readonly inventory: Inventory;
  readonly evolution: Evolution | null;
}

function rootOf({ side, inventory, evolution }: Audited, calendar: Calendar): Root {
  const markedSince: Root['markedSince'] = ({ index }) => {
    const since = (evolution && lifeAlong(evolution.lives[index]!, evolution.releases).deprecated) ?? UNDATED;
    return releaseAt(since) === UNRELEASED ? exactly(comingRelease(calendar) ?? UNRELEASED) : since;
  };
  return { side, inventory, markedSince };
}

/** A root beside the audited ones. Its history is read only if it has a mark of its own. */
function glanceAt(side: Side, audited: readonly Audited[], config: Config): Audited {
  const inventory = new Inventory(side);
  const known = new Set(
    audited.flatMap((each) => each.side.analysis?.schema.modules.map(({ file }) => file)),
  );
  const isMarked = inventory.items.some(
    ({ element }) => element.deprecated !== NEVER && !known.has(element.at.file),
  );
  const evolution = isMarked ? evolutionOf(side, config) : null;
  return { side, inventory: evolution?.inventory ?? inventory, evolution };
}

function calendarOf(side: Side, releases: readonly string[], { graceReleases, preset }: Config): Calendar {
  const { entries, version } = manualOf(side);
  const isQemu = preset !== undefined || entries !== null || side.builtIn !== undefined;
  const known = [version, parseVersion(releases.at(-1) ?? '')].flatMap((each) =>
    each ? `${each.major}.${each.minor}` : [],
  );
  return { releases, last: known.sort(compareReleases).at(-1) ?? null, isQemu, graceReleases };
}

/** `releases` are those that are out. */
export function gatherLedger(
  audited: readonly Audited[],
  releases: readonly string[],
  config: Config,
): { ledger: LedgerEntry[]; gaps: Gap[] } {
  const { side } = audited.find((each) => topOf(each.side) !== null) ?? audited[0]!;
  const calendar = calendarOf(side, releases, config);
  const others = rootsBeside(audited.map((each) => each.side));
  const beside = loadBeside(others);
  const all = [...audited, ...beside.sides.map((each) => glanceAt(each, audited, config))];
  const roots = all.map((each) => rootOf(each, calendar));
  const manual = manualOf(side);
  const gaps = manual.unchecked.map(({ what, why }) => gapOf(what, why));
  const isQemu = calendar.isQemu || looksLikeQemu(side);
  if (isQemu && !manual.entries && gaps.length === 0)
    gaps.push(gapOf("the manual's list of deprecations", `${side.label} comes without the manual`));
  const [inSchemas, code] = [presenceIn(roots), readCode(side, config)];
  const ledger = ledgerOf({
    entries:
      manual.pages.deprecated === undefined
        ? null
        : manual.entries!.filter(({ kind }) => kind === 'deprecated'),
    marks: [...marksIn(roots), ...code.marks],
    presenceOf: (subject) =>
      (['qmp', 'agent'].includes(subject.topic) ? inSchemas : code.presenceOf)(subject),
    calendar,
  });
  return {
    ledger,
    gaps: [...leftOut('the other roots, but for the ledger', others), ...beside.gaps, ...gaps, ...code.gaps],
  };
}
