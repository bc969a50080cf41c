// Works out what is derived, and keeps the choices open.
import { memoized } from '../../base/memoized.js';
import { leavesOf, mapAtoms } from './lists.js';
import {
  choice,
  hole,
  type Atom,
  type Choice,
  type Derived,
  type Flat,
  type Hole,
  type Value,
} from './value.js';

/** For so many combinations of branches, a derived value is worked out one by one. */
const MOST_COMBINATIONS = 16;

const isFlat = (atom: Atom): atom is Flat[number] =>
  atom.kind === 'run' || atom.kind === 'hole' || atom.kind === 'break';

/** With no group and nothing derived, outside its choices. */
function spread(value: Value): Value {
  return value.flatMap((atom) => {
    if (atom.kind === 'group') return spread(atom.value);
    return atom.kind === 'derived' ? spread(opened(atom)) : atom;
  });
}

const hasWords = memoized((atom: Choice) => ({
  is: leavesOf([atom]).some((leaf) => leaf.kind === 'break' || (leaf.kind === 'hole' && leaf.isMany)),
}));

/** A hole stands in for each choice while `make` runs, and the choice then takes the hole's place again. */
function madeAround(from: readonly Value[], make: Derived['make']): Value {
  const choices = new Map<Hole['id'], Atom>();
  function standIn(atom: Atom): Flat[number] {
    if (isFlat(atom)) return atom;
    const own = { ...hole('', -1), candidates: [], isMany: atom.kind === 'choice' && hasWords(atom).is };
    choices.set(own.id, atom);
    return own;
  }
  const flats = from.map((value) => value.map(standIn));
  const made = make(...flats);
  const result = made.map((atom) => (atom.kind === 'hole' && choices.get(atom.id)) || atom);
  // An edit of one text, such as to trim it, gives up on a hole. It is likely to have left most of that text.
  const [first = []] = flats;
  const isOneText = first
    .slice(1)
    .every((atom) => atom.kind !== 'break' && !(atom.kind === 'hole' && atom.isMany));
  const hasGivenUp = made.length === 1 && result[0]!.kind === 'hole' && !first.includes(made[0]!);
  return isOneText && hasGivenUp && choices.size > 0
    ? from[0]!.filter(({ kind }) => kind !== 'break')
    : result;
}

function madeForEach(given: readonly Value[], make: Derived['make'], most: number): Value {
  const from = given.map(spread);
  const choices = from.flat().filter((atom) => atom.kind === 'choice');
  const [first] = choices;
  if (!first || choices.reduce((count, { arms }) => count * arms.length, 1) > most)
    return madeAround(from, make);
  const arms = first.arms.map((own, arm) => {
    const taken = (atom: Atom): Value =>
      atom.kind === 'choice' && atom.fork === first.fork ? (atom.arms[arm] ?? []) : [atom];
    return (
      own &&
      madeForEach(
        from.map((value) => value.flatMap(taken)),
        make,
        most / first.arms.length,
      )
    );
  });
  return choice(first.fork, arms, first.hole.written, first.hole.at);
}

/** What a derived atom stands for. */
export const opened = memoized((atom: Derived): Value => {
  if (!atom.isPiecewise) return madeForEach(atom.from, atom.make, MOST_COMBINATIONS);
  const others = atom.from.slice(1).map((value) => spread(value).filter(isFlat));
  const done = new Map<Atom, Value>();
  const change = (each: Atom): Value => {
    if (each.kind !== 'derived') return isFlat(each) ? atom.make([each], ...others) : [each];
    if (!done.has(each)) done.set(each, mapAtoms(opened(each), change, done));
    return done.get(each)!;
  };
  return mapAtoms(atom.from[0]!, change, done);
});
