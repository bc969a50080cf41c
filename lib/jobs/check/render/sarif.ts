import type { Location } from '../../../base/diagnostic.js';
import { renderJson } from '../../../base/markup/markup.js';
import type { Report } from '../report.js';
import { annotationsOf, type Annotation } from './annotations.js';

const LEVELS = { breaking: 'error', warning: 'warning', compatible: 'note' } as const;

function physical({ file, line, column }: Location): object {
  const path = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
  return {
    artifactLocation: { uri: file.startsWith('/') ? `file://${path}` : path },
    region: { startLine: line, startColumn: column },
  };
}

function result({ id, severity, text, at, fingerprint, finding }: Annotation): object {
  return {
    ruleId: id,
    level: severity,
    // In a message, brackets would make a link and braces a placeholder.
    message: { text: text.replace(/\](?=\()/g, '\\]').replace(/\{(\d+)\}/g, '{{$1}}') },
    locations: [{ physicalLocation: physical(at) }],
    partialFingerprints: { 'qapiCompat/v1': fingerprint },
    ...(finding && {
      relatedLocations: [{ id: 1, physicalLocation: physical(finding.old), message: { text: 'In OLD' } }],
      properties: { direction: finding.direction, uses: finding.uses, witness: finding.witness },
    }),
    ...(finding?.waiver &&
      severity === 'note' && { suppressions: [{ kind: 'external', justification: finding.waiver }] }),
  };
}

/** SARIF 2.1.0. */
export function renderSarif(report: Report): string {
  const rules = report.rules.map(({ id, level, reason, advice }) => {
    return {
      id,
      shortDescription: { text: reason },
      help: { text: advice },
      defaultConfiguration: { level: LEVELS[level] },
    };
  });
  const invocations = [
    {
      executionSuccessful: true,
      toolExecutionNotifications: report.notes.map((text) => ({ level: 'note', message: { text } })),
    },
  ];
  return renderJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'qapi-compat', rules } },
        invocations,
        results: annotationsOf(report).map(result),
      },
    ],
  });
}
