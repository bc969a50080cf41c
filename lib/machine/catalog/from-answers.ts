import { inputError, type Location } from '../../base/diagnostic.js';
import { isArray, isObject, type Json, type JsonObject } from '../../base/json/value.js';
import { MACHINE_SUFFIX } from '../../qemu/binary.js';
import { DEVICE_PARENT, OTHER_PARENT } from '../../qemu/devices.js';
import { AGENT_INFO, versionInText } from '../../qemu/programs.js';
import { wholeTarget } from '../../qemu/target-names.js';
import type { Version } from '../../qemu/version.js';
import { lineageOf, type Catalog, type Listing, type Model, type Property } from './catalog.js';
import { typeInDump } from '../../wire/from-dump.js';
import type { Wire } from '../../wire/model.js';
import type { Preface } from './capture-format.js';

/** A reply, with the request that it answers. */
export interface Answer {
  readonly command: string;
  readonly arguments: JsonObject;
  /** Undefined for an error. */
  readonly value: Json | undefined;
  readonly errorClass: Json | undefined;
  readonly at: Location;
}

/** What a conversation says beside its schema. */
export function catalogOfAnswers(
  answers: readonly Answer[],
  preface: Preface | null,
  wire: Wire,
  { at, damage }: Pick<Catalog, 'at' | 'damage'>,
): Catalog {
  const repliesTo = (command: string): Answer[] =>
    answers.filter((answer) => answer.command === command && answer.value !== undefined);
  const reply = repliesTo('query-target')[0]?.value;
  const target = isObject(reply) ? textIn(reply, 'arch') : null;

  const properties = new Map<string, Listing<Property> | null>();
  const devices = new Set<string>();
  for (const [index, answer] of answers.entries()) {
    const { command, value, errorClass } = answer;
    const typename = typeListedIn(answer, preface ? answers[index - 1] : undefined);
    if (typeof typename !== 'string') continue;
    if (value === undefined) {
      if (errorClass === 'DeviceNotFound') properties.set(typename, null);
      continue;
    }
    properties.set(
      typename,
      listingOf([answer], 'name', (entry, name) => propertyOf(entry, name, wire)),
    );
    if (command === 'device-list-properties') devices.add(typename);
  }

  const isDevice = ({ arguments: given }: Answer): boolean => (given['implements'] ?? 'device') === 'device';
  return {
    at,
    damage,
    version:
      versionIn(repliesTo('query-version').at(-1)?.value) ??
      agentVersionIn(repliesTo(AGENT_INFO.command)[0]?.value),
    target: target && wholeTarget(target, String(preface?.target ?? at.file)),
    ...typesIn(repliesTo('qom-list-types').filter(isDevice), devices),
    creatable: preface?.devices
      ? new Map(
          preface.devices.flatMap(({ name, alias = name }) => [
            [alias, name],
            [name, name],
          ]),
        )
      : null,
    properties,
    unasked: new Map(preface?.unasked.flatMap(({ typename, why }) => (typename ? [[typename, why]] : []))),
    machines: machinesIn(repliesTo('query-machines')),
    cpuModels: listingOf(repliesTo('query-cpu-definitions'), 'name', (entry, name) =>
      modelOf(entry, name, textIn(entry, 'typename')),
    ),
    options: preface?.options ? new Set(preface.options) : null,
    // Asked for one option, QEMU leaves out the others, which would look removed.
    groups: groupsIn(
      repliesTo('query-command-line-options').filter((answer) => !('option' in answer.arguments)),
    ),
  };
}

/** Whose properties an answer lists. Where `capture` asks an object itself, it has asked for its type just before. */
function typeListedIn({ command, arguments: given }: Answer, before: Answer | undefined): Json | undefined {
  if (command === 'qom-list') return before?.command === 'qom-get' ? before.value : undefined;
  return /^(?:device|qom)-list-properties$/.test(command) ? given['typename'] : undefined;
}

function textIn(entry: JsonObject, key: string): string | null {
  const value = entry[key];
  return typeof value === 'string' ? value : null;
}

