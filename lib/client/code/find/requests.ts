// Finds the commands of QMP and of the guest agent, with their arguments, and the events.
import { isObject, type Json, type JsonObject } from '../../../base/json/value.js';
import { isUnknown } from '../../../machine/command-line/word.js';
import { DEVICE_ADD } from '../../../qemu/option-syntax.js';
import { appearancesOf, namesOf } from '../../../qemu/timeline/lookup.js';
import {
  beside,
  byCommas,
  calleeOf,
  elementsOf,
  functionNameOf,
  keyOf,
  lastNameOf,
  nodesBefore,
  pairOf,
  scopeOf,
} from '../outline/expressions.js';
import type { WrittenMember } from '../sighting.js';
import type { Text } from '../text.js';
import { DEVICE_OPTION, keyOf as standingOf } from './keys.js';
import { isCommand, isDistinctive, isNamed } from './names.js';
import { claim, isClaimed, type Phrase, type Reading } from './reading.js';
import { mapOf, Message, pairsIn, type Pair } from './structure.js';

export const TALKS_TO_MONITOR = /qmp|hmp|qga|monitor|(?:^|[._])mon(?:$|[._A-Z])|qemu.*(?:cmd|command)|human/i;
const FOR_HUMANS = /hmp|human/i;
/** What such a key has is a label, or part of what QEMU once answered. */
const LABELS = /^(?:name|id|label|type)$/;
const VERB = /^(?:s:)?exec(?:ute|[-_]oob)$/i;

/** Some clients write an underscore for each dash, as a method's name would have. */
function commandNamed(written: string): string | null {
  const dashed = written.replaceAll('_', '-');
  return isCommand(written) ? written : isCommand(dashed) && !isNamed('hmp', written) ? dashed : null;
}

export function addMessage(
  reading: Reading,
  name: Text,
  entity: string,
  given: JsonObject,
  members: readonly WrittenMember[],
): void {
  const { file, guardsAt } = reading;
  const value = Object.keys(given).length > 0 ? { execute: entity, arguments: given } : { execute: entity };
  file.sightings.push({
    usage: {
      kind: 'request',
      at: file.locate(name.start),
      entity,
      value: value as JsonObject,
      isPartial: true,
    },
    members: [{ path: ['execute'], key: null, value: name }, ...members],
    guardsAt,
  });
  for (const text of [name, ...members.flatMap((each) => [each.key, each.value])])
    if (text) claim(file, text);
}

function hasExecuteKey({ purpose, nodes }: Phrase): boolean {
  const [separator, key] = [beside(nodes[0]!, -1), beside(nodes[0]!, -2)];
  return (
    VERB.test(lastNameOf(purpose.holder)) || (separator?.text === ',' && VERB.test(key?.value?.value ?? ''))
  );
}

/** The members that the code gives the command: beside it in a map, or after it in a call. */
function argumentsOf(phrase: Phrase, { values }: Reading): Pair[] {
  const { statement } = phrase.string;
  const isEnvelope = ({ key }: Pair): boolean => /^(?:arg(?:ument)?s|params|data)$/i.test(key.value);
  const opened = (pairs: readonly Pair[]): Pair[] =>
    pairs.filter(isEnvelope).flatMap(({ value }) => mapOf(value, values) ?? []);
  if (hasExecuteKey(phrase) || (statement.group?.text === '{' && phrase.purpose.holder !== '')) {
    const own = values.variables.around(phrase.string).find(({ how }) => how === 'member');
    const later = own
      ? values.variables.after(own).filter(({ key }) => key && /^arguments$/.test(keyOf(key)))
      : [];
    if (own) return later.slice(0, 1).flatMap(({ value }) => mapOf(value, values) ?? []);
    return statement.group ? opened(pairsIn(elementsOf(statement.group).filter(pairOf), values)) : [];
  }
  if (statement.group && calleeOf(statement.group) === '') return [];
  const pairs = pairsIn(byCommas(statement.nodes.slice(phrase.nodes.at(-1)!.index + 1)), values);
  const isOuter = (pair: Pair): boolean => isEnvelope(pair) && pair.key.value !== 'data';
  return [...pairs.filter((pair) => !isOuter(pair)), ...opened(pairs.filter(isOuter))];
}

const enumerations = new Map<string, Map<string, string[]>>();

