import { escapeXml, HTML, prose } from '../../base/markup/markup.js';
import { list, page } from '../../base/markup/page.js';
import type { Audit } from './audit.js';
import { sinceOf } from './ledger-parts.js';
import { partsOf, summaryOf, TITLE } from './outline.js';
import { cellsOf, type Part } from './part.js';

function timeline({ elements, releases }: Audit): string {
  const dated = elements.filter(({ mark, since }) => mark === 'deprecated' && since !== null);
  const indexOf = (release: string | null): number =>
    release !== null && releases.includes(release) ? releases.indexOf(release) : releases.length;
  const start = dated.reduce((least, { since }) => Math.min(least, indexOf(since)), releases.length);
  const columns = [...releases, 'next'].slice(start);
  const rows = dated.map((element) => {
    const free = element.releasesToWait === 0 ? indexOf(element.removableFrom) : Infinity;
    const cells = columns.map((_, column) => {
      const tone = start + column >= free ? 'removed' : 'warning';
      return start + column < indexOf(element.since) ? '<td></td>' : `<td><i class="${tone}"></i></td>`;
    });
    return `<tr title="${escapeXml(`marked in ${sinceOf(element)}`)}"><th scope="row">${HTML.code(element.title)}</th>${cells.join('')}</tr>\n`;
  });
  if (rows.length === 0) return '';
  return `<h2>Timeline of the marks</h2>
<p class="key"><i class="warning"></i> deprecated, in its grace period &nbsp; <i class="removed"></i> deprecated, may be removed</p>
<div class="wide"><table class="timeline"><thead><tr><th></th>${columns.map((name) => `<th><span>${escapeXml(name)}</span></th>`).join('')}</tr></thead>
<tbody>${rows.join('')}</tbody></table></div>`;
}

function sectionOf({ title, lead, rows, lines = [] }: Part): string {
  const written = cellsOf(rows ?? []).map((row, index) => {
    const tag = index === 0 ? 'th' : 'td';
    const cells = row.map((cell, column) => {
      const opening = column < rows![0]!.dates.length ? `<${tag} class="date">` : `<${tag}>`;
      return `${opening}${cell.map((text) => prose(text, HTML)).join('<br>')}</${tag}>`;
    });
    return `<tr>${cells.join('')}</tr>\n`;
  });
  return [
    `<h2>${escapeXml(title)}</h2>`,
    lead && `<p class="soft">${prose(lead, HTML)}</p>`,
    rows && `<div class="wide"><table class="prose">${written.join('')}</table></div>`,
    list(lines.map((line) => prose(line, HTML))),
  ]
    .filter(Boolean)
    .join('\n');
}

export function asHtml(audit: Audit): string {
  const parts = partsOf(audit);
  const isNow = ({ topic }: Part): boolean => topic === 'amiss' || topic === 'deprecated';
  const body = [
    `<h1>${TITLE}</h1>`,
    `<p>${summaryOf(audit)}<br><span class="soft">${audit.schemas.map(HTML.code).join(', ')}</span></p>`,
    ...parts.filter(isNow).map(sectionOf),
    timeline(audit),
    ...parts.filter((part) => !isNow(part)).map(sectionOf),
  ];
  return page(TITLE, body.join('\n'));
}
