// Texts that no value leads from to an option: a few settings, or a name by itself.
import type { Path } from '../../../code/flow/value.js';
import { isUnknown } from '../../../machine/command-line/word.js';
import { DRIVE } from '../../../qemu/option-syntax.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { DEVICE_OPTION, keyOf, optionsWithKeys } from './keys.js';
import { isCommand, isDistinctive, isMeantAsDevice, isNamed } from './names.js';
import { argumentsFrom, hasKey, keysIn, settingsOf } from './settings.js';
import { Text } from '../text.js';
import { TO_QEMU, type Finding } from './finding.js';
import { addMonitorLines } from './monitor.js';
import { addRequest } from './requests.js';
import { addArgument } from './options.js';
import { wordsOf } from './spelling.js';

export interface Fragment {
  readonly text: Text;
  readonly path: Path;
  /** The key or the setting that it is the value of; else empty. */
  readonly key: string;
  /** With one of these marks, it has been judged where it went. */
  readonly judged: number;
}

/** What such a key has is a label, or part of what QEMU once answered. */
const LABELS = /^(?:name|id|label|type)$/;

/** The option of which a name is the first value, where the name or its key leaves no doubt. */
function optionFor(name: string, key: string, { isAboutQemu }: Finding): string | null {
  const about = wordsOf(key);
  const isCalled = (word: string): boolean => isAboutQemu && about.includes(word);
  const isTelling =
    isAboutQemu && isDistinctive(name) && !/^(?:id|name|label|file|path)$/.test(about.at(-1) ?? '');
  if (isNamed('machine', name) && (/-\d+\.\d+$/.test(name) || isTelling || isCalled('machine')))
    return '-machine';
  if (isMeantAsDevice(name) && (isTelling || (isCalled('driver') && about.length === 1)))
    return DEVICE_OPTION;
  return isNamed('cpu-model', name) && (isTelling || isCalled('cpu')) ? '-cpu' : null;
}

/** With no option to go by, keys count only if every option that has had them has something against them. */
function loneOwner(settings: readonly string[]): string | undefined {
  const owners = optionsWithKeys().filter((option) => settings.every((each) => hasKey(option, each)));
  const isGone = (option: string): boolean =>
    settings.some((each) => keyOf(option, keysIn(each)[0]!) === 'gone');
  if (owners.every(isGone)) return owners[0];
  const hasShortForm = settings.length > 1 && settings.some((each) => !each.includes('='));
  return hasShortForm ? owners.find((option) => option !== DEVICE_OPTION) : undefined;
}

function addSettings(finding: Finding, { text, path, key }: Fragment): void {
  const all = settingsOf(text).map(({ value }) => value);
  const hasHead = !text.value.startsWith(',') && !all[0]?.includes('=');
  const settings = all.slice(hasHead ? 1 : 0).filter((each) => !isUnknown(keysIn(each)[0]!));
  if (settings.length === 0) return;
  const head = hasHead ? all[0]! : '';
  const isDevice = isNamed('device', head) && settings.every((each) => each.includes('='));
  const named = optionsWithKeys().find(
    (each) => each === `-${key}` && settings.every((one) => hasKey(each, one)),
  );
  const sure = isDevice ? DEVICE_OPTION : (optionFor(head, key, finding) ?? named);
  const option = sure ?? (text.value.includes(',') ? loneOwner(settings) : undefined);
  if (option === undefined) return;
  const own = hasHead || text.value.startsWith(',') ? text : Text.join([Text.hole(), Text.made(','), text]);
  for (const argument of argumentsFrom(option, [own])) addArgument(finding, option, argument, path);
}

function addWord(finding: Finding, fragment: Fragment): void {
  const { text, path, key } = fragment;
  const { value } = text;
  const option = optionFor(value, key, finding);
  if (option) return addArgument(finding, option, text, path);
  if (!finding.isAboutQemu) return;
  const protocol = /^([a-z]+)(?:\+[a-z]+)?:./.exec(value)?.[1];
  if (
    protocol &&
    !/^(?:https?|ftps?|file|ssh)$/.test(protocol) &&
    appearancesOf({ kind: 'argument', owner: DRIVE.command }, `driver=${protocol}`)
  )
    addArgument(finding, DRIVE.option, Text.join([Text.made(`${DRIVE.imageKey}=`), text]), path);
  else if (/[,=]/.test(value)) addSettings(finding, fragment);
}

export function addFragment(finding: Finding, fragment: Fragment): void {
  const { text, path, key, judged } = fragment;
  const { value } = text;
  if (/\s/.test(value)) {
    if (finding.isAboutQemu && finding.isFree(text, TO_QEMU)) addMonitorLines(finding, text, path, 'likely');
    return;
  }
  if (!/^[\w,\uffff]/.test(value) || !finding.isFree(text, judged | TO_QEMU)) return;
  if (!isCommand(value)) return addWord(finding, fragment);
  const isTelling = isDistinctive(value) && (finding.isAboutQemu || value.startsWith('query-'));
  if (isTelling && !LABELS.test(key))
    addRequest(finding, { name: text, entity: value, path, certainty: 'likely' });
}