/** The values of a command's enumerations that some release lacks or marks, each with the keys that lead to it. */
function changedValuesOf(entity: string): ReadonlyMap<string, readonly string[]> {
  if (!enumerations.has(entity)) {
    const found = new Map<string, string[]>();
    const newest = appearancesOf({ kind: 'command' }, entity)?.releases.at(-1);
    const paths: string[][] = [[]];
    for (const path of paths) {
      const subject = { kind: 'argument', owner: [entity, ...path].join('.') } as const;
      const names = namesOf(subject);
      // Past this many, the members are those of a large union, and a word nearby could be any of them.
      for (const name of names.length > 60 && !names[0]!.startsWith('=') ? [] : names) {
        const seen = name.startsWith('=') ? appearancesOf(subject, name) : null;
        if (seen && (seen.deprecated.length > 0 || seen.releases.at(-1) !== newest))
          found.set(name.slice(1), path);
        else if (
          !seen &&
          path.length < 2 &&
          appearancesOf(subject, name)
            ?.entries.get(newest!)
            ?.type?.match(/enum|^\[/)
        )
          paths.push([...path, name]);
      }
    }
    enumerations.set(entity, found);
  }
  return enumerations.get(entity)!;
}

/** Where the command's own value is computed, a plain word counts: in the same function, or in a call of that. */
function addValuesBeside(phrase: Phrase, entity: string, given: JsonObject, reading: Reading): void {
  const scope = scopeOf(phrase.string.statement);
  const isOpen = (value: Json | undefined): boolean =>
    value === undefined || (!isObject(value) && isUnknown(JSON.stringify(value)));
  const changed = changedValuesOf(entity);
  if (!scope || changed.size === 0) return;
  const isBeside = ({ string, purpose }: Phrase): boolean =>
    scopeOf(string.statement) === scope ||
    (purpose.callee !== '' && lastNameOf(purpose.callee) === functionNameOf(scope));
  const nearby = reading.phrases.filter(
    (each) => changed.has(each.text.value) && each !== phrase && isBeside(each),
  );
  for (const { text, purpose, nodes } of nearby) {
    const path = changed.get(text.value);
    const isMapsKey = purpose.kind === 'key' && beside(nodes.at(-1)!, 1) !== undefined;
    if (
      !path ||
      !isOpen(given[path[0]!]) ||
      isClaimed(reading.file, text) ||
      (purpose.kind !== 'value' && !isMapsKey)
    )
      continue;
    const value = path.reduceRight<Json>((inner, key, depth) => {
      const { entries } = appearancesOf(
        { kind: 'argument', owner: entity },
        path.slice(0, depth + 1).join('.'),
      )!;
      return { [key]: [...entries.values()].at(-1)!.type?.startsWith('[') ? [inner] : inner };
    }, text.value);
    addMessage(reading, phrase.text, entity, value as JsonObject, [
      { path: ['arguments', ...path], key: null, value: text },
    ]);
  }
}

function addRequest(phrase: Phrase, entity: string, reading: Reading): void {
  const isKnown = ([, ...path]: readonly string[]): boolean =>
    appearancesOf({ kind: 'argument', owner: entity }, path.join('.')) !== null ||
    (entity === DEVICE_ADD && standingOf(DEVICE_OPTION, path[0]!) !== 'never');
  const message = new Message(reading.values, isKnown);
  const given = message.objectOf(argumentsOf(phrase, reading), ['arguments']);
  addMessage(reading, phrase.text, entity, given, message.members);
  addValuesBeside(phrase, entity, given, reading);
}

function addEvent({ text }: Phrase, { file, guardsAt }: Reading): void {
  const entity = text.value;
  file.sightings.push({
    usage: { kind: 'event', at: file.locate(text.start), entity, value: { event: entity }, isPartial: true },
    members: [{ path: ['event'], key: null, value: text }],
    guardsAt,
  });
}

/** The functions that this code gives commands of several words to, so that a plain word is a command there too. */
export function sendersIn(phrases: readonly Phrase[]): Set<string> {
  const names = ({ text }: Phrase): boolean => {
    const first = /^\S*/.exec(text.value)![0];
    return isDistinctive(first) && (isCommand(first) || isNamed('hmp', first));
  };
  const sent = phrases
    .filter(names)
    .filter(({ purpose }) => purpose.kind === 'value' && purpose.callee !== '');
  return new Set(
    sent.map(({ purpose }) => purpose.callee).filter((callee) => !/append|push|add$|echo/i.test(callee)),
  );
}

export function findRequests(reading: Reading, senders: ReadonlySet<string>): void {
  const { file } = reading;
  for (const phrase of reading.phrases) {
    const { value } = phrase.text;
    if (!/^[A-Za-z][\w-]+$/.test(value)) continue;
    if (isNamed('event', value)) {
      // To wait for an event is to compare its name.
      const { kind, holder, callee } = phrase.purpose;
      const isLikely = /event/i.test(`${holder} ${callee}`) || isDistinctive(value);
      if (kind !== 'prose' && kind !== 'flag' && isLikely && (file.isAboutQemu || holder === 'event'))
        addEvent(phrase, reading);
      continue;
    }
    const entity = commandNamed(value);
    if (entity === null || isClaimed(file, phrase.text)) continue;
    const { kind, callee, holder } = phrase.purpose;
    const isArgument =
      holder === '' || /^(?:cmd|command|name)$/i.test(holder) || beside(phrase.nodes[0]!, -1)?.text !== '=>';
    const isSent =
      (TALKS_TO_MONITOR.test(callee) || senders.has(callee)) && isArgument && isFirstString(phrase);
    const isLikely =
      entity === value &&
      isDistinctive(value) &&
      (file.isAboutQemu || value.startsWith('query-')) &&
      !LABELS.test(holder);
    if (kind !== 'value' || (FOR_HUMANS.test(callee) && isNamed('hmp', value))) continue;
    if (
      hasExecuteKey(phrase) ||
      isSent ||
      isLikely ||
      (file.isAboutQemu && hasItsArguments(phrase, entity, reading))
    )
      addRequest(phrase, entity, reading);
  }
}

/** A plain word is a command if a function that may send one is given it together with an argument of that command. */
function hasItsArguments(phrase: Phrase, entity: string, reading: Reading): boolean {
  if (
    phrase.string.index > 0 ||
    !/cmd|command|exec|send|call|request/i.test(lastNameOf(phrase.purpose.callee))
  )
    return false;
  const isKnown = ({ key }: Pair): boolean =>
    appearancesOf({ kind: 'argument', owner: entity }, key.value) !== null;
  const pairs = argumentsOf(phrase, reading);
  return pairs.length > 0 && pairs.every(isKnown);
}

/** A command is not the value of a named argument, nor does it follow another command. */
function isFirstString({ nodes }: Phrase): boolean {
  return !nodesBefore(nodes[0]!).some(({ value }) => value !== null && isCommand(value.value));
}
