import { formatLocation } from '../../../base/diagnostic.js';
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
  markedUp,
  notesOf,
  remarksOf,
  sectionsIn,
  summaryOf,
  titleOf,
  usesOf,
  type Section,
} from './outline.js';

/** The filters are kept in the address, so that a view can be linked to. */
const SCRIPT = `
const form = document.querySelector('form');
const fields = ['level', 'direction', 'command'];
function apply() {
  const [level, direction, command] = fields.map((name) => form.elements[name].value.trim().toLowerCase());
  const findings = [...document.querySelectorAll('.finding')];
  for (const finding of findings) {
    const data = finding.dataset;
    finding.hidden = Boolean((level && data.level !== level) || (direction && data.direction !== direction)) ||
      !data.entities.toLowerCase().includes(command);
  }
  for (const section of document.querySelectorAll('section')) section.hidden = !section.querySelector('.finding:not([hidden])');
  form.elements.shown.value = findings.filter((finding) => !finding.hidden).length + ' of ' + findings.length + ' shown';
}
const given = new URLSearchParams(location.hash.slice(1));
for (const name of fields) form.elements[name].value = given.get(name) ?? '';
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', () => {
  apply();
  history.replaceState(null, '', '#' + new URLSearchParams(new FormData(form)));
});
apply();
`;

const MOST_DIFF_LINES = 1000;

function findingHtml(finding: Finding, section: Section, report: Report): string {
  const { level, direction, rule, fingerprint, source, uses } = finding;
  const details = detailsOf(finding, report, Infinity).map(
    (detail) => `${detail.label && `<dt>${detail.label}</dt>`}<dd>${markedUp(detail, HTML)}</dd>`,
  );
  const reason = report.rules.find(({ id }) => id === rule)?.reason ?? '';
  const isOpen = section !== 'excused' && section !== 'compatible';
  const where = `${usesOf(finding)[0]?.entity}${uses.length > 1 ? ` and ${uses.length - 1} more` : ''}`;
  return `<details class="finding ${section === 'tolerated' || section === 'review' ? 'warning' : section}" data-level="${level}" data-direction="${direction}" data-entities="${escapeXml(uses.map(({ entity }) => entity).join(' '))}"${isOpen ? ' open' : ''}>
<summary>${sentence(finding.message, HTML)} <small>${escapeXml(where)}</small></summary>
<dl><dt>${source.side.toUpperCase()}</dt><dd>${HTML.code(formatLocation(finding[source.side]))}${source.text ? `<pre>${escapeXml(source.text.trim())}</pre>` : ''}</dd>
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

function choice(name: string, label: string, options: readonly string[]): string {
  return `<label>${label} <select name="${name}"><option value="">all</option>${options.map((option) => `<option>${option}</option>`).join('')}</select></label>`;
}

export function renderHtml(report: Report): string {
  const { verdict, verification, findings } = report;
  const entities = [...new Set(findings.flatMap(({ uses }) => uses.map(({ entity }) => entity)))].sort();
  const remarks = remarksOf(report).map(
    ({ fails, message, at }) =>
      `${fails ? '<b>Fails:</b> ' : ''}${sentence(message, HTML)} ${at ? HTML.code(formatLocation(at)) : ''}`,
  );
  const sections = sectionsIn(report).map(({ section, title, findings }) => {
    return `<section><h2>${title}</h2>\n${findings.map((finding) => findingHtml(finding, section, report)).join('\n')}</section>\n`;
  });
  const generated = describeGenerated(report);
  const code =
    generated &&
    verification &&
    `<h2>Generated C</h2><p>${generated}. Hand-written code must follow it.</p>
${list(verification.declarations.map((declaration) => HTML.code(describeDeclaration(declaration))))}${verification.files.map(fileHtml).join('')}`;
  const body = `<h1>QAPI compatibility: <span class="${verdict}">${verdict === 'pass' ? 'passes' : 'fails'}</span></h1>
<p>${summaryOf(report)}.${bumpOf(report)}<br><span class="soft">${titleOf(report).map(HTML.code).join('<br>')}</span></p>
${list([...remarks, ...notesOf(report).map(escapeXml)])}<form>
${choice('level', 'Level', LEVELS)}
${choice('direction', 'Direction', ['send', 'receive'])}
<label>Command or event <input name="command" type="search" list="entities"></label>
<datalist id="entities">${entities.map((name) => `<option value="${escapeXml(name)}"></option>`).join('')}</datalist>
<output name="shown" class="soft"></output>
</form>
${sections.join('')}${code ?? ''}`;
  return page(`QAPI compatibility: ${verdict}`, body, SCRIPT);
}
