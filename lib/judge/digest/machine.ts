// What changed beside the schema, worded for the release notes and the guide.
import { RULES } from '../../../rules/index.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Pair } from '../../project/pairs.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import {
  adviceOf,
  termsOf,
  type Matcher,
  type Retirement,
  type Term,
  type TermKind,
} from '../../qemu/retirements/retirement.js';
import { architectureOf } from '../../qemu/timeline/releases.js';
import { hasReached } from '../../qemu/version.js';
import { capitalized, withOldNamesQuoted } from '../../releases/advice/prose.js';
import { biographyOf, type Biography } from '../../releases/life/biography.js';
import { releaseAt, type When } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import { examineDevices, type DeviceOptions, type DevicePolicy } from '../devices.js';
import type { Finding } from '../finding.js';
import { distinct, groupedBy, listed, quoted } from './names.js';

const KINDS = ['removed', 'changed', 'deprecated', 'added'] as const;

export interface MachineNote {
  readonly kind: (typeof KINDS)[number];
  /** Such as `Devices`. */
  readonly topic: string;
  readonly names: readonly string[];
  /** Where upstream did it, if that is known. */
  readonly release: string | null;
  /** Both have names in backquotes. The text ends in the advice. */
  readonly text: string;
  readonly advice: string | null;
}

export interface MachineNotes {
  readonly machine: readonly MachineNote[];
  readonly unchecked: readonly Unchecked[];
}

interface Topic {
  readonly title: string;
  readonly nouns: readonly [one: string, many: string];
  /** What a finding's name may be, and all that a retirement of this topic is about. */
  readonly kinds: readonly TermKind[];
}

/** By what the ids of their rules start with. */
const TOPICS: Readonly<Record<string, Topic>> = {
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

const topicOf = ({ rule }: Finding): Topic => TOPICS[rule.split('-')[0]!]!;

interface Setting {
  readonly old: Catalog;
  readonly new: Catalog;
  readonly isBackwards: boolean;
}

/** The upgrade takes in that release. */
const passes = ({ old, new: current }: Setting, release: string | null | undefined): release is string =>
  Boolean(release) &&
  hasReached(old.version, release!) === false &&
  hasReached(current.version, release!) === true;

/** Null unless what lies outside the schema is compared. */
export function machineNotesOf(
  pair: Pair,
  isBackwards: boolean,
  options: DeviceOptions & Pick<DevicePolicy, 'config'>,
): MachineNotes | null {
  const examination = examineDevices(pair, options, { rules: RULES, config: options.config });
  if (!examination) return null;
  const { findings, unchecked, compared } = examination;
  if (compared.length === 0) return { machine: [], unchecked };
  const setting = { ...compared[0]!, isBackwards };
  // An unstable name was never promised.
  const stable = findings.filter(
    ({ name, uses }) => !name!.startsWith('x-') && uses.some(({ excuse }) => excuse !== 'unstable'),
  );
  const told = new Set<Retirement>();
  const machine = [
    ...removals(stable, setting, told),
    ...stable.filter(({ rule }) => rule.endsWith('-changed')).map(change),
    ...retirements(setting, told),
    ...deprecatedModels(setting),
    ...groupedBy(
      stable.filter(({ rule }) => rule.endsWith('-added')),
      ({ rule }) => rule,
    ).map((group) =>
      noteOn(
        'added',
        topicOf(group[0]!),
        group.map(nameOf),
        isBackwards ? ['is still there', 'are still there'] : ['is new', 'are new'],
      ),
    ),
  ];
  const place = ({ topic }: MachineNote): number =>
    Object.values(TOPICS).findIndex(({ title }) => title === topic);
  return {
    machine: machine.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || place(a) - place(b)),
    unchecked,
  };
}

/** A property is named with one of its owners. */
function nameOf(finding: Finding): string {
  const { name, uses, witness } = finding;
  return topicOf(finding) === TOPICS['property'] ? `${witness?.entity ?? uses[0]!.entity}.${name}` : name!;
}

function noteOn(
  kind: MachineNote['kind'],
  { title, nouns }: Topic,
  names: readonly string[],
  predicates: readonly [one: string, many: string],
  { when = null, advice = null }: { when?: When | null; advice?: string | null } = {},
): MachineNote {
  const number = names.length > 1 ? 1 : 0;
  const sentence = `The ${nouns[number]} ${listed(names, Infinity)} ${predicates[number]}${when ? ` ${inWords(when)}` : ''}.`;
  const release = releaseAt(when);
  return { kind, topic: title, names, release, text: advice ? `${sentence} ${advice}` : sentence, advice };
}

