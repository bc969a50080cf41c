// The names that an option's first value is likely to be, where that is not all known.
import { partsOf, type Atom, type Value } from '../../../code/flow/value.js';
import type { Text } from '../text.js';
import { isGone, isNamed, namesOfKind, type HardwareKind } from './names.js';
import { atomsIn } from './reach.js';
import { further, textOfRun } from './written.js';

const KINDS: Readonly<Record<string, HardwareKind>> = {
  '-device': 'device',
  '-machine': 'machine',
  '-M': 'machine',
  '-cpu': 'cpu-model',
};
const MOST_ATOMS = 80;

/** What the first value of an option is the name of. */
export const kindNamedBy = (option: string): HardwareKind | undefined => KINDS[option];

function givenTo(atom: Atom): readonly Value[] {
  if (atom.kind !== 'hole') return atom.kind === 'record' ? [] : partsOf(atom);
  const { call, from = [], object } = atom.origin ?? {};
  // A key is not what it is looked up for. But a member or a method of a text is likely to give that text again.
  if (object) return from.length > 0 ? [] : [object, further(object[0]) ?? []];
  return [...from, ...(call && !call.isFollowed ? [call.items, call.callee] : [])];
}

/** What follows a whole name is likely to be further settings, unless it can make another name that QEMU has. */
export function nameBeforeHole(option: string, argument: Text): Text | null {
  const kind = KINDS[option];
  const name = /^[\w.-]+(?=\uffff|@\w+@|%\w+%)/.exec(argument.value)?.[0];
  if (!kind || !name || !isNamed(kind, name)) return null;
  for (const other of namesOfKind(kind))
    if (other !== name && other.startsWith(name) && !isGone(kind, other)) return null;
  return argument.slice(0, name.length);
}

/** A function that is not known is likely to trim a name, or to put it together with its settings. */
export function namesThatWentInto(option: string, { runs: [first] }: Text): Text[] {
  const kind = KINDS[option];
  if (!kind || first?.piece?.kind !== 'hole') return [];
  return atomsIn([[first.piece]], givenTo, new Set(), MOST_ATOMS).flatMap((piece) =>
    piece.kind === 'run' && isNamed(kind, piece.text) ? textOfRun(piece, first.under) : [],
  );
}
