import { stringifyJson } from '../../base/json/value.js';
import { MARKDOWN, markdownBlock, prose, renderJson, sentence } from '../../base/markup/markup.js';
import { adviceOf, type Format } from './formats.js';
import type { Guide, GuideStep } from './guide.js';

const { code, text } = MARKDOWN;

function stepOf(step: GuideStep, entity: string): string {
  const { level, message, path, when, excuse, witness, action } = step;
  const label = { breaking: 'Breaks', warning: 'May matter', compatible: 'Deprecated' }[level];
  const facts = [
    path !== entity && `at ${code(path)}`,
    when && `when ${code(when)}`,
    excuse && `it was ${excuse}`,
  ].filter(Boolean);
  const paragraphs = [
    `**${label}:** ${sentence(message, MARKDOWN)}${facts.length > 0 ? ` (${facts.join('; ')})` : ''}.`,
    ...(witness
      ? [
          witness.validIn === 'old' ? 'Before, this was valid:' : 'Now this can arrive:',
          markdownBlock('json', stringifyJson(witness.message)),
        ]
      : []),
    `What to do: ${[sentence(action, MARKDOWN), prose(adviceOf(step), MARKDOWN)].filter(Boolean).join(' ')}`,
  ];
  return `- ${paragraphs.join('\n\n').replace(/\n(?=.)/g, '\n  ')}\n`;
}

/** The guide is Markdown, also as `text`. */
export function renderGuide(guide: Guide, format: Format = 'markdown'): string {
  if (format === 'json') return renderJson(guide);
  const { entities } = guide;
  const broken = entities.filter(({ steps }) => steps.some(({ level }) => level === 'breaking'));
  const lead =
    entities.length === 0
      ? 'No client has anything to change.'
      : broken.length === 0
        ? 'Nothing breaks, but a client may have to look at the following.'
        : `Clients of these break: ${broken.map(({ name }) => code(name)).join(', ')}.`;
  const blocks = [
    `# Migrating from ${text(guide.old)} to ${text(guide.new)}\n`,
    `${[lead, ...guide.notes.map(text)].join(' ')}\n`,
  ];
  entities.forEach(({ kind, name, steps }, index) => {
    if (kind !== entities[index - 1]?.kind) blocks.push(kind === 'command' ? '## Commands\n' : '## Events\n');
    blocks.push(`### ${code(name)}\n`, steps.map((step) => stepOf(step, name)).join('\n'));
  });
  return blocks.join('\n');
}