function biographyFor(finding: Finding, target: string | null): Biography | undefined {
  const terms = finding.uses.flatMap(({ entity }) =>
    topicOf(finding).kinds.map((kind): Term => {
      if (kind.endsWith('-property')) return { kind, owner: entity, name: finding.name! };
      // A parameter is named with its option, as `-chardev reconnect`.
      const [option, key = ''] = finding.name!.split(' ');
      return kind === 'parameter'
        ? { kind, owner: option!, name: key }
        : { kind, owner: '', name: finding.name! };
    }),
  );
  for (const term of terms) {
    const biography = biographyOf(term, target);
    if (biography) return biography;
  }
  return undefined;
}

function removals(findings: readonly Finding[], setting: Setting, told: Set<Retirement>): MachineNote[] {
  const dated = findings
    .filter(({ rule }) => rule.endsWith('-removed'))
    .map((finding) => {
      const biography = setting.isBackwards ? undefined : biographyFor(finding, finding.targets![0]!);
      const when = biography?.life.removed ?? null;
      if (!biography || !passes(setting, releaseAt(when))) return { finding, when: null, advice: null };
      if (biography.retirement) told.add(biography.retirement);
      return { finding, when, advice: biography.advice };
    });
  return groupedBy(dated, ({ finding, when, advice }) => [finding.rule, inWords(when), advice]).map(
    (group) => {
      const { finding, when } = group[0]!;
      // With no date, upstream may still have it, and only this build does not.
      const missing = setting.isBackwards ? 'not there yet' : 'gone';
      const predicates = when
        ? (['was removed', 'were removed'] as const)
        : ([`is ${missing}`, `are ${missing}`] as const);
      return noteOn(
        'removed',
        topicOf(finding),
        group.map((each) => nameOf(each.finding)),
        predicates,
        group[0],
      );
    },
  );
}

function change(finding: Finding): MachineNote {
  const owners = listed(distinct(finding.uses.map(({ entity }) => entity)));
  const text = `In ${owners}, ${withOldNamesQuoted(finding.message)}.`;
  return {
    kind: 'changed',
    topic: topicOf(finding).title,
    names: [nameOf(finding)],
    release: null,
    text,
    advice: null,
  };
}

function isForTarget({ architectures, targets }: Matcher, target: string): boolean {
  return (architectures?.includes(architectureOf(target)) ?? true) && (targets?.includes(target) ?? true);
}

/** What no listing shows, and the deprecations. */
function retirements(setting: Setting, told: ReadonlySet<Retirement>): MachineNote[] {
  const target = setting.new.target;
  return allRetirements().flatMap((retirement): MachineNote[] => {
    const { title, matchers, removedIn, deprecatedIn } = retirement;
    const topic = Object.values(TOPICS).find(({ kinds }) => kinds.includes(matchers[0]!.kind));
    const kind = passes(setting, removedIn) ? 'removed' : passes(setting, deprecatedIn) ? 'deprecated' : null;
    if (
      !topic ||
      !kind ||
      told.has(retirement) ||
      (target && !matchers.some((each) => isForTarget(each, target)))
    )
      return [];
    const terms = termsOf(retirement);
    const isOfHardware = topic !== TOPICS['option'] && topic !== TOPICS['hmp'];
    const isHere = ({ kind, owner, name }: Term): boolean =>
      `${owner}${name}`.includes('*') || biographyOf({ kind, owner, name }, target) !== null;
    if (isOfHardware && !terms.some(isHere)) return [];
    const [release, advice] = [(kind === 'removed' ? removedIn : deprecatedIn)!, adviceOf(retirement)];
    const what = capitalized(title.replace(/(?<![A-Za-z])'([^']+)'/g, (_, name: string) => quoted(name)));
    const text =
      `${what}: ${kind === 'removed' ? 'refused from' : 'deprecated in'} ${release}. ${advice}`.trimEnd();
    return [
      {
        kind,
        topic: topic.title,
        names: distinct(terms.map(({ name }) => name)),
        release,
        text,
        advice: advice || null,
      },
    ];
  });
}

/** Versions of machine types are marked by the dozen, with no retirement of their own. */
function deprecatedModels({ old, new: current, isBackwards }: Setting): MachineNote[] {
  const names = [...(current.machines?.entries ?? [])].flatMap(([name, { isDeprecated }]) =>
    isDeprecated &&
    old.machines?.entries.get(name)?.isDeprecated === false &&
    !biographyOf({ kind: 'machine', owner: '', name })?.retirement?.deprecatedIn
      ? name
      : [],
  );
  return isBackwards || names.length === 0
    ? []
    : [noteOn('deprecated', TOPICS['machine']!, names, ['is now deprecated', 'are now deprecated'])];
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
