import { formatLocation } from '../../../base/diagnostic.js';
import { someOf } from '../../../base/markup/markup.js';
import { printable, printableLines } from '../../../base/printable.js';
import { uncheckedInBrief } from '../../../base/unchecked.js';
import type { Finding } from '../../../judge/finding.js';
import { GENERATED_OUTPUTS, type Report } from '../report.js';
import { foldDevices, foldExcused, isOnDevices, type FoldedLine } from './devices.js';
import {
  briefOf,
  bumpOf,
  describeDeclaration,
  describeGenerated,
  detailsOf,
  lookedAt,
  notesOf,
  remarksOf,
  sectionsIn,
  summaryOf,
  titleOf,
  type Section,
} from './outline.js';

export interface RenderOptions {
  /** Lists what is otherwise counted. */
  readonly verbose?: boolean;
  readonly color?: boolean;
  /** Shows the diffs of the generated files, if the report has them. */
  readonly diff?: boolean;
}

const STYLES = { bold: '1', dim: '2', red: '1;31', green: '1;32', yellow: '1;33' } as const;
type Style = keyof typeof STYLES;
const SECTION_STYLES: Readonly<Record<Section, Style>> = {
  failing: 'red',
  conditional: 'red',
  tolerated: 'yellow',
  allowed: 'yellow',
  warning: 'yellow',
  review: 'yellow',
  excused: 'bold',
  compatible: 'green',
};

/** More warnings than this take one line each. */
const MOST_IN_FULL = 3;
const MOST_DECLARATIONS = 5;

export function renderText(
  report: Report,
  { verbose = false, color = false, diff = false }: RenderOptions = {},
): string {
  const paint = (style: Style, text: string): string =>
    color ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
  const blocks: string[][] = [titleOf(report).map((title) => paint('dim', `Comparing ${title}`))];

  // Who compares two binaries has a long report to read, and no schema to fix.
  const folds = !verbose && !report.sourceFiles && report.findings.some(isOnDevices);

  function inFull(finding: Finding): string[] {
    const { source, message, rule, fingerprint } = finding;
    const at = finding[source.side];
    const quoted =
      source.text === null
        ? []
        : [
            `  ${paint('dim', `${`${source.side.toUpperCase()} ${at.line}`.padEnd(8)}|`)} ${printable(source.text.trim())}`,
          ];
    const details = detailsOf(finding, report, verbose ? Infinity : 3)
      .filter(({ label }) => !folds || label !== 'to fix')
      .map(({ label, text }) => `  ${paint('dim', label.padEnd(9))} ${printable(text)}`);
    return [
      `${printable(formatLocation(at))}: ${paint('bold', message)} ${paint('dim', `[${rule} ${fingerprint}]`)}`,
      ...quoted,
      ...details,
    ];
  }

  const remarks = remarksOf(report).map(({ id, fails, message, at }) => {
    return {
      fails,
      line: `${printable(at ? formatLocation(at) : id)}: ${paint(fails ? 'red' : 'yellow', fails ? 'error' : 'warning')}: ${printable(message)}`,
    };
  });
  blocks.push(remarks.filter(({ fails }) => fails).map(({ line }) => line));

  const folded = ({ text, aside }: FoldedLine): string =>
    printable(text) + (aside && ` ${paint('dim', aside)}`);
  for (const { section, title, findings: all } of sectionsIn(report)) {
    if (section === 'compatible' && !verbose) continue;
    const heading = paint(SECTION_STYLES[section], title);
    if (folds && section === 'excused') {
      blocks.push([heading, ...foldExcused(all).map(folded)]);
      continue;
    }
    const findings = folds ? all.filter((finding) => !isOnDevices(finding)) : all;
    const isBrief =
      section === 'compatible' ||
      (!verbose &&
        (section === 'excused' ||
          ((section === 'warning' || section === 'tolerated') && findings.length > MOST_IN_FULL)));
    const briefly = (finding: Finding): string =>
      `  ${printable(briefOf(finding))} ${paint('dim', `[${finding.rule}]`)}`;
    if (isBrief) blocks.push([heading, ...findings.map(briefly)]);
    else for (const block of [[heading], ...findings.map(inFull)]) blocks.push(block);
    if (folds) blocks.push(foldDevices(all.filter(isOnDevices)).map(folded));
  }
  blocks.push(remarks.filter(({ fails }) => !fails).map(({ line }) => line));

  const generated = describeGenerated(report);
  if (generated && report.verification) {
    const { files, declarations } = report.verification;
    const shown = verbose ? declarations : declarations.slice(0, MOST_DECLARATIONS);
    const lines = [
      ...(verbose
        ? files.map(({ path, status }) => `${status}: ${path}`)
        : [
            someOf(
              files.map(({ path }) => path),
              4,
            ),
          ]),
      ...shown.map(describeDeclaration),
      ...(shown.length < declarations.length ? [`and ${declarations.length - shown.length} more`] : []),
    ];
    blocks.push([
      `${paint('bold', 'Generated C, which hand-written code must follow:')} ${generated}`,
      ...lines.map((line) => `  ${printable(line)}`),
    ]);
    if (diff) blocks.push(files.map((file) => printableLines(file.diff?.replace(/\n$/, '') ?? '')));
  }

  const hint =
    !verbose && report.findings.some(({ level }) => level === 'compatible')
      ? paint('dim', ' (--verbose lists all)')
      : '';
  const { unchecked = [] } = report;
  const isVerified = report.verification?.ok && !unchecked.some(({ what }) => what === GENERATED_OUTPUTS);
  const verdict = report.verdict === 'pass' ? paint('green', 'PASS') : paint('red', 'FAIL');
  blocks.push([
    ...notesOf(report, verbose ? Infinity : 8).map((note) => printable(`Note: ${note}`)),
    `${verdict}: ${summaryOf(report)}${hint}.${bumpOf(report)}${lookedAt(report)}${isVerified ? ' Outputs verified.' : ''}${printable(uncheckedInBrief(unchecked))}`,
  ]);
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n')}\n`;
}
