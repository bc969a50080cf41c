// Lines for the human monitor, and commands in the short form of `qmp-shell`.
import { memoizedByText } from '../../../base/memoized.js';
import { PieceTests } from '../../../code/flow/piece-tests.js';
import type { Command } from '../../../code/flow/trace.js';
import { type Path, type Value } from '../../../code/flow/value.js';
import { hmpCommandIn } from '../../../qemu/timeline/interfaces.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { mayFeedMonitor, showsMonitor, SOCKET_CLIENT } from '../../logs/human-monitor.js';
import { isCommand, isDistinctive, isNamed } from './names.js';
import type { Certainty } from '../sighting.js';
import { Text } from '../text.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { TEXTS } from './interest.js';
import { addMessage, addRequest } from './requests.js';
import { textsIn } from './written.js';

/** The command of the human monitor that a line starts with, and its other words. */
export function humanCommandIn(line: string): { name: string; rest: string[] } | null {
  const [first = '', ...rest] = line.trim().split(/\s+/);
  const name = isNamed('hmp', `${first} ${rest[0]}`) ? `${first} ${rest.shift()}` : first;
  return isNamed('hmp', name) ? { name, rest } : null;
}

const mostWordsOf = memoizedByText((name) => {
  const releases = appearancesOf({ kind: 'hmp' }, name)?.releases ?? [];
  return Math.max(1, ...releases.map((release) => hmpCommandIn(release, name)!.arguments.length));
});

/** Whether a line can be nothing else. A sentence that starts with a command's name has more words than that takes. */
export function isTellingLine(line: string): boolean {
  const { name = '', rest = [] } = humanCommandIn(line) ?? {};
  // One word by itself is more often a key or an attribute than a command.
  if (!isDistinctive(name) || !/\s/.test(line.trim())) return false;
  return (
    rest.length <= mostWordsOf(name) &&
    !rest.some((word) => /:$|^(?:is|was|not|failed|error|command)$/i.test(word))
  );
}

export function isShortRequest(line: string): boolean {
  const [first = '', ...rest] = line.trim().split(/\s+/);
  return isCommand(first) && rest.length > 0 && rest.every((word) => /^[\w-]+=/.test(word));
}

function addShortRequest(finding: Finding, line: Text, path: Path, certainty: Certainty): void {
  const [name, ...pairs] = line.matches(/\S+/g) as [Text, ...Text[]];
  const members = pairs.map((pair) => {
    const key = pair.slice(0, pair.value.indexOf('='));
    return { path: ['arguments', key.value], key, value: pair.slice(key.value.length + 1) };
  });
  const given = Object.fromEntries(members.map(({ key, value }) => [key.value, value.value]));
  addMessage(finding, { name, entity: name.value, path, certainty }, given, members);
}

/** Each line of a text that is a command. */
export function addMonitorLines(finding: Finding, text: Text, path: Path, certainty: Certainty): void {
  for (const line of text.matches(/\S(?:.*\S)?/g)) {
    if (isShortRequest(line.value) && !/^\S+ \S*,[\w-]+=/.test(line.value))
      addShortRequest(finding, line, path, certainty);
    else if (humanCommandIn(line.value)) {
      const isPartial = certainty === 'likely' || line.value.includes('\uffff');
      const usage = {
        kind: 'monitor-command',
        at: finding.locate(line.start),
        entity: null,
        text: line.value,
        isPartial,
      } as const;
      finding.add({ usage, text: line, path, certainty });
      finding.mark(line, GOES.toHumanMonitor);
    }
  }
}

const mayBeTelling = TEXTS.add(
  (text) => /^\s*[a-z]+(?:[_-]\S* |nfo )/.test(text) && humanCommandIn(text) !== null,
);

/** The texts of a value that can be nothing but lines for the human monitor. */
export function tellingLinesIn(value: Value, path: Path): Text[] {
  // A hole in front is what a stream was given before.
  const texts = mayBeTelling(value)
    ? textsIn(value, path).map((text) => text.slice(text.value.search(/[^\uffff]|$/)))
    : [];
  return texts.filter((text) => isTellingLine(text.value.trim().split('\n')[0]!));
}

const PIECES = new PieceTests({ hasAllPieces: true });
const mayReachMonitor = PIECES.add((text) => SOCKET_CLIENT.test(text) || text.endsWith('monitor'));
const hasHumanFlag = PIECES.add((text) => text === '--hmp');

const isTellingCommand = (text: string): boolean => text.includes('-') && isCommand(text);
const hasTellingCommand = TEXTS.add((text) => isTellingCommand(text.trim()));

/** The name of a command that a program is given by itself, as `qmp-shell` and `virsh qemu-monitor-command` are. */
export function addCommandsGiven(finding: Finding, { words, input }: Command, path: Path): void {
  for (const value of finding.isAboutQemu ? [words, input ?? []].filter(hasTellingCommand) : [])
    for (const name of textsIn(value, path)
      .slice(value === words ? 1 : 0)
      .map((text) => text.trim()))
      if (isTellingCommand(name.value) && finding.isFree(name, TO_QEMU))
        addRequest(finding, { name, entity: name.value, path, certainty: 'likely' });
}

const lineOf = (words: readonly Text[]): Text => Text.join(words.flatMap((word) => [Text.made(' '), word]));

const isTellingHuman = (text: string): boolean => text.includes('_') && isNamed('hmp', text);
const hasTellingHuman = TEXTS.add(isTellingHuman);

/** As in `qemu_monitor usb_del $id`, where the word before the command says where it goes. */
export function addLineAfterMonitor(finding: Finding, { words }: Command, path: Path): void {
  const all = hasTellingHuman(words) ? textsIn(words, path) : [];
  const first = all.findIndex(
    ({ value }, index) =>
      isTellingHuman(value) && /^\w*(?:monitor|hmp)\w*$/i.test(all[index - 1]?.value ?? ''),
  );
  if (first < 0 || !finding.isFree(all[first]!, TO_QEMU)) return;
  addMonitorLines(finding, lineOf(all.slice(first)), path, 'likely');
}

/** Those that a script gives to `virsh --hmp`, or writes to a monitor's socket or to QEMU itself. */
export function addLinesOfCommand(finding: Finding, { words, input }: Command, path: Path): void {
  const all = hasHumanFlag(words) || (input && mayReachMonitor(words)) ? textsIn(words, path) : [];
  const texts = all.map(({ value }) => value);
  const flag = texts.indexOf('--hmp');
  const first = flag < 0 ? -1 : texts.findIndex((text, index) => index > flag && humanCommandIn(text));
  if (first >= 0) addMonitorLines(finding, lineOf(all.slice(first)), path, 'proven');

  if (!input || !mayFeedMonitor(texts)) return;
  const written = all.flatMap(({ runs }) =>
    runs.map(({ text, piece }) => (piece?.kind === 'hole' ? piece.written : text)),
  );
  for (const text of textsIn(input, path))
    if (showsMonitor(written, text.value)) addMonitorLines(finding, text, path, 'proven');
}
