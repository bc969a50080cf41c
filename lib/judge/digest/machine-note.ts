// One note on what changed beside the schema.
import type { TermKind } from '../../qemu/retirements/retirement.js';
import { releaseAt, type When } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import type { Finding } from '../finding.js';
import { distinct, groupedBy, listed } from './names.js';

export const KINDS = ['removed', 'changed', 'deprecated', 'added'] as const;

export interface MachineNote {
  readonly kind: (typeof KINDS)[number];
  /** Such as `Devices`. */
  readonly topic: string;
  readonly names: readonly string[];
  /** The release that did it, if that is known. */
  readonly release: string | null;
  /** Both have names in backquotes. The text ends in the advice. */
  readonly text: string;
  readonly advice: string | null;
}

interface Topic {
  readonly title: string;
  readonly nouns: readonly [one: string, many: string];
  /** What a finding's name may be, and all that a retirement of this topic is about. */
  readonly kinds: readonly TermKind[];
}

/** By what the ids of their rules start with. */
export const TOPICS: Readonly<Record<string, Topic>> = {
  option: { title: 'Options', nouns: ['option', 'options'], kinds: ['option', 'parameter'] },
  machine: { title: 'Machine types', nouns: ['machine type', 'machine types'], kinds: ['machine'] },
  cpu: { title: 'CPU models', nouns: ['CPU model', 'CPU models'], kinds: ['cpu-model'] },
  device: { title: 'Devices', nouns: ['device', 'devices'], kinds: ['device', 'object', 'accelerator'] },
  property: {
    title: 'Properties',
    nouns: ['property', 'properties'],
    kinds: ['device-property', 'machine-property', 'cpu-property', 'object-property', 'accelerator-property'],
  },
  hmp: { title: 'Human monitor', nouns: ['command', 'commands'], kinds: ['hmp', 'hmp-argument'] },
};

export const topicOf = ({ rule }: Finding): Topic => TOPICS[rule.split('-')[0]!]!;

/** A property is named with one of its owners. */
export function nameOf(finding: Finding): string {
  const { name, uses, witness } = finding;
  return topicOf(finding) === TOPICS['property'] ? `${witness?.entity ?? uses[0]!.entity}.${name}` : name!;
}

export function noteOn(
  kind: MachineNote['kind'],
  { title, nouns }: Topic,
  given: readonly string[],
  predicates: readonly [one: string, many: string],
  {
    when = null,
    advice = null,
    remark,
  }: { when?: When | null; advice?: string | null; remark?: string | null } = {},
): MachineNote {
  const names = distinct(given);
  const number = names.length > 1 ? 1 : 0;
  const sentence = `The ${nouns[number]} ${listed(names, Infinity)} ${predicates[number]}${when ? ` ${inWords(when)}` : ''}.`;
  const release = releaseAt(when);
  return {
    kind,
    topic: title,
    names,
    release,
    text: [sentence, advice ?? remark].filter(Boolean).join(' '),
    advice,
  };
}

const KIND_TITLES: Readonly<Record<MachineNote['kind'], string>> = {
  removed: 'Removed',
  changed: 'Changed',
  deprecated: 'Deprecated',
  added: 'New',
};

export const MACHINE_TITLE = 'Devices, machine types and options';

/** Lines under their headings. */
export function machineGroups(notes: readonly MachineNote[] = []): [title: string, lines: string[]][] {
  return groupedBy(notes, ({ kind, topic }) => [kind, topic]).map((group) => [
    `${KIND_TITLES[group[0]!.kind]}: ${group[0]!.topic.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`,
    group.map(({ text }) => text),
  ]);
}
