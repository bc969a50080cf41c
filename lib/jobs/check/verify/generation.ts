import { InputError } from '../../../base/diagnostic.js';
import { findClashes, type Obstacle } from '../../../generate/c-clashes.js';
import { checkFileNames, excessOf, generateC } from '../../../generate/generate.js';
import type { Analysis } from '../../../language/ir/analyse.js';
import { findDefinitionErrors } from '../../../language/lint/lint.js';
import { inOrder, type Problem } from '../../../language/syntax/problems.js';
import type { Part, Parts } from './parts.js';

/** What came of running the generator on one side. */
export interface Generation {
  readonly analysis: Analysis;
  /** Null if there are obstacles or an excess. The last is what the schema has once. */
  readonly parts: readonly Part[] | null;
  readonly obstacles: readonly Obstacle[];
  /** Why it was not tried. */
  readonly excess: string | null;
  /** The rules of today's language that its definitions break, their comments aside. */
  readonly errors: readonly Problem[];
}

const surveys = new WeakMap<Analysis, Generation>();

/** What stands in the way before anything is generated. */
function survey(analysis: Analysis): Generation {
  const known = surveys.get(analysis);
  if (known) return known;
  const errors = inOrder(findDefinitionErrors(analysis));
  const excess = excessOf(analysis);
  let obstacles: readonly Obstacle[] = errors.filter(({ scope }) => scope === 'c');
  try {
    if (obstacles.length === 0 && excess === null) checkFileNames(analysis.schema, {});
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    obstacles = error.diagnostics;
  }
  return surveys.set(analysis, { analysis, parts: null, obstacles, excess, errors }).get(analysis)!;
}

/** By the last part, which only schemas with the same modules share. */
const clashing = new WeakMap<Part, boolean>();

/** Before any C is made, so the obstacles are those that show in the schema. */
export function prepare(analysis: Analysis, shared: Parts): Generation {
  const generation = survey(analysis);
  const isFit = generation.obstacles.length === 0 && generation.excess === null;
  return isFit ? { ...generation, parts: shared.of(analysis.schema) } : generation;
}

/** The same, with the names that clash in C as obstacles too. */
export function withClashes(generation: Generation, { options }: Parts): Generation {
  const { analysis, parts } = generation;
  const whole = parts?.at(-1);
  if (!parts || !whole) return generation;
  if (!clashing.has(whole))
    clashing.set(whole, findClashes(parts.flatMap(({ declarations }) => declarations)).length > 0);
  if (!clashing.get(whole)) return generation;
  // A shared part has the places of the side that made it.
  return {
    ...generation,
    parts: null,
    obstacles: findClashes(generateC(analysis.schema, options).declarations),
  };
}
