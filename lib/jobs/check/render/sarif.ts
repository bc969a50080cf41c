import type { Location } from '../../../base/diagnostic.js';
import { renderJson } from '../../../base/markup/markup.js';
import type { Report } from '../report.js';
import { annotationsOf, inRepository, type Annotation } from './annotations.js';
import { notesOf, type Remark } from './outline.js';

const LEVELS = { breaking: 'error', warning: 'warning', compatible: 'note' } as const;

function physical({ file, line, column }: Location): object {
  const path = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
  return {
    artifactLocation: { uri: file.startsWith('/') ? `file://${path}` : path },
    region: { startLine: line, startColumn: column },
  };
}

/** In a message, brackets would make a link and braces a placeholder. */
function message(text: string): { text: string } {
  return { text: text.replace(/\](?=\()/g, '\\]').replace(/[{}]/g, '$&$&') };
}

const REMARKS: Readonly<Record<Remark['id'], string>> = {
  verification: 'The generated outputs must build, and agree with the report.',
  version: 'Under semver, the versions must show the bump that the findings need.',
  waiver: 'A waiver that excuses nothing, or has lapsed, can be removed.',
  input: 'A side may not be what was meant.',
};

function descriptor(id: string, reason: string, advice = reason): object {
  const [first = reason] = reason.split(/(?<=\.) (?=[A-Z])/);
  return { id, shortDescription: message(first), fullDescription: message(reason), help: message(advice) };
}

function result({ id, severity, text, at, fingerprint, finding }: Annotation, report: Report): object {
  return {
    ruleId: id,
    level: severity,
    message: message(text),
    locations: [{ physicalLocation: physical(at) }],
    partialFingerprints: { 'qapiCompat/v1': fingerprint },
    ...(finding && {
      relatedLocations: [
        { id: 1, physicalLocation: physical(inRepository(report, finding.old)), message: { text: 'In OLD' } },
      ],
      properties: { direction: finding.direction, uses: finding.uses, witness: finding.witness },
    }),
    ...(finding?.waiver &&
      severity === 'note' && { suppressions: [{ kind: 'external', justification: finding.waiver }] }),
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
  const invocations = [
    {
      executionSuccessful: true,
      toolExecutionNotifications: notesOf(report).map((text) => ({ level: 'note', message: message(text) })),
    },
  ];
  return renderJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'qapi-compat', rules } },
        invocations,
        results: annotations.map((annotation) => result(annotation, report)),
      },
    ],
  });
}
