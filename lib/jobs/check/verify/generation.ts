import { InputError } from '../../../base/diagnostic.js';
import { memoized } from '../../../base/memoized.js';
import { findClashes, type Obstacle } from '../../../generate/c-clashes.js';
import { checkFileNames, excessOf, generateC } from '../../../generate/generate.js';
import type { Analysis } from '../../../language/ir/analyse.js';
import { findDefinitionErrors } from '../../../language/lint/lint.js';
import { inOrder, type Problem } from '../../../language/syntax/problems.js';
import type { Part, Parts } from './parts.js';

/** What came of running the generator on one side. */
export interface Generation {
  readonly analysis: Analysis;
  /** Null if there are obstacles or an excess. The last is the introspection. */
  readonly parts: readonly Part[] | null;
  readonly obstacles: readonly Obstacle[];
  /** Why it was not tried. */
  readonly excess: string | null;
  /** The rules of today's language that its definitions break, their comments aside. */
  readonly errors: readonly Problem[];
}

/** What stands in the way before anything is generated. */
const survey = memoized((analysis: Analysis): Generation => {
  const errors = inOrder(findDefinitionErrors(analysis));
  const excess = excessOf(analysis);
  let obstacles: readonly Obstacle[] = errors.filter(({ scope }) => scope === 'c');
  try {
    if (obstacles.length === 0 && excess === null) checkFileNames(analysis.schema, {});
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    obstacles = error.diagnostics;
  }
  return { analysis, parts: null, obstacles, excess, errors };
});

/** Before any C is made, so the obstacles are those that show in the schema. */
export function prepare(analysis: Analysis, shared: Parts): Generation {
  const generation = survey(analysis);
  const isFit = generation.obstacles.length === 0 && generation.excess === null;
  return isFit ? { ...generation, parts: shared.of(analysis.schema) } : generation;
}

/** The parts that two sides share are searched once. A name that comes twice may still be no clash. */
function repeatsNames(sides: readonly (readonly Part[])[]): boolean[] {
  const [first = new Set<Part>(), second = first] = sides.map((parts) => new Set(parts));
  const isShared = (part: Part): boolean => first.has(part) && second.has(part);
  const common = new Set<string>();
  function repeats(parts: readonly Part[], seen: Set<string>): boolean {
    return parts.some(({ names }) =>
      names.some(({ name }) => (seen !== common && common.has(name)) || seen.size === seen.add(name).size),
    );
  }
  const inCommon = repeats([...first].filter(isShared), common);
  return sides.map(
    (parts) =>
      inCommon ||
      repeats(
        parts.filter((part) => !isShared(part)),
        new Set(),
      ),
  );
}

/** The same, with the names that clash in C as obstacles too. A dump has no generation. */
export function withClashes(
  generations: readonly (Generation | null)[],
  { options }: Parts,
): (Generation | null)[] {
  const doubts = repeatsNames(generations.map((each) => each?.parts ?? []));
  return generations.map((generation, index) => {
    if (!generation?.parts || !doubts[index]) return generation;
    // A shared part has the places of the side that made it.
    const obstacles = findClashes(generateC(generation.analysis.schema, options).declarations);
    return obstacles.length === 0 ? generation : { ...generation, parts: null, obstacles };
  });
}
