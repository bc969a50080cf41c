// The calls that give a function the name of a command.
import { itemAt, leavesOf, weightOf } from '../../../code/flow/lists.js';
import type { Call } from '../../../code/flow/trace.js';
import { constantOf, literalOf, soleOf, type Value } from '../../../code/flow/value.js';
import { commandNamed, isDistinctive, isNamed } from './names.js';
import type { Text } from '../text.js';
import { GOES, TO_QEMU, type Finding } from './finding.js';
import { TEXTS } from './interest.js';
import { TYPED_KEY, wireNameOf } from './messages.js';
import { addMonitorLines, humanCommandIn, isShortRequest, isTellingLine } from './monitor.js';
import { OF_BINDINGS } from './bindings.js';
import { atomsIn, sourcesOf } from './reach.js';
import { pairsOf, type Pair } from './records.js';
import { addRequest, VERB } from './requests.js';
import { chainOf, wordsOf } from './spelling.js';
import { textsIn } from './written.js';

/** A call with a text that may be a command. */
interface Candidate {
  readonly call: Call;
  readonly text: Text;
  /** The arguments after it that have no keyword. */
  readonly rest: readonly Value[];
  /** The function, with the object that it is a method of. */
  readonly sender: string;
  /** It is given as the value of `execute`. */
  readonly isAfterVerb: boolean;
}

const HUMAN = /^(?:hmp|human)$/;
const MONITOR = /^(?:qmp|qga|qapi|monitor|mon)$/;
const COMMAND_KEYWORD = /^(?:cmd|command|name|execute|method)(?:_?line)?$/i;
const MOST_BEFORE = 3;
const MOST_SOURCES = 12;

function startsLikeCommand(text: string): boolean {
  const first = /^[a-z][\w-]*/.exec(text)?.[0];
  return (
    first !== undefined && (first.endsWith('-') || commandNamed(first) !== null || isNamed('hmp', first))
  );
}

const mayBeCommand = TEXTS.add(startsLikeCommand);

const MOST_ATOMS = 200;

const isText = (value: Value): boolean =>
  weightOf(value) <= MOST_ATOMS && !leavesOf(value).some(({ kind }) => kind === 'list' || kind === 'record');

function candidatesIn(call: Call): Candidate[] {
  const values = Array.from(call.items, (_, index) => itemAt(call.items, index) ?? []);
  const keywords = call.keywords.filter(
    ({ key }) => COMMAND_KEYWORD.test(literalOf(key) ?? '') || VERB.test(literalOf(key) ?? ''),
  );
  const places = [...values.slice(0, MOST_BEFORE), ...keywords.map(({ value }) => value)];
  const sender = [
    call.name,
    ...chainOf(call.callee)
      .slice(1, 3)
      .map(({ origin }) => origin?.name ?? ''),
  ].join(' ');
  for (const [index, value] of places.entries()) {
    const texts =
      mayBeCommand(value) && isText(value) ? textsIn(value, call.path).map((text) => text.trim()) : [];
    const named = texts.filter(
      ({ value: text }) => commandNamed(text) || humanCommandIn(text) || isShortRequest(text),
    );
    const isAfterVerb = named.length > 0 && VERB.test(literalOf(values[index - 1] ?? []) ?? '');
    if (named.length > 0)
      return named.map((text) => ({ call, text, rest: values.slice(index + 1), sender, isAfterVerb }));
    // A command is the first text that a function is given, unless that says `execute`.
    if (
      /[a-z]/.test(literalOf(value) ?? '') &&
      !constantOf(value) &&
      !VERB.test(literalOf(value)!) &&
      index >= 1
    )
      break;
  }
  return [];
}

/** Keywords, and keys that stand before their values, as in C and Perl. */
function pairsAfter({ call, rest }: Candidate): Pair[] {
  const isKey = (value: Value, index: number): boolean =>
    index + 1 < rest.length &&
    (TYPED_KEY.test(literalOf(value) ?? '') ||
      (soleOf(value) as { quoting?: { style: string } } | undefined)?.quoting?.style === 'name');
  return [
    ...call.keywords,
    ...rest.flatMap((key, index) => (isKey(key, index) ? [{ key, value: rest[index + 1]! }] : [])),
  ];
}

