// A plain word such as `sga` may be anything. It is a name of QEMU's if most words around it are, and one of them
// can be nothing else.
import { memoized } from '../../../base/memoized.js';
import type { Call } from '../../../code/flow/trace.js';
import { partsOf, type Atom, type Value } from '../../../code/flow/value.js';
import type { Fragment } from './fragments.js';
import { isDistinctive, isGone, isMeantAsDevice, isNamed } from './names.js';
import { atomsIn } from './reach.js';
import { retiredWords } from './retired.js';

/** Gives the option of which a name, with which a fragment starts, is the first value. */
export type Company = (fragment: Fragment, name: string) => string | undefined;

/** Not CPU models: a list of them for people has the same words. */
const OPTIONS: readonly (readonly [string, (name: string) => boolean])[] = [
  // A part of a board that is gone, such as `iommu`, is likelier a word of the program's own.
  [
    '-device',
    (name) =>
      isMeantAsDevice(name) && (isDistinctive(name) || !isGone('device', name) || retiredWords().has(name)),
  ],
  ['-machine', (name) => isNamed('machine', name)],
];

const LONGEST = 60;

const inLists = (atom: Atom): readonly Value[] =>
  atom.kind === 'item' || (atom.kind === 'list' && atom.items.length <= LONGEST) ? partsOf(atom) : [];

/** By the place of each literal in an argument, the function and the position. */
function parametersIn(calls: readonly Call[]): Map<number, string> {
  const parameters = new Map<number, string>();
  for (const { name, items } of calls)
    for (const [index, item] of name === '' ? [] : items.entries())
      for (const atom of atomsIn([[item]], inLists))
        if (atom.kind === 'run') parameters.set(atom.at, `${name}(${index})`);
  return parameters;
}

/** Fragments stand together in one list or choice, under one variable or key, or for one parameter. */
export function companyAmong(fragments: readonly Fragment[], calls: readonly Call[]): Company {
  let parameters: Map<number, string> | undefined;
  let groups: Map<unknown, Set<string>> | undefined;
  const placesOf = ({ whole, key, text }: Fragment): unknown[] =>
    [whole, key, (parameters ??= parametersIn(calls)).get(text.start)].filter(Boolean);
  function gathered(): Map<unknown, Set<string>> {
    const found = new Map<unknown, Set<string>>();
    for (const fragment of fragments)
      for (const place of placesOf(fragment))
        found.set(place, (found.get(place) ?? new Set<string>()).add(fragment.text.value.split(',', 1)[0]!));
    return found;
  }
  const optionsOf = memoized((words: ReadonlySet<string>) =>
    OPTIONS.filter(([, has]) => {
      const names = [...words].filter(has);
      return 2 * names.length >= words.size && names.some(isDistinctive);
    }),
  );
  return (fragment, name) =>
    OPTIONS.find(
      (each) =>
        each[1](name) &&
        placesOf(fragment).some((place) => optionsOf((groups ??= gathered()).get(place)!).includes(each)),
    )?.[0];
}
