import { count, MARKDOWN, prose, renderJson, sentence } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { adviceOf, type Format } from './formats.js';
import { HIT_KINDS, type Hit, type Impact } from './impact.js';

const { code, text } = MARKDOWN;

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
