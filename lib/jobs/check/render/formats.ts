import { renderJson } from '../../../base/markup/markup.js';
import type { Report } from '../report.js';
import { renderGithub, renderGitlab } from './annotations.js';
import { renderHtml } from './html.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import { renderSarif } from './sarif.js';
import { renderText, type RenderOptions } from './text.js';

const RENDERERS = {
  text: renderText,
  json: renderJson,
  markdown: renderMarkdown,
  github: renderGithub,
  gitlab: renderGitlab,
  junit: renderJunit,
  sarif: renderSarif,
  html: renderHtml,
} satisfies Record<string, (report: Report, options: RenderOptions) => string>;

export type ReportFormat = keyof typeof RENDERERS;
export const REPORT_FORMATS = Object.keys(RENDERERS) as readonly ReportFormat[];

export function renderReport(
  report: Report,
  format: ReportFormat = 'text',
  options: RenderOptions = {},
): string {
  return RENDERERS[format](report, options);
}
