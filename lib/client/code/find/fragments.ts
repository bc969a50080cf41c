// Strings that no variable could be followed from to an option: a few settings, or a name by itself.
import { isUnknown } from '../../../machine/command-line/word.js';
import { DRIVE } from '../../../qemu/option-syntax.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { functionNameOf, lastNameOf, scopeOf } from '../outline/expressions.js';
import type { Node } from '../outline/tree.js';
import { variantsOf } from '../outline/values.js';
import { Text } from '../text.js';
import { DEVICE_OPTION, keyOf, optionsWithKeys } from './keys.js';
import { isDistinctive, isNamed } from './names.js';
import { addArgument } from './options.js';
import { isClaimed, type Phrase, type Reading } from './reading.js';
import { argumentsFrom, hasKey, keysIn, settingsOf } from './settings.js';

/** So many characters may lie between a key and the option that it is taken to belong to. */
const NEAR = 3000;

const isHardware = (name: string): boolean =>
  isNamed('machine', name) || isNamed('device', name) || isNamed('cpu-model', name);

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);

/** The option of which a name is the first value, where the name or what holds it leaves no doubt. */
function optionFor(name: string, { purpose }: Phrase, { file }: Reading): string | null {
  const about = wordsOf(`${lastNameOf(purpose.holder)} ${lastNameOf(purpose.callee)}`);
  const isCalled = (...words: string[]): boolean =>
    file.isAboutQemu && words.some((word) => about.includes(word));
  const isTelling =
    file.isAboutQemu &&
    isDistinctive(name) &&
    !about.some((word) => /^(?:id|name|label|file|path)$/.test(word));
  if (isNamed('machine', name) && (/-\d+\.\d+$/.test(name) || isTelling || isCalled('machine')))
    return '-machine';
  if (isNamed('device', name) && (isTelling || isCalled('driver'))) return DEVICE_OPTION;
  return isNamed('cpu-model', name) && (isTelling || isCalled('cpu')) ? '-cpu' : null;
}

/** The options that a fragment may belong to, the likeliest first. */
function optionsNear({ string, purpose }: Phrase, { file }: Reading): Reading['file']['optionsSeen'] {
  const scope = scopeOf(string.statement);
  const [from, to] = scope ? [scope.nodes[0]!.start, scope.next?.nodes[0]!.start ?? Infinity] : [0, Infinity];
  const distance = ({ start }: { start: number }): number =>
    start < string.start ? string.start - start : NEAR + start - string.start;
  const near = file.optionsSeen.filter(
    ({ start }) => start >= from && start < to && Math.abs(start - string.start) < NEAR,
  );
  const named = [purpose.holder, scope ? functionNameOf(scope) : '']
    .flatMap(wordsOf)
    .filter((word) => optionsWithKeys().includes(`-${word}`) && word.length > 2 && word !== 'name')
    .map((word) => ({ name: `-${word}`, start: -1, argument: null }));
  return [...named, ...near.sort((a, b) => distance(a) - distance(b))];
}

/** With no option to go by, keys count only if every option that has had them has something against them. */
function loneOwner(settings: readonly string[]): string | undefined {
  const owners = optionsWithKeys().filter((option) => settings.every((each) => hasKey(option, each)));
  const isGone = (option: string): boolean =>
    settings.some((each) => keyOf(option, keysIn(each)[0]!) === 'gone');
  const isShort = settings.length > 1 && settings.some((each) => !each.includes('='));
  return owners.every(isGone)
    ? owners[0]
    : isShort
      ? owners.find((option) => option !== DEVICE_OPTION)
      : undefined;
}

function addFragment(phrase: Phrase, reading: Reading): void {
  const { text } = phrase;
  const all = settingsOf(text).map(({ value }) => value);
  const hasHead = !text.value.startsWith(',') && !all[0]!.includes('=');
  const settings = all.slice(hasHead ? 1 : 0).filter((each) => !isUnknown(keysIn(each)[0]!));
  if (settings.length === 0) return;
  const head = hasHead ? all[0]! : '';
  const sure =
    isNamed('device', head) && settings.every((each) => each.includes('='))
      ? DEVICE_OPTION
      : optionFor(head, phrase, reading);
  const near = sure
    ? undefined
    : optionsNear(phrase, reading).find(({ name }) => settings.every((each) => hasKey(name, each)));
  const option = sure ?? near?.name ?? (text.value.includes(',') ? loneOwner(settings) : undefined);
  if (option === undefined) return;
  const own = hasHead || text.value.startsWith(',') ? text : Text.join([Text.hole(), Text.made(','), text]);
  const [borrowed] = near?.argument?.matches(/^[^,=]+(?=,|$)/g) ?? [];
  const variants = [...(borrowed ? [Text.made(borrowed.value)] : []), ...variantsOf([own], new Set())];
  for (const argument of argumentsFrom(option, variants)) addArgument(reading, option, argument);
}

/** A list of three or more such names is a table to look in, or to choose from. */
function isInTable({ string: { statement } }: Phrase): boolean {
  const isName = (node: Node): boolean => node.value !== null && isHardware(node.value.value);
  return statement.nodes.slice(0, 40).filter(isName).length >= 3;
}

export function findFragments(reading: Reading): void {
  for (const phrase of reading.phrases) {
    const { value } = phrase.text;
    if (!/^[\w,\uffff][^\s]*$/.test(value) || !/[a-z]/i.test(value) || isClaimed(reading.file, phrase.text))
      continue;
    const protocol = /^([a-z]+)(?:\+[a-z]+)?:./.exec(value)?.[1];
    const mayBeName = isHardware(value);
    if (!mayBeName && !(reading.file.isAboutQemu && (protocol || /[,=]/.test(value)))) continue;
    if (phrase.purpose.kind !== 'value') continue;
    const option = mayBeName && !isInTable(phrase) ? optionFor(value, phrase, reading) : null;
    if (option) addArgument(reading, option, phrase.text);
    else if (protocol && appearancesOf({ kind: 'argument', owner: DRIVE.command }, `driver=${protocol}`))
      addArgument(reading, '-drive', Text.join([Text.made(`${DRIVE.imageKey}=`), phrase.text]));
    else if (/[,=]/.test(value)) addFragment(phrase, reading);
  }
}
