import type { Unchecked } from '../../base/unchecked.js';
import { topOf } from '../../project/side.js';
import { parseVersion } from '../../project/version.js';
import { TITLE_DATE } from '../../qemu/announcements.js';
import { announcementOf, forSystemEmulator, type Announcement } from '../../releases/manual/announcement.js';
import { plainName } from '../../releases/manual/lookup.js';
import { MANUAL_LISTS, manualOf, type ManualEntry } from '../../releases/manual/manual.js';
import { isOnAllVersions, subjectsOf } from '../../releases/manual/subjects.js';
import type { Examination, Examined } from '../examine.js';
import { coverageBy } from './coverage.js';

export type { Announcement };

/** The entries that the manual gained from OLD to NEW: removals first, in its order. */
interface Gained {
  readonly entries: readonly ManualEntry[];
  /** Those whose release is OLD or an earlier one. */
  readonly late: ReadonlySet<ManualEntry>;
  readonly unchecked: readonly Unchecked[];
}

export interface Announced {
  readonly announcements: readonly Announcement[];
  readonly unchecked: readonly Unchecked[];
  /** What the entries that are left out advise, by the changes that cover them. */
  readonly advice: ReadonlyMap<Examined, string>;
}

/** The gained entries that no finding covers. `told` are those that other notes tell, and of which names. */
export function announcedIn(
  examination: Pick<Examination, 'claims' | 'changes'>,
  { entries, late, unchecked } = gainedIn(examination),
  told: ReadonlyMap<ManualEntry, readonly string[]> = new Map(),
): Announced {
  const covering = coverageBy(entries.length > 0 ? examination.changes : []);
  const advice = new Map<Examined, string>();
  const announcements = entries.flatMap((entry) => {
    const announcement = { ...announcementOf(entry), late: late.has(entry) };
    const covers = covering(announcement);
    for (const change of covers) if (announcement.advice) advice.set(change, announcement.advice);
    return covers.length > 0 || isWhollyTold(entry, told.get(entry)) ? [] : announcement;
  });
  return { announcements, unchecked, advice };
}

/** An entry on a whole architecture says more than the names that went with it. */
function isWhollyTold(entry: ManualEntry, names: readonly string[] = []): boolean {
  const subjects = subjectsOf(entry);
  if (subjects.length === 0) return names.length > 0 && isOnAllVersions(entry);
  const words = new Set(names.flatMap((name) => [name, name.replace(/^.*[ .]/, '')]).map(plainName));
  return subjects.every(({ name, isPartial }) => !isPartial && words.has(plainName(name)));
}

export function gainedIn({ claims }: Pick<Examination, 'claims'>): Gained {
  const none = (unchecked: readonly Unchecked[]): Gained => ({ entries: [], late: new Set(), unchecked });
  const pair = [...claims.keys()].find((each) => topOf(each.new) !== null);
  if (!pair) return none([]);
  const after = manualOf(pair.new);
  if (!after.entries) return none(after.unchecked);
  const before = manualOf(pair.old);
  const unchecked = [...before.unchecked, ...after.unchecked];
  // A revision without the pages had none yet; a folder or a dump may just not bring them.
  if (unchecked.length === 0 && !before.entries && !(pair.old.revision && topOf(pair.old) !== null))
    unchecked.push({ what: MANUAL_LISTS, why: `${pair.old.label} comes without the manual` });
  const { version } = before;
  const isBackwards = version && after.version && after.version.compareMain(version) < 0;
  if (unchecked.length > 0 || isBackwards) return none(unchecked);

  const isLate = (entry: ManualEntry): boolean => {
    const release = parseVersion(entry.release ?? '');
    return version !== null && release !== null && release.compareMain(version) <= 0;
  };
  const keyOf = ({ kind, section, title }: ManualEntry): string =>
    `${kind} ${section} ${title.replace(TITLE_DATE, '')}`.replace(/[^\w-]/g, '').toLowerCase();
  const earlierOnes = forSystemEmulator(before.entries ?? []);
  const known = new Map(earlierOnes.map((entry) => [keyOf(entry), entry]));
  const moved = new Set(earlierOnes.map((entry) => `${keyOf({ ...entry, section: '' })} ${entry.release}`));
  const entries = forSystemEmulator(after.entries).filter((entry) => {
    const earlier = known.get(keyOf(entry));
    return earlier
      ? !isLate(entry) && earlier.release !== entry.release
      : !moved.has(`${keyOf({ ...entry, section: '' })} ${entry.release}`);
  });
  return { entries, late: new Set(entries.filter(isLate)), unchecked };
}
