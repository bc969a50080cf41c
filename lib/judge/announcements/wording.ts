import type { Announcement } from './announcements.js';

export const OUTSIDE_TITLE = 'Outside the schema';

/** One line, with names in backquotes. It is read where no source tree is, so it tells what the entry says. */
export function describeAnnouncement({ title, advice, summary }: Announcement): string {
  return [`${title}.`, advice ?? summary].filter(Boolean).join(' ');
}

/** Lines under their headings, in the order given. Entries that were written down late come at the end. */
export function announcementGroups(entries: readonly Announcement[]): [title: string, lines: string[]][] {
  const groups = new Map<string, string[]>();
  for (const entry of entries.filter(({ late }) => !late)) {
    const title = `${entry.kind === 'removed' ? 'Removed' : 'Deprecated'}: ${entry.section}`.replace(
      /^(\w+): \1 /,
      '$1 ',
    );
    if (!groups.get(title)?.push(describeAnnouncement(entry)))
      groups.set(title, [describeAnnouncement(entry)]);
  }
  const late = entries.filter((entry) => entry.late);
  if (late.length > 0)
    groups.set('Of earlier releases, but new in the manual', late.map(describeAnnouncement));
  return [...groups];
}
