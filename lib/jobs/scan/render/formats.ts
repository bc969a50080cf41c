import { renderJson } from '../../../base/markup/markup.js';
import type { Scan } from '../result.js';
import { renderGithub, renderGitlab, renderSarif } from './annotations.js';
import { renderHtml } from './html.js';
import { renderMarkdown } from './markdown.js';
import { renderText } from './text.js';

export const SCAN_FORMATS = ['text', 'json', 'markdown', 'html', 'sarif', 'github', 'gitlab'] as const;
export type ScanFormat = (typeof SCAN_FORMATS)[number];

const RENDERERS: Readonly<Record<ScanFormat, (scan: Scan, verbose: boolean) => string>> = {
  text: renderText,
  json: renderJson,
  markdown: renderMarkdown,
  html: renderHtml,
  sarif: renderSarif,
  github: renderGithub,
  gitlab: renderGitlab,
};

/** With `verbose`, text and Markdown also list the uses that are waived, in tests or in docs. */
export function renderScan(
  scan: Scan,
  format: ScanFormat = 'text',
  { verbose = false }: { readonly verbose?: boolean | undefined } = {},
): string {
  return RENDERERS[format](scan, verbose);
}
