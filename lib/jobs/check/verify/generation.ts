import { and } from '../../../base/condition/formula.js';
import { satisfiable } from '../../../base/condition/logic.js';
import { formatLocation, InputError, type Diagnostic } from '../../../base/diagnostic.js';
import type { CDeclaration } from '../../../generate/c-file.js';
import { excessOf, generateC, type Generated } from '../../../generate/generate.js';
import type { Analysis } from '../../../language/ir/analyse.js';
import { findDefinitionErrors } from '../../../language/lint/lint.js';
import { inOrder, type Problem } from '../../../language/syntax/problems.js';

export type Obstacle = Pick<Diagnostic, 'message' | 'at'>;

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

export function runGenerator(analysis: Analysis): Generation {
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
    const generated = generateC(analysis.schema, { builtins: true });
    const clashes = findClashes(generated.declarations);
    return clashes.length > 0 ? failed(clashes) : { ...failed([]), generated };
  } catch (error) {
    if (error instanceof InputError) return failed(error.diagnostics);
    throw error;
  }
}

/** Two definitions that are distinct in the schema can still make the same C name, which only a compiler would notice. */
function findClashes(declarations: readonly CDeclaration[]): Obstacle[] {
  const seen = new Map<string, CDeclaration>();
  const clashes = new Map<string, Obstacle>();
  for (const declaration of declarations) {
    const { name, condition, at } = declaration;
    const first = seen.get(name);
    if (!first) {
      seen.set(name, declaration);
    } else if (satisfiable(and(first.condition, condition))) {
      const place = at ? formatLocation(at) : name;
      const other =
        first.at && at
          ? `, as does the definition at ${formatLocation(first.at)}`
          : ', which is already taken';
      if (!clashes.has(place))
        clashes.set(place, { message: `this makes the C name '${name}'${other}`, at: at ?? first.at });
    }
  }
  return [...clashes.values()];
}
