import { gitlabReport } from '../../../base/markup/annotations.js';
import type { Report } from '../report.js';
import { annotationsOf, uncheckedAnnotations } from './annotations.js';

export function renderGitlab(report: Report): string {
  return gitlabReport([...annotationsOf(report), ...uncheckedAnnotations(report)]);
}
