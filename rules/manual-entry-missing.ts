import { departuresIn, type Departure } from '../lib/judge/review/departures.js';
import { entryFor, freshEntries, type Listing } from '../lib/judge/review/entries.js';
import type { Patch } from '../lib/judge/review/patch.js';
import type { Remark } from '../lib/judge/review/review.js';
import type { Rule } from '../lib/judge/rule.js';
import { MANUAL_LISTS, manualOf } from '../lib/releases/manual/manual.js';

function remarkOn(departure: Departure, page: string, listing: Listing): Remark | [] {
  const { list, noun, heading, place } = departure;
  const { cycle, fresh } = listing;
  const release = cycle?.coming.length === 1 ? cycle.coming[0] : 'X.Y';
  const date = list === 'removed' ? `(removed in ${release})` : `(since ${release})`;
  const what = `${noun} '${place.name}' ${list === 'removed' ? 'was removed' : 'is now deprecated'}`;
  const entry = entryFor(departure, listing);
  if (!entry) {
    if (!departure.isReleased()) return [];
    const remedy = `Add an entry to ${page}, with the title "${heading} ${date}", and say what to use instead.`;
    return { ...place, aspect: list, message: `${what}, and ${page} has no entry for it`, remedy };
  }
  const isLate = list === 'deprecated' && departure.wasToldBefore && entry.release !== null;
  if (!cycle || !fresh.has(entry) || isLate || cycle.admits(entry.release ?? '0.0')) return [];
  const message = `${what}, and its entry in ${page} ${entry.release ? `says ${entry.release}` : 'names no release'}`;
  return {
    ...place,
    new: entry.at,
    side: 'new',
    aspect: `${list} date`,
    message,
    remedy: `End its title with "${date}".`,
  };
}

function review(patch: Patch): Remark[] {
  const departures = departuresIn(patch);
  if (departures.length === 0) return [];
  const [before, after] = [manualOf(patch.pairs[0]!.old), manualOf(patch.pairs[0]!.new)];
  const [trouble] = [...after.unchecked, ...before.unchecked];
  if (trouble || !after.entries) {
    patch.doubt(MANUAL_LISTS, trouble?.why ?? `${patch.pairs[0]!.new.label} comes without the manual`);
    return [];
  }
  const listing = { entries: after.entries, fresh: freshEntries(before, after), cycle: patch.cycle() };
  // Before QEMU 4.2, the manual had no list of what was removed.
  return departures.flatMap((each) => {
    const page = after.pages[each.list];
    return page === undefined ? [] : remarkOn(each, page, listing);
  });
}

export const manualEntryMissing: Rule = {
  id: 'manual-entry-missing',
  level: 'warning',
  reason:
    "Users learn of a deprecation or a removal from the manual's lists, and the grace period runs from the entry.",
  advice: 'Add an entry with the release in the making, and say in it what to use instead.',
  review,
};
