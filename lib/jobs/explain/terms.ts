// Every name that the timeline or a retirement has.
import { familyOf, FULLEST_CPU_MODEL, isCpuType } from '../../qemu/devices.js';
import { CHARDEV_KINDS, DRIVE, OBJECT_ADD, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import { termsOf, type Term, type TermKind } from '../../qemu/retirements/retirement.js';
import { isAgentCommand } from '../../qemu/side-channels.js';
import { hmpCommandIn } from '../../qemu/timeline/interfaces.js';
import { appearancesOf, namesOf, type Subject } from '../../qemu/timeline/lookup.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import type { SchemaFile } from '../../qemu/timeline/format.js';
import { schemaFactsOf } from '../../qemu/timeline/schema.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { ANY_OWNER } from '../../releases/life/any-owner.js';
import { usualSpelling } from '../../releases/life/spelling.js';
import { listingOf } from './siblings.js';

/** The kinds that stand by themselves, in the order in which they are told, each with the kinds of its parts. */
export const WHOLES = {
  option: ['parameter'],
  command: ['argument', 'result'],
  event: ['event-member'],
  device: ['device-property'],
  machine: ['machine-property'],
  'cpu-model': ['cpu-property'],
  object: ['object-property'],
  accelerator: ['accelerator-property'],
  hmp: ['hmp-argument'],
  'agent-command': ['argument', 'result'],
  'agent-option': [],
  target: [],
} as const satisfies Partial<Record<TermKind, readonly TermKind[]>>;

export type WholeKind = keyof typeof WHOLES;
export const WHOLE_KINDS = Object.keys(WHOLES) as WholeKind[];

export const isWhole = (kind: TermKind): kind is WholeKind => kind in WHOLES;

export const MEMBER_KINDS: readonly TermKind[] = ['argument', 'result', 'event-member'];

export const whole = (kind: TermKind, name: string): Term => ({ kind, owner: '', name });

export const PROPERTY_KINDS: readonly TermKind[] = Object.values(WHOLES)
  .flat()
  .filter((kind) => kind.endsWith('-property'));

/** What has a part. Null for a whole, and where any may have it. */
export function ownerOf({ kind, owner }: Term): Term | null {
  if (owner === '' || owner === ANY_OWNER) return null;
  const kinds = WHOLE_KINDS.filter((each) => (WHOLES[each] as readonly TermKind[]).includes(kind));
  return whole(isAgentCommand(owner) ? kinds.at(-1)! : kinds[0]!, owner);
}

/** In some release. So is an alias. */
export function isCreatable(device: string): boolean {
  const rows = packagedTable().rows('types', [device]);
  return rows.length === 0 || rows.some(({ columns }) => columns[3]!.includes('creatable'));
}

/** Those that a user can name. CPUs count as models, and what only a board makes is left to a direct question. */
export function wholesOf(kind: WholeKind): Term[] {
  const names = namesOf({ kind });
  if (kind !== 'device') return names.map((name) => whole(kind, name));
  return names.filter((name) => !isCpuType(name) && isCreatable(name)).map((name) => whole(kind, name));
}

/** The versions of a machine type have the same properties, and so have the CPU models, so one of them stands for all. */
export function ownersOf(kind: WholeKind): Term[] {
  if (kind === 'cpu-model') return [whole(kind, FULLEST_CPU_MODEL)];
  return wholesOf(kind).filter(({ name }) => kind !== 'machine' || familyOf(name) === name);
}

type MemberKind = 'argument' | 'result' | 'event-member';

function membersOf(kind: MemberKind, owner: string, file: SchemaFile): Term[] {
  const paths = new Set<string>();
  for (const release of timelineReleases()) {
    const schema = schemaFactsOf(packagedTable(), file, release);
    const root =
      kind === 'event-member'
        ? schema.event(owner)?.data
        : schema.command(owner)?.[kind === 'result' ? 'returns' : 'data'];
    const members = root ? schema.membersOf(root) : [];
    const add = (path: string, type: string): void => {
      paths.add(path);
      for (const value of schema.valuesOf(type)) paths.add(`${path}=${value.name}`);
    };
    for (const { name, type } of members) {
      add(name, type);
      const inner = schema.membersOf(type);
      // A member that has itself inside, as `file` of a block device does, would only say everything again.
      if (inner.length < members.length || !inner.some((each) => each.name === name))
        for (const each of inner) add(`${name}.${each.name}`, each.type);
    }
  }
  return [...paths].sort().map((path) => {
    const [name, value] = path.split('=') as [string, string?];
    return { kind, owner, name, value };
  });
}

function flagsOf(command: string): string[] {
  const flags = timelineReleases().flatMap((release) => hmpCommandIn(release, command)?.arguments ?? []);
  return [...new Set(flags.flatMap(({ flag }) => flag ?? []))];
}

/** A child of a device is listed with its properties, and cannot be set. */
function propertiesOf(subject: Subject): string[] {
  const isChild = (name: string): boolean =>
    [...(appearancesOf(subject, name)?.entries.values() ?? [])].every(({ type }) =>
      type?.startsWith('child<'),
    );
  return namesOf(subject).filter((name) => !isChild(name));
}

/** The key that tells which type of thing an option makes, where the schema lists its values. */
export function typeKeyOf(option: string): string | undefined {
  if (option === DRIVE.option) return DRIVE.formatKeys[0];
  const typed = TYPED_OPTIONS.get(option);
  return option === CHARDEV_KINDS.option
    ? CHARDEV_KINDS.member
    : typed?.command === OBJECT_ADD
      ? undefined
      : typed?.impliedKey;
}

/** The keys of an option, and the values of the one that names its type. */
function parametersOf(owner: string): Term[] {
  const kind = 'parameter';
  const typeKey = typeKeyOf(owner);
  const namesAt = (term: Term): string[] => {
    const [subject] = listingOf(term) ?? [];
    return subject ? namesOf(subject) : [];
  };
  // The types and properties of objects are kinds of their own.
  if (TYPED_OPTIONS.get(owner)?.command === OBJECT_ADD) return [];
  const keys = namesAt({ kind, owner, name: '' }).map((name) =>
    usualSpelling({ kind, owner, name }, () => true),
  );
  const values = typeKey === undefined ? [] : namesAt({ kind, owner, name: typeKey, value: '' });
  return [...keys, ...values.map((value): Term => ({ kind, owner, name: typeKey!, value: value.slice(1) }))];
}

/** The keys, properties or members of one thing. Members are followed two steps down, with their values. */
export function partsOf({ kind: wholeKind, name: owner }: Term): Term[] {
  const kinds: readonly TermKind[] = isWhole(wholeKind) ? WHOLES[wholeKind] : [];
  const listed = kinds.flatMap((kind): Term[] => {
    if (MEMBER_KINDS.includes(kind))
      return membersOf(kind as MemberKind, owner, wholeKind === 'agent-command' ? 'agent' : 'monitor');
    if (kind === 'parameter') return parametersOf(owner);
    const names = kind === 'hmp-argument' ? flagsOf(owner) : propertiesOf({ kind, owner });
    return names.map((name) => ({ kind, owner, name }));
  });
  return distinctTerms([
    ...listed,
    ...retiredTerms().filter((each) => each.owner === owner && kinds.includes(each.kind)),
  ]);
}

let retired: Term[] | undefined;

/** With no patterns. */
export function retiredTerms(): readonly Term[] {
  return (retired ??= allRetirements()
    .flatMap(termsOf)
    .filter(({ name }) => !name.includes('*')));
}

export function distinctTerms(terms: readonly Term[]): Term[] {
  return [
    ...new Map(
      terms.map((term) => [[term.kind, term.owner, term.name, term.value].join('\t'), term]),
    ).values(),
  ];
}
