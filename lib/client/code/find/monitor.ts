// Finds lines for the human monitor, and commands in the short form of `qmp-shell`.
import { hmpCommandIn } from '../../../qemu/timeline/interfaces.js';
import { appearancesOf } from '../../../qemu/timeline/lookup.js';
import { beside } from '../outline/expressions.js';
import { Text } from '../text.js';
import { isDistinctive, isNamed } from './names.js';
import { claim, isClaimed, type Phrase, type Reading } from './reading.js';
import { addMessage, TALKS_TO_MONITOR } from './requests.js';

/** Whether a command could take so many words. A sentence that starts with its name has more. */
function couldTake(name: string, words: readonly string[]): boolean {
  const releases = appearancesOf({ kind: 'hmp' }, name)?.releases ?? [];
  const most = Math.max(1, ...releases.map((release) => hmpCommandIn(release, name)!.arguments.length));
  return (
    words.length <= most && !words.some((word) => /:$|^(?:is|was|not|failed|error|command)$/i.test(word))
  );
}

/** With the words that follow it as strings of their own, as after `virsh --hmp`. */
function wholeLine({ text, nodes, string }: Phrase): Text {
  if (text.runs[0]!.literal?.form !== 'word') return text;
  const rest = string.statement.nodes
    .slice(nodes.at(-1)!.index + 1)
    .flatMap(({ value }) => (value ? [value] : []));
  return Text.join([text, ...rest.flatMap((word) => [Text.made(' '), word])]);
}

function addShortForm(line: Text, reading: Reading): void {
  const [name, ...pairs] = line.matches(/\S+/g) as [Text, ...Text[]];
  const members = pairs.map((pair) => {
    const key = pair.slice(0, pair.value.indexOf('='));
    return { path: ['arguments', key.value], key, value: pair.slice(key.value.length + 1) };
  });
  const given = Object.fromEntries(members.map(({ key, value }) => [key.value, value.value]));
  addMessage(reading, name, name.value, given, members);
}

function addLine(line: Text, phrase: Phrase, reading: Reading, senders: ReadonlySet<string>): void {
  const { file, guardsAt } = reading;
  const [first, ...rest] = line.value.split(/\s+/) as [string, ...string[]];
  const name = isNamed('hmp', `${first} ${rest[0]}`) ? `${first} ${rest.shift()}` : first;
  const isShortForm =
    isNamed('command', first) && rest.length > 0 && rest.every((word) => /^[\w-]+=/.test(word));
  if (!isNamed('hmp', name) && !isShortForm) return;
  const { kind, callee, holder } = phrase.purpose;
  const isSent =
    TALKS_TO_MONITOR.test(callee) ||
    senders.has(callee) ||
    beside(phrase.string, -2)?.value?.value === '--hmp';
  const isLikely = isDistinctive(name) && (file.isAboutQemu || TALKS_TO_MONITOR.test(holder));
  if (kind !== 'value' || !(isSent || isLikely)) return;
  if (isShortForm) return addShortForm(line, reading);
  // One word by itself is more often a key or an attribute than a command.
  if (!isSent && (!couldTake(name, rest) || line.value === first)) return;
  const usage = {
    kind: 'monitor-command',
    at: file.locate(line.start),
    entity: null,
    text: line.value,
    isPartial: true,
  } as const;
  file.sightings.push({ usage, text: line, guardsAt });
  claim(file, line);
}

export function findMonitorLines(reading: Reading, senders: ReadonlySet<string>): void {
  for (const phrase of reading.phrases) {
    const first = /^[a-z][\w-]*(?=\s|$)/.exec(phrase.text.value)?.[0];
    if (
      !first ||
      !(isNamed('hmp', first) || isNamed('command', first)) ||
      isClaimed(reading.file, phrase.text)
    )
      continue;
    const lines = wholeLine(phrase).matches(/\S.*/g);
    for (const line of lines) addLine(line.trim(), phrase, reading, senders);
  }
}
