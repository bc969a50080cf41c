import { stringifyJson } from '../../base/json/value.js';
import type { Guide, GuideStep } from './guide.js';
import { HIT_KINDS, type Hit, type Impact } from './impact.js';
import { printable } from '../../base/printable.js';
import { count, MARKDOWN, markdownBlock, prose, renderJson, sentence } from '../../base/markup/markup.js';

export const MIGRATE_FORMATS = ['text', 'markdown', 'json'] as const;
type Format = (typeof MIGRATE_FORMATS)[number];

const { code, text } = MARKDOWN;

function adviceOf({ advice, likelyRename }: Pick<Hit, 'advice' | 'likelyRename'>): string {
  return [
    advice && `The schema says: ${advice}`,
    likelyRename && `It was likely renamed to \`${likelyRename}\`.`,
  ]
    .filter(Boolean)
    .join(' ');
}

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

const HIT_TITLES: Readonly<Record<Hit['kind'], string>> = {
  refused: 'Requests that NEW refuses',
  gone: 'Received, and no longer sent by NEW',
  'at-risk': 'Used, and changed in NEW',
  deprecated: 'Used, and deprecated in NEW',
  unchecked: 'Invalid with OLD too',
};

export function renderImpact(impact: Impact, format: Format = 'text'): string {
  if (format === 'json') return renderJson(impact);
  const isText = format === 'text';
  const lineOf = (hit: Hit): string => {
    const { first, path, message, when } = hit;
    const [place, advice, times] = [
      `${first.file}:${first.line}`,
      adviceOf(hit),
      count(hit.count, 'message'),
    ];
    if (isText)
      return `  ${printable(`${place}: ${path && `${path}: `}${message}${when ? `, when ${when}` : ''} (${times})`)}\n${advice && `    ${printable(advice)}\n`}`;
    return (
      `- ${path && `${code(path)}: `}${sentence(message, MARKDOWN)}${when ? `, when ${code(when)}` : ''} (${times}, first at ${code(place)}). ${prose(advice, MARKDOWN)}`.trimEnd() +
      '\n'
    );
  };
  const sections = HIT_KINDS.flatMap((kind) => {
    const lines = impact.hits.filter((hit) => hit.kind === kind).map(lineOf);
    return lines.length === 0
      ? []
      : `${isText ? `${HIT_TITLES[kind]}\n` : `## ${HIT_TITLES[kind]}\n\n`}${lines.join('')}\n`;
  });
  const plain = isText ? printable : text;
  const verdict = `This client ${impact.verdict === 'fail' ? 'must change' : 'keeps working'} from ${impact.old} to ${impact.new}, judging by ${count(impact.messages, 'message')}.`;
  return `${sections.join('')}${[...impact.notes.map((note) => `Note: ${note}`), verdict].map(plain).join('\n')}\n`;
}
