// The ledger of deprecations: the manual's entries and the code's marks, merged.
import { groupBy } from '../../base/group.js';
import { TITLE_DATE } from '../../qemu/announcements.js';
import { compareReleases } from '../../qemu/version.js';
import { replacementsIn } from '../advice/advice.js';
import { releaseAt } from '../life/life.js';
import { adviceIn, summaryOf } from '../manual/announcement.js';
import { entriesOn, isSought, plainName } from '../manual/lookup.js';
import type { ManualEntry } from '../manual/manual.js';
import { isOnAllVersions, subjectsOf, topicOf, type Subject } from '../manual/subjects.js';
import { deadlineAt, deadlineOf, type Calendar, type Deadline } from './calendar.js';
import { WARNING, type LedgerEntry, type Mark, type Presence } from './model.js';

export interface LedgerSources {
  /** The manual's list of deprecations; null if there is none, so that nothing can disagree with it. */
  readonly entries: readonly ManualEntry[] | null;
  readonly marks: readonly Mark[];
  readonly presenceOf: (subject: Subject) => Presence;
  readonly calendar: Calendar;
}

const UNKNOWN: Deadline = { removableFrom: null, releasesToWait: null };

/** Oldest first; what has no date comes last. */
export function ledgerOf(sources: LedgerSources): LedgerEntry[] {
  const { entries, marks, calendar } = sources;
  const left = new Set(marks);
  const byEntry = groupBy(
    marks.filter(({ noun }) => noun === WARNING),
    ({ find }) => find!(entries ?? [])[0],
  );
  const announced = (entries ?? []).flatMap((entry) => {
    const [subjects, warnings] = [subjectsOf(entry).flatMap(apart), byEntry.get(entry) ?? []];
    for (const warning of warnings) left.delete(warning);
    if (subjects.length === 0) return recordOf(entry, null, warnings, calendar);
    const subjectOf = ({ sought }: Mark): Subject =>
      subjects.find(({ name }) => plainName(name) === plainName(sought.name)) ?? subjects[0]!;
    return subjects.map((subject): LedgerEntry => {
      const isOn = ({ noun, sought }: Mark): boolean =>
        noun !== WARNING && !subject.isPartial && isSought(subject, sought);
      const own = [...marks.filter(isOn), ...warnings.filter((each) => subjectOf(each) === subject)];
      for (const mark of own) left.delete(mark);
      const presence = own.length > 0 ? 'unknown' : sources.presenceOf(subject);
      const isUnmarked = presence === 'markable' && !subject.isPartial;
      const disagreement = presence === 'absent' ? 'gone' : isUnmarked ? 'unmarked' : null;
      return { ...recordOf(entry, subject, own, calendar), disagreement };
    });
  });
  const others = [...left].map((mark): LedgerEntry => {
    const entry = entries && entryBeside(mark, entries);
    const { topic, name } = mark.sought;
    const owner = mark.title.slice(0, -name.length - 1);
    const subject = { topic, name, owners: owner ? [owner] : [], isPartial: false };
    const disagreement = entries && !entry && !mark.removableFrom ? 'unannounced' : null;
    return { ...recordOf(entry ?? null, subject, [mark], calendar), disagreement };
  });
  const rank = ({ since }: LedgerEntry): string =>
    since !== null && /^\d+\.\d/.test(since) ? since : '9999.0';
  return [...announced, ...others].sort((a, b) => compareReleases(rank(a), rank(b)));
}

/** "`a`, `b` argument `c`" deprecates two arguments. */
function apart(subject: Subject): Subject[] {
  return subject.owners.length > 1
    ? subject.owners.map((owner) => ({ ...subject, owners: [owner] }))
    : [subject];
}

/** An entry that has the name of a mark in passing. It counts if it is of the mark's release, as far as that is known. */
function entryBeside(mark: Mark, entries: readonly ManualEntry[]): ManualEntry | undefined {
  const since = releaseAt(mark.since);
  const isOfItsTime = ({ release }: ManualEntry): boolean => since === null || release === since;
  if (mark.removableFrom !== undefined) return entries.find(isOnAllVersions);
  if (mark.find) return mark.find(entries)[0];
  return entriesOn(entries, mark.sought).find(({ entry }) => isOfItsTime(entry))?.entry;
}

function nameOf({ owners, name, through }: Subject): string {
  return [...owners, name, ...(through ? ['to', through] : [])].join(' ');
}

/** The gate counts the grace period from the mark, and QEMU's policy from the entry, so the later one decides. */
function deadlineFor(
  dates: readonly (string | null)[],
  marks: readonly Mark[],
  calendar: Calendar,
): Deadline {
  const deadlines = [
    ...dates.flatMap((date) => (date === null ? [] : deadlineOf(date, calendar))),
    ...marks.flatMap(({ removableFrom }) => (removableFrom ? deadlineAt(removableFrom, calendar) : [])),
  ];
  const isLater = (a: Deadline, b: Deadline): boolean =>
    a.removableFrom && b.removableFrom
      ? compareReleases(a.removableFrom, b.removableFrom) > 0
      : (a.releasesToWait ?? -1) > (b.releasesToWait ?? -1);
  return deadlines.reduce((latest, each) => (isLater(each, latest) ? each : latest), deadlines[0] ?? UNKNOWN);
}

/** A mark speaks of the one name, and an entry often of several, so the mark wins if it names a successor. */
function adviceOn(entry: ManualEntry | null, marks: readonly Mark[]): string | null {
  const own = marks.flatMap(({ advice }) => advice ?? []);
  return (
    own.find((advice) => replacementsIn(advice).length > 0) ?? (entry && adviceIn(entry)) ?? own[0] ?? null
  );
}

function recordOf(
  entry: ManualEntry | null,
  subject: Subject | null,
  marks: readonly Mark[],
  calendar: Calendar,
): LedgerEntry {
  const title = entry?.title.replace(TITLE_DATE, '') ?? '';
  const [first] = marks;
  const dates = [entry?.release ?? null, ...marks.map(({ since }) => releaseAt(since))];
  return {
    kind: subject?.topic ?? topicOf(entry!),
    name: subject ? nameOf(subject) : title.replaceAll('`', ''),
    partial: subject?.isPartial ?? false,
    since: dates.find((date) => date !== null) ?? null,
    atLeast: !entry?.release && first?.since.certainty === 'no-later-than',
    ...deadlineFor(dates, marks, calendar),
    advice: adviceOn(entry, marks),
    announced: entry && { title, summary: summaryOf(entry), at: entry.at },
    marks: marks.map(({ noun, sought, title, at, since, reachedBy }) => {
      return { kind: noun, name: sought.name, title, at, since: releaseAt(since), reachedBy };
    }),
    disagreement: null,
  };
}
