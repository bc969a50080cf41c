import { ALWAYS, NEVER, without } from '../../base/condition/formula.js';
import type { Feature } from '../../language/ir/ir.js';
import type { Direction, WireElement, WireObject } from '../model.js';
import { memberStep } from '../path.js';
import {
  casesOf,
  isCarried,
  isFeatureCarried,
  whereComplete,
  whereFixedTagsAgree,
  whereInhabited,
  type Case,
  type CaseMember,
  type Remainder,
} from './cases.js';
import type { Edge, Place } from './difference.js';
import { narrowed, withinFixedTags } from './narrow.js';
import { compareTypes } from './types.js';
import { CLOSED, newcomersOf, THE_TYPE, type Openness, type Spot, type Walk } from './walk.js';

/** How many nested unions are searched for a case. Past this, one is taken to exist. */
const MOST_UNIONS_AHEAD = 16;

/**
 * Compares two objects case by case, without listing the cases. What both sides have in common is compared
 * once, here. A member that the other side has only in some branch is carried down into each case.
 */
export function compareObjects(
  walk: Walk,
  edge: Edge,
  direction: Direction,
  old: Remainder | WireObject,
  current: Remainder | WireObject,
  open = CLOSED,
): void {
  const missing = ('missing' in old && old.missing) || ('missing' in current && current.missing);
  if (missing) return walk.meetMissing(missing);
  if (isUnchanged(walk, old, current) || (isEmpty(old) && isEmpty(current))) return;
  const key = `${direction} ${keyOf(walk, old)} ${keyOf(walk, current)} ${open === CLOSED ? '' : walk.idOf(open)}`;
  walk.follow(edge, key, (place) =>
    explore(walk, { place, direction, oldAt: old.at, newAt: current.at }, old, current, open),
  );
}

function isUnchanged(
  { options: { affected } }: Walk,
  old: Remainder | WireObject,
  current: Remainder | WireObject,
): boolean {
  const [before, after] = ['source' in old && old.source, 'source' in current && current.source];
  return affected !== undefined && before && after
    ? before.name === after.name && !affected.has(before)
    : false;
}

function isEmpty({ members, features, union }: Remainder): boolean {
  return members.size === 0 && features.length === 0 && !union;
}

function keyOf(walk: Walk, side: Remainder | WireObject): string | number {
  if ('kind' in side) return walk.idOf(side);
  const keyOfMember = ({ at, name, fixed, type }: CaseMember): string =>
    `${walk.idOf(at)}:${name}:${walk.idOf(type)}=${fixed}`;
  const parts = [side.at, side.union ?? side.at, ...side.features].map((part) => walk.idOf(part));
  return `(${parts.join()} ${[...side.members.values()].map(keyOfMember).join()} ${side.counterpart && keyOfMember(side.counterpart)})`;
}

function explore(walk: Walk, spot: Spot, old: Remainder, current: Remainder, open: Openness): void {
  const cases = casesOf(old, current);
  const condition = whereFixedTagsAgree(old, current);
  const agreed = condition === ALWAYS ? spot : below(spot, [{ condition, passes: null }]);
  const common = cases ? withinSomeCase(agreed, cases) : agreed;

  const newcomers = newcomersOf(old.members, current.members);
  const compare = (before: CaseMember | undefined, after: CaseMember | undefined, name: string): void => {
    // A tag says which cases there are, so it is compared even where the sides have none in common.
    const isTag =
      name === old.union?.tag.name ||
      name === current.union?.tag.name ||
      (before?.fixed ?? after?.fixed) !== undefined;
    if (!isTag || !before || !after)
      return compareMembers(walk, common, name, before, after, newcomers, open);
    const [oldTag, newTag] = [withinFixedTags(before, old, current), withinFixedTags(after, current, old)];
    compareMembers(walk, spot, name, oldTag, newTag, newcomers, open);
  };
  for (const before of old.members.values())
    if (!isCarried(before, current)) compare(before, current.members.get(before.name), before.name);
  for (const after of newcomers) if (!isCarried(after, old)) compare(undefined, after, after.name);

  // A tag that the other side lacks contradicts nothing, except in builds where it has no value at all.
  for (const [side, other] of [
    [old, current],
    [current, old],
  ] as const) {
    const tag = side.union?.tag;
    if (!tag || other.members.has(tag.name) || side.counterpart || isCarried(tag, other)) continue;
    const condition = without(whereInhabited(other.union), whereInhabited(side.union));
    const [before, after] = side === old ? [tag] : [undefined, tag];
    if (condition !== NEVER)
      compareMembers(
        walk,
        below(spot, [{ condition, passes: null }]),
        tag.name,
        before,
        after,
        newcomers,
        open,
      );
  }

  const settled = ({ features }: Remainder): Feature[] =>
    features.filter((feature) => !isFeatureCarried(feature, old, current));
  walk.compareFeatures(common, THE_TYPE, settled(old), settled(current));

  for (const { step, condition, passes, old: before, new: after } of cases ?? [])
    compareObjects(
      walk,
      { from: agreed.place, step, condition, passes },
      spot.direction,
      before,
      after,
      open,
    );
}

/** A place below `spot` that is reached by one of `ways`, and that no path shows. */
function below(spot: Spot, ways: readonly Pick<Edge, 'condition' | 'passes'>[]): Spot {
  const place: Place = {
    incoming: ways.map((way) => ({ ...way, from: spot.place, step: null })),
    entity: null,
  };
  return { ...spot, place };
}

/** The common members exist only in some case, and are excused if every case is. */
function withinSomeCase(spot: Spot, cases: readonly Case[]): Spot {
  const ways: Pick<Edge, 'condition' | 'passes'>[] = [];
  const budget = { unions: MOST_UNIONS_AHEAD };
  for (const each of cases) {
    const { passes } = each;
    const condition = whereComplete(each, budget);
    const isPlain = !passes || (passes.deprecated === NEVER && passes.unstable === NEVER);
    if (condition === ALWAYS && isPlain) return spot;
    ways.push({ condition, passes });
  }
  return below(spot, ways);
}

function compareMembers(
  walk: Walk,
  spot: Spot,
  name: string,
  old: CaseMember | undefined,
  current: CaseMember | undefined,
  newcomers: readonly WireElement[],
  open: Openness,
): void {
  const step = memberStep(name);
  const pair = { subject: 'member', step, old, new: current } as const;
  const both = walk.compareElement(spot, pair, newcomers, open);
  if (!old || !current) return;
  if (old.optional !== current.optional)
    walk.report(spot, pair, { kind: current.optional ? 'now-optional' : 'now-mandatory' }, both);

  let [before, after] = [old, current];
  if (old.fixed !== undefined) [before, after] = narrowed(old, current);
  else if (current.fixed !== undefined) [after, before] = narrowed(current, old);
  const holder = { direction: spot.direction, old, new: current, subject: 'member', inArray: false } as const;
  compareTypes(
    walk,
    { from: spot.place, step, condition: both, passes: old },
    before.type,
    after.type,
    holder,
  );
}
