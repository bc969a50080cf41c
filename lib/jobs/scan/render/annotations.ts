// The formats for CI systems. Uses in tests and docs get no annotation.
import { posix } from 'node:path';
import { startOf } from '../../../base/diagnostic.js';
import { fingerprintOfParts } from '../../../base/fingerprint.js';
import { githubCommands, gitlabReport, inOrder, type Annotation } from '../../../base/markup/annotations.js';
import { descriptor, resultOf, sarifLog, suppressed } from '../../../base/markup/sarif.js';
import { printable } from '../../../base/printable.js';
import type { Scan, ScanUse } from '../result.js';
import { datesOf, plainAdviceOf, remarksOf, sectionKeyOf, summaryOf } from './outline.js';

const RULES: Readonly<Record<ScanUse['state'], string>> = {
  removed: 'A release of QEMU that must work no longer takes this.',
  'too-new': 'A release of QEMU that must work does not take this yet.',
  deprecated: 'QEMU still takes this, and a later release may not.',
};

const idOf = (state: string): string => `use-${state}`;

function annotationsOf({ uses, folder }: Scan): (Annotation & Pick<ScanUse, 'waiver'>)[] {
  const annotations = uses
    .filter(({ role }) => role === 'code')
    .map((use) => {
      const [key, file] = [sectionKeyOf(use), posix.join(folder, use.file)];
      return {
        id: idOf(use.state),
        severity: use.fails ? 'error' : key === 'code' ? 'warning' : 'note',
        text: `${use.title}: ${datesOf(use)}${key === 'code' ? '' : ` (${key})`}. ${plainAdviceOf(use)}`.trim(),
        at: { file, line: use.line, column: use.column },
        fingerprint: fingerprintOfParts([file, use.fingerprint]),
        waiver: use.waiver,
      } as const;
    });
  return inOrder(annotations);
}

export function renderGithub(scan: Scan): string {
  const shown = annotationsOf(scan).filter(({ severity }) => severity !== 'note');
  return `${githubCommands(shown, remarksOf(scan))}qapi-compat: ${scan.verdict}: ${printable(summaryOf(scan))}\n`;
}

/** The format has no place for notes, so what was not checked is an entry too. */
export function renderGitlab(scan: Scan): string {
  const gaps = remarksOf({ ...scan, notes: [], uses: [] }).map((text): Annotation => ({
    id: 'unchecked',
    severity: 'note',
    text,
    at: startOf(scan.folder || '.'),
    fingerprint: fingerprintOfParts([text]),
  }));
  return gitlabReport([...annotationsOf(scan), ...gaps]);
}

/** GitHub opens an alert for each result, suppressed or not. So the waived uses stand apart from the results. */
export function renderSarif(scan: Scan): string {
  const all = annotationsOf(scan);
  const waived = all.flatMap((each) =>
    each.waiver === null ? [] : { ...resultOf(each), ...suppressed(each.waiver) },
  );
  return sarifLog(
    Object.entries(RULES).map(([state, reason]) => descriptor(idOf(state), reason)),
    all.filter(({ waiver }) => waiver === null).map(resultOf),
    remarksOf(scan),
    { waived },
  );
}
