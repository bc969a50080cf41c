// Plain questions to the timeline: which releases have a name, and which names there are.
import { NAMES_OF_ALL, possibleMembersOf } from './every.js';
import { groupOf, KINDS, type Kind } from './kinds.js';
import { timelineReleases } from './releases.js';
import type { Entry, Scope } from './scope.js';
import { packagedTable, type Table } from './table.js';

export type { Entry, Kind };

/** Where to look for names. */
export interface Subject {
  readonly kind: Kind;
  /** What has the property, parameter or member: `virtio-blk-pci`, `-drive`, `blockdev-add` or `blockdev-add.file`. */
  readonly owner?: string | undefined;
  /** Such as `aarch64`. With none, a name counts if any target has it. */
  readonly target?: string | null | undefined;
}

/** Where one listing shows a name, oldest first. Its dates are for `lib/releases/life/` to tell. */
export interface Appearances {
  /** The releases that have it, each with what it says of it. */
  readonly entries: ReadonlyMap<string, Entry>;
  readonly releases: readonly string[];
  readonly deprecated: readonly string[];
  readonly unstable: readonly string[];
  /** Those of which the table cannot tell, as for a device before 2.12. Any other release lacks the name. */
  readonly unknown: readonly string[];
}

/** One subject in every release, with the answers so far. */
interface Scopes {
  readonly byRelease: ReadonlyMap<string, Scope | null>;
  readonly answers: Map<string, Appearances | null>;
}

const opened = new WeakMap<Table, Map<string, Scopes>>();

function scopesOf({ kind, owner = '', target = null }: Subject, table: Table): Scopes {
  const known = opened.get(table) ?? opened.set(table, new Map()).get(table)!;
  const key = `${kind}\t${target}\t${owner}`;
  if (!known.has(key)) {
    const open = (release: string): Scope | null => KINDS[kind]({ table, release, target, owner });
    const byRelease = new Map(timelineReleases(table).map((release) => [release, open(release)]));
    known.set(key, { byRelease, answers: new Map() });
  }
  return known.get(key)!;
}

/** What a release says of a name: undefined if it lacks it, and null if the table cannot tell. */
export function entryIn(
  release: string,
  subject: Subject,
  name: string,
  table = packagedTable(),
): Entry | undefined | null {
  const scope = scopesOf(subject, table).byRelease.get(release) ?? null;
  return scope && scope.find(name);
}

/** Most keys that are asked about are in no release, which this tells without opening each. */
function isInNone({ kind, owner = '' }: Subject, name: string, table: Table): boolean {
  if (kind === 'parameter') return table.rows('parameters', [groupOf(owner), name]).length === 0;
  return kind === 'argument' && !/[.=]/.test(owner + name) && !possibleMembersOf(owner, table).has(name);
}

/** Null if no release is known to have the name. */
export function appearancesOf(subject: Subject, name: string, table = packagedTable()): Appearances | null {
  if (isInNone(subject, name, table)) return null;
  const { byRelease, answers } = scopesOf(subject, table);
  if (!answers.has(name)) answers.set(name, follow(byRelease, name));
  return answers.get(name) ?? null;
}

function follow(byRelease: Scopes['byRelease'], name: string): Appearances | null {
  const [entries, unknown] = [new Map<string, Entry>(), [] as string[]];
  for (const [release, scope] of byRelease) {
    const entry = scope && scope.find(name);
    if (entry) entries.set(release, entry);
    else if (entry === null) unknown.push(release);
  }
  if (entries.size === 0) return null;
  const releases = [...entries.keys()];
  return {
    entries,
    releases,
    deprecated: releases.filter((release) => entries.get(release)!.isDeprecated),
    unstable: releases.filter((release) => entries.get(release)!.isUnstable),
    unknown,
  };
}

/** The names that any release has, sorted. Of members, those one step below the owner, and its values as `=VALUE`. */
export function namesOf(subject: Subject, table = packagedTable()): string[] {
  const ofAll = subject.target ? undefined : NAMES_OF_ALL[subject.kind];
  if (ofAll) return [...new Set(ofAll(table))].sort();
  const names = new Set<string>();
  for (const scope of scopesOf(subject, table).byRelease.values())
    for (const name of scope?.names() ?? []) names.add(name);
  return [...names].sort();
}
