// What the calls of a function that is not known may build: the words of a command, or the settings of an option.
import { groupBy } from '../../../base/group.js';
import { itemAt, itemOf, leavesOf, listOf, mapAtoms } from '../../../code/flow/lists.js';
import { isWrittenIn, type Call } from '../../../code/flow/trace.js';
import { hole, literalOf, run, soleOf, type Atom, type Run, type Value } from '../../../code/flow/value.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { DEVICE_OPTION, optionsWithKeys } from './keys.js';
import { isMeantAsDevice, isNamed } from './names.js';
import { hasKey } from './settings.js';
import { Text } from '../text.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { hasMatter, hasOption, hasOptions, TEXTS } from './interest.js';
import { addArgument, afterHead } from './options.js';
import { settingsOfPairs } from './records.js';
import { chainOf } from './spelling.js';
import { textsIn } from './written.js';

/** The functions of the languages' libraries whose first argument is a program. */
const STARTS_PROGRAM =
  /^(?:exec\w*|spawn\w*|command(?:context)?|system|popen\d?|run|call|check_(?:call|output)|new|ProcessBuilder|create_subprocess_exec|start|open[23]|capture[23]e?)$/i;

function callIn(atom: Atom): Call | undefined {
  const result = atom.kind === 'item' ? soleOf(atom.value) : undefined;
  return result?.kind === 'hole' ? result.origin?.call : undefined;
}

const callsIn = (series: Value): (Call | undefined)[] => leavesOf(series).map(callIn);

function firstTextOf({ items }: Call): string | null {
  const first = itemAt(items, 0);
  return first && literalOf(first);
}

/** `areAll`: the function is given no other first text. */
function areTelling(options: ReadonlySet<string | null>, areAll: boolean): boolean {
  const { length } = [...options].filter((name) => TELLING_OPTIONS.has(`-${name}`));
  return length >= 3 || (areAll && length >= 1 && options.size >= 4);
}

/** The functions that are given options with no dash, as in `add('device', ...)`. Several such calls show one. */
export function dashlessNames(calls: readonly Call[]): Set<string> {
  const withText = calls.filter(firstTextOf);
  const named = withText.filter(
    (call) =>
      call.name !== '' &&
      isNamed('option', `-${firstTextOf(call)}`) &&
      isWrittenIn(call, itemAt(call.items, 0)![0] as Run),
  );
  const texts = groupBy(withText, ({ name }) => name);
  const isDashless = (some: readonly Call[]): boolean =>
    2 * some.length > texts.get(some[0]!.name)!.length &&
    areTelling(new Set(some.map(firstTextOf)), some.length === texts.get(some[0]!.name)!.length) &&
    // Where the options themselves follow, the first word is a label.
    4 *
      some.filter(({ items, keywords }) =>
        [items.slice(1), ...keywords.map(({ value }) => value)].some(hasOptions),
      ).length <
      some.length;
  return new Set(
    [...groupBy(named, ({ name }) => name)].flatMap(([name, some]) => (isDashless(some) ? name : [])),
  );
}

/** The arguments of a call as words. */
export function wordsOfCall(call: Call, dashless: ReadonlySet<string>): Value {
  const [first, ...rest] = call.items;
  const isDashless =
    dashless.has(call.name) && first?.kind === 'item' && isNamed('option', `-${firstTextOf(call) ?? ''}`);
  const own = isDashless ? [itemOf([run('-', -1), ...first.value]), ...rest] : call.items;
  const isOption = own.length === 2 && (isDashless || firstTextOf(call)?.startsWith('-'));
  const settings = isOption ? settingsOfPairs(itemAt(own, 1) ?? []) : null;
  const items = settings ? [own[0]!, itemOf(settings)] : own;
  return [...items, ...call.keywords.map(({ value }) => itemOf(value))];
}

const mayBeOfCommand = TEXTS.add((text) => hasOption(text) || /qemu-|^kvm$/.test(text));

/** One call's sentence says nothing of what other calls are given. */
function unlessSentence(item: Atom): Atom {
  const text = item.kind === 'item' ? literalOf(item.value) : null;
  if (!/^[A-Za-z]+ [A-Za-z]/.test(text ?? '')) return item;
  if (!hasMatter([item])) return itemOf([hole('', -1)]);
  return /^(?:[A-Za-z]+ ){3}/.test(text!) ? itemOf(listOf([item])) : item;
}

