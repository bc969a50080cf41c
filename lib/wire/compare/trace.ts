import { restrict, type Build } from '../../base/condition/build.js';
import { ALWAYS, and, any, NEVER, or, without, type Condition } from '../../base/condition/formula.js';
import { satisfiable, simplify, sizeOf } from '../../base/condition/logic.js';
import type { WireElement } from '../model.js';
import { printStep, type Step } from '../path.js';
import type { Difference, Edge, Place } from './difference.js';

export interface TraceOptions {
  readonly build: Build;
  /** The builds in which a way may not pass this element of OLD. */
  readonly barred?: (element: WireElement) => Condition;
}

/** How one command or event reaches a difference. */
export interface Reach {
  readonly entity: NonNullable<Place['entity']>;
  /** The builds in which it does, by any way. */
  readonly when: Condition;
  /** Follows the shortest way. */
  readonly shortest: () => Way;
}

export interface Way {
  readonly steps: readonly Step[];
  /** The builds in which this way exists. */
  readonly condition: Condition;
  readonly difference: Difference;
}

/** A place, and the builds in which it lies at one distance from the differences. */
interface Arrival {
  readonly place: Place;
  readonly onward: Onward[];
  sorted: boolean;
}

interface Onward {
  readonly edge: Edge;
  /** The edge's own builds, and those in which the rest of the way exists as well. */
  readonly own: Condition;
  readonly whole: Condition;
  /** Null where the edge is the difference itself. */
  readonly next: Arrival | null;
}

/** A condition that grows past this is given up on, like one that is too hard. */
const LARGEST_CONDITION = 2000;

/**
 * Finds the commands and events that reach some differences. It searches breadth first, upwards, and visits a
 * place again only for builds that are new to it, so that shared and recursive types cost nothing extra.
 * A condition too hard to decide is taken to hold always: that may report too much, but never too little.
 */
export function trace(differences: readonly Difference[], { build, barred }: TraceOptions): Reach[] {
  const reached = new Map<Place, Condition>();
  const firstArrivals = new Map<Place, Arrival>();
  let layer = new Map<Place, Arrival>();
  let nextLayer = new Map<Place, Arrival>();

  function goUp(edge: Edge, rest: Condition, next: Arrival | null): void {
    const present = restrict(edge.condition, build);
    const own = barred && edge.passes ? without(present, restrict(barred(edge.passes), build)) : present;
    const whole = and(own, rest);
    if (whole === NEVER || reached.get(edge.from) === ALWAYS) return;
    const target = edge.step ? nextLayer : layer;
    let arrival = target.get(edge.from);
    if (!arrival) target.set(edge.from, (arrival = { place: edge.from, onward: [], sorted: false }));
    arrival.onward.push({ edge, own, whole, next });
  }

  for (const difference of differences) goUp(difference, ALWAYS, null);
  for (; layer.size + nextLayer.size > 0; [layer, nextLayer] = [nextLayer, layer]) {
    // An edge with no step adds to the layer that is being emptied.
    for (const [place, arrival] of layer) {
      layer.delete(place);
      const before = reached.get(place) ?? NEVER;
      let builds = tidy(any(arrival.onward.map(({ whole }) => whole)));
      const fresh = before === NEVER ? builds : simplify(without(builds, before));
      if (fresh === NEVER) continue;
      if (fresh === undefined) builds = ALWAYS;
      reached.set(place, tidy(or(before, builds)));
      if (place.entity && before === NEVER) firstArrivals.set(place, arrival);
      for (const edge of place.incoming) goUp(edge, builds, arrival);
    }
  }

  return [...firstArrivals]
    .map(([place, arrival]): Reach => ({
      entity: place.entity!,
      when: reached.get(place)!,
      shortest: () => descend(arrival),
    }))
    .sort((a, b) => compareText(a.entity.name, b.entity.name));
}

function tidy(condition: Condition): Condition {
  const simple = simplify(condition);
  return simple && sizeOf(simple) <= LARGEST_CONDITION ? simple : ALWAYS;
}

/** Of equally short ways it takes the first by name, so that reordering a schema changes no path. */
function descend(start: Arrival): Way {
  const steps: Step[] = [];
  let condition = ALWAYS;
  for (let arrival = start; ;) {
    if (!arrival.sorted) arrival.onward.sort((a, b) => compareText(labelOf(a), labelOf(b)));
    arrival.sorted = true;
    const { edge, own, next } =
      arrival.onward.find(({ whole }) => satisfiable(and(condition, whole))) ?? arrival.onward[0]!;
    if (edge.step) steps.push(edge.step);
    if (own !== ALWAYS) condition = tidy(and(condition, own));
    if (!next) return { steps, condition, difference: edge as Difference };
    arrival = next;
  }
}

function labelOf({ edge }: Onward): string {
  return edge.step ? printStep(edge.step) : '';
}

/** By code unit, which unlike `localeCompare` is the same everywhere. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
