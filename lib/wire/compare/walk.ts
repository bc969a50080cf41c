import { ALWAYS, and, NEVER, or, without, type Condition } from '../../base/condition/formula.js';
import { satisfiable } from '../../base/condition/logic.js';
import { formatLocation, type Location } from '../../base/diagnostic.js';
import { isSpecialFeature, SPECIAL_FEATURES } from '../../language/ir/features.js';
import type { Definition, Feature } from '../../language/ir/ir.js';
import {
  featureCondition,
  missingTypeError,
  type Direction,
  type MissingType,
  type Subject,
  type WireElement,
  type WireMember,
} from '../model.js';
import type { Step } from '../path.js';
import type { Change, Difference, Edge, Place } from './difference.js';

interface Conditional {
  readonly condition: Condition;
}

export interface CompareOptions {
  /** Is told of everything that was looked for on both sides, with what was found. */
  readonly observe?: (old: Conditional | undefined, current: Conditional | undefined) => void;
  /** The definitions of OLD that may differ from their namesakes in NEW. The others are passed over. */
  readonly affected?: ReadonlySet<Definition> | undefined;
  /** Passes over the types that a dump lacks, instead of refusing it. */
  readonly skipMissing?: boolean;
}

/** Where a comparison stands: the place, and the definitions around it on each side. */
export interface Spot {
  readonly place: Place;
  readonly direction: Direction;
  readonly oldAt: Location;
  readonly newAt: Location;
}

/** An element as found on the two sides; it is on at least one. */
export interface Counterparts {
  readonly subject: Subject;
  readonly step: Step | null;
  readonly old: WireElement | undefined;
  readonly new: WireElement | undefined;
}

/** The state of one comparison: the places seen, the work left, and the differences so far. */
export class Walk {
  readonly differences: Difference[] = [];
  private readonly queue: (() => void)[] = [];
  private readonly places = new Map<string, Place>();
  private readonly ids = new Map<object, number>();

  constructor(
    readonly options: CompareOptions,
    private readonly valueFeatures: boolean,
  ) {}

  /** Works through the queue, which takes the place of recursion. */
  finish(): void {
    for (let work = this.queue.pop(); work; work = this.queue.pop()) work();
  }

  idOf(object: object): number {
    let id = this.ids.get(object);
    if (id === undefined) this.ids.set(object, (id = this.ids.size));
    return id;
  }

  /** Follows an edge to the place called `key`, which is explored only the first time. */
  follow(edge: Edge, key: string, explore: (place: Place) => void): void {
    let place = this.places.get(key);
    if (!place) {
      const fresh = (place = { incoming: [], entity: null });
      this.places.set(key, fresh);
      this.queue.push(() => explore(fresh));
    }
    place.incoming.push(edge);
  }

  meetMissing(type: MissingType): void {
    if (!this.options.skipMissing) throw missingTypeError(type);
  }

  report(
    spot: Spot,
    pair: Counterparts,
    change: Change,
    condition: Condition,
    more: Partial<Difference> = {},
  ): void {
    if (!satisfiable(condition)) return;
    const oldAt = pair.old?.at ?? spot.oldAt;
    const newAt = pair.new?.at ?? spot.newAt;
    const isArrival = change.kind === 'added' || change.kind === 'listed';
    const isGain = isArrival || (change.kind === 'feature' && change.now);
    const isLoss =
      change.kind === 'removed' || change.kind === 'unlisted' || (change.kind === 'feature' && !change.now);
    this.differences.push({
      from: spot.place,
      step: pair.step,
      condition,
      passes: isArrival ? null : (pair.old ?? null),
      change,
      direction: spot.direction,
      subject: pair.subject,
      name: (pair.old ?? pair.new)?.name ?? null,
      old: pair.old ?? null,
      new: pair.new ?? null,
      oldAt,
      newAt,
      cause: `${isGain ? '' : formatLocation(more.oldAt ?? oldAt)} ${isLoss ? '' : formatLocation(more.newAt ?? newAt)}`,
      newcomers: [],
      ...more,
    });
  }

