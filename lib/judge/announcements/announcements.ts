import type { Unchecked } from '../../base/unchecked.js';
import type { Pair } from '../../project/pairs.js';
import { topOf } from '../../project/side.js';
import { parseVersion } from '../../project/version.js';
import { TITLE_DATE } from '../../qemu/announcements.js';
import { announcementsOf, type Announcement } from '../../releases/manual/announcement.js';
import { MANUAL_LISTS, manualOf } from '../../releases/manual/manual.js';
import type { Examination, Examined } from '../examine.js';
import { coverageBy } from './coverage.js';

export type { Announcement };

interface Gained {
  readonly announcements: readonly Announcement[];
  readonly unchecked: readonly Unchecked[];
}

export interface Announced extends Gained {
  /** What the entries that are left out advise, by the changes that cover them. */
  readonly advice: ReadonlyMap<Examined, string>;
}

/** The entries that the manual gained from OLD to NEW, and that no finding covers: removals first, in its order. */
export function announcedIn({ claims, changes }: Pick<Examination, 'claims' | 'changes'>): Announced {
  const pair = [...claims.keys()].find((each) => topOf(each.new) !== null);
  const gained = pair ? gainedBy(pair) : { announcements: [], unchecked: [] };
  const covering = coverageBy(gained.announcements.length > 0 ? changes : []);
  const advice = new Map<Examined, string>();
  const announcements = gained.announcements.filter((entry) => {
    const covers = covering(entry);
    for (const change of covers) if (entry.advice) advice.set(change, entry.advice);
    return covers.length === 0;
  });
  return { announcements, unchecked: gained.unchecked, advice };
}

function gainedBy(pair: Pair): Gained {
  const after = manualOf(pair.new);
  if (!after.entries) return { announcements: [], unchecked: after.unchecked };
  const before = manualOf(pair.old);
  const unchecked = [...before.unchecked, ...after.unchecked];
  // A revision without the pages had none yet; a folder or a dump may just not bring them.
  if (unchecked.length === 0 && !before.entries && !(pair.old.revision && topOf(pair.old) !== null))
    unchecked.push({ what: MANUAL_LISTS, why: `${pair.old.label} comes without the manual` });
  const { version } = before;
  const isBackwards = version && after.version && after.version.compareMain(version) < 0;
  if (unchecked.length > 0 || isBackwards) return { announcements: [], unchecked };

  const keyOf = ({ kind, section, title }: Announcement): string =>
    `${kind} ${section} ${title.replace(TITLE_DATE, '')}`.replace(/[^\w-]/g, '').toLowerCase();
  const earlierOnes = announcementsOf(before.entries ?? []);
  const known = new Map(earlierOnes.map((entry) => [keyOf(entry), entry]));
  const moved = new Set(earlierOnes.map((entry) => `${keyOf({ ...entry, section: '' })} ${entry.release}`));
  const announcements = announcementsOf(after.entries).flatMap((entry) => {
    const release = parseVersion(entry.release ?? '');
    const late = version !== null && release !== null && release.compareMain(version) <= 0;
    const earlier = known.get(keyOf(entry));
    const isKnown = earlier
      ? late || earlier.release === entry.release
      : moved.has(`${keyOf({ ...entry, section: '' })} ${entry.release}`);
    return isKnown ? [] : { ...entry, late };
  });
  return { announcements, unchecked };
}
