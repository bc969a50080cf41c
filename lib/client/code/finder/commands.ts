// Reads the words of a value as commands: a program, and options with their arguments.
import { memoized } from '../../../base/memoized.js';
import type { Evaluator } from '../../../code/flow/evaluator.js';
import { itemOf, leavesOf, listOf } from '../../../code/flow/lists.js';
import { textOfObject } from '../../../code/flow/spelt.js';
import type { RecordValue } from '../../../code/flow/things.js';
import {
  HOLE,
  inSomePiece,
  literalOf,
  soleOf,
  type Fork,
  type Hole,
  type Path,
  type Value,
} from '../../../code/flow/value.js';
import { readWords, type Allowance, type Word, type WordReader } from '../../../code/flow/words.js';
import { withOneDash } from '../../../qemu/binary.js';
import { FREE_TEXT_OPTIONS, TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { knownOptions } from '../../../qemu/options.js';
import { GUEST_PROGRAM } from '../../guests/index.js';
import { isNamed } from './names.js';
import { hasKey } from './settings.js';
import type { Text } from '../text.js';
import type { Finding } from './finding.js';
import { hasOptions } from './interest.js';
import { programNamed, type Program } from './programs.js';
import { settingsOfRecord } from './records.js';
import { further, textOfWord } from './written.js';

/** An option at one place of a command, with each argument that it may have there. */
export interface Given {
  /** With one dash. */
  readonly option: string;
  readonly name: Text;
  /** By their text and places. */
  readonly args: Map<string, Text>;
  /** Settings that follow the argument as words of their own, each after the argument that it follows. */
  readonly more: Map<string, { readonly after: Text; readonly settings: Text }>;
}

export class Command {
  readonly programs: { readonly program: Program; readonly word: Text }[] = [];
  readonly options = new Map<string, Given>();
  /** Those that hardly another program has. */
  readonly telling = new Set<Given>();
  /** The words that are neither an option of the emulator nor its argument. */
  readonly others = new Map<string, Text>();
  /** All its words, of any branch, in the order in which they were met. */
  readonly words = new Map<string, Text>();
  /** The keys of those that are all of a text. */
  readonly elements = new Set<string>();
  /** In some branch, its program is not known. */
  isOpen = false;
  /** How many lists deep its program stands, and whether that is in a longer text. */
  depth = 0;
  isInText = false;
  /** How many plain words a text has between and after the options, as a sentence would. */
  plainWords = 0;
  /** An option of those that hardly another program has is all of an element of a list. */
  hasOptionAsElement = false;
  /** A hole stands where an option could. */
  hasUnknownWord = false;
  lastWord = '';
  next: Command | undefined;

  has(kind: Program['kind']): boolean {
    return this.programs.some(({ program }) => program.kind === kind);
  }
}

interface State {
  readonly command: Command;
  readonly last: Given | null;
  /** The argument of the last option; null while that waits for one. */
  readonly argument: Text | null;
  readonly isWaiting: boolean;
  readonly isAtStart: boolean;
  readonly depth: number;
}

const OPTION = /^(\uffff*)(--?[A-Za-z][\w-]*)(\uffff*)$/;
/** As in `ARGS=-m 1`, an entry of an environment; or another program's flag that hands options on. */
const LEADS_OPTIONS = /^(?:\w+|--?[\w-]*(?:qemu|kvm)[\w-]*)=(?=-)/;
const HANDS_ON = /^--?[\w-]*(?:qemu|kvm)[-_]?(?:args?|opts?|options?|flags|params|cmd|command)/i;
/** After these, a hole is a name of QEMU's or further settings. Any other is a path, a size or the like. */
const BEFORE_NAME =
  /(?:^|[,\s\uffff])$|\b(?:type|driver|model|accel|format|backend|fsdriver)=$|^[^=]*$|=(?:on|off|\d+)$/;

const hasSettings = (value: Value): boolean =>
  leavesOf(value).some((atom) => atom.kind === 'run' && atom.text.includes(','));
const hasLetters = inSomePiece((text, isRun) => isRun && /[a-z]/i.test(text));

class CommandReader implements WordReader<State> {
  readonly commands: Command[] = [];
  /** Those that are no part of any word. */
  readonly records = new Set<RecordValue>();
  private readonly states = new Map<object, State[]>();
  private readonly starting = new Map<string, Command>();
  /** The functions that were seen to wrap an option, as `Argument("-S")` does. */
  private readonly wrappers = new Set<string>();

  constructor(
    private readonly hasOption: boolean,
    readonly allowance: Allowance,
    private readonly evaluator: Evaluator | null,
  ) {}

  start(isAtStart: boolean): State {
    return { command: this.newCommand(), last: null, argument: null, isWaiting: false, isAtStart, depth: 0 };
  }

  isWaiting({ isWaiting }: State): boolean {
    return isWaiting;
  }

  mark(state: State, mark: 'open' | 'close' | 'end'): State {
    const { command, depth } = state;
    if (mark === 'open') return this.changed(state, { depth: depth + 1, isAtStart: !state.isWaiting });
    const isOver = mark === 'end' || depth <= command.depth;
    const outside = { depth: mark === 'close' ? depth - 1 : depth, isAtStart: mark === 'end' };
    return this.changed(state, {
      ...outside,
      ...(isOver && this.leadingTo((command.next ??= this.newCommand()))),
    });
  }

  word(given: State, word: Word): State {
    const whole = textOfWord(word).trim();
    const lead = given.isWaiting ? undefined : LEADS_OPTIONS.exec(whole.value)?.[0];
    const text = lead ? whole.slice(lead.length) : whole;
    const isHandedOn = lead ? /qemu|kvm/i.test(lead) : !given.isWaiting && HANDS_ON.test(text.value);
    const state =
      isHandedOn && !given.command.has('emulator')
        ? this.changed(given, this.leadingTo(this.startedBy(text)))
        : given;
    const next =
      this.asProgram(state, text, word) ??
      this.asOption(state, text, word) ??
      this.asValue(state, text, word);
    next.command.words.set(whole.key, whole);
    if (!word.isInText) next.command.elements.add(whole.key);
    next.command.lastWord = whole.value;
    return next;
  }

  inPlaceOf(atom: Hole | RecordValue, state: State, before: string): Value | null {
    const { command, last, isWaiting, isAtStart } = state;
    if (atom.kind === 'record') return this.inPlaceOfRecord(atom, state);
    const isWanted = isWaiting
      ? !FREE_TEXT_OPTIONS.has(last!.option) && BEFORE_NAME.test(before)
      : command.has('emulator') || command.telling.size > 0 || (isAtStart && this.hasOption);
    const isOther = command.programs.length > 0 && !command.has('emulator') && command.telling.size === 0;
    return (isWanted && !isOther && further(atom)) || (before === '' ? this.unwrapped(atom) : null);
  }

  private inPlaceOfRecord(record: RecordValue, { last, isWaiting }: State): Value | null {
    const text = isWaiting && this.evaluator && textOfObject(this.evaluator, record);
    // It may be a label for people.
    if (text && hasSettings(text)) return text;
    const members = [...record.members].flatMap(([name, { key, settings }]) =>
      settings.map(({ value }) => ({ name, key, value })),
    );
    if (members.some(({ name }) => name.startsWith('-')))
      return listOf(members.flatMap(({ key, value }) => [itemOf(key), itemOf(value)]));
    const texts = members.filter(({ value }) => hasLetters(value));
    if (record.type && texts.length === 1) return texts[0]!.value;
    if (isWaiting && !FREE_TEXT_OPTIONS.has(last!.option)) return settingsOfRecord(record, last!.option);
    this.records.add(record);
    return null;
  }

  /** A function that is not known, and is given one text that has the form of an option or of settings. */
  private unwrapped({ origin }: Hole): Value | null {
    const call = origin?.call;
    const values = call && [
      ...call.items.map((item) => (item.kind === 'item' ? item.value : [item])),
      ...call.keywords.map(({ value }) => value),
    ];
    // In C, a pool to take memory from may come first.
    const given = values?.length === 2 && soleOf(values[0])?.kind === 'hole' ? values.slice(1) : values;
    if (given?.length !== 1 || call!.isFollowed) return null;
    const text = given[0]!.map((atom) => literalOf([atom]) ?? HOLE).join('');
    if (given === values && hasOptions(given[0]!)) this.wrappers.add(call!.name);
    return this.wrappers.has(call!.name) || /^\S*[,=]\S*$/.test(text) ? given[0]! : null;
  }

  private asProgram(state: State, text: Text, { isInText, isAfterBlank }: Word): State | null {
    const { command, isWaiting, depth } = state;
    const isFirst = state.isAtStart || (isInText && !isAfterBlank && !isWaiting);
    const program =
      isFirst || /qemu|kvm/.test(text.value) || GUEST_PROGRAM.test(text.value)
        ? programNamed(text.value)
        : null;
    const isRunning = command.has('emulator') && command.options.size > 0;
    const isInPlaceOfProgram =
      command.programs.length === 0 || (command.depth === depth && command.options.size === 0);
    if (state.isAtStart && !program && isInPlaceOfProgram) command.isOpen = true;
    if (!program || (isRunning && !(isFirst && isInText && command.isInText))) return null;
    const isAfterFlag = /^-(?!-$)/.test(command.lastWord);
    const isSure =
      (program.kind === 'emulator' && !program.isPlain) ||
      program.kind === 'agent' ||
      (program.kind === 'closed' && !isAfterFlag);
    if (
      !isFirst &&
      (command.has('closed') ||
        !(isSure || (program.kind === 'emulator' && !isAfterFlag && command.words.size < 6)))
    )
      return null;
    // Programs in the arms of one choice share their options.
    const isAnother = isFirst ? command.options.size + command.others.size > 0 : !command.has(program.kind);
    const own = isAnother ? this.startedBy(text) : command;
    own.programs.push({ program, word: text });
    [own.depth, own.isInText] = [depth, isInText];
    return this.changed(state, { ...this.leadingTo(own), isAtStart: false });
  }

  private asOption(state: State, text: Text, { isInText }: Word): State | null {
    const match = OPTION.exec(text.value);
    if (!match) return null;
    const [, before = '', written = '', after = ''] = match;
    const option = withOneDash(written);
    if (!isNamed('option', option)) return null;
    const { command } = state;
    if (state.isWaiting && command.has('emulator') && FREE_TEXT_OPTIONS.has(state.last!.option)) return null;
    const name = text.slice(before.length, before.length + written.length);
    const key = `${name.key} ${conditionKeyOf(name)}`;
    const last =
      command.options.get(key) ??
      command.options.set(key, { option, name, args: new Map(), more: new Map() }).get(key)!;
    command.hasUnknownWord ||= before + after !== '';
    if (TELLING_OPTIONS.has(written)) command.telling.add(last);
    command.hasOptionAsElement ||= !isInText && command.telling.has(last);
    const isWaiting = after === '' && knownOptions().get(option)?.takesArgument !== false;
    return this.changed(state, { last, argument: null, isWaiting, isAtStart: false });
  }

  private asValue(state: State, text: Text, word: Word): State {
    const { command, last, argument, isWaiting } = state;
    if (isWaiting) {
      const key = `${text.key} ${conditionKeyOf(text)}`;
      if (!last!.args.has(key)) last!.args.set(key, text);
      return this.changed(state, { argument: last!.args.get(key)!, isWaiting: false, isAtStart: false });
    }
    command.hasUnknownWord ||= /^(?:-\S*)?\uffff/.test(text.value);
    // A plain word before settings is the first value of some other option.
    const first = /^(?![\w-]+,[\w.-]+=)(?:\uffff*,)?([a-z][\w.-]*)(?:[=,]|$)/.exec(text.value)?.[1];
    const isSetting =
      first && /[,=]/.test(text.value) && last && argument && !command.isInText && hasKey(last.option, first);
    if (isSetting) last.more.set(`${argument.key} ${text.key}`, { after: argument, settings: text });
    else if (/[^\uffff]/.test(text.value)) command.others.set(text.key, text);
    if (word.isInText && /^[A-Za-z][a-z']*[.,:]?$/.test(text.value) && last?.option !== '-append')
      command.plainWords++;
    const isAssignment = state.isAtStart && /^[A-Z_]\w*=/.test(text.value);
    const isOtherOption = text.value.startsWith('-');
    return this.changed(
      state,
      isOtherOption ? { isAtStart: isAssignment, last: null, argument: null } : { isAtStart: isAssignment },
    );
  }

  private newCommand(): Command {
    return this.commands[this.commands.push(new Command()) - 1]!;
  }

  private startedBy(word: Text): Command {
    const key = `${word.key} ${conditionKeyOf(word)}`;
    return this.starting.get(key) ?? this.starting.set(key, this.newCommand()).get(key)!;
  }

  private leadingTo(command: Command): Partial<State> {
    return { command, last: null, argument: null, isWaiting: false };
  }

  private changed(state: State, changes: Partial<State>): State {
    const { command = state.command, last = state.last, argument = state.argument } = changes;
    const { isWaiting = state.isWaiting, isAtStart = state.isAtStart, depth = state.depth } = changes;
    const anchor = argument ?? last ?? command;
    const alike = this.states.get(anchor) ?? this.states.set(anchor, []).get(anchor)!;
    for (const other of alike)
      if (other.isWaiting === isWaiting && other.isAtStart === isAtStart && other.depth === depth)
        return other;
    return alike[alike.push({ command, last, argument, isWaiting, isAtStart, depth }) - 1]!;
  }
}

let arms = 0;
const numbered = memoized(({ tests }: Fork) => ({ first: (arms += tests.length + 1) - tests.length }));

export const stepKeyOf = ({ fork, arm }: Path[number]): number => numbered(fork).first + arm;

/** One literal may stand in a command twice, under different conditions. */
const conditionKeyOf = ({ runs }: Text): string => runs[0]?.under?.map(stepKeyOf).join() ?? '';

/** `isAtStart`: the first word would be a program. */
export function commandsIn(
  value: Value,
  path: Path,
  isAtStart: boolean,
  { allowance, evaluator }: Pick<Finding, 'allowance' | 'evaluator'>,
): Pick<CommandReader, 'commands' | 'records'> {
  const reader = new CommandReader(hasOptions(value), allowance, evaluator);
  readWords(value, path, reader.start(isAtStart), reader);
  return reader;
}
