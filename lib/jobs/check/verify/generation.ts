import { InputError } from '../../../base/diagnostic.js';
import { findClashes, type Obstacle } from '../../../generate/c-clashes.js';
import { excessOf, generateC, type Generated } from '../../../generate/generate.js';
import type { Analysis } from '../../../language/ir/analyse.js';
import { findDefinitionErrors } from '../../../language/lint/lint.js';
import { inOrder, type Problem } from '../../../language/syntax/problems.js';
import type { GeneratorRelease } from '../../../qemu/generator-releases.js';

/** What came of running the generator on one side. */
export interface Generation {
  readonly analysis: Analysis;
  /** Null if there are obstacles or an excess. */
  readonly generated: Generated | null;
  readonly obstacles: readonly Obstacle[];
  /** Why it was not tried. */
  readonly excess: string | null;
  /** The rules of today's language that its definitions break, their comments aside. */
  readonly errors: readonly Problem[];
}

export function runGenerator(analysis: Analysis, qemu?: GeneratorRelease): Generation {
  const errors = inOrder(findDefinitionErrors(analysis));
  const excess = excessOf(analysis);
  const failed = (obstacles: readonly Obstacle[]): Generation => ({
    analysis,
    generated: null,
    obstacles,
    excess,
    errors,
  });
  const inC = errors.filter(({ scope }) => scope === 'c');
  if (inC.length > 0 || excess !== null) return failed(inC);
  try {
    const generated = generateC(analysis.schema, { builtins: true, qemu });
    const clashes = findClashes(generated.declarations);
    return clashes.length > 0 ? failed(clashes) : { ...failed([]), generated };
  } catch (error) {
    if (error instanceof InputError) return failed(error.diagnostics);
    throw error;
  }
}
