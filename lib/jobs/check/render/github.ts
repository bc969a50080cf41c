import { printable, printableLines } from '../../../base/printable.js';
import type { Report } from '../report.js';
import { annotationsOf } from './annotations.js';
import { notesOf, summaryOf } from './outline.js';

const encoded = (character: string): string => encodeURIComponent(character);
const data = (text: string): string => printableLines(text).replace(/[%\n]/g, encoded);
const property = (text: string): string => printable(text).replace(/[%:,]/g, encoded);

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function renderGithub(report: Report): string {
  const commands = annotationsOf(report).map(({ id, severity, text, at }) => {
    return `::${severity === 'note' ? 'notice' : severity} file=${property(at.file)},line=${at.line},col=${at.column},title=${property(id)}::${data(text)}\n`;
  });
  const notes = notesOf(report).map((note) => `::notice title=qapi-compat::${data(note)}\n`);
  return `${[...commands, ...notes].join('')}qapi-compat: ${report.verdict}: ${summaryOf(report)}\n`;
}
