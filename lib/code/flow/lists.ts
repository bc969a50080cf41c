// Lists, whose items may differ by branch.
import { memoized } from '../../base/memoized.js';
import type { Item, List } from './things.js';
import {
  choice,
  followedBy,
  holeFrom,
  oneOf,
  soleOf,
  type Atom,
  type Fork,
  type Hole,
  type Value,
} from './value.js';

export const itemOf = (value: Value): Item => ({ kind: 'item', value });
export const listOf = (items: Value): Value => [{ kind: 'list', items } satisfies List];

/** Whether it is a list in some branch. */
export function isList(value: Value): boolean {
  const atom = soleOf(value);
  return atom?.kind === 'list' || (atom?.kind === 'choice' && listness(atom).is);
}

const listness = memoized((atom: Extract<Atom, { kind: 'choice' }>) => ({
  is: atom.arms.some((arm) => arm !== null && isList(arm)),
}));

const manyOf = memoized((atom: Hole): Value => [atom.isMany ? atom : { ...atom, isMany: true }]);

/** The items of a value that is taken for a list. A text is one item, and null is none. */
export function itemsOf(value: Value): Value {
  const atom = soleOf(value);
  if (atom?.kind === 'list') return atom.items;
  if (atom?.kind === 'hole') return manyOf(atom);
  if (atom?.kind === 'choice') return itemsOfChoice(atom);
  return value.length === 0 || (atom?.kind === 'run' && atom.constant === 'null') ? [] : [itemOf(value)];
}

const itemsOfChoice = memoized(({ fork, arms, hole }: Extract<Atom, { kind: 'choice' }>) =>
  choice(
    fork,
    arms.map((arm) => arm && itemsOf(arm)),
    hole.written,
    hole.at,
  ),
);

/** What a variable holds after a branch. Lists stay one list, with the choice among its items. */
export function mergedValues(fork: Fork, arms: readonly (Value | undefined | null)[], at: number): Value {
  const given = arms.map((arm) => arm ?? null);
  const isListOrOpen = (arm: Value | null): boolean => {
    const atom = soleOf(arm);
    return arm === null || atom?.kind === 'list' || atom?.kind === 'hole';
  };
  if (!given.some((arm) => soleOf(arm)?.kind === 'list') || !given.every(isListOrOpen))
    return choice(fork, given, '', at);
  const items = given.map((arm) => arm && itemsOf(arm));
  return listOf(choice(fork, items, '', at));
}

/** A hole for what `change` makes of whatever another hole turns out to be. */
export function laterFrom(atom: Hole, change: (value: Value) => Value): Hole {
  const lookFurther = (): Value | null => {
    const further = atom.origin?.lookFurther?.();
    return further ? change(further) : null;
  };
  return holeFrom({ from: [[atom]], lookFurther }, atom.written, atom.at);
}

/** With what `change` makes of each atom that is no choice or group. What is shared stays so. */
export function mapAtoms(value: Value, change: (atom: Atom) => Value, done = new Map<Atom, Value>()): Value {
  let result: Value = [];
  for (const atom of value) {
    if (atom.kind === 'group') result = followedBy(result, mapAtoms(atom.value, change, done));
    else if (atom.kind !== 'choice') result = followedBy(result, change(atom));
    else {
      if (!done.has(atom)) {
        const arms = atom.arms.map((arm) => arm && mapAtoms(arm, change, done));
        done.set(atom, choice(atom.fork, arms, atom.hole.written, atom.hole.at));
      }
      result = followedBy(result, done.get(atom)!);
    }
  }
  return result;
}

/** Each atom that is no choice or group, of any branch, once. */
export function leavesOf(value: Value, leaves: Atom[] = [], seen = new Set<Atom>()): Atom[] {
  for (const atom of value) {
    if (atom.kind !== 'group' && atom.kind !== 'choice') leaves.push(atom);
    else if (!seen.has(atom)) {
      seen.add(atom);
      for (const part of atom.kind === 'group' ? [atom.value] : atom.arms) leavesOf(part ?? [], leaves, seen);
    }
  }
  return leaves;
}

/** An element of a list that is not known. */
export function elementOf(list: Hole): Hole {
  const { lookFurther } = laterFrom(list, (further) => anyItemOf(itemsOf(further), list.at)).origin!;
  return holeFrom({ object: [list], type: list.origin?.type, lookFurther }, list.written, list.at);
}

export function anyItemOf(items: Value, at: number): Value {
  const values = leavesOf(items).flatMap((atom) =>
    atom.kind === 'item' ? [atom.value] : atom.kind === 'hole' ? [[elementOf(atom)]] : [],
  );
  return values.length > 0 ? oneOf(values, at) : [holeFrom({}, '', at)];
}

/** A negative index counts from the end. Null if a choice or a hole leaves open which item that is. */
export function itemAt(items: Value, index: number): Value | null {
  const counted = index < 0 ? items.slice(index) : items.slice(0, index + 1);
  if (counted.length < (index < 0 ? -index : index + 1)) return null;
  const isSure = counted.every((atom) => atom.kind === 'item' && !atom.isSplit);
  return isSure ? (counted.at(index < 0 ? 0 : -1) as Item).value : null;
}

/** Where the last item is there only in some branches, a separator is left at the end. */
export function joined(items: Value, separator: Value): Value {
  const spelt = (atom: Atom): Value => {
    if (atom.kind === 'hole') return [laterFrom(atom, (further) => joined(itemsOf(further), separator))];
    return atom.kind === 'item' ? atom.value : [];
  };
  const last = items.at(-1);
  const isLastSure = last?.kind === 'item' || last?.kind === 'hole';
  const before = mapAtoms(isLastSure ? items.slice(0, -1) : items, (atom) => [...spelt(atom), ...separator]);
  return isLastSure ? followedBy(before, spelt(last)) : before;
}
