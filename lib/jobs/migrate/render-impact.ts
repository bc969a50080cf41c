import { count, MARKDOWN, prose, renderJson, sentence } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { gistOf } from '../../releases/advice/advice.js';
import { describeAnnouncement, OUTSIDE_TITLE } from '../../judge/announcements/wording.js';
import { withDates } from '../../client/explain.js';
import { closingLines } from '../../client/caveats.js';
import type { Format } from './formats.js';
import { HIT_KINDS, type Hit } from './hits.js';
import type { Impact } from './impact.js';
import type { RewriteSummary } from './rewrite.js';

const { code, text } = MARKDOWN;

const HIT_TITLES: Readonly<Record<Hit['kind'], string>> = {
  refused: 'Requests that NEW refuses',
  gone: 'Received, and not sent by NEW',
  unreadable: 'Messages that cannot be read',
  'at-risk': 'Used, and changed in NEW',
  'may-hit': 'May hit: changed in a reply that the traffic does not show',
  deprecated: 'Used, and deprecated in NEW',
  unchecked: 'Invalid with OLD too',
};

function adviceOf({ advice, likelyRename }: Hit): string {
  const isNews = likelyRename !== null && !advice?.includes(`\`${likelyRename}\``);
  return `${gistOf(advice)}${isNews ? ` It was likely renamed to \`${likelyRename}\`.` : ''}`.trim();
}

const isDoubtful = ({ verdict, unjudged = [] }: Impact): boolean => verdict === 'pass' && unjudged.length > 0;

function verdictOf(impact: Impact): string {
  const { verdict, hits, old, new: current, messages } = impact;
  const [span, basis] = [`from ${old} to ${current}`, count(messages, 'message')];
  if (hits.some(({ kind }) => kind === 'refused' || kind === 'gone'))
    return `This client must change ${span}, judging by ${basis}.`;
  if (verdict === 'fail')
    return `There is no telling what happens ${span}: of ${basis}, some cannot be read.`;
  if (isDoubtful(impact)) return `Nothing in the rest breaks ${span}, judging by ${basis}.`;
  return hits.some(({ kind }) => kind === 'may-hit')
    ? `This client's requests keep working ${span}, judging by ${basis}.`
    : `This client keeps working ${span}, judging by ${basis}.`;
}

export function renderImpact(impact: Impact, format: Format = 'text', { verbose = false } = {}): string {
  if (format === 'json') return renderJson(impact);
  const isText = format === 'text';
  const lineOf = (hit: Hit): string => {
    const { first, path, when } = hit;
    const message = withDates(hit, hit.kind === 'deprecated');
    const place = `${first.file}:${first.line}`;
    const advice = adviceOf(hit);
    const times = count(hit.count, hit.kind === 'may-hit' ? 'request' : 'message');
    if (isText)
      return `  ${printable(`${place}: ${path && `${path}: `}${message}${when ? `, when ${when}` : ''} (${times})`)}\n${advice && `    ${printable(advice)}\n`}`;
    return (
      `- ${path && `${code(path)}: `}${sentence(message, MARKDOWN)}${when ? `, when ${code(when)}` : ''} (${times}, first at ${code(place)}). ${prose(advice, MARKDOWN)}`.trimEnd() +
      '\n'
    );
  };
  const section = (title: string, lines: readonly string[]): string =>
    lines.length === 0 ? '' : `${isText ? `${title}\n` : `## ${title}\n\n`}${lines.join('')}\n`;
  const hasOptions = impact.hits.some(({ kind, option }) => kind === 'refused' && option);
  const titles = hasOptions
    ? { ...HIT_TITLES, refused: 'Options and requests that NEW refuses' }
    : HIT_TITLES;
  const sections = HIT_KINDS.map((kind) =>
    section(titles[kind], impact.hits.filter((hit) => hit.kind === kind).map(lineOf)),
  );
  const item = (line: string): string => (isText ? `  ${printable(line)}\n` : `- ${prose(line, MARKDOWN)}\n`);
  const named = impact.announcements.filter(({ inTraffic }) => inTraffic.length > 0);
  const others = impact.announcements.filter(({ inTraffic }) => inTraffic.length === 0);
  const outside = [
    section(
      `${OUTSIDE_TITLE}, and named in the traffic`,
      named.map((entry) => item(describeAnnouncement(entry))),
    ),
    section(
      `${OUTSIDE_TITLE}, and not named in the traffic`,
      verbose
        ? others.map((entry) => item(describeAnnouncement({ ...entry, advice: null, summary: null })))
        : [],
    ),
    !verbose && others.length > 0
      ? `The manual has ${count(others.length, 'further entry', 'further entries')} that the traffic does not name; --verbose lists ${others.length > 1 ? 'them' : 'it'}.\n\n`
      : '',
  ];
  const closing = closingLines(
    impact,
    verdictOf(impact),
    isText ? printable : text,
    isDoubtful(impact) ? 'first' : 'last',
  );
  return `${[...sections, ...outside].join('')}${closing.join(isText ? '\n' : '\n\n')}\n`;
}

export function renderRewriteSummary(summary: RewriteSummary): string {
  const { messages, rewritten, leftOver } = summary;
  const verdict = `${count(messages, 'message')}: ${rewritten} rewritten, ${leftOver} left to a person.`;
  return `${closingLines(summary, verdict, printable).join('\n')}\n`;
}
