import type { Level } from '../project/settings.js';
import type { Difference } from '../wire/compare/difference.js';
import type { Patch } from './review/patch.js';
import type { Remark } from './review/review.js';

export interface RuleText {
  readonly id: string;
  readonly level: Level;
  /** Why the change has its level. */
  readonly reason: string;
  /** What the author of the change can do. */
  readonly advice: string;
}

/** Each difference is matched by just one rule. */
export interface Rule extends RuleText {
  /** A rule on what lies outside the schema has none: `devices/` names it by its id. */
  readonly matches?: (difference: Difference) => boolean;
  /** Only a rule of `--review` has this. It looks at what the author wrote, not at the wire. */
  readonly review?: (patch: Patch) => readonly Remark[];
}

export function textOfRule({ id, level, reason, advice }: RuleText): RuleText {
  return { id, level, reason, advice };
}
