import { escapeXml } from '../../../base/markup/markup.js';
import { printable } from '../../../base/printable.js';
import type { Report } from '../report.js';
import { annotationsOf, type Annotation } from './annotations.js';
import { notesOf, summaryOf } from './outline.js';

const attribute = (text: string): string => `"${escapeXml(printable(text))}"`;

function testCase({ id, severity, title, text, at, finding, fingerprint }: Annotation): string {
  const name = finding ? `${finding.uses[0]?.entity}: ${title} (${fingerprint})` : title;
  const body =
    severity === 'error'
      ? `<failure type=${attribute(id)} message=${attribute(title)}>${escapeXml(text)}</failure>`
      : `<system-out>${escapeXml(text)}</system-out>`;
  return `    <testcase classname=${attribute(id)} name=${attribute(name)} file=${attribute(at.file)} line="${at.line}">\n      ${body}\n    </testcase>\n`;
}

/** A test case for each thing that is not compatible. One more stands for the run, as an empty suite counts as broken. */
export function renderJunit(report: Report): string {
  const annotations = annotationsOf(report);
  const counts = `tests="${annotations.length + 1}" failures="${annotations.filter(({ severity }) => severity === 'error').length}" errors="0"`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="qapi-compat" ${counts}>
  <testsuite name="qapi-compat" ${counts}>
${annotations.map(testCase).join('')}    <testcase classname="qapi-compat" name="the schemas were compared">
      <system-out>${escapeXml([summaryOf(report), ...notesOf(report)].join('\n'))}</system-out>
    </testcase>
  </testsuite>
</testsuites>
`;
}
