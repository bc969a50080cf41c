import { renderJson } from '../../../base/markup/markup.js';
import type { Report } from '../report.js';
import { annotationsOf, uncheckedAnnotations } from './annotations.js';

const SEVERITIES = { error: 'critical', warning: 'minor', note: 'info' } as const;

/** A code quality report, which GitLab shows in a merge request. */
export function renderGitlab(report: Report): string {
  return renderJson(
    [...annotationsOf(report), ...uncheckedAnnotations(report)].map(
      ({ id, severity, text, at, fingerprint }) => ({
        description: text,
        check_name: id,
        fingerprint,
        severity: SEVERITIES[severity],
        location: { path: at.file, lines: { begin: at.line } },
      }),
    ),
  );
}
