import { formatLocation } from '../../../base/diagnostic.js';
import {
  choice,
  counted,
  FILTER_SCRIPT,
  filterForm,
  itemData,
  search,
  summary,
} from '../../../base/markup/filters.js';
import { escapeXml, HTML, sentence } from '../../../base/markup/markup.js';
import { list, page } from '../../../base/markup/page.js';
import type { Finding } from '../../../judge/finding.js';
import { LEVELS } from '../../../project/settings.js';
import type { Report } from '../report.js';
import type { ChangedFile } from '../verify/verification.js';
import {
  bumpOf,
  describeDeclaration,
  describeGenerated,
  detailsOf,
  lookedAt,
  markedUp,
  notesOf,
  placeOf,
  remarksOf,
  SECTIONS,
  sectionsIn,
  summaryOf,
  titleOf,
  usesOf,
  type Section,
} from './outline.js';

const MOST_DIFF_LINES = 1000;

/** A finding that names no target is about all of `targets`. */
function findingHtml(finding: Finding, section: Section, report: Report, targets: readonly string[]): string {
  const { level, direction, rule, fingerprint, source, uses } = finding;
  const told = detailsOf(finding, report, Infinity);
  if (finding.targets && !told.some(({ label }) => label === 'targets'))
    told.unshift({ label: 'targets', text: finding.targets.join(', '), style: 'message' });
  const details = told.map(
    (detail) => `${detail.label && `<dt>${detail.label}</dt>`}<dd>${markedUp(detail, HTML)}</dd>`,
  );
  const reason = report.rules.find(({ id }) => id === rule)?.reason ?? '';
  const isOpen = section !== 'excused' && section !== 'compatible';
  const where = `${usesOf(finding)[0]?.entity}${uses.length > 1 ? ` and ${uses.length - 1} more` : ''}`;
  const data = itemData({
    level,
    direction,
    target: (finding.targets ?? targets).join(' '),
    command: [...uses.map(({ entity }) => entity), finding.name ?? ''].join(' '),
  });
  return `<details class="item finding ${section === 'tolerated' || section === 'review' ? 'warning' : section}" ${data}${isOpen ? ' open' : ''}>
<summary>${sentence(finding.message, HTML)} <small>${escapeXml(where)}</small></summary>
<dl><dt>${source.side.toUpperCase()}</dt><dd>${placeOf(finding, HTML)}${source.text ? `<pre>${escapeXml(source.text.trim())}</pre>` : ''}</dd>
${details.join('\n')}
<dt>rule</dt><dd>${HTML.code(rule)} <small>${sentence(reason, HTML)} Fingerprint ${HTML.code(fingerprint)}.</small></dd></dl>
</details>`;
}

function fileHtml({ path, status, diff }: ChangedFile): string {
  const lines = diff?.trimEnd().split('\n').slice(2) ?? [];
  const shown = lines.slice(0, MOST_DIFF_LINES).map((line) => {
    const tone = line.startsWith('+') ? 'added' : line.startsWith('-') ? 'removed' : null;
    return tone ? `<span class="${tone}">${escapeXml(line)}</span>` : escapeXml(line);
  });
  const rest =
    lines.length > shown.length
      ? `<p class="soft">${lines.length - shown.length} more lines; <code>--diff</code> prints them all.</p>`
      : '';
  return `<details><summary>${HTML.code(path)} <small>${status}</small></summary><pre>${shown.join('\n')}</pre>${rest}</details>\n`;
}

function formOf({ findings }: Report, targets: readonly string[]): string {
  return filterForm([
    choice('level', 'Level', LEVELS),
    choice('direction', 'Direction', ['send', 'receive']),
    ...(targets.length > 1 ? [choice('target', 'Target', targets)] : []),
    search(
      'command',
      'Name',
      findings.flatMap(({ uses }) => uses.map(({ entity }) => entity)),
    ),
  ]);
}

export function renderHtml(report: Report): string {
  const { verdict, verification, findings } = report;
  const targets = [...new Set(findings.flatMap((finding) => finding.targets ?? []))].sort();
  const remarks = remarksOf(report).map(
    ({ fails, message, at }) =>
      `${fails ? '<b>Fails:</b> ' : ''}${sentence(message, HTML)} ${at ? HTML.code(formatLocation(at)) : ''}`,
  );
  const sections = sectionsIn(report).map(({ section, findings }) => {
    return `<section class="group"><h2>${SECTIONS[section]} ${counted(findings.length)}</h2>\n${findings.map((finding) => findingHtml(finding, section, report, targets)).join('\n')}</section>\n`;
  });
  const generated = describeGenerated(report);
  const code =
    generated &&
    verification &&
    `<div class="whole"><h2>Generated C</h2><p>${generated}. Hand-written code must follow it.</p>
${list(verification.declarations.map((declaration) => HTML.code(describeDeclaration(declaration))))}${verification.files.map(fileHtml).join('')}</div>`;
  const body = `<h1>QAPI compatibility: <span class="${verdict}">${verdict === 'pass' ? 'passes' : 'fails'}</span></h1>
<p>${summary(`${summaryOf(report)}.${bumpOf(report)}`)}${lookedAt(report)}<br><span class="soft">${titleOf(report).map(HTML.code).join('<br>')}</span></p>
${list([...remarks, ...notesOf(report).map(escapeXml)])}${findings.length > 0 ? formOf(report, targets) : ''}
${sections.join('')}${code ?? ''}`;
  return page(`QAPI compatibility: ${verdict}`, body, findings.length > 0 ? FILTER_SCRIPT : '');
}
