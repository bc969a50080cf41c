// SARIF 2.1.0.
import type { Location } from '../diagnostic.js';
import type { Annotation } from './annotations.js';
import { renderJson } from './markup.js';

export function physical({ file, line, column }: Location): object {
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

export function descriptor(id: string, reason: string, advice = reason): object {
  const [first = reason] = reason.split(/(?<=\.) (?=[A-Z])/);
  return { id, shortDescription: message(first), fullDescription: message(reason), help: message(advice) };
}

export function resultOf({ id, severity, text, at, fingerprint }: Annotation): object {
  return {
    ruleId: id,
    level: severity,
    message: message(text),
    locations: [{ physicalLocation: physical(at) }],
    partialFingerprints: { 'qapiCompat/v1': fingerprint },
    // Section 3.27.23: if one result of a run has this key, all have it.
    suppressions: [],
  };
}

/** What a result gains where a waiver accepts it. */
export function suppressed(justification: string): object {
  return { suppressions: [{ kind: 'external', justification }] };
}

export function sarifLog(
  rules: readonly object[],
  results: readonly object[],
  notes: readonly string[],
  properties?: object,
): string {
  const invocations = [
    {
      executionSuccessful: true,
      toolExecutionNotifications: notes.map((text) => ({ level: 'note', message: message(text) })),
    },
  ];
  return renderJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'qapi-compat', rules } },
        invocations,
        columnKind: 'utf16CodeUnits',
        results,
        properties,
      },
    ],
  });
}
