// Finds the options of QEMU and of its guest agent among the strings of some code.
import { limitError, LIMITS } from '../../../base/limits.js';
import type { CommandLine, Option } from '../../../machine/command-line/options.js';
import { isUnknown, UNKNOWN } from '../../../machine/command-line/word.js';
import { withOneDash } from '../../../qemu/binary.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { knownOptions } from '../../../qemu/options.js';
import { beside, calleeOf, isName, lastNameOf } from '../outline/expressions.js';
import type { Statement } from '../outline/tree.js';
import { variantsOf } from '../outline/values.js';
import type { List, WrittenOption } from '../sighting.js';
import { Text } from '../text.js';
import { following } from './following.js';
import { isDistinctive, isNamed } from './names.js';
import { programOf, type Program } from './program.js';
import { claim, type Phrase, type Reading } from './reading.js';
import { argumentsFrom } from './settings.js';

/** An option with its name as QEMU has it. */
export type Given = WrittenOption & { readonly option: string };

/** Adds some options as a part of a command line, of which the rest is not known. */
export function addLine(
  { file, guardsAt }: Reading,
  given: readonly Given[],
  line: Pick<CommandLine, 'program' | 'target'> = { target: null },
): void {
  if (file.sightings.length >= LIMITS.usagesInFile) throw limitError('usagesInFile', null);
  const options = new Map<Option, WrittenOption>();
  for (const each of given) {
    const at = file.locate(Math.max(0, each.name.start < 0 ? (each.argument?.start ?? 0) : each.name.start));
    options.set({ name: each.option, argument: each.argument?.value ?? null, variables: [], at }, each);
  }
  const [{ at }] = [...options.keys()] as [Option];
  const variables = [{ text: 'the rest of the program', at }];
  const whole = { ...line, options: [...options.keys()], variables, isPartial: true };
  file.sightings.push({ usage: { kind: 'command-line', at, entity: null, line: whole }, options, guardsAt });
}

/** An option that the file does not name, with an argument that it has. */
export function addArgument(reading: Reading, option: string, argument: Text): void {
  addLine(reading, [{ option, name: Text.made(option), argument }]);
}

/** A hole next to an option is mostly further options. */
function nameIn({ text }: Phrase): Text {
  const [, before = '', name = ''] = /^(\uffff*)(--?[A-Za-z][\w-]*)\uffff*$/.exec(text.value) ?? [];
  return name === '' ? text : text.slice(before.length, before.length + name.length);
}

function listOf({ nodes, string, purpose }: Phrase, name: Text): List | undefined {
  const isWhole = string.value!.value === name.value && name.runs[0]!.literal?.form === 'string';
  if (!isWhole || nodes.length > 1) return undefined;
  const [before, after] = [-1, 1].map((step) => beside(string, step)?.text ?? ',');
  const { group, nodes: all } = string.statement;
  if (before === '<<') return { bracket: '', callee: before };
  if (before !== ',' || !/^(?:,|if|unless)$/.test(after!)) return undefined;
  if (isName(all[0]) && beside(all[0], 1)?.kind === 'word') return { bracket: '', callee: all[0].text };
  if (!group || purpose.kind !== 'value') return undefined;
  // Among other elements, mere parentheses may be a pair or a record.
  const isRecord = group.text === '(' && calleeOf(group) === '' && group.statement.group?.text === '[';
  return isRecord ? undefined : { bracket: group.text, callee: lastNameOf(calleeOf(group)) };
}

/** The functions that are given options with no dash, as in `add('device', ...)`. Several such calls show one. */
function dashlessCallees(phrases: readonly Phrase[]): Set<string> {
  const given = new Map<string, Set<string>>();
  for (const phrase of phrases) {
    const { text, string } = phrase;
    if (string.index > 0 || !isNamed('option', `-${text.value}`)) continue;
    const { purpose } = phrase;
    if (!purpose.callee || purpose.kind !== 'value') continue;
    given.set(purpose.callee, (given.get(purpose.callee) ?? new Set()).add(`-${text.value}`));
  }
  const isTelling = (names: Set<string>): boolean =>
    [...names].filter((name) => TELLING_OPTIONS.has(name)).length >= 3;
  return new Set([...given].filter(([, names]) => isTelling(names)).map(([callee]) => callee));
}