  /** Compares the presence, marks and features of an element. Returns the builds in which both sides have it. */
  compareElement(
    spot: Spot,
    pair: Counterparts,
    newcomers: readonly WireElement[],
    open = CLOSED,
  ): Condition {
    const { old, new: current } = pair;
    this.options.observe?.(old, current);
    const before = old?.condition ?? NEVER;
    const after = current?.condition ?? NEVER;
    if (before !== after) {
      this.report(spot, pair, departure(pair, open), without(before, after), { newcomers });
      this.report(spot, pair, arrival(current, open), without(after, before));
    }
    if (!old || !current) return NEVER;
    const both = before === after || without(before, after) === NEVER ? before : and(before, after);
    if (
      old.features.length + current.features.length > 0 &&
      (pair.subject !== 'value' || this.valueFeatures)
    ) {
      this.compareMarks(spot, pair, old, current, both);
      this.compareFeatures(spot, pair, old.features, current.features, both);
    }
    return both;
  }

  /** An `x-` name alone neither gains nor loses a mark, but it counts as having had one. */
  private compareMarks(
    spot: Spot,
    pair: Counterparts,
    old: WireElement,
    current: WireElement,
    within: Condition,
  ): void {
    for (const mark of SPECIAL_FEATURES) {
      this.report(
        spot,
        pair,
        { kind: 'mark', mark, now: true },
        and(within, without(featureCondition(current, mark), old[mark])),
      );
      this.report(
        spot,
        pair,
        { kind: 'mark', mark, now: false },
        and(within, without(featureCondition(old, mark), current[mark])),
      );
    }
  }

  /** Compares the features of an element or, where `pair` has none, of a type. */
  compareFeatures(
    spot: Spot,
    pair: Counterparts,
    old: readonly Feature[],
    current: readonly Feature[],
    within = ALWAYS,
  ): void {
    if (old.length + current.length === 0) return;
    const [before, after] = [byName(old), byName(current)];
    const of = pair.old?.name ?? null;
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const [had, has] = [before.get(name), after.get(name)];
      this.options.observe?.(had, has);
      if (of !== null && isSpecialFeature(name)) continue;
      const where = { name, ...(had && { oldAt: had.at }), ...(has && { newAt: has.at }) };
      const [was, is] = [had?.condition ?? NEVER, has?.condition ?? NEVER];
      this.report(spot, pair, { kind: 'feature', of, now: false }, and(within, without(was, is)), where);
      this.report(spot, pair, { kind: 'feature', of, now: true }, and(within, without(is, was)), where);
    }
  }
}

/** Whether the command takes arguments beyond those listed, on each side. */
export interface Openness {
  readonly old: boolean;
  readonly new: boolean;
}

export const CLOSED: Openness = { old: false, new: false };

function isOptional(element: WireElement | WireMember | undefined): element is WireMember {
  return element !== undefined && 'optional' in element && element.optional;
}

function departure({ old, new: current }: Counterparts, open: Openness): Change {
  if (open.new) return { kind: 'unlisted' };
  const inSomeCases = !current && old !== undefined && 'isCarried' in old;
  return { kind: 'removed', optional: isOptional(old), wasOpen: open.old, inSomeCases };
}

function arrival(element: WireElement | undefined, open: Openness): Change {
  if (open.old && isOptional(element) && element.type.kind !== 'any')
    return { kind: 'listed', type: element.type };
  return { kind: 'added', optional: isOptional(element), wasOpen: open.old };
}

/** Stands for the type at a place, which is no element. */
export const THE_TYPE: Counterparts = { subject: 'member', step: null, old: undefined, new: undefined };

/** A case may have a feature twice, from its base and from its branch. */
function byName(features: readonly Feature[]): Map<string, Feature> {
  const merged = new Map<string, Feature>();
  for (const feature of features) {
    const first = merged.get(feature.name);
    merged.set(
      feature.name,
      first ? { ...first, condition: or(first.condition, feature.condition) } : feature,
    );
  }
  return merged;
}

/** The elements of `current` that `old` lacks. */
export function newcomersOf<T extends WireElement>(
  old: ReadonlyMap<string, T>,
  current: ReadonlyMap<string, T>,
): T[] {
  const newcomers: T[] = [];
  for (const element of current.values()) if (!old.has(element.name)) newcomers.push(element);
  return newcomers;
}
