import { ALWAYS, and, NEVER } from '../condition/formula.js';
import type { Feature } from '../schema/ir.js';
import type { Direction, WireElement, WireObject } from '../wire/model.js';
import { memberStep } from '../wire/path.js';
import {
  admits,
  enter,
  liesBelow,
  narrowed,
  nextSplit,
  type CaseMember,
  type Remainder,
  type Split,
} from './cases.js';
import type { Edge, Place } from './difference.js';
import { compareTypes } from './types.js';
import { CLOSED, newcomersOf, THE_TYPE, type Openness, type Spot, type Walk } from './walk.js';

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
  if (isEmpty(old) && isEmpty(current)) return;
  const key = `${direction} ${keyOf(walk, old)} ${keyOf(walk, current)} ${open === CLOSED ? '' : walk.idOf(open)}`;
  walk.follow(edge, key, (place) =>
    explore(walk, { place, direction, oldAt: old.at, newAt: current.at }, old, current, open),
  );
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
  const split = nextSplit(old, current);
  const agreed = whereFixedTagsAgree(spot, old, current);
  const common = split ? withinSomeCase(agreed, split) : agreed;
  const oldCarried = new Map<string, CaseMember>();
  const newCarried = new Map<string, CaseMember>();

  const newcomers = newcomersOf(old.members, current.members);
  const compare = (before: CaseMember | undefined, after: CaseMember | undefined, name: string): void => {
    // A tag says which cases there are, so it is compared even where the sides have none in common.
    const isTag =
      name === old.union?.tag.name ||
      name === current.union?.tag.name ||
      (before?.fixed ?? after?.fixed) !== undefined;
    compareMembers(walk, isTag ? spot : common, name, before, after, newcomers, open);
  };
  for (const before of old.members.values()) {
    const after = current.members.get(before.name);
    if (!after && liesBelow(current.union, 'members', before.name)) oldCarried.set(before.name, before);
    else compare(before, after, before.name);
  }
  for (const after of newcomers) {
    if (liesBelow(old.union, 'members', after.name)) newCarried.set(after.name, after);
    else compare(undefined, after, after.name);
  }

  const isCarried = ({ name }: Feature): boolean =>
    liesBelow(old.union, 'features', name) || liesBelow(current.union, 'features', name);
  const settled = ({ features }: Remainder): Feature[] => features.filter((feature) => !isCarried(feature));
  walk.compareFeatures(common, THE_TYPE, settled(old), settled(current));
  if (!split) return;

  const carry = (side: Remainder, members: Map<string, CaseMember>, other: Remainder): Remainder => {
    const counterpart = side.counterpart ?? (side.union ? other.members.get(side.union.tag.name) : undefined);
    return {
      at: side.at,
      members,
      features: side.features.filter(isCarried),
      union: side.union,
      counterpart,
    };
  };
  const oldRest = carry(old, oldCarried, current);
  const newRest = carry(current, newCarried, old);
  for (const { value, condition, oldValue } of split.meetings) {
    const edge: Edge = {
      from: agreed.place,
      step: { kind: 'case', tag: split.tag, value },
      condition,
      passes: oldValue,
    };
    const before = split.old ? enter(oldRest, split.old, value) : oldRest;
    const after = split.new ? enter(newRest, split.new, value) : newRest;
    compareObjects(walk, edge, spot.direction, before, after, open);
  }
}

/** A place below `spot` that is reached by one of `ways`, and that no path shows. */
function below(spot: Spot, ways: readonly Pick<Edge, 'condition' | 'passes'>[]): Spot {
  const place: Place = {
    incoming: ways.map((way) => ({ ...way, from: spot.place, step: null })),
    entity: null,
  };
  return { ...spot, place };
}

/** A tag that one side has fixed may meet the other side's member only here, and be contradicted by it. */
function whereFixedTagsAgree(spot: Spot, old: Remainder, current: Remainder): Spot {
  let condition = ALWAYS;
  for (const [side, other] of [
    [old, current],
    [current, old],
  ] as const) {
    if ('kind' in side) continue;
    for (const { name, fixed } of side.members.values()) {
      if (fixed !== undefined) condition = and(condition, admits(other.members.get(name), fixed));
    }
  }
  return condition === ALWAYS ? spot : below(spot, [{ condition, passes: null }]);
}

/** The common members exist only in some case, and are excused if every case is. */
function withinSomeCase(spot: Spot, { meetings }: Split): Spot {
  const isPlain = (value: WireElement | null): boolean =>
    !value || (value.deprecated === NEVER && value.unstable === NEVER);
  if (meetings.some(({ condition, oldValue }) => condition === ALWAYS && isPlain(oldValue))) return spot;
  return below(
    spot,
    meetings.map(({ condition, oldValue }) => ({ condition, passes: oldValue })),
  );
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
  const holder = { direction: spot.direction, old, new: current, isMember: true, inArray: false };
  compareTypes(
    walk,
    { from: spot.place, step, condition: both, passes: old },
    before.type,
    after.type,
    holder,
  );
}