function addAgentOptions(reading: Reading, phrases: readonly Phrase[]): void {
  for (const { text } of phrases) {
    const [name] = text.matches(/^[^=]+/g) as [Text];
    const argument = text.value.includes('=') ? text.slice(name.value.length + 1) : Text.hole();
    if (isNamed('agent-option', name.value))
      addLine(reading, [{ option: name.value, name, argument }], {
        program: 'agent',
        target: null,
      });
  }
}

/** The less is known of the program, the more the option's own name has to say. */
function counts(name: string, program: Program, { file }: Reading): boolean {
  if (program.kind === 'emulator') return true;
  if (name.startsWith('--')) return program.kind === 'likely' && name.length > 3;
  return program.kind === 'likely' || file.isAboutQemu || isDistinctive(name);
}

function addOptions(reading: Reading, phrases: readonly Phrase[], program: Program): void {
  const { file, values } = reading;
  const [line, others]: [Given[], Given[]] = [[], []];
  let taken = -1;
  for (const phrase of phrases) {
    const name = nameIn(phrase);
    const option = name.value.startsWith('-') ? withOneDash(name.value) : `-${name.value}`;
    if (!isNamed('option', option) || !counts(name.value, program, reading) || phrase.string.start === taken)
      continue;
    const written = { option, name, list: listOf(phrase, name) };
    if (knownOptions().get(option)?.takesArgument === false) {
      line.push({ ...written, argument: null });
      continue;
    }
    const trail = new Set<object>();
    const next = phrase.text.value.endsWith(UNKNOWN) ? [] : following(phrase.nodes.at(-1)!, values);
    const texts = next.flatMap((nodes) => values.of(nodes, trail)).map((text) => text.trim());
    // A list of options with no arguments is a list of their names.
    if (texts.length > 0 && !texts[0]!.value.startsWith('-')) taken = next[0]![0]!.start;
    const variants = variantsOf(texts, trail).filter(({ value }) => !value.startsWith('-'));
    for (const variant of variants) claim(file, variant);
    const isLiteral = texts.length === 1 && !isUnknown(texts[0]!.value) && variants.length === 1;
    const [first = Text.hole(), ...more] =
      isLiteral && !/^,/.test(texts[0]!.value) ? variants : argumentsFrom(option, variants);
    file.optionsSeen.push({ name: option, start: phrase.string.start, argument: variants[0] ?? null });
    line.push({ ...written, argument: first });
    for (const argument of more) others.push({ ...written, argument });
  }
  const target = program.kind === 'emulator' ? program.target : null;
  // Only in a command that starts the emulator are the options sure to go together.
  if (program.kind === 'emulator' && line.length > 0) addLine(reading, line, { target });
  for (const each of program.kind === 'emulator' ? others : [...line, ...others])
    addLine(reading, [each], { target });
}

export function findOptions(reading: Reading): void {
  const dashless = reading.file.isAboutQemu ? dashlessCallees(reading.phrases) : new Set();
  const lists = new Map<Statement, Phrase[]>();
  for (const phrase of reading.phrases) {
    const { text, string, nodes } = phrase;
    const hasDash = /^\uffff*--?[A-Za-z][^\s]*$/.test(text.value);
    if (!hasDash && (dashless.size === 0 || string.index > 0 || !dashless.has(phrase.purpose.callee)))
      continue;
    const { kind } = phrase.purpose;
    const { group } = string.statement;
    const isSet =
      beside(nodes.at(-1)!, 1) !== undefined || (group && /^\+?=$/.test(beside(group, 1)?.text ?? ''));
    if (kind !== 'value' && !(kind === 'key' && isSet)) continue;
    if (!lists.get(string.statement)?.push(phrase)) lists.set(string.statement, [phrase]);
  }
  for (const phrases of lists.values()) {
    const program = programOf(phrases, reading);
    if (program.kind === 'agent') addAgentOptions(reading, phrases);
    if (program.kind !== 'other' && program.kind !== 'agent') addOptions(reading, phrases, program);
  }
}