/** The arguments of a series of calls as words. A call that starts a program has a list to itself, or heads the whole. */
export function wordsOfSeries(series: Value, dashless: ReadonlySet<string>): Value {
  const calls = callsIn(series);
  const gives = (test: (value: Value) => boolean, call?: Call): boolean =>
    call !== undefined &&
    (dashless.has(call.name) || test(call.items) || call.keywords.some(({ value }) => test(value)));
  if (!calls.some((call) => gives(hasMatter, call))) return [];
  // With no option and no program, a word says nothing of its neighbours.
  const isCommand = calls.some((call) => gives(mayBeOfCommand, call));
  const [first, second] = calls;
  const isMethodOfResult = chainOf(second?.callee).some(({ origin }) => origin?.call === first);
  const hasMaker = first !== undefined && STARTS_PROGRAM.test(first.name) && isMethodOfResult;
  // As in `add(words, "-m"); add(words, "1")`.
  const firstOf = (call: Call | undefined): Atom | undefined => soleOf(call && itemAt(call.items, 0));
  const object =
    firstOf(first)?.kind === 'hole' && firstOf(first) === firstOf(second) ? firstOf(first) : undefined;
  const words = mapAtoms(series, (atom) => {
    const call = callIn(atom);
    if (!call || !(isCommand || call === first || gives(hasMatter, call))) return [];
    const own = wordsOfCall(call, dashless)
      .slice(object && firstOf(call) === object ? 1 : 0)
      .map(unlessSentence);
    return STARTS_PROGRAM.test(call.name) && !(hasMaker && call === first) ? listOf(own) : own;
  });
  return hasMaker ? listOf(words) : words;
}

/** The one option that has all of several keys. A key with a dot is one of a nested object, and tells nothing. */
function soleOwnerOf(all: readonly string[]): string | undefined {
  const keys = all.filter((key) => !key.includes('.'));
  if (keys.length < 4) return undefined;
  const owners = optionsWithKeys().filter((option) => keys.every((key) => hasKey(option, key)));
  return owners.length === 1 ? owners[0] : undefined;
}

/** A function that is given an option or a device, and then its settings as keywords. */
export function addKeywords(finding: Finding, call: Call): void {
  const made = call.keywords.length > 0 && finding.isAboutQemu ? firstTextOf(call) : null;
  if (!made) return;
  const isDevice = isNamed('device', made);
  const option = isDevice ? DEVICE_OPTION : optionsWithKeys().find((each) => each === made);
  for (const { key, value } of option ? call.keywords : []) {
    const [text] = textsIn(key, call.path);
    const values = textsIn(value, call.path);
    if (!text || !hasKey(option!, text.value) || !finding.isFree(text, TO_QEMU | GOES.elsewhere)) continue;
    const setting = Text.join([text, Text.made('='), values.length === 1 ? values[0]! : Text.hole()]);
    for (const argument of afterHead(option!, isDevice ? Text.made(made) : null, setting))
      addArgument(finding, option!, argument, call.path);
  }
}

/** An object that is made for an option or a device, and is then given keys with their values, one call for each. */
export function addSetters(finding: Finding, series: Value): void {
  if (!finding.isAboutQemu) return;
  const calls = callsIn(series).filter((call) => call !== undefined);
  if (calls.filter(({ items }) => items.length >= 2).length < 2) return;
  const pairs = calls.flatMap((call) => {
    const key = itemAt(call.items, 0);
    const value = itemAt(call.items, 1);
    return key && value && /^[a-z][\w.-]*$/.test(literalOf(key) ?? '')
      ? [{ call, key, value, name: literalOf(key)! }]
      : [];
  });
  const sent = [...groupBy(pairs, ({ call }) => call.name).values()].filter((some) => some.length >= 2);
  const made = calls[0] ? (firstTextOf(calls[0]) ?? '') : '';
  for (const some of sent) {
    let option =
      optionsWithKeys().find((each) => each === `-${made}`) ??
      (isNamed('device', made) ? DEVICE_OPTION : undefined);
    let head = isNamed('device', made) ? Text.made(made) : null;
    option ??= soleOwnerOf(some.map(({ name }) => name));
    for (const { call, key, value, name } of some) {
      if (!option && name !== 'driver') continue;
      const values = textsIn(value, call.path);
      const devices = name === 'driver' ? values.filter((text) => isMeantAsDevice(text.value)) : [];
      for (const device of devices) addArgument(finding, DEVICE_OPTION, device, call.path);
      if (devices.length > 0) [option, head] = [DEVICE_OPTION, devices[0]!];
      else if (name === 'driver' || name === 'backend') head = values[0] ?? null;
      const [text] = textsIn(key, call.path);
      if (!option || name === 'driver' || !hasKey(option, name) || !finding.isFree(text!, TO_QEMU)) continue;
      const setting = Text.join([text!, Text.made('='), values.length === 1 ? values[0]! : Text.hole()]);
      for (const argument of afterHead(option, head, setting))
        addArgument(finding, option, argument, call.path);
    }
  }
}
