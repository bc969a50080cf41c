import { any, without, type Condition } from '../../base/condition/formula.js';
import type { Direction, Wire, WireCommand, WireEntity, WireEntry, WireType } from '../model.js';
import { memberStep } from '../path.js';
import type { Difference, Edge, Place } from './difference.js';
import { compareObjects } from './objects.js';
import { compareTypes } from './types.js';
import { newcomersOf, Walk, type CompareOptions, type Counterparts, type Spot } from './walk.js';

/** Everything that differs between two wire models, in any build. */
export function compare(old: Wire, current: Wire, options: CompareOptions = {}): Difference[] {
  const walk = new Walk(options, old.showsValueFeatures && current.showsValueFeatures);

  function compareAll<T extends WireEntity>(
    before: ReadonlyMap<string, T>,
    after: ReadonlyMap<string, T>,
  ): void {
    const newcomers = newcomersOf(before, after);
    for (const { name, kind } of [...before.values(), ...newcomers]) {
      const entity = { name, old: before.get(name), new: after.get(name) };
      const place: Place = { incoming: [], entity };
      const spot: Spot = {
        place,
        direction: kind === 'command' ? 'send' : 'receive',
        oldAt: old.at,
        newAt: current.at,
      };
      const pair: Counterparts = { subject: kind, step: null, old: entity.old, new: entity.new };
      const both = walk.compareElement(spot, pair, newcomers);
      if (entity.old && entity.new) compareEntities(spot, pair, entity.old, entity.new, both);
    }
  }

  function compareEntities(
    spot: Spot,
    pair: Counterparts,
    before: WireEntity,
    after: WireEntity,
    both: Condition,
  ): void {
    const edgeTo = (part: string): Edge => ({
      from: spot.place,
      step: memberStep(part),
      condition: both,
      passes: before,
    });
    const comparePart = (part: string, direction: Direction, oldType: WireType, newType: WireType): void => {
      compareTypes(walk, edgeTo(part), oldType, newType, {
        direction,
        old: before,
        new: after,
        subject: 'command',
        inArray: false,
      });
    };
    if (before.kind === 'event' && after.kind === 'event')
      comparePart('data', 'receive', before.data, after.data);
    if (before.kind !== 'command' || after.kind !== 'command') return;

    const compareFlag = (
      flag: 'oob' | 'preconfig' | 'success-response',
      was: boolean | null,
      now: boolean | null,
    ): void => {
      const direction = flag === 'success-response' ? 'receive' : 'send';
      if (was !== null && now !== null && was !== now)
        walk.report({ ...spot, direction }, pair, { kind: 'flag', flag, now }, both);
    };
    compareFlag('oob', before.oob, after.oob);
    compareFlag('preconfig', before.preconfig, after.preconfig);
    compareFlag('success-response', before.successResponse, after.successResponse);
    if (before.open || after.open) compareOpenArguments(spot, pair, edgeTo('arguments'), before, after);
    else comparePart('arguments', 'send', before.arguments, after.arguments);
    comparePart('return', 'receive', before.returns, after.returns);
  }

  function compareOpenArguments(
    spot: Spot,
    pair: Counterparts,
    edge: Edge,
    before: WireCommand,
    after: WireCommand,
  ): void {
    const [oldType, newType] = [before.arguments, after.arguments];
    if (oldType.kind === 'missing') return walk.meetMissing(oldType);
    if (newType.kind === 'missing') return walk.meetMissing(newType);
    walk.finish();
    const start = walk.differences.length;
    compareObjects(walk, edge, 'send', oldType, newType, { old: before.open, new: after.open });
    walk.finish();
    // A command that lists no argument used `gen` for its reply. And where the listed arguments became
    // stricter, the findings on them already say that the command closed.
    if (after.open || oldType.members.size === 0 || old.isDump || current.isDump) return;
    const telling = walk.differences.slice(start).filter(({ change, subject }) => {
      return (
        subject === 'member' &&
        (change.kind === 'removed' || (change.kind === 'added' && change.wasOpen && !change.optional))
      );
    });
    walk.report(
      spot,
      pair,
      { kind: 'closed' },
      without(edge.condition, any(telling.map(({ condition }) => condition))),
    );
  }

  function compareEntry(before: WireEntry | undefined, after: WireEntry | undefined): void {
    const { name, direction } = (before ?? after)!;
    const entity = { name, old: undefined, new: undefined, entry: { old: before, new: after } };
    const spot: Spot = { place: { incoming: [], entity }, direction, oldAt: old.at, newAt: current.at };
    const condition = walk.compareElement(
      spot,
      { subject: 'entry', step: null, old: before, new: after },
      [],
    );
    if (!before || !after) return;
    const edge: Edge = { from: spot.place, step: null, condition, passes: null };
    const holder = { direction, old: before, new: after, subject: 'entry', inArray: false } as const;
    compareTypes(walk, edge, before.type, after.type, holder);
  }

  compareAll(old.commands, current.commands);
  compareAll(old.events, current.events);
  for (const key of new Set([old, current].flatMap(({ entries }) => [...(entries?.keys() ?? [])])))
    compareEntry(old.entries?.get(key), current.entries?.get(key));
  walk.finish();
  return walk.differences;
}
