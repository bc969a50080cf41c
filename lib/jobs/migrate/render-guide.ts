import { stringifyJson } from '../../base/json/value.js';
import { MARKDOWN, markdownBlock, prose, renderJson } from '../../base/markup/markup.js';
import { announcementGroups, OUTSIDE_TITLE } from '../../judge/announcements/wording.js';
import { MACHINE_TITLE, machineGroups } from '../../judge/digest/machine-note.js';
import { distinct, listed, uncheckedLines } from '../../judge/digest/names.js';
import type { Format } from './formats.js';
import { isHeaded, type GuideItem, type GuideSection } from './guide-items.js';
import type { Guide } from './guide.js';

const SECTIONS: Readonly<Record<GuideSection, readonly [title: string, lead?: string]>> = {
  breaks: ['What breaks'],
  'some-builds': [
    'What breaks only in some builds',
    'What a build has depends on its host, target and configuration. Its reply to `query-qmp-schema` tells.',
  ],
  'may-matter': ['What may matter'],
  'new-values': [
    'New values in replies and events',
    'Only a client that refuses a value that it does not know has to learn these.',
  ],
  deprecated: ['What is deprecated', 'These still work. Move off them before they are removed.'],
  unstable: ['Unstable interfaces', 'These were never promised to stay as they were.'],
};

const markdown = (text: string): string => prose(text, MARKDOWN);
const bullets = (lines: readonly string[]): string => lines.map((line) => `- ${line}\n`).join('');

function bulletOf({ text, action, advice, witness }: GuideItem): string {
  const remedy = markdown([action, advice].filter(Boolean).join(' '));
  if (!witness) return `${markdown(text)} ${remedy}`.trimEnd();
  return [
    `${markdown(text)} ${witness.validIn === 'old' ? 'Valid before, and refused now:' : 'This can now arrive:'}`,
    markdownBlock('json', stringifyJson(witness.message)),
    `**What to do:** ${remedy}`,
  ]
    .join('\n')
    .replace(/\n/g, '\n  ');
}

function leadOf(
  { entities, machine = [], announcements, unchecked }: Guide,
  items: readonly GuideItem[],
): string {
  // An item also names the commands that its change merely concerns.
  const hit = new Set(
    entities.flatMap(({ name, steps }) => (steps.some(({ level }) => level === 'breaking') ? name : [])),
  );
  const namesIn = (section: GuideSection): string[] =>
    distinct(items.flatMap((item) => (item.section === section ? item.entities : [])))
      .filter((name) => hit.has(name))
      .sort();
  const broken = namesIn('breaks');
  const inSome = namesIn('some-builds').filter((name) => !broken.includes(name));
  const scope = machine.length + announcements.length + unchecked.length > 0 ? ' in the schema' : '';
  const sentences = [
    broken.length > 0 && `Clients of these break: ${listed(broken, Infinity)}.`,
    inSome.length > 0 && `In some builds, clients of these break: ${listed(inSome, Infinity)}.`,
    items.length === 0 && `No client has anything to change${scope && ' for what is in the schema'}.`,
    items.length > 0 &&
      broken.length + inSome.length === 0 &&
      `Nothing stable${scope} breaks, but a client may have to look at the following.`,
    machine.length > 0 && 'Devices, machine types and options come after the schema.',
    announcements.length > 0 && 'What the manual announces beyond the schema comes at the end.',
  ];
  return markdown(sentences.filter(Boolean).join(' '));
}

/** The guide is Markdown, also as `text`. */
export function renderGuide(guide: Guide, format: Format = 'markdown'): string {
  if (format === 'json') return renderJson(guide);
  // A caller may have kept only some of the entities.
  const kept = new Set(guide.entities.map(({ name }) => name));
  const items = guide.items.filter(({ entities }) => entities.some((name) => kept.has(name)));
  const notes = guide.notes.filter((note) => !guide.unchecked.some(({ why }) => note.includes(why)));
  const blocks = [
    `# Migrating from ${MARKDOWN.code(guide.old)} to ${MARKDOWN.code(guide.new)}\n`,
    `${[leadOf(guide, items), ...notes.map(MARKDOWN.text)].join(' ')}\n`,
  ];
  items.forEach((item, index) => {
    const previous = items[index - 1];
    const isFirst = item.section !== previous?.section;
    const [title, lead] = SECTIONS[item.section];
    if (isFirst) blocks.push(`## ${title}\n`, ...(lead ? [`${lead}\n`] : []));
    const opens = isHeaded(item.section) && (isFirst || `${item.entities}` !== `${previous.entities}`);
    if (opens) blocks.push(`### ${markdown(listed(item.entities, 6))}\n`);
    blocks.push(`${isFirst || opens ? '' : blocks.pop()}${bullets([bulletOf(item)])}`);
  });
  const beyond = [
    [MACHINE_TITLE, machineGroups(guide.machine)],
    [OUTSIDE_TITLE, announcementGroups(guide.announcements)],
  ] as const;
  for (const [heading, groups] of beyond) {
    if (groups.length > 0) blocks.push(`## ${heading}\n`);
    for (const [title, lines] of groups)
      blocks.push(`### ${markdown(title)}\n`, bullets(lines.map(markdown)));
  }
  if (guide.unchecked.length > 0)
    blocks.push('## Not checked\n', bullets(uncheckedLines(guide.unchecked).map(MARKDOWN.text)));
  return blocks.join('\n');
}
