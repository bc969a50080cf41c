// The names that went into a function which is not known, and whose result is an option's first value.
import { partsOf, type Atom, type Value } from '../../../code/flow/value.js';
import type { Text } from '../text.js';
import { isNamed, type NameKind } from './names.js';
import { atomsIn } from './reach.js';
import { textOfWord } from './written.js';

const KINDS: Readonly<Record<string, NameKind>> = {
  '-device': 'device',
  '-machine': 'machine',
  '-M': 'machine',
  '-cpu': 'cpu-model',
};
const MOST_ATOMS = 80;

/** What the first value of an option is the name of. */
export const kindNamedBy = (option: string): NameKind | undefined => KINDS[option];

function givenTo(atom: Atom): readonly Value[] {
  if (atom.kind !== 'hole') return atom.kind === 'record' ? [] : partsOf(atom);
  const { call, from = [], object } = atom.origin ?? {};
  // A key is not what it is looked up for.
  return object ? [] : [...from, ...(call && !call.isFollowed ? [call.items] : [])];
}

/** Such a function is likely to trim a name, or to put it together with its settings. */
export function namesThatWentInto(option: string, { runs: [first] }: Text): Text[] {
  const kind = KINDS[option];
  if (!kind || first?.piece?.kind !== 'hole') return [];
  return atomsIn([[first.piece]], givenTo, new Set(), MOST_ATOMS).flatMap((piece) =>
    piece.kind === 'run' && isNamed(kind, piece.text)
      ? textOfWord({ pieces: [{ piece, under: first.under ?? [] }] })
      : [],
  );
}
