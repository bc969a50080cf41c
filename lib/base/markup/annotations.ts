// The formats in which CI systems take a text on a line of a file.
import type { Location } from '../diagnostic.js';
import { printable, printableLines } from '../printable.js';
import { renderJson } from './markup.js';

export interface Annotation {
  readonly id: string;
  readonly severity: 'error' | 'warning' | 'note';
  readonly text: string;
  /** The file is named by its path in the repository. */
  readonly at: Location;
  readonly fingerprint: string;
}

/** What fails comes first, since CI systems show only so many. Each gets a fingerprint of its own. */
export function inOrder<T extends Annotation>(annotations: readonly T[]): T[] {
  const counts = new Map<string, number>();
  const order = ['error', 'warning', 'note'];
  return annotations
    .toSorted((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity))
    .map((annotation) => {
      const { fingerprint } = annotation;
      const seen = counts.set(fingerprint, (counts.get(fingerprint) ?? 0) + 1).get(fingerprint)!;
      return seen === 1 ? annotation : { ...annotation, fingerprint: `${fingerprint}-${seen}` };
    });
}

const encoded = (character: string): string => encodeURIComponent(character);
const data = (text: string): string => printableLines(text).replace(/[%\n]/g, encoded);
const property = (text: string): string => printable(text).replace(/[%:,]/g, encoded);

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function githubCommands(annotations: readonly Annotation[], notes: readonly string[]): string {
  const commands = annotations.map(({ id, severity, text, at }) => {
    return `::${severity === 'note' ? 'notice' : severity} file=${property(at.file)},line=${at.line},col=${at.column},title=${property(id)}::${data(text)}\n`;
  });
  return [...commands, ...notes.map((note) => `::notice title=qapi-compat::${data(note)}\n`)].join('');
}

const SEVERITIES = { error: 'critical', warning: 'minor', note: 'info' } as const;

/** A code quality report, which GitLab shows in a merge request. */
export function gitlabReport(annotations: readonly Annotation[]): string {
  return renderJson(
    annotations.map(({ id, severity, text, at, fingerprint }) => ({
      description: text,
      check_name: id,
      fingerprint,
      severity: SEVERITIES[severity],
      location: { path: at.file, lines: { begin: at.line } },
    })),
  );
}
