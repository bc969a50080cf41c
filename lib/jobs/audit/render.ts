import { MARKDOWN, prose, renderJson } from '../../base/markup/markup.js';
import { csvTable, markdownTable, textTable, wrapped } from '../../base/markup/table.js';
import { printable } from '../../base/printable.js';
import { uncheckedInBrief } from '../../base/unchecked.js';
import type { LedgerEntry } from '../../releases/ledger/model.js';
import type { Audit } from './audit.js';
import { asHtml } from './html.js';
import { removableOf, sinceOf } from './ledger-parts.js';
import { partsOf, summaryOf, TITLE } from './outline.js';
import { cellsOf, type Row } from './part.js';

export const AUDIT_FORMATS = ['text', 'table', 'markdown', 'csv', 'json', 'html'] as const;

const WIDTH = 110;

const plain = (text: string): string => printable(text).replaceAll('`', '');

/** What there is to say of a row stands under its names, so that neither needs a wide line. */
function linesOf(rows: readonly Row[]): string[] {
  const margins = textTable(rows.map(({ dates }) => [...dates, '.'])).split('\n');
  return rows.flatMap(({ things, remark }, index) => {
    const margin = `  ${margins[index]!.slice(0, -1)}`;
    const blank = ' '.repeat(margin.length);
    return [
      ...things.flatMap((thing, nth) =>
        wrapped(plain(thing), WIDTH, nth === 0 ? margin : blank, `${blank}    `),
      ),
      ...wrapped(index === 0 ? '' : printable(remark), WIDTH, `${blank}  > `, `${blank}    `),
    ];
  });
}

function asText(audit: Audit): string {
  const parts = partsOf(audit).map(({ title, lead = '', rows = [], lines = [] }) => [
    title,
    ...wrapped(lead, WIDTH, '  ', '  '),
    ...linesOf(rows),
    ...lines.flatMap((line) => wrapped(plain(line), WIDTH, '  ', '    ')),
    '',
  ]);
  const last = summaryOf(audit) + printable(uncheckedInBrief(audit.unchecked));
  return `${[...wrapped(`Audit of ${printable(audit.schemas.join(', '))}`, WIDTH, '', '  '), '', ...parts.flat(), last].join('\n')}\n`;
}

/** A cell of Markdown has one line, so a row takes as many as its longest cell has. */
function spread(cells: readonly (readonly string[])[]): string[][] {
  const longest = cells.reduce((best, cell) => (cell.length > best.length ? cell : best));
  return longest.map((_, line) => cells.map((cell) => cell[line] ?? ''));
}

function asMarkdown(audit: Audit): string {
  const blocks = partsOf(audit).flatMap(({ title, lead, rows, lines }) => [
    `## ${title}\n`,
    lead && `${prose(lead, MARKDOWN)}\n`,
    rows && markdownTable(cellsOf(rows).flatMap(spread)),
    lines?.map((line) => `- ${prose(line, MARKDOWN)}\n`).join(''),
  ]);
  const lead = `In ${audit.schemas.map(MARKDOWN.code).join(', ')}: ${summaryOf(audit)}\n`;
  return [`# ${TITLE}\n`, lead, ...blocks].filter(Boolean).join('\n');
}

function ledgerRows(entry: LedgerEntry): string[][] {
  const { kind, name, announced, marks, advice, disagreement } = entry;
  const { title, at } = announced ?? marks[0]!;
  const reachedBy = [...new Set(marks.flatMap((mark) => mark.reachedBy))].join(' ');
  const rest = [
    name,
    title,
    sinceOf(entry),
    removableOf(entry),
    reachedBy,
    advice ?? '',
    at.file,
    String(at.line),
  ];
  return [['ledger', kind, ...rest], ...(disagreement ? [['disagreement', disagreement, ...rest]] : [])];
}

/** A row for each element, then one for each flag, and then the ledger. */
function asCsv({ elements, flags, ledger }: Audit): string {
  return csvTable([
    ['mark', 'kind', 'name', 'title', 'since', 'removable from', 'reached by', 'advice', 'file', 'line'],
    ...elements.map((element) => {
      const { mark, kind, name, title, reachedBy, advice, at } = element;
      return [
        mark,
        kind,
        name,
        title,
        sinceOf(element),
        mark === 'unstable' ? 'any time' : removableOf(element),
        reachedBy.join(' '),
        advice ?? '',
        at.file,
        String(at.line),
      ];
    }),
    ...flags.map(({ kind, name, title, message, at }) => [
      'flag',
      kind,
      name,
      title,
      '',
      '',
      '',
      message,
      at?.file ?? '',
      String(at?.line ?? ''),
    ]),
    ...ledger.flatMap(ledgerRows),
  ]);
}

export function renderAudit(audit: Audit, format: (typeof AUDIT_FORMATS)[number] = 'text'): string {
  return { text: asText, table: asText, markdown: asMarkdown, csv: asCsv, json: renderJson, html: asHtml }[
    format
  ](audit);
}
