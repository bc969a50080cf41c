import { MARKDOWN, MEDIAWIKI, prose, renderJson, RST, type Markup } from '../../base/markup/markup.js';
import { announcementGroups, OUTSIDE_TITLE } from '../../judge/announcements/wording.js';
import { MACHINE_TITLE, machineGroups } from '../../judge/digest/machine-note.js';
import { uncheckedLines } from '../../judge/digest/names.js';
import type { NoteKind, ReleaseNotes } from './notes.js';

const TITLES: Readonly<Record<NoteKind, string>> = {
  incompatible: 'Incompatible changes',
  conditional: 'Incompatible changes in some builds only',
  removed: 'Removals',
  deprecated: 'New deprecations',
  'new-command': 'New commands',
  'new-event': 'New events',
  extension: 'Extensions',
  other: 'Other changes',
  unstable: 'Unstable interfaces',
};

/** Towards an older release nothing is new, and nothing was removed. */
const BACKWARDS_TITLES: Readonly<Record<NoteKind, string>> = {
  ...TITLES,
  removed: 'Not yet there',
  deprecated: 'Still deprecated',
  'new-command': 'Commands that are still there',
  'new-event': 'Events that are still there',
  extension: 'What else is still there',
};

interface Dialect {
  readonly markup: Markup;
  readonly heading: (title: string, depth: number) => string;
  readonly bullet: (text: string) => string;
}

const DIALECTS = {
  markdown: {
    markup: MARKDOWN,
    heading: (title, depth) => `${'#'.repeat(depth)} ${title}`,
    bullet: (text) => `- ${text}`,
  },
  rst: {
    markup: RST,
    heading: (title, depth) =>
      `${title}\n${'=-~'.charAt(depth - 1).repeat(Math.max(4, Buffer.byteLength(title)))}`,
    // Code that touches a letter needs an escaped space beside it.
    bullet: (text) =>
      `* ${text.replace(/(\w?)(``[^`]+``)(\w?)/g, (_, before: string, code: string, after: string) => `${before && `${before}\\ `}${code}${after && `\\ ${after}`}`)}`,
  },
  mediawiki: {
    markup: MEDIAWIKI,
    heading: (title, depth) => `${'='.repeat(depth + 1)} ${title} ${'='.repeat(depth + 1)}`,
    bullet: (text) => `* ${text}`,
  },
} satisfies Record<string, Dialect>;

type Line = readonly [title: string, subtitle: string, text: string];

export const NOTES_FORMATS = ['markdown', 'rst', 'mediawiki', 'json'] as const;

/** What is for the one who makes the notes, and not for a changelog. The JSON has it under `notes` and `unchecked`. */
export function remarksOn({ notes, unchecked }: ReleaseNotes): string[] {
  return [
    ...notes.map((note) => `Note: ${note}`),
    ...uncheckedLines(unchecked.filter(({ why }) => !notes.includes(why))).map(
      (line) => `Not checked: ${line}`,
    ),
  ];
}

export function renderNotes(
  notes: ReleaseNotes,
  format: (typeof NOTES_FORMATS)[number] = 'markdown',
): string {
  if (format === 'json') return renderJson(notes);
  const { markup, heading, bullet }: Dialect = DIALECTS[format];
  const titles = notes.backwards ? BACKWARDS_TITLES : TITLES;
  const told = new Set<string>();
  const lines: Line[] = [];
  for (const { kind, subsystem, text, item } of notes.entries) {
    if (item === undefined || !told.has(item)) lines.push([titles[kind], subsystem, item ?? text]);
    if (item !== undefined) told.add(item);
  }
  for (const [title, texts] of machineGroups(notes.machine))
    for (const text of texts) lines.push([MACHINE_TITLE, title, text]);
  for (const [title, texts] of announcementGroups(notes.announcements))
    for (const text of texts) lines.push([OUTSIDE_TITLE, title, text]);

  let output = `${heading(`${notes.machine ? 'Changes' : 'Protocol changes'} from ${markup.code(notes.old)} to ${markup.code(notes.new)}`, 1)}\n`;
  if (notes.entries.length === 0) output += '\nNothing changed on the wire.\n';
  lines.forEach(([title, subtitle, text], index) => {
    const [lastTitle, lastSubtitle] = lines[index - 1] ?? [];
    if (title !== lastTitle) output += `\n${heading(title, 2)}\n`;
    if (title !== lastTitle || subtitle !== lastSubtitle)
      output += `\n${heading(markup.text(subtitle), 3)}\n\n`;
    output += `${bullet(prose(text, markup))}\n`;
  });
  return output;
}
