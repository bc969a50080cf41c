// The words of a command line, with their places.
import type { Token } from '../../../code/flow/shell/tokens.js';
import { holesIn, type Piece } from '../../../code/flow/value.js';
import type { Word } from '../../../machine/command-line/word.js';

const lengthOf = (piece: Piece): number => (piece.kind === 'run' ? piece.text.length : 1);

export function wordOf({ text, pieces, word }: Token): Word {
  const filled = pieces.filter((piece) => lengthOf(piece) > 0);
  const [first, last] = [(filled[0] ?? pieces[0])?.at ?? word?.start ?? 0, filled.at(-1)];
  const own = word && word.start <= first && first < word.end ? word : null;
  return {
    text,
    variables: holesIn(pieces).map(({ written }) => written),
    start: own?.start ?? first,
    end: own?.end ?? Math.max(first + 1, last ? last.at + lengthOf(last) : 0),
  };
}
