import { formatLocation } from '../../../base/diagnostic.js';
import { count, MARKDOWN, sentence } from '../../../base/markup/markup.js';
import { uncheckedInBrief } from '../../../base/unchecked.js';
import type { Finding } from '../../../judge/finding.js';
import type { Report } from '../report.js';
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
  sectionsIn,
  summaryOf,
  textOfWitness,
  titleOf,
  usesOf,
} from './outline.js';

/** GitHub takes 65,536 characters in a comment. This counts bytes, and leaves room for the last lines. */
const ROOM = 60_000;

const { code, text } = MARKDOWN;

function inFull(finding: Finding, report: Report): string {
  const details = detailsOf(finding, report, 5).map((detail) =>
    detail.label
      ? `\n  - ${detail.label}: ${markedUp(detail, MARKDOWN)}`
      : `<br>${markedUp(detail, MARKDOWN)}`,
  );
  const place = placeOf(finding, MARKDOWN);
  return `- **${sentence(finding.message, MARKDOWN)}** at ${place} (${code(finding.rule)}, ${code(finding.fingerprint)})${details.join('')}\n`;
}

function briefly(finding: Finding): string {
  const [first, ...rest] = usesOf(finding);
  const facts = [
    code(first!.path) + (rest.length > 0 ? ` and ${rest.length} more` : ''),
    first!.when && `when ${code(first!.when)}`,
    first!.excuse,
  ];
  const witness = finding.witness ? `<br>${code(textOfWitness(finding.witness))}` : '';
  return `- ${sentence(finding.message, MARKDOWN)}: ${facts.filter(Boolean).join(', ')}${witness}\n`;
}

/** A comment for a merge request. What does not fit is counted; what fails comes first. */
export function renderMarkdown(report: Report): string {
  let output = `## QAPI compatibility: ${report.verdict === 'pass' ? 'passes' : 'fails'}\n\n`;
  output += `${summaryOf(report)}.${bumpOf(report)}${lookedAt(report)}${text(uncheckedInBrief(report.unchecked ?? []).slice(0, 1000))}\n\n${titleOf(
    report,
  )
    .slice(0, 10)
    .map((title) => code(title.slice(0, 300)))
    .join('<br>')}\n`;
  let room = ROOM - Buffer.byteLength(output);
  let leftOut = 0;

  function addList<T>(
    title: string,
    items: readonly T[],
    render: (item: T) => string,
    isFolded = false,
  ): void {
    let body = '';
    for (const item of items) {
      const entry = room > 0 ? render(item) : '';
      const size = Buffer.byteLength(entry);
      if (entry === '' || size > room) leftOut++;
      else [body, room] = [body + entry, room - size];
    }
    if (body !== '')
      output += isFolded
        ? `\n<details><summary>${title}</summary>\n\n${body}\n</details>\n`
        : `\n### ${title}\n\n${body}`;
  }

  addList(
    'Beside the findings',
    remarksOf(report),
    ({ fails, message, at }) =>
      `- ${fails ? '**Fails:** ' : ''}${sentence(message, MARKDOWN)}${at ? ` at ${code(formatLocation(at))}` : ''}\n`,
  );
  for (const { section, title, findings } of sectionsIn(report)) {
    const isFolded = section === 'excused' || section === 'compatible';
    addList(title, findings, (finding) => (isFolded ? briefly(finding) : inFull(finding, report)), isFolded);
  }
  addList('Notes', notesOf(report), (note) => `- ${text(note)}\n`);
  const generated = [
    ...(report.verification?.declarations.map(describeDeclaration) ?? []),
    ...(report.verification?.files.map(({ path, status }) => `${status}: ${path}`) ?? []),
  ];
  addList(describeGenerated(report) ?? '', generated, (line) => `- ${code(line)}\n`, true);
  return leftOut === 0
    ? output
    : `${output}\n${count(leftOut, 'more entry does', 'more entries do')} not fit in a comment; the HTML and JSON reports have them all.\n`;
}
