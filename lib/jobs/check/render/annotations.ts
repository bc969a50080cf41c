import { startOf, type Location } from '../../../base/diagnostic.js';
import {
  githubCommands,
  gitlabReport,
  inOrder,
  type Annotation as Plain,
} from '../../../base/markup/annotations.js';
import { describeUnchecked } from '../../../base/unchecked.js';
import type { Finding } from '../../../judge/finding.js';
import type { Report } from '../report.js';
import { notesOf, plainTextOf, remarksOf, sectionOf, summaryOf } from './outline.js';

/** A finding or a remark, as the formats for CI systems need it: a text on a line of NEW. */
export interface Annotation extends Plain {
  readonly title: string;
  readonly finding: Finding | null;
}

/** CI systems know a file by its path in the repository. */
export function inRepository({ paths = {} }: Report, at: Location): Location {
  return Object.hasOwn(paths, at.file) ? { ...at, file: paths[at.file]! } : at;
}

function rootOf(report: Report): Location {
  return inRepository(report, startOf(report.schemas[0]?.file ?? ''));
}

/** For a format that has no place for notes. */
function uncheckedAnnotations(report: Report): Annotation[] {
  const at = rootOf(report);
  return (report.unchecked ?? []).map((unchecked) => {
    const text = `Not checked: ${describeUnchecked(unchecked)}`;
    return { id: 'unchecked', severity: 'note', title: text, text, at, fingerprint: text, finding: null };
  });
}

/** Compatible changes get none. */
export function annotationsOf(report: Report): Annotation[] {
  const remarks = remarksOf(report).map(({ id, fails, message, at }): Annotation => {
    return {
      id,
      severity: fails ? 'error' : 'warning',
      title: message,
      text: message,
      at: at ? inRepository(report, at) : rootOf(report),
      fingerprint: `${id} ${message}`,
      finding: null,
    };
  });
  const findings = report.findings
    .filter(({ level }) => level !== 'compatible')
    .map((finding): Annotation => {
      const severity = finding.fails
        ? 'error'
        : sectionOf(finding, report) === 'excused'
          ? 'note'
          : 'warning';
      return {
        id: finding.rule,
        severity,
        title: finding.message,
        text: plainTextOf(finding, report),
        at: inRepository(report, finding.new),
        fingerprint: finding.fingerprint,
        finding,
      };
    });
  return inOrder([...remarks, ...findings]);
}

export function renderGithub(report: Report): string {
  return `${githubCommands(annotationsOf(report), notesOf(report))}qapi-compat: ${report.verdict}: ${summaryOf(report)}\n`;
}

export function renderGitlab(report: Report): string {
  return gitlabReport([...annotationsOf(report), ...uncheckedAnnotations(report)]);
}
