import { excessOf, generateC } from '../../generate/generate.js';
import type { GenerateOptions } from '../../generate/output.js';
import { findErrors, findWarnings } from '../../language/lint/lint.js';
import { nothingToCheck } from '../../project/side.js';
import { rootOf, siteOf } from '../../project/site.js';
import { checkExamples } from './examples.js';
import { analyse, type Analysis } from '../../language/ir/analyse.js';
import { inputError, InputError, startOf, type Diagnostic } from '../../base/diagnostic.js';
import { memorySource, type SchemaSource } from '../../base/tree.js';
import { diagnosticOf } from '../../language/syntax/problems.js';
import { looksLikeQmp } from '../../project/find-dump.js';

/** A schema argument as on the command line, or text by path with the root first. */
export type SourceInput = string | Readonly<Record<string, string>>;

export interface LintOptions {
  /** Also validates the QMP examples in doc comments. */
  readonly examples?: boolean;
}

export interface GeneratedFiles {
  /** Text by path; none if there are errors. */
  readonly files: ReadonlyMap<string, string>;
  readonly errors: readonly Diagnostic[];
}

function sourceFrom(input: SourceInput, trusted: boolean): SchemaSource {
  const source = typeof input === 'string' ? rootOf(siteOf(input, trusted)) : memorySource(input);
  if (looksLikeQmp(source.root))
    throw inputError(
      'no-source',
      "this holds QMP messages, not a schema's source",
      startOf(source.root.name),
    );
  return source;
}

/** All that today's language forbids, and then the warnings. */
export function lint(input: SourceInput, { examples = false }: LintOptions = {}): Diagnostic[] {
  const source = sourceFrom(input, false);
  const analysis = analyse(source);
  const { schema } = analysis;
  const errors = findErrors(analysis);
  if (errors.some(({ scope }) => scope === 'wire')) return errors.map(diagnosticOf);
  return [
    ...errors.map(diagnosticOf),
    ...(examples ? checkExamples(schema) : []),
    ...findWarnings(schema).map(diagnosticOf),
    ...(/\S/.test(source.root.text) ? [] : [nothingToCheck(source)]),
  ];
}

/** The C files for a schema, in memory. As part of a build, it may include files from anywhere. */
export function generate(input: SourceInput, options: GenerateOptions = {}): GeneratedFiles {
  const analysis = analyse(sourceFrom(input, true));
  const errors = findErrors(analysis).map(diagnosticOf);
  if (errors.length > 0) return { files: new Map(), errors };
  try {
    return { files: generateC(withinLimit(analysis).schema, options).files, errors };
  } catch (error) {
    if (error instanceof InputError && error.diagnostics[0]?.code === 'module-name')
      return { files: new Map(), errors: error.diagnostics };
    throw error;
  }
}

/** For the outputs that repeat a type's inherited members. */
export function withinLimit(analysis: Analysis): Analysis {
  const excess = excessOf(analysis);
  if (excess !== null)
    throw inputError('limit', `past a limit: ${excess}`, startOf(analysis.schema.modules[0]!.file));
  return analysis;
}
