import { formatLocation } from '../base/diagnostic.js';
import { groupBy } from '../base/group.js';
import type { FailOn, Level } from '../project/settings.js';
import type { Difference } from '../wire/compare/difference.js';
import type { Judgement } from './judge.js';

/** One command's or event's part in a judgement. */
interface Breakage {
  readonly judgement: Judgement;
  readonly entity: string;
}

function breakagesOf(judgements: readonly Judgement[]): Breakage[] {
  return judgements
    .filter(({ level }) => level !== 'compatible')
    .flatMap((judgement) =>
      judgement.uses
        .filter(({ excuse }) => excuse === null)
        .map(({ reach }) => ({ judgement, entity: reach.entity.name })),
    );
}

/** Equal in two comparisons that share a side, for changes at one spot of that side. */
function spotsOf({ judgement, entity }: Breakage, side: 'oldAt' | 'newAt'): string[] {
  const spotOf = (each: Difference): string =>
    `${entity} ${each.direction} ${each.name} ${formatLocation(each[side])}`;
  return judgement.differences.map(spotOf);
}

/**
 * For each judgement of OLD against NEW, the commands and events for which it is no break against the release.
 * `against` judges the release beside one of the two sides.
 */
export function unreleasedUses(
  judgements: readonly Judgement[],
  against: (side: 'old' | 'new') => readonly Judgement[],
  failOn: FailOn,
): Map<Judgement, Set<string>> {
  const own = breakagesOf(judgements);
  const unreleased = new Map<Judgement, Set<string>>();
  const released = groupBy(breakagesOf(against('new')), ({ entity }) => entity);

  // The same edit may show at another spot against the release, where a type has changed twice.
  const ownSpots = new Set(
    judgements.flatMap((judgement) =>
      judgement.level === 'compatible'
        ? []
        : judgement.reaches.flatMap(({ entity }) => spotsOf({ judgement, entity: entity.name }, 'newAt')),
    ),
  );
  let older: Set<string> | undefined;
  const withRule = (breakage: Breakage): string[] =>
    spotsOf(breakage, 'oldAt').map((spot) => `${breakage.judgement.rule.id} ${spot}`);
  function isUnexplained(breakage: Breakage): boolean {
    if (spotsOf(breakage, 'newAt').some((spot) => ownSpots.has(spot))) return false;
    older ??= new Set(breakagesOf(against('old')).flatMap(withRule));
    return !withRule(breakage).every((key) => older!.has(key));
  }

  for (const breakage of own) {
    const { judgement, entity } = breakage;
    const spots = new Set(spotsOf(breakage, 'newAt'));
    const counts = (level: Level): boolean =>
      level === 'breaking' || level === judgement.level || failOn === 'warning';
    const rivals = (released.get(entity) ?? []).filter(
      ({ judgement: other }) =>
        counts(other.level) && other.difference.direction === judgement.difference.direction,
    );
    if (
      rivals.some((rival) => spotsOf(rival, 'newAt').some((spot) => spots.has(spot))) ||
      rivals.some(isUnexplained)
    )
      continue;
    unreleased.set(judgement, (unreleased.get(judgement) ?? new Set<string>()).add(entity));
  }
  return unreleased;
}
