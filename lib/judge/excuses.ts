import { ALL_ON, holdsIn, isAnyBuild, type Build } from '../base/condition/build.js';
import { NEVER, or, type Condition } from '../base/condition/formula.js';
import type { Difference } from '../wire/compare/difference.js';
import { trace, type Reach } from '../wire/compare/trace.js';
import type { WireElement } from '../wire/model.js';

/** Says why a deprecated element of OLD may not be removed yet; null if it may. */
export type Grace = (element: WireElement) => string | null;

export interface Excusal {
  readonly reach: Reach;
  readonly excuse: 'deprecated' | 'unstable' | null;
}

export interface Excusals {
  /** For each command and event: how it reaches the change past no mark, or else how it reaches it at all. */
  readonly uses: readonly Excusal[];
  /** A build with every symbol on has no unexcused use. */
  readonly conditional: boolean;
  readonly grace: string | null;
}

/** A use is excused if, in every build, every way from it to the change passes a deprecated or unstable element. */
export function excuse(
  differences: readonly Difference[],
  reaches: readonly Reach[],
  build: Build,
  graceOf?: Grace,
): Excusals {
  let tooEarly: string | null = null;
  const marked = ({ deprecated, unstable }: WireElement): Condition => or(deprecated, unstable);
  const excusing = (element: WireElement): Condition => {
    const objection = element.deprecated === NEVER ? null : graceOf?.(element);
    tooEarly ??= objection ?? null;
    return objection ? element.unstable : marked(element);
  };
  const passing = (
    barred: (element: WireElement) => Condition,
    within = build,
  ): Map<Reach['entity'], Reach> => {
    return new Map(trace(differences, { build: within, barred }).map((reach) => [reach.entity, reach]));
  };

  const open = passing(excusing);
  const stable = open.size === reaches.length ? open : passing(({ unstable }) => unstable);
  const uses = reaches.map((reach): Excusal => {
    const unexcused = open.get(reach.entity);
    return unexcused
      ? { reach: unexcused, excuse: null }
      : { reach, excuse: stable.has(reach.entity) ? 'deprecated' : 'unstable' };
  });
  const grace = tooEarly !== null && passing(marked).size < open.size ? tooEarly : null;
  const isInFullBuild = isAnyBuild(build)
    ? [...open.values()].some(({ when }) => holdsIn(when, ALL_ON))
    : passing(excusing, ALL_ON).size > 0;
  return { uses, conditional: open.size > 0 && !isInFullBuild, grace };
}
