import { MARKDOWN, MEDIAWIKI, prose, renderJson, RST, type Markup } from '../../base/markup/markup.js';
import type { NoteKind, ReleaseNotes } from './notes.js';

const TITLES: Readonly<Record<NoteKind, string>> = {
  incompatible: 'Incompatible changes',
  conditional: 'Incompatible changes in builds that have a symbol off',
  removed: 'Removals',
  deprecated: 'New deprecations',
  'new-command': 'New commands',
  'new-event': 'New events',
  extension: 'Extensions',
  other: 'Other changes',
  unstable: 'Unstable interfaces',
};

interface Dialect {
  readonly markup: Markup;
  readonly heading: (title: string, depth: number) => string;
  readonly item: (text: string) => string;
}

const DIALECTS = {
  markdown: {
    markup: MARKDOWN,
    heading: (title, depth) => `${'#'.repeat(depth)} ${title}`,
    item: (text) => `- ${text}`,
  },
  rst: {
    markup: RST,
    heading: (title, depth) =>
      `${title}\n${'=-~'.charAt(depth - 1).repeat(Math.max(4, Buffer.byteLength(title)))}`,
    // Code that touches a letter needs an escaped space beside it.
    item: (text) =>
      `* ${text.replace(/(\w?)(``[^`]+``)(\w?)/g, (_, before: string, code: string, after: string) => `${before && `${before}\\ `}${code}${after && `\\ ${after}`}`)}`,
  },
  mediawiki: {
    markup: MEDIAWIKI,
    heading: (title, depth) => `${'='.repeat(depth + 1)} ${title} ${'='.repeat(depth + 1)}`,
    item: (text) => `* ${text}`,
  },
} satisfies Record<string, Dialect>;

export const NOTES_FORMATS = ['markdown', 'rst', 'mediawiki', 'json'] as const;

export function renderNotes(
  notes: ReleaseNotes,
  format: (typeof NOTES_FORMATS)[number] = 'markdown',
): string {
  if (format === 'json') return renderJson(notes);
  const { markup, heading, item }: Dialect = DIALECTS[format];
  let output = `${heading(markup.text(`Protocol changes from ${notes.old} to ${notes.new}`), 1)}\n`;
  notes.entries.forEach(({ kind, subsystem, text }, index) => {
    const previous = notes.entries[index - 1];
    if (kind !== previous?.kind) output += `\n${heading(TITLES[kind], 2)}\n`;
    if (kind !== previous?.kind || subsystem !== previous.subsystem)
      output += `\n${heading(markup.text(subsystem), 3)}\n\n`;
    output += `${item(prose(text, markup))}\n`;
  });
  return notes.entries.length > 0 ? output : `${output}\nNothing changed on the wire.\n`;
}
