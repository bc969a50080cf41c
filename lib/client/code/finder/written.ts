// The evaluator's values as texts that know their places.
import { memoized } from '../../../base/memoized.js';
import { textsOf, type Word } from '../../../code/flow/words.js';
import { placed } from '../../../code/flow/threads.js';
import type { Atom, Flat, Hole, Path, Run, Value } from '../../../code/flow/value.js';
import { Text } from '../text.js';

export const textOfWord = ({ pieces, text }: Word): Text => new Text(pieces, text);

export const textOfRun = (piece: Run, under: Path = []): Text => new Text([placed(piece, under)]);

/** For a reader of text in another language. Each piece keeps the branches that it stands in. */
export function flatOf({ runs }: Text): Flat {
  return runs.map(({ text, start, piece, under = [] }) =>
    piece?.kind === 'hole'
      ? piece
      : { ...piece, kind: 'run', text, at: start, path: [...(piece?.path ?? []), ...under] },
  );
}

const answerFor = memoized(({ origin }: Hole) => ({ value: origin?.lookFurther?.() ?? null }));

/** What a hole may be, by other files and functions. */
export function further(atom: Atom | undefined): Value | null {
  return atom?.kind === 'hole' ? answerFor(atom).value : null;
}

/** With what each hole may be. */
export const furthestTextsIn = (value: Value, path: Path): Text[] =>
  textsOf(value, path, further).map(textOfWord);

/** With `looksFurther`, a hole at the start is asked what it may be. */
export function textsIn(value: Value, path: Path, looksFurther = false): Text[] {
  return textsOf(value, path, (atom, _, before) =>
    looksFurther && before === '' ? further(atom) : null,
  ).map(textOfWord);
}
