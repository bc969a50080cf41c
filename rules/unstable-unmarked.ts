import { firstUses } from '../lib/language/ir/features.js';
import type { Element } from '../lib/language/ir/ir.js';
import type { Touched } from '../lib/judge/review/patch.js';
import { about } from '../lib/judge/review/review.js';
import { partsWrittenIn } from '../lib/judge/review/written.js';
import type { Rule } from '../lib/judge/rule.js';

const isMarked = ({ features }: Element): boolean => features.some(({ name }) => name === 'unstable');

function lacksMark({ noun, name, definition, part, past, pair }: Touched): boolean {
  if (past || !/^x[-_]/i.test(name) || noun === 'type' || noun === 'branch') return false;
  // The arguments of an unstable command need no mark of their own, and `x-size` beside `y-size` is a coordinate.
  if (isMarked(definition) || (part && isMarked(part))) return false;
  if (part && partsWrittenIn(definition).has(`y${name.slice(1)}`)) return false;
  // Until a schema uses the feature, the name stands for it.
  return firstUses(pair.new.analysis!.schema).has('unstable');
}

export const unstableUnmarked: Rule = {
  id: 'unstable-unmarked',
  level: 'warning',
  reason:
    "Only the feature 'unstable' tells clients and the gate that a name may change. An 'x-' alone is a promise.",
  advice: "Give it the feature 'unstable', or drop the 'x-'.",
  review: (patch) =>
    patch
      .touched()
      .filter(lacksMark)
      .map((touched) => ({
        ...about(touched),
        message: `new ${touched.noun} '${touched.name}' lacks the feature 'unstable'`,
        remedy: `Add 'unstable' to its 'features', and say why under '@unstable:' in the comment of '${touched.definition.name}'. If it is stable, drop the 'x-'.`,
      })),
};
