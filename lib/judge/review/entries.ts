// Which entry of the manual stands for a deprecation or a removal.
import { TITLE_DATE } from '../../qemu/announcements.js';
import { entriesOn, type Match } from '../../releases/manual/lookup.js';
import type { Manual, ManualEntry } from '../../releases/manual/manual.js';
import { subjectsOf, topicOf } from '../../releases/manual/subjects.js';
import type { Cycle } from './cycle.js';
import type { Departure } from './departures.js';

const keyOf = ({ kind, title, release }: ManualEntry): string =>
  `${kind} ${title.replace(TITLE_DATE, '').replace(/[^\w-]/g, '')} ${release}`;

/** The entries that the change brings, retitles or redates. */
export function freshEntries(before: Manual, after: Manual): Set<ManualEntry> {
  const known = new Set(before.entries?.map(keyOf));
  return new Set(after.entries?.filter((entry) => !known.has(keyOf(entry))));
}

export interface Listing {
  readonly entries: readonly ManualEntry[];
  readonly fresh: ReadonlySet<ManualEntry>;
  readonly cycle: Cycle | null;
}

/** An entry for it, with the right release if there is such a one. */
export function entryFor(
  { list, sought }: Departure,
  { entries, fresh, cycle }: Listing,
): ManualEntry | undefined {
  const listed = entries.filter(({ kind }) => kind === list);
  const isCurrent = ({ release }: ManualEntry): boolean =>
    release !== null && (cycle?.admits(release) ?? true);
  // An old entry is about something else, unless it deprecated this very name before the schema marked it.
  const counts = ({ entry, fit }: Match): boolean =>
    fresh.has(entry) || isCurrent(entry) || (list === 'deprecated' && fit === 'whole');
  const own = entriesOn(listed, sought)
    .filter(counts)
    .map(({ entry }) => entry);
  // An entry on a whole feature or architecture need not name each of its parts.
  const general = listed.filter(
    (entry) => fresh.has(entry) && topicOf(entry) !== 'hmp' && subjectsOf(entry).length === 0,
  );
  return own.find((entry) => isCurrent(entry) || !fresh.has(entry)) ?? own[0] ?? general[0];
}
