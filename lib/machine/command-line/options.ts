import type { Location } from '../../base/diagnostic.js';
import { withOneDash } from '../../qemu/binary.js';
import { knownOptions } from '../../qemu/options.js';
import { UNKNOWN, type Word } from './word.js';

/** How QEMU is started. */
export interface CommandLine {
  /** Set for the guest agent's. Its options are named as they are typed: `--blacklist` or `-b`. */
  readonly program?: 'agent';
  /** The target that the program's name has, such as `x86_64`. */
  readonly target: string | null;
  readonly options: readonly Option[];
  /** The words that are a variable, or have one where an option's name would be. */
  readonly variables: readonly {
    readonly text: string;
    readonly at: Location;
    readonly isRepeat?: boolean;
  }[];
  /** It is kept in a variable or an array, so the script may add to it. */
  readonly isPartial: boolean;
}

export interface Option {
  /** With one dash. */
  readonly name: string;
  /** `UNKNOWN` stands in it for each variable. Null if the option has no argument. */
  readonly argument: string | null;
  readonly variables: readonly string[];
  readonly at: Location;
  /** It is judged with another branch of the script. Here it only tells of the others. */
  readonly isRepeat?: boolean;
}

const isOption = (word: Word | undefined): boolean => word?.text.startsWith('-') === true;

/** Pairs each option with its argument. Any other word names a disk image. */
export function optionsAmong(
  words: readonly Word[],
  isRaw: boolean,
  describe: (word: Word) => { text: string; at: Location },
): Pick<CommandLine, 'options' | 'variables'> {
  const options: Option[] = [];
  const variables: CommandLine['variables'][number][] = [];
  for (let index = 0; index < words.length;) {
    const word = words[index++]!;
    if (word.text.includes(UNKNOWN)) variables.push(describe(word));
    if (word.text.includes(UNKNOWN) || !isOption(word)) continue;
    const name = withOneDash(word.text);
    const takesArgument = knownOptions().get(name)?.takesArgument ?? !isOption(words[index]);
    const pieces = takesArgument
      ? words.slice(index, index + 1 + (isRaw ? straysAt(words, index + 1, name) : 0))
      : [];
    index += pieces.length;
    const argument = pieces.length === 0 ? null : pieces.map(({ text }) => text).join(' ');
    options.push({
      name,
      argument,
      variables: pieces.flatMap((piece) => piece.variables),
      at: describe(word).at,
    });
  }
  return { options, variables };
}

/** With no quotes to go by, an argument with blanks in it falls apart. Says how many more words belong to it. */
function straysAt(words: readonly Word[], start: number, option: string): number {
  const isKernels = option === '-append';
  const ends = (word: Word): boolean =>
    isKernels ? knownOptions().has(withOneDash(word.text)) : isOption(word);
  let end = start;
  while (end < words.length && !ends(words[end]!)) end++;
  return isKernels || words.slice(start, end).some(({ text }) => /[,=]/.test(text)) ? end - start : 0;
}
