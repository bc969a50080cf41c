import { githubCommands } from '../../../base/markup/annotations.js';
import type { Report } from '../report.js';
import { annotationsOf } from './annotations.js';
import { notesOf, summaryOf } from './outline.js';

export function renderGithub(report: Report): string {
  return `${githubCommands(annotationsOf(report), notesOf(report))}qapi-compat: ${report.verdict}: ${summaryOf(report)}\n`;
}
