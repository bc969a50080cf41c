import { InputError, type Diagnostic } from '../../base/diagnostic.js';
import { generateC, withinLimit } from '../../generate/generate.js';
import type { GenerateOptions } from '../../generate/output.js';
import { analyse } from '../../language/ir/analyse.js';
import { findErrors } from '../../language/lint/lint.js';
import { diagnosticOf } from '../../language/syntax/problems.js';
import { sourceFrom, type SourceInput } from '../../project/source.js';

export { GENERATOR_RELEASES, type GeneratorRelease } from '../../qemu/generator-releases.js';
export type { GenerateOptions };

export interface GeneratedFiles {
  /** Text by path; none if there are errors. */
  readonly files: ReadonlyMap<string, string>;
  readonly errors: readonly Diagnostic[];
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
