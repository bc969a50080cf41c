import { descriptor, physical, resultOf, sarifLog, suppressed } from '../../../base/markup/sarif.js';
import type { Report } from '../report.js';
import { annotationsOf, inRepository, type Annotation } from './annotations.js';
import { notesOf, type Remark } from './outline.js';

const LEVELS = { breaking: 'error', warning: 'warning', compatible: 'note' } as const;

const REMARKS: Readonly<Record<Remark['id'], string>> = {
  verification: 'The generated outputs must build, and agree with the report.',
  version: 'Under semver, the versions must show the bump that the findings need.',
  waiver: 'A waiver that excuses nothing, or has lapsed, can be removed.',
  input: 'A side may not be what was meant.',
};

function result(annotation: Annotation, report: Report): object {
  const { severity, finding } = annotation;
  return {
    ...resultOf(annotation),
    ...(finding && {
      relatedLocations: [
        { id: 1, physicalLocation: physical(inRepository(report, finding.old)), message: { text: 'In OLD' } },
      ],
      properties: { direction: finding.direction, uses: finding.uses, witness: finding.witness },
    }),
    ...(finding?.waiver && severity === 'note' && suppressed(finding.waiver)),
  };
}

/** SARIF 2.1.0. */
export function renderSarif(report: Report): string {
  const annotations = annotationsOf(report);
  const rules = [
    ...report.rules.map(({ id, level, reason, advice }) => ({
      ...descriptor(id, reason, advice),
      defaultConfiguration: { level: LEVELS[level] },
    })),
    ...Object.entries(REMARKS)
      .filter(([id]) => annotations.some((each) => each.id === id))
      .map(([id, reason]) => descriptor(id, reason)),
  ];
  return sarifLog(
    rules,
    annotations.map((annotation) => result(annotation, report)),
    notesOf(report),
  );
}
