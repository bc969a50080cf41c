// The diagnostics of several roots, and how many there are of each kind.
import { InputError, type Diagnostic } from '../../base/diagnostic.js';
import { groupBy } from '../../base/group.js';
import { count } from '../../base/markup/markup.js';
import { textTable } from '../../base/markup/table.js';
import type { SchemaSource } from '../../base/tree.js';
import { sourceFrom, type SourceInput } from '../../project/source.js';
import { distinct, lintSource, type LintOptions } from './lint.js';
import { errorsIn, provenUpgrade } from './upgrade.js';

export interface LintKind {
  /** The `code` of these errors. */
  readonly code: string;
  readonly errors: number;
  /** How many fewer there are after `upgrade`. */
  readonly fixable: number;
}

export interface LintReport {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly diagnostics: readonly Diagnostic[];
  /** The commonest first. */
  readonly kinds: readonly LintKind[];
}

export function lintAll(inputs: readonly SourceInput[], options: LintOptions = {}): LintReport {
  const sources = inputs.map((input) => sourceFrom(input, false));
  const diagnostics = distinct(sources.flatMap((source) => lintSource(source, options)));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const mended = errors.length > 0 ? mendedIn(sources) : () => 0;
  const kinds = [...groupBy(errors, ({ code }) => code)]
    .map(([code, { length }]) => ({ code, errors: length, fixable: mended(code) }))
    .sort((a, b) => b.errors - a.errors);
  return { reportVersion: 1, verdict: errors.length > 0 ? 'fail' : 'pass', diagnostics, kinds };
}

/** The upgrade is made in memory, so that the count is no promise but a result. */
function mendedIn(sources: readonly SchemaSource[]): (code: string) => number {
  try {
    const upgraded = provenUpgrade(sources);
    const [before, after] = (['before', 'after'] as const).map((side) =>
      groupBy(errorsIn(upgraded, side), ({ code }) => code),
    );
    return (code) => Math.max(0, (before!.get(code)?.length ?? 0) - (after!.get(code)?.length ?? 0));
  } catch (error) {
    if (error instanceof InputError) return () => 0;
    throw error;
  }
}

/** The last lines of a report; empty if it has no error. */
export function renderKinds({ kinds }: LintReport): string {
  if (kinds.length === 0) return '';
  const total = (key: 'errors' | 'fixable'): number => kinds.reduce((sum, kind) => sum + kind[key], 0);
  const [errors, fixable] = [total('errors'), total('fixable')];
  const rows = kinds.map((kind) => [kind.code, String(kind.errors), String(kind.fixable)]);
  const advice =
    fixable === 0 ? 'mends none' : `mends ${fixable}, and keeps the wire as it is; --diff shows how`;
  return `\n${textTable([['Kind', 'Errors', '--fix mends'], ...rows])}\n${count(errors, 'error')}. lint --fix ${advice}.\n`;
}
