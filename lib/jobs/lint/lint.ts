import type { Diagnostic } from '../../base/diagnostic.js';
import type { SchemaSource } from '../../base/tree.js';
import { analyse } from '../../language/ir/analyse.js';
import { findErrors, findWarnings } from '../../language/lint/lint.js';
import { diagnosticOf } from '../../language/syntax/problems.js';
import { nothingToCheck } from '../../project/side.js';
import { sourceFrom, type SourceInput } from '../../project/source.js';
import { checkExamples } from './examples.js';
import { findUncompilable } from './uncompilable.js';

export interface LintOptions {
  /** Also validates the QMP examples in doc comments. */
  readonly examples?: boolean;
}

/** All that today's language forbids, and then the warnings. */
export function lint(input: SourceInput, options: LintOptions = {}): Diagnostic[] {
  return lintSource(sourceFrom(input, false), options);
}

export function lintSource(source: SchemaSource, { examples = false }: LintOptions): Diagnostic[] {
  const analysis = analyse(source);
  const { schema } = analysis;
  const errors = findErrors(analysis);
  if (errors.some(({ scope }) => scope === 'wire')) return errors.map(diagnosticOf);
  return [
    ...errors.map(diagnosticOf),
    ...(examples ? checkExamples(schema) : []),
    ...findWarnings(schema).map(diagnosticOf),
    ...(errors.some(({ scope }) => scope === 'c') ? [] : findUncompilable(analysis)),
    ...(/\S/.test(source.root.text) ? [] : [nothingToCheck(source)]),
  ];
}

/** Root files share modules, whose problems are given once. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify([each.at, each.message]), each])).values()];
}
