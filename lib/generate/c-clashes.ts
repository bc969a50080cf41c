import { and } from '../base/condition/formula.js';
import { satisfiable } from '../base/condition/logic.js';
import { formatLocation, type Diagnostic } from '../base/diagnostic.js';
import type { CDeclaration } from './c-file.js';

export type Obstacle = Pick<Diagnostic, 'message' | 'at'>;

/** Two definitions that are distinct in the schema can still make the same C name, which only a compiler would notice. */
export function findClashes(declarations: readonly CDeclaration[]): Obstacle[] {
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
