// What a word of a command may be, by its text alone.
import { memoizedByText } from '../../../base/memoized.js';
import { withOneDash } from '../../../qemu/binary.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { knownOptions } from '../../../qemu/options.js';
import { GUEST_PROGRAM } from '../../guests/index.js';
import { isNamed } from './names.js';
import { programNamed, type Program } from './programs.js';

export interface OptionForm {
  /** With one dash. */
  readonly option: string;
  /** Where it stands between the holes that the word has around it. */
  readonly start: number;
  readonly end: number;
  readonly isTelling: boolean;
  readonly waits: boolean;
}

export interface WordForm {
  /** So many characters lead to options, as in `ARGS=-m 1`. */
  readonly lead: number;
  /** It is another program's flag or variable for the options of QEMU. */
  readonly handsOn: boolean;
  /** What it is as the first word, and what after that. */
  readonly program: Program | null;
  readonly laterProgram: Program | null;
  readonly option: OptionForm | null;
  /** The first key, if it has the form of settings. */
  readonly key: string | undefined;
  /** A hole stands where an option could. */
  readonly mayBeOption: boolean;
  readonly isHoles: boolean;
  /** As a sentence has them. */
  readonly isPlain: boolean;
  readonly isAssignment: boolean;
}

const OPTION = /^(\uffff*)(--?[A-Za-z][\w-]*)(\uffff*)$/;
/** As in `ARGS=-m 1`, an entry of an environment; or another program's flag that hands options on. */
const LEADS_OPTIONS = /^(?:\w+|--?[\w-]*(?:qemu|kvm)[\w-]*)=(?=-)/;
const HANDS_ON = /^--?[\w-]*(?:qemu|kvm)[-_]?(?:args?|opts?|options?|flags|params|cmd|command)/i;
/** A plain word before settings is the first value of some other option. */
const FIRST_KEY = /^(?![\w-]+,[\w.-]+=)(?:\uffff*,)?([a-z][\w.-]*)(?:[=,]|$)/;

function optionIn(word: string): OptionForm | null {
  const [, before = '', written = '', after = ''] = OPTION.exec(word) ?? [];
  const option = withOneDash(written);
  if (!isNamed('option', option)) return null;
  const waits = after === '' && knownOptions().get(option)?.takesArgument !== false;
  return {
    option,
    start: before.length,
    end: word.length - after.length,
    isTelling: TELLING_OPTIONS.has(written),
    waits,
  };
}

export const formOfWord = memoizedByText((word): WordForm => {
  const lead = LEADS_OPTIONS.exec(word)?.[0];
  const program = programNamed(word);
  return {
    lead: lead?.length ?? 0,
    handsOn: lead ? /qemu|kvm/i.test(lead) : HANDS_ON.test(word),
    program,
    laterProgram: program && (/qemu|kvm/.test(word) || GUEST_PROGRAM.test(word)) ? program : null,
    option: word.includes('-') ? optionIn(word) : null,
    key: /[,=]/.test(word) ? FIRST_KEY.exec(word)?.[1] : undefined,
    mayBeOption: /^(?:-\S*)?\uffff/.test(word),
    isHoles: !/[^\uffff]/.test(word),
    isPlain: /^[A-Za-z][a-z']*[.,:]?$/.test(word),
    isAssignment: /^[A-Z_]\w*=/.test(word),
  };
});
