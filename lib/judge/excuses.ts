import { ALL_ON, holdsIn, isAnyBuild, type Build } from '../base/condition/build.js';
import { NEVER, or, type Condition } from '../base/condition/formula.js';
import type { Difference } from '../wire/compare/difference.js';
import { trace, type Reach } from '../wire/compare/trace.js';
import type { WireElement } from '../wire/model.js';
import type { Excuse } from './finding.js';
import { isChangeOfCondition } from './remedy.js';

/** Whether a deprecated element of OLD may not be removed yet. */
export type Grace = (element: WireElement) => boolean;

export interface Excusal {
  readonly reach: Reach;
  readonly excuse: Exclude<Excuse, 'waived'> | null;
  /** It is not excused, and a full build has it. */
  readonly isInFullBuild?: boolean;
}

export interface Excusals {
  /** For each command and event: how it reaches the change past no mark, or else how it reaches it at all. */
  readonly uses: readonly Excusal[];
  /** A build with every symbol on has no unexcused use. */
  readonly conditional: boolean;
  /** The element whose deprecation would excuse some use, but for the grace period. */
  readonly tooEarly: WireElement | null;
}

/** A use is excused if, in every build, every way from it to the change passes a deprecated or unstable element. */
export function excuse(
  differences: readonly Difference[],
  reaches: readonly Reach[],
  build: Build,
  graceOf?: Grace,
  fullBuild = ALL_ON,
): Excusals {
  let early: WireElement | null = null;
  const marked = ({ deprecated, unstable }: WireElement): Condition => or(deprecated, unstable);
  const excusing = (element: WireElement): Condition => {
    if (element.deprecated === NEVER || !graceOf?.(element)) return marked(element);
    early ??= element;
    return element.unstable;
  };
  const passing = (
    barred: (element: WireElement) => Condition,
    within = build,
  ): Map<Reach['entity'], Reach> => {
    return new Map(trace(differences, { build: within, barred }).map((reach) => [reach.entity, reach]));
  };

  const open = passing(excusing);
  const stable = open.size === reaches.length ? open : passing(({ unstable }) => unstable);
  const inFullBuild = isAnyBuild(build)
    ? new Map([...open].filter(([, { when }]) => holdsIn(when, fullBuild)))
    : passing(excusing, fullBuild);
  // Where some symbols pick a product, no one build is full. Only a new 'if' is then left to the others.
  const isAlways = fullBuild !== ALL_ON && !differences.every(isChangeOfCondition);
  const uses = reaches.map((reach): Excusal => {
    const unexcused = open.get(reach.entity);
    return unexcused
      ? { reach: unexcused, excuse: null, isInFullBuild: isAlways || inFullBuild.has(reach.entity) }
      : { reach, excuse: stable.has(reach.entity) ? 'deprecated' : 'unstable' };
  });
  const tooEarly = early !== null && passing(marked).size < open.size ? early : null;
  return {
    uses,
    conditional: isConditional(uses) && (isAnyBuild(build) || inFullBuild.size === 0),
    tooEarly,
  };
}

function isConditional(uses: readonly Excusal[]): boolean {
  return uses.some(({ excuse }) => excuse === null) && !uses.some(({ isInFullBuild }) => isInFullBuild);
}

/** The same, with a further excuse for some commands and events. */
export function withExcuse<T extends Excusals>(
  excusals: T,
  entities: ReadonlySet<string>,
  excuse: Excusal['excuse'],
): T {
  const uses = excusals.uses.map((use) =>
    entities.has(use.reach.entity.name) ? { reach: use.reach, excuse } : use,
  );
  const isOpen = uses.some((use) => use.excuse === null);
  return { ...excusals, uses, conditional: isConditional(uses), tooEarly: isOpen ? excusals.tooEarly : null };
}