/** Whether a function is given the command together with arguments, all of which the command has. */
function hasItsArguments(candidate: Candidate, entity: string): boolean {
  const records = candidate.rest.flatMap((value) => value.filter((atom) => atom.kind === 'record'));
  const keys = [...pairsAfter(candidate), ...records.flatMap((each) => pairsOf(each, null))].flatMap(
    ({ key }) => textsIn(key, []),
  );
  return keys.length > 0 && keys.every((key) => wireNameOf(entity, [], key) !== null);
}

/** Whether the object of a method is seen to come from a library for monitors. */
const isOfMonitor = ({ callee }: Call): boolean =>
  atomsIn([callee], sourcesOf, new Set(), MOST_SOURCES).some(
    (atom) => atom.kind === 'hole' && OF_BINDINGS.test(atom.origin?.module ?? ''),
  );

const isTellingRequest = (name: string): boolean => commandNamed(name) === name && isDistinctive(name);

export function addSentCommands(finding: Finding, calls: readonly Call[]): void {
  const giving = calls.filter(
    ({ items, keywords }) => mayBeCommand(items) || keywords.some(({ value }) => mayBeCommand(value)),
  );
  const candidates = [
    ...giving.filter((each) => !each.isFollowed),
    ...giving.filter((each) => each.isFollowed),
  ].flatMap(candidatesIn);
  const sendersOf = (test: (text: string) => boolean): Set<string> =>
    new Set(
      candidates.filter(({ text, call }) => call.name !== '' && test(text.value)).map(({ sender }) => sender),
    );
  const ofRequests = sendersOf((text) => isTellingRequest(text) && !isNamed('hmp', text));
  const ofLines = sendersOf(
    (text) => isTellingLine(text) || (isDistinctive(text) && isNamed('hmp', text) && !commandNamed(text)),
  );

  for (const candidate of candidates) {
    const { call, text, rest, sender, isAfterVerb } = candidate;
    // Where a function was followed, what it does with the text has been seen.
    const isLost = call.isFollowed && !finding.isFree(text, GOES.elsewhere) && finding.isFree(text, TO_QEMU);
    // But one that writes to a monitor may log the command too.
    const mayLog =
      !finding.isFree(text, GOES.toOutput) && wordsOf(call.name).some((word) => MONITOR.test(word));
    if (isLost && !mayLog && !hasItsArguments(candidate, commandNamed(text.value) ?? '')) continue;
    if (!finding.isFree(text, GOES.toHumanMonitor | GOES.toOption)) continue;
    const words = wordsOf(sender);
    const entity = commandNamed(text.value);
    const isForHumans =
      words.some((word) => HUMAN.test(word)) || (ofLines.has(sender) && !ofRequests.has(sender));
    const isSent =
      isForHumans || isAfterVerb || words.some((word) => MONITOR.test(word)) || ofRequests.has(sender);
    const isRequest =
      entity !== null && !(isForHumans && isNamed('hmp', text.value) && finding.isFree(text, GOES.toRequest));
    if (isRequest) {
      const isTelling = isTellingRequest(text.value) && (finding.isAboutQemu || entity.startsWith('query-'));
      const isKnown = !finding.isFree(text, GOES.toRequest);
      const mayCount =
        isKnown ||
        isTelling ||
        (finding.isAboutQemu && (isSent || hasItsArguments(candidate, entity) || isOfMonitor(call)));
      const request = { name: text, entity, path: call.path, certainty: 'likely', time: call.time } as const;
      if (mayCount) addRequest(finding, { ...request, pairs: pairsAfter(candidate), records: rest });
    } else if (
      finding.isAboutQemu &&
      (isSent || (isShortRequest(text.value) && isDistinctive(text.value.split(' ')[0]!)))
    )
      addMonitorLines(finding, text, call.path, 'likely');
  }
}
