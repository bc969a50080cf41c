// Works out what is derived, and keeps the choices open.
import { memoized } from '../../base/memoized.js';
import { mapAtoms } from './lists.js';
import { oneOf, type Atom, type Derived, type Flat, type Value } from './value.js';
import { outcomesOf, World } from './world.js';

const isFlat = (atom: Atom): atom is Flat[number] =>
  atom.kind === 'run' || atom.kind === 'hole' || atom.kind === 'break';

/** What a derived atom stands for. It has no derived atom itself. */
export const opened = memoized((atom: Derived): Value => {
  const world = new World([]);
  if (atom.from.every((value) => value.every(isFlat))) return atom.make(...(atom.from as Flat[]));
  if (!atom.isPiecewise)
    return oneOf(
      outcomesOf([atom], world).map(({ flat }) => flat),
      -1,
    );
  const others = atom.from.slice(1).map((value) => world.flatten(value));
  const change = (each: Atom): Value => {
    if (each.kind === 'derived') return mapAtoms(opened(each), change);
    return isFlat(each) ? atom.make([each], ...others) : [each];
  };
  return mapAtoms(atom.from[0]!, change);
});
