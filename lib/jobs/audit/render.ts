import { formatLocation } from '../../base/diagnostic.js';
import {
  count,
  escapeXml,
  HTML,
  MARKDOWN,
  prose,
  renderJson,
  sentence,
  someOf,
} from '../../base/markup/markup.js';
import { list, page } from '../../base/markup/page.js';
import { csvTable, markdownTable, textTable, type Table } from '../../base/markup/table.js';
import { printable } from '../../base/printable.js';
import type { Audit, AuditFlag, Marked } from './audit.js';

export const AUDIT_FORMATS = ['text', 'table', 'markdown', 'csv', 'json', 'html'] as const;

const FLAG_TITLES: Readonly<Record<AuditFlag['kind'], string>> = {
  unmarked: 'Deprecated in the docs, but not marked',
  unexplained: 'Marked with no explanation',
  'stale-advice': 'Advice that leads nowhere',
  'removed-early': 'Removed before the grace period was over',
  'removed-unmarked': 'Removed with no mark',
};

function sinceOf({ since, atLeast }: Marked): string {
  return since === null ? 'unknown' : atLeast ? `at least ${since}` : since;
}

/** The numbers of future releases cannot be known, so they are counted. */
function removableOf({ mark, removableFrom, releasesToWait }: Marked): string {
  if (mark === 'unstable') return 'any time';
  if (releasesToWait === null) return 'unknown';
  return (
    removableFrom ??
    (releasesToWait === 0 ? 'next release' : `after ${count(releasesToWait, 'more release')}`)
  );
}

function tableOf(elements: readonly Marked[], quote: string): Table {
  const rows = elements.map((element) => {
    const { mark, kind, title, reachedBy, advice } = element;
    return [
      mark,
      kind,
      quote + title + quote,
      sinceOf(element),
      removableOf(element),
      someOf(reachedBy, 2),
      advice ?? '',
    ];
  });
  return [['Mark', 'Kind', 'Name', 'Since', 'Removable from', 'Reached by', 'Advice'], ...rows];
}

function summaryOf({ elements, flags }: Audit): string {
  const deprecated = elements.filter(({ mark }) => mark === 'deprecated').length;
  return `${deprecated} deprecated, ${elements.length - deprecated} unstable, ${flags.length} flagged.`;
}

function flagGroups({ flags }: Audit): [title: string, flags: AuditFlag[]][] {
  const groups = Object.entries(FLAG_TITLES).map(([kind, title]): [string, AuditFlag[]] => [
    title,
    flags.filter((flag) => flag.kind === kind),
  ]);
  return groups
    .filter(([, { length }]) => length > 0)
    .map(([title, group]) => [`${title} (${group.length})`, group]);
}

function asText(audit: Audit): string {
  const groups = flagGroups(audit).map(([title, flags]) => {
    return `${title}\n${flags.map(({ at, title, message }) => `  ${printable(`${at ? `${formatLocation(at)}: ` : ''}${title}: ${message}`)}\n`).join('')}\n`;
  });
  const table = audit.elements.length > 0 ? `${textTable(tableOf(audit.elements, ''))}\n` : '';
  return `${table}${groups.join('')}${audit.notes.map((note) => `Note: ${printable(note)}\n`).join('')}${summaryOf(audit)}\n`;
}

function asMarkdown(audit: Audit): string {
  const groups = flagGroups(audit).map(([title, flags]) => {
    return `\n## ${title}\n\n${flags.map(({ title, message }) => `- ${MARKDOWN.code(title)}: ${sentence(message, MARKDOWN)}\n`).join('')}`;
  });
  const lead = [summaryOf(audit), ...audit.notes.map(MARKDOWN.text)].join(' ');
  return `# Deprecated and unstable interfaces\n\n${lead}\n\n${markdownTable(tableOf(audit.elements, '`'))}${groups.join('')}`;
}

/** A row for each element, and then one for each flag. */
function asCsv({ elements, flags }: Audit): string {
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
        removableOf(element),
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
  ]);
}

function timeline({ elements, releases }: Audit): string {
  const dated = elements.filter(({ since }) => since !== null);
  const indexOf = (release: string | null): number =>
    release !== null && releases.includes(release) ? releases.indexOf(release) : releases.length;
  const start = dated.reduce((least, { since }) => Math.min(least, indexOf(since)), releases.length);
  const columns = [...releases, 'next'].slice(start);
  const rows = dated.map((element) => {
    const free = element.releasesToWait === 0 ? indexOf(element.removableFrom) : Infinity;
    const cells = columns.map((_, column) => {
      const tone = element.mark === 'unstable' ? 'excused' : start + column >= free ? 'removed' : 'warning';
      return start + column < indexOf(element.since) ? '<td></td>' : `<td><i class="${tone}"></i></td>`;
    });
    return `<tr title="${escapeXml(`${element.mark} since ${sinceOf(element)}`)}"><th scope="row">${HTML.code(element.title)}</th>${cells.join('')}</tr>\n`;
  });
  if (rows.length === 0) return '';
  return `<h2>Timeline</h2>
<p class="key"><i class="warning"></i> deprecated, in its grace period &nbsp; <i class="removed"></i> deprecated, may be removed &nbsp; <i class="excused"></i> unstable</p>
<div class="wide"><table class="timeline"><thead><tr><th></th>${columns.map((name) => `<th><span>${escapeXml(name)}</span></th>`).join('')}</tr></thead>
<tbody>${rows.join('')}</tbody></table></div>`;
}

function asHtml(audit: Audit): string {
  const rows = tableOf(audit.elements, '`').map(
    (row, index) =>
      `<tr>${row.map((cell) => (index === 0 ? `<th>${cell}</th>` : `<td>${prose(cell, HTML)}</td>`)).join('')}</tr>\n`,
  );
  const groups = flagGroups(audit).map(
    ([title, flags]) =>
      `<h2>${title}</h2>${list(flags.map(({ title, message }) => `${HTML.code(title)}: ${sentence(message, HTML)}`))}`,
  );
  const title = 'Deprecated and unstable interfaces';
  return page(
    title,
    `<h1>${title}</h1>
<p>${summaryOf(audit)}<br><span class="soft">${audit.schemas.map(HTML.code).join(', ')}</span></p>
${list(audit.notes.map(escapeXml))}${timeline(audit)}
<h2>All marks</h2><div class="wide"><table>${rows.join('')}</table></div>
${groups.join('')}`,
  );
}

export function renderAudit(audit: Audit, format: (typeof AUDIT_FORMATS)[number] = 'text'): string {
  return { text: asText, table: asText, markdown: asMarkdown, csv: asCsv, json: renderJson, html: asHtml }[
    format
  ](audit);
}
