import { departuresIn, type Departure } from '../lib/judge/review/departures.js';
import { entryFor, freshEntries, misdatedEntries, type Listing } from '../lib/judge/review/entries.js';
import type { Patch } from '../lib/judge/review/patch.js';
import type { Remark } from '../lib/judge/review/review.js';
import type { Rule } from '../lib/judge/rule.js';
import type { Pair } from '../lib/project/pairs.js';
import { TITLE_DATE } from '../lib/qemu/announcements.js';
import { compareReleases } from '../lib/qemu/version.js';
import {
  haveSameManual,
  MANUAL_LISTS,
  manualOf,
  type List,
  type ManualEntry,
} from '../lib/releases/manual/manual.js';
import { subjectsOf } from '../lib/releases/manual/subjects.js';

function dateFor(list: List, { cycle }: Listing): string {
  const release = cycle?.coming.length === 1 ? cycle.coming[0] : 'X.Y';
  return list === 'removed' ? `(removed in ${release})` : `(since ${release})`;
}

function missing(departure: Departure, page: string, listing: Listing): Remark {
  const { list, heading, place } = departure;
  return {
    ...place,
    aspect: list,
    message: `${departure.change}, and ${page} has no entry for it`,
    remedy: `Add an entry to ${page} that says what to use instead. Its title: ${heading} ${dateFor(list, listing)}`,
  };
}

function misdated(
  entry: ManualEntry,
  departure: Departure | undefined,
  pair: Pair,
  listing: Listing,
): Remark {
  const { kind, release, at } = entry;
  const title = entry.title.replace(TITLE_DATE, '').replaceAll('`', '');
  const name = departure?.place.name ?? subjectsOf(entry)[0]?.name ?? title;
  const which = departure ? `${departure.change}, and its entry` : `the new entry '${title}'`;
  // With no removal in the change, the entry may record an old one, whose release only its author knows.
  const isPast =
    kind === 'removed' && !departure && compareReleases(release ?? '0.0', listing.cycle!.last) <= 0;
  const flaw = !release ? 'names no release' : isPast ? `says since ${release}` : `says ${release}`;
  return {
    ...(departure?.place ?? { pair, name, entity: name, path: name, old: pair.old.wire.at }),
    new: at,
    source: undefined,
    aspect: `${kind} date`,
    message: `${which} in ${at.file} ${flaw}`,
    remedy: isPast
      ? "End its title with '(removed in X.Y)', for the first release that lacks it."
      : `End its title with '${dateFor(kind, listing)}'.`,
  };
}

function review(patch: Patch): Remark[] {
  const [pair] = patch.pairs as [Pair];
  const departures = departuresIn(patch);
  if (departures.length === 0 && haveSameManual(pair.old, pair.new)) return [];
  const [before, after] = [manualOf(pair.old), manualOf(pair.new)];
  const [trouble] = [...after.unchecked, ...before.unchecked];
  if (trouble || !after.entries) {
    patch.doubt(MANUAL_LISTS, trouble?.why ?? `${pair.new.label} comes without the manual`);
    return [];
  }
  const listing = { entries: after.entries, fresh: freshEntries(before, after), cycle: patch.cycle() };
  const wrong = new Map<ManualEntry, Departure | undefined>(
    misdatedEntries(before, listing).map((entry) => [entry, undefined]),
  );
  const remarks: Remark[] = [];
  for (const departure of departures) {
    // Before QEMU 4.2, the manual had no list of what was removed.
    const page = after.pages[departure.list];
    const entry = entryFor(departure, listing);
    if (!entry && page !== undefined && departure.isReleased())
      remarks.push(missing(departure, page, listing));
    if (!entry || !listing.fresh.has(entry) || !before.entries) continue;
    if (departure.list === 'deprecated' && departure.wasToldBefore && entry.release !== null)
      wrong.delete(entry);
    else if (listing.cycle?.admits(entry.release ?? '0.0') === false)
      wrong.set(entry, wrong.get(entry) ?? departure);
  }
  return [...remarks, ...[...wrong].map(([entry, departure]) => misdated(entry, departure, pair, listing))];
}

export const manualEntryMissing: Rule = {
  id: 'manual-entry-missing',
  level: 'warning',
  reason:
    "Users learn of a deprecation or a removal from the manual's lists, and the grace period runs from the entry.",
  advice: 'Add an entry with the release in the making, and say in it what to use instead.',
  review,
};
