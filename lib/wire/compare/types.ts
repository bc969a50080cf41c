import { ALWAYS, and, NEVER, not, or, without, type Condition } from '../../base/condition/formula.js';
import { formatLocation } from '../../base/diagnostic.js';
import {
  alternativeFor,
  alternativesOf,
  JSON_KINDS,
  type Defined,
  type Direction,
  type WireElement,
  type WireEnum,
  type WireType,
} from '../model.js';
import { ELEMENT } from '../path.js';
import type { Edge, Extent } from './difference.js';
import { compareObjects } from './objects.js';
import { newcomersOf, THE_TYPE, type Spot, type Walk } from './walk.js';

/** The member that has a type, or the command that returns it. */
export interface Holder {
  readonly direction: Direction;
  readonly old: WireElement;
  readonly new: WireElement;
  readonly subject: 'member' | 'command' | 'entry';
  readonly inArray: boolean;
}

/** Follows `edge` to a pair of types, and has them compared unless they already were. */
export function compareTypes(walk: Walk, edge: Edge, old: WireType, current: WireType, holder: Holder): void {
  if (old.kind === 'missing') return walk.meetMissing(old);
  if (current.kind === 'missing') return walk.meetMissing(current);
  // Scalars are shared between all schemas.
  if (old === current && !('features' in old) && old.kind !== 'array') return;
  const { direction } = holder;
  if (old.kind === 'object' && current.kind === 'object')
    return compareObjects(walk, edge, direction, old, current);

  const key = `${direction} ${walk.idOf(old)} ${walk.idOf(current)}`;
  if (old.kind === 'enum' && current.kind === 'enum') {
    walk.follow(edge, key, (place) =>
      compareEnums(walk, { place, direction, oldAt: old.at, newAt: current.at }, old, current),
    );
    return;
  }
  // A change of kind is named after its holder, so each holder has a place of its own.
  walk.follow(edge, `${key} ${walk.idOf(holder.old)} ${walk.idOf(holder.new)}`, (place) => {
    compareKinds(
      walk,
      { place, direction, oldAt: holder.old.at, newAt: holder.new.at },
      old,
      current,
      holder,
    );
  });
}

function compareEnums(walk: Walk, spot: Spot, old: WireEnum, current: WireEnum): void {
  const newcomers = newcomersOf(old.values, current.values);
  for (const value of old.values.values()) {
    walk.compareElement(
      spot,
      { subject: 'value', step: null, old: value, new: current.values.get(value.name) },
      newcomers,
    );
  }
  for (const value of newcomers)
    walk.compareElement(spot, { subject: 'value', step: null, old: undefined, new: value }, newcomers);
  walk.compareFeatures(spot, THE_TYPE, old.features, current.features);
}

/** The builds in which one side has values that the other lacks, by extent. */
type Surplus = Record<Extent, Condition>;

const WORST_FIRST: readonly Extent[] = ['kind', 'range', 'unlisted'];

function compareKinds(walk: Walk, spot: Spot, old: WireType, current: WireType, holder: Holder): void {
  const lost: Surplus = { kind: NEVER, range: NEVER, unlisted: NEVER };
  const gained = { ...lost };
  for (const { type } of [...alternativesOf(old), ...alternativesOf(current)]) {
    if (type.kind === 'missing') return walk.meetMissing(type);
  }

  if (old.kind === 'any') lost.unlisted = ALWAYS;
  else if (current.kind === 'any') gained.kind = ALWAYS;
  else {
    for (const kind of JSON_KINDS) {
      const before = alternativeFor(old, kind);
      const after = alternativeFor(current, kind);
      if (!before && !after) continue;
      walk.options.observe?.(before, after);
      lost.kind = or(lost.kind, without(before?.condition ?? NEVER, after?.condition ?? NEVER));
      gained.kind = or(gained.kind, without(after?.condition ?? NEVER, before?.condition ?? NEVER));
      if (!before || !after) continue;

      const both = and(before.condition, after.condition);
      const edge: Edge = { from: spot.place, step: null, condition: both, passes: null };
      if (before.type.kind === 'array' && after.type.kind === 'array') {
        compareTypes(walk, { ...edge, step: ELEMENT }, before.type.element, after.type.element, {
          ...holder,
          inArray: true,
        });
      } else if (kind === 'object' || (before.type.kind === 'enum' && after.type.kind === 'enum')) {
        compareTypes(walk, edge, before.type, after.type, holder);
      } else {
        const less = surplusOf(before.type, after.type, spot.direction);
        const more = surplusOf(after.type, before.type, spot.direction);
        if (less) lost[less] = or(lost[less], both);
        if (more) gained[more] = or(gained[more], both);
      }
    }
  }

  const bothAlternates = old.kind === 'alternate' && current.kind === 'alternate';
  const where = bothAlternates
    ? { oldAt: old.at, newAt: current.at, cause: `${formatLocation(old.at)} ${formatLocation(current.at)}` }
    : {};
  const name = holder.subject === 'member' ? holder.old.name : null;
  for (const [less, whereLess] of partition(lost)) {
    for (const [more, whereMore] of partition(gained)) {
      if (!less && !more) continue;
      const change = {
        kind: 'type',
        lost: less,
        gained: more,
        oldType: old,
        newType: current,
        inArray: holder.inArray,
      } as const;
      const pair = {
        subject: holder.subject,
        step: null,
        old: holder.old,
        new: holder.new,
      } as const;
      walk.report(spot, pair, change, and(whereLess, whereMore), { name, ...where });
    }
  }
  const features = (type: WireType): Defined['features'] => (type.kind === 'alternate' ? type.features : []);
  walk.compareFeatures(spot, THE_TYPE, features(old), features(current));
}

/** Splits all builds by the worst surplus that each has. */
function partition(surplus: Surplus): [Extent | null, Condition][] {
  const parts: [Extent | null, Condition][] = [];
  let rest = ALWAYS;
  for (const extent of WORST_FIRST) {
    if (surplus[extent] === NEVER) continue;
    parts.push([extent, and(rest, surplus[extent])]);
    rest = and(rest, not(surplus[extent]));
  }
  return [...parts, [null, rest]];
}

/** What `a` has beyond `b`, two scalars of one JSON kind that are not both enums. */
function surplusOf(a: WireType, b: WireType, direction: Direction): Extent | null {
  if (b.kind === 'enum') return 'unlisted';
  if (a.kind === 'number' && b.kind === 'integer') return 'kind';
  if (a.kind !== 'integer' || b.kind !== 'integer' || !a.range || !b.range) return null;
  const [wide, narrow] = [a.range[direction], b.range[direction]];
  return wide.min < narrow.min || wide.max > narrow.max ? 'range' : null;
}
