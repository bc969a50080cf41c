// Which entry of the manual stands for a deprecation or a removal.
import { TITLE_DATE } from '../../qemu/announcements.js';
import { compareReleases } from '../../qemu/version.js';
import { entriesOn, type Match } from '../../releases/manual/lookup.js';
import type { Manual, ManualEntry } from '../../releases/manual/manual.js';
import { isOnAllVersions, subjectsOf, topicOf } from '../../releases/manual/subjects.js';
import { isRecent, type Cycle } from './cycle.js';
import type { Departure } from './departures.js';

const titleOf = ({ kind, title }: ManualEntry): string =>
  `${kind} ${title.replace(TITLE_DATE, '').replace(/[^\w-]/g, '')}`;

/** The entries that the change brings, retitles or redates. */
export function freshEntries(before: Manual, after: Manual): Set<ManualEntry> {
  const keyOf = (entry: ManualEntry): string => `${titleOf(entry)} ${entry.release}`;
  const known = new Set(before.entries?.map(keyOf));
  return new Set(after.entries?.filter((entry) => !known.has(keyOf(entry))));
}

/**
 * The fresh entries whose own words show a wrong date, whatever the code does. An older date may be meant: the
 * manual often records a past removal, and an entry that is only retitled keeps its date.
 */
export function misdatedEntries(before: Manual, { entries, fresh, cycle }: Listing): ManualEntry[] {
  if (!cycle || !before.entries) return [];
  const kept = new Set(entries.map(titleOf));
  const known = new Set(before.entries.map(titleOf));
  const retitled = before.entries.filter((entry) => !kept.has(titleOf(entry)));
  return [...fresh].filter((entry) => {
    const { kind, title, section, release } = entry;
    if (release !== null && cycle.admits(release)) return false;
    if (release !== null && compareReleases(release, cycle.last) > 0) return true;
    const isOld = (each: ManualEntry): boolean =>
      each.kind === kind && (each.release ?? release) === release && each.section === section;
    if (known.has(titleOf(entry)) || retitled.some(isOld) || isOnAllVersions(entry)) return false;
    if (release === null) return !/\d\.\d/.test(title);
    // An entry that moves to the other list has to change its date.
    return kind === 'removed' ? !/\bremoved\b/i.test(title) : isRecent(release, cycle);
  });
}

export interface Listing {
  readonly entries: readonly ManualEntry[];
  readonly fresh: ReadonlySet<ManualEntry>;
  readonly cycle: Cycle | null;
}

/** An entry for it, with the right release if there is such a one. */
export function entryFor(
  { list, sought, find }: Departure,
  { entries, fresh, cycle }: Listing,
): ManualEntry | undefined {
  const listed = entries.filter(({ kind }) => kind === list);
  const isCurrent = ({ release }: ManualEntry): boolean =>
    release !== null && (cycle?.admits(release) ?? true);
  // An old entry is about something else, unless it deprecated this very name before the schema marked it.
  const counts = ({ entry, fit }: Match): boolean =>
    fresh.has(entry) || isCurrent(entry) || (list === 'deprecated' && fit === 'whole');
  const covering = (find?.(listed) ?? []).map((entry): Match => ({ entry, fit: 'whole' }));
  const own = [...entriesOn(listed, sought), ...covering].filter(counts).map(({ entry }) => entry);
  // An entry on a whole feature or architecture need not name each of its parts.
  const general = listed.filter(
    (entry) => fresh.has(entry) && topicOf(entry) !== 'hmp' && subjectsOf(entry).length === 0,
  );
  return own.find((entry) => isCurrent(entry) || !fresh.has(entry)) ?? own[0] ?? general[0];
}