/** The entries of some replies to one command, by the member that names them. Null if there is no reply. */
function listingOf<T>(
  answers: readonly Answer[],
  key: string,
  read: (entry: JsonObject, name: string, answer: Answer) => T,
): Listing<T> | null {
  const entries = new Map<string, T>();
  for (const answer of answers) {
    for (const entry of isArray(answer.value) ? answer.value : [null]) {
      const name = isObject(entry) ? textIn(entry, key) : null;
      if (name === null) {
        const message = `this is no valid reply to ${answer.command}: it must list objects that have a '${key}'`;
        throw inputError('dump', message, answer.at);
      }
      entries.set(name, read(entry as JsonObject, name, answer));
    }
  }
  return answers[0] ? { at: answers[0].at, entries } : null;
}

function versionIn(version: Json | undefined): Version | null {
  const { major, minor, micro } =
    isObject(version) && isObject(version['qemu']) ? version['qemu'] : ({} as JsonObject);
  return typeof major === 'number' && typeof minor === 'number' && typeof micro === 'number'
    ? { major, minor, micro }
    : null;
}

function agentVersionIn(info: Json | undefined): Version | null {
  return isObject(info) ? versionInText(textIn(info, 'version') ?? '') : null;
}

function propertyOf(entry: JsonObject, name: string, wire: Wire): Property {
  const typeName = textIn(entry, 'qapi-type');
  return {
    name,
    label: textIn(entry, 'type') ?? '',
    description: textIn(entry, 'description'),
    default: entry['default-value'],
    schemaType: typeName === null ? null : typeInDump(wire, typeName),
  };
}

function modelOf(entry: JsonObject, name: string, typename: string | null): Model {
  return {
    name,
    typename,
    isDeprecated: entry['deprecated'] === true,
    isDefault: entry['is-default'] === true,
  };
}

function machinesIn(answers: readonly Answer[]): Listing<Model> | null {
  const aliases: [string, Model][] = [];
  const machines = listingOf(answers, 'name', (entry, name) => {
    const [model, alias] = [modelOf(entry, name, name + MACHINE_SUFFIX), textIn(entry, 'alias')];
    if (alias !== null) aliases.push([alias, model]);
    return model;
  });
  return machines && { ...machines, entries: new Map([...aliases, ...machines.entries]) };
}

function groupsIn(answers: readonly Answer[]): Catalog['groups'] {
  return listingOf(
    answers,
    'option',
    ({ parameters }, _, answer) =>
      listingOf([{ ...answer, value: parameters }], 'name', (each) => textIn(each, 'type') ?? 'string')!
        .entries,
  );
}

/** `devices` are those that QEMU has answered for as such. */
function typesIn(
  answers: readonly Answer[],
  devices: ReadonlySet<string>,
): Pick<Catalog, 'types' | 'parents' | 'knowsBases'> {
  const all = listingOf(answers, 'name', (entry) => entry);
  const parents = new Map<string, string>();
  for (const [name, { parent }] of all?.entries ?? [])
    if (typeof parent === 'string') parents.set(name, parent);
  const deviceParents = new Set([...devices].map((name) => parents.get(name)));
  function isDevice(name: string): boolean | null {
    const ancestors = lineageOf({ parents }, name).slice(1);
    if (devices.has(name)) return true;
    if (ancestors.some((type) => type === 'device' || deviceParents.has(type))) return true;
    if (name.endsWith(MACHINE_SUFFIX) || ancestors.some((type) => OTHER_PARENT.test(type))) return false;
    return ancestors.some((type) => DEVICE_PARENT.test(type)) ? true : null;
  }

  const concrete = answers.filter((answer) => answer.arguments['abstract'] !== true);
  const listed = listingOf(concrete.length > 0 ? concrete : answers, 'name', (entry, name, answer) => ({
    isAbstract: entry['abstract'] === true,
    isDevice: 'implements' in answer.arguments || isDevice(name),
  }));
  return {
    types: listed && {
      ...listed,
      entries: new Map([...listed.entries].filter(([, { isAbstract }]) => !isAbstract)),
    },
    parents,
    knowsBases: parents.size > 0 && concrete.length < answers.length,
  };
}
