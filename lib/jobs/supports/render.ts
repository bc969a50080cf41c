import { MARKDOWN, prose, renderJson, sentence } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { closingLines } from '../../client/caveats.js';
import { asHtml } from './html.js';
import type { Support } from './supports.js';
import {
  differenceRows,
  DIFFERENCES_TITLE,
  placeOfDoubts,
  releaseRows,
  UNREADABLE_TITLE,
  verdictOf,
  type Row,
} from './wording.js';

export const SUPPORT_FORMATS = ['text', 'markdown', 'json', 'html'] as const;

/** The JSON and the page have them all. */
const MOST_DIFFERENCES = 10;

function someDifferences(support: Support): { rows: Row[]; more: string[] } {
  const rows = differenceRows(support);
  const left = rows.length - MOST_DIFFERENCES;
  return {
    rows: rows.slice(0, MOST_DIFFERENCES),
    more: left > 0 ? [`and ${left} more; --format html lists all`] : [],
  };
}

function asText(support: Support): string {
  function linesOf(rows: readonly Row[], withAdvice: boolean): string[] {
    const width = Math.max(...rows.map(({ releases }) => releases.length)) + 2;
    return rows.flatMap(({ releases, standing, obstacle }) => {
      if (!obstacle) return `${releases.padEnd(width)}${standing}`;
      const { place, path, what, advice } = obstacle;
      const line = `${releases.padEnd(width)}${place}: ${path && `${path}: `}${what}`;
      return advice && withAdvice ? [line, ' '.repeat(width) + advice] : line;
    });
  }
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`), ''];
  const { rows, more } = someDifferences(support);
  return `${[
    ...section('Releases, and the first thing that stops the client', linesOf(releaseRows(support), true)),
    ...section(DIFFERENCES_TITLE, [...linesOf(rows, false), ...more]),
    ...section(
      UNREADABLE_TITLE,
      support.unreadable.map(({ at, message }) => `${at.file}:${at.line}: ${message}`),
    ),
    ...closingLines(support, verdictOf(support), String, placeOfDoubts(support)),
  ]
    .map(printable)
    .join('\n')}\n`;
}

function asMarkdown(support: Support): string {
  const { code, text } = MARKDOWN;
  function itemOf({ releases, standing, obstacle }: Row): string {
    if (!obstacle) return `**${text(releases)}: ${standing}.**`;
    const { place, path, what, advice } = obstacle;
    return `${text(releases)}: ${path && `${code(path)}: `}${sentence(what, MARKDOWN)}, at ${code(place)}. ${prose(advice, MARKDOWN)}`.trimEnd();
  }
  const section = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [`## ${title}`, items.map((item) => `- ${item}`).join('\n')];
  const { rows, more } = someDifferences(support);
  return `${[
    ...section('Releases', releaseRows(support).map(itemOf)),
    ...section(DIFFERENCES_TITLE, [...rows.map(itemOf), ...more]),
    ...section(
      UNREADABLE_TITLE,
      support.unreadable.map(({ at, message }) => `${code(`${at.file}:${at.line}`)}: ${text(message)}`),
    ),
    ...closingLines(support, verdictOf(support), text, placeOfDoubts(support)),
  ].join('\n\n')}\n`;
}

export function renderSupport(support: Support, format: (typeof SUPPORT_FORMATS)[number] = 'text'): string {
  return { text: asText, markdown: asMarkdown, json: renderJson, html: asHtml }[format](support);
}
