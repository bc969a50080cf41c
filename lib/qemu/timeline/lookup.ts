// Plain questions to the timeline: which releases have a name, and which names there are.
import { memoized } from '../../base/memoized.js';
import { mayHavePath, NAMES_OF_ALL } from './every.js';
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

/** One subject in any release, with the answers so far. */
interface Scopes {
  readonly scopeIn: (release: string) => Scope | null;
  readonly answers: Map<string, Appearances | null>;
}

const opened = memoized<Table, Map<string, Scopes>>(() => new Map());
const releasesOf = memoized((table: Table) => new Set(timelineReleases(table)));

function scopesOf({ kind, owner = '', target = null }: Subject, table: Table): Scopes {
  const key = `${kind}\t${target}\t${owner}`;
  const known = opened(table).get(key);
  if (known) return known;
  const byRelease = new Map<string, Scope | null>();
  function scopeIn(release: string): Scope | null {
    let scope = byRelease.get(release);
    if (scope !== undefined) return scope;
    scope = releasesOf(table).has(release) ? KINDS[kind]({ table, release, target, owner }) : null;
    byRelease.set(release, scope);
    return scope;
  }
  return opened(table).set(key, { scopeIn, answers: new Map() }).get(key)!;
}

/** What a release says of a name: undefined if it lacks it, and null if the table cannot tell. */
export function entryIn(
  release: string,
  subject: Subject,
  name: string,
  table = packagedTable(),
): Entry | undefined | null {
  const scope = scopesOf(subject, table).scopeIn(release);
  return scope && scope.find(name);
}

/** Most keys that are asked about are in no release, which this tells without opening each. */
function isInNone({ kind, owner = '' }: Subject, name: string, table: Table): boolean {
  if (kind === 'parameter') return table.rows('parameters', [groupOf(owner), name]).length === 0;
  if (kind !== 'argument') return false;
  const [path, value] = name.split('=', 2) as [string, string?];
  const [entity, ...steps] = (path === '' ? owner : `${owner}.${path}`).split('.') as [string, ...string[]];
  return !mayHavePath(entity, value === undefined ? steps : [...steps, `=${value}`], table);
}

/** Null if no release is known to have the name. */
export function appearancesOf(subject: Subject, name: string, table = packagedTable()): Appearances | null {
  const { scopeIn, answers } = scopesOf(subject, table);
  if (!answers.has(name))
    answers.set(name, isInNone(subject, name, table) ? null : follow(scopeIn, name, table));
  return answers.get(name) ?? null;
}

function follow(scopeIn: Scopes['scopeIn'], name: string, table: Table): Appearances | null {
  const entries = new Map<string, Entry>();
  const unknown: string[] = [];
  for (const release of releasesOf(table)) {
    const scope = scopeIn(release);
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
  const { scopeIn } = scopesOf(subject, table);
  for (const release of releasesOf(table))
    for (const name of scopeIn(release)?.names() ?? []) names.add(name);
  return [...names].sort();
}
