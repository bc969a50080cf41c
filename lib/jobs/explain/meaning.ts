// What a term means, as the report has it.
import { groupedBy } from '../../judge/digest/names.js';
import type { Retirement, Term, TermKind } from '../../qemu/retirements/retirement.js';
import { nounOf } from '../../qemu/retirements/write.js';
import { appearancesOf } from '../../qemu/timeline/lookup.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { targetsIn } from '../../qemu/timeline/targets.js';
import { ANY_OWNER } from '../../releases/life/any-owner.js';
import {
  biographyOf,
  biographyOfRetirement,
  builtInReleases,
  type Biography,
} from '../../releases/life/biography.js';
import { isThere, releaseAt, UNDATED, type Availability, type Life } from '../../releases/life/life.js';
import { availabilityIn } from '../../releases/life/listings.js';
import { isWhole, partsOf } from './terms.js';

/** The dates of a name. The first four are `life` again, as plain releases. */
interface Dated extends Pick<Biography, 'presence' | 'advice'> {
  readonly addedIn: string | null;
  /** A release before `addedIn` may have it too. */
  readonly orEarlier: boolean;
  readonly deprecatedIn: string | null;
  readonly removedIn: string | null;
  readonly life: Life;
}

export interface Meaning extends Dated {
  /** `usage` is a way to write or combine things, such as a boolean with no value. */
  readonly kind: TermKind | 'usage';
  /** For a value, `KEY=VALUE`. */
  readonly name: string;
  /** What has the key, property or member. Those for which it had the same life share a meaning. */
  readonly owners: readonly string[];
  /** Such as `option '-no-hpet'`. */
  readonly title: string;
  /** The name for which it stands in the last release that has it. */
  readonly aliasOf: string | null;
  /** Those that have it in that release. Null if all do, and for a part of something. */
  readonly targets: readonly string[] | null;
  /** What each binary that was asked says of it. It is left out if none was. */
  readonly installed?: readonly { readonly program: string; readonly has: boolean | null }[];
  /** What became of its arguments, properties or keys while it was there, oldest first. */
  readonly changes: readonly PartChange[];
}

export interface PartChange {
  readonly release: string;
  readonly what: 'added' | 'deprecated' | 'removed' | 'changed';
  readonly kind: TermKind;
  readonly name: string;
  /** For `changed`, how; else the advice, if any. */
  readonly detail: string | null;
}

const NOUNS: Partial<Record<TermKind, string>> = {
  command: 'QMP command',
  event: 'QMP event',
  hmp: 'HMP command',
  'agent-command': 'guest agent command',
  'agent-option': 'guest agent option',
  result: 'reply member',
};

export function nounFor(kind: Meaning['kind']): string {
  return kind === 'usage' ? kind : (NOUNS[kind] ?? nounOf(kind));
}

export const nameOf = ({ name, value }: Term): string => (value === undefined ? name : `${name}=${value}`);

const MOST_OWNERS_NAMED = 3;

const isNamed = (owner: string): boolean => owner !== '' && !owner.includes('*');

export function titleOf(term: Term, owners: readonly string[] = [term.owner].filter(isNamed)): string {
  const named = owners.slice(0, MOST_OWNERS_NAMED).map((owner) => `'${owner}'`);
  const others = owners.length > named.length ? ` and ${owners.length - named.length} more` : '';
  return `${nounFor(term.kind)} '${nameOf(term)}'${named.length > 0 ? ` of ${named.join(', ')}${others}` : ''}`;
}

function lifeIn({ presence, life, advice }: Pick<Biography, 'presence' | 'life' | 'advice'>): Dated {
  return {
    addedIn: releaseAt(life.came),
    orEarlier: life.came.certainty !== 'exact',
    deprecatedIn: releaseAt(life.deprecated),
    removedIn: releaseAt(life.removed),
    life,
    advice,
    presence,
  };
}

export function termOfMeaning({ kind, name: written, owners }: Meaning): Term {
  const [name, value] = written.split(/=(.*)/s) as [string, string?];
  return {
    kind: kind as TermKind,
    owner: owners[0] ?? (isWhole(kind as TermKind) ? '' : ANY_OWNER),
    name,
    value,
  };
}

const BY_TARGET: readonly TermKind[] = ['option', 'device', 'machine', 'cpu-model', 'accelerator'];

/** The targets of the last release that has a term, and those of them that have it. */
export function targetsOf(term: Term): {
  readonly all: readonly string[];
  readonly having: readonly string[];
} {
  const release = builtInReleases()[biographyOf(term)?.presence.findLastIndex(isThere) ?? -1];
  const all = release === undefined ? [] : [...(targetsIn(packagedTable(), release)?.keys() ?? [])];
  return {
    all,
    having: all.filter((target) => isThere(availabilityIn({ release: release!, target }, term))),
  };
}

function someTargets(term: Term): readonly string[] | null {
  const { all, having } = targetsOf(term);
  return having.length > 0 && having.length < all.length ? having : null;
}

/** Of a name that only a binary has. */
export function meaningOfStranger(term: Term): Meaning {
  const presence = builtInReleases().map((): Availability => 'absent');
  const dates = lifeIn({ presence, life: { came: UNDATED, deprecated: null, removed: null }, advice: null });
  const { kind, name, owner } = term;
  return {
    kind,
    name,
    owners: [owner].filter(isNamed),
    title: titleOf(term),
    aliasOf: null,
    targets: null,
    ...dates,
    changes: [],
  };
}

/** Of the terms that some release has had. Those that differ only in their owner are one meaning. */
export function meaningsOf(
  terms: readonly Term[],
  withChanges: boolean,
  target: string | null = null,
): Meaning[] {
  const known = terms.flatMap((term) => {
    const biography = biographyOf(term, target);
    return biography ? { term, biography } : [];
  });
  // A retirement's pattern of owners adds nothing to the owners that fit it.
  const keyOf = (term: Term): string => `${term.kind} ${nameOf(term)}`;
  const owned = new Set(known.flatMap(({ term }) => (term.owner.includes('*') ? [] : keyOf(term))));
  const told = known.filter(({ term }) => !term.owner.includes('*') || !owned.has(keyOf(term)));
  const groups = groupedBy(told, ({ term, biography }) => [
    term.kind,
    nameOf(term),
    biography.presence.join(),
    biography.advice,
  ]);
  return groups.map((group): Meaning => {
    const { term, biography } = group[0]!;
    const { kind, name } = term;
    const owners = group.map((each) => each.term.owner).filter(isNamed);
    const entries = isWhole(kind) ? appearancesOf({ kind }, name)?.entries.values() : undefined;
    return {
      kind,
      name: nameOf(term),
      owners,
      title: titleOf(term, owners),
      aliasOf: [...(entries ?? [])].at(-1)?.aliasOf ?? null,
      targets: BY_TARGET.includes(kind) ? someTargets(term) : null,
      ...lifeIn(biography),
      changes: withChanges ? changesOf(term, biography.presence) : [],
    };
  });
}

export function meaningOfRetirement(retirement: Retirement): Meaning {
  const { id, title, matchers } = retirement;
  const concerned = matchers
    .flatMap(({ owners, names }) => owners ?? names)
    .filter((name) => !name.includes('*'));
  const life = lifeIn(biographyOfRetirement(retirement));
  return {
    kind: 'usage',
    name: id,
    owners: [...new Set(concerned)],
    title,
    aliasOf: null,
    targets: null,
    ...life,
    changes: [],
  };
}

function changesOf(owner: Term, ofOwner: readonly Availability[]): PartChange[] {
  const releases = builtInReleases();
  const all = partsOf(owner).flatMap((term) => {
    const { presence = [], advice = null } = biographyOf(term) ?? {};
    const { kind, name: path } = term;
    const entries =
      kind === 'hmp-argument' || term.value
        ? undefined
        : appearancesOf({ kind, owner: term.owner }, path)?.entries;
    return releases.flatMap((release, index) => {
      const [before, after] = [presence[index - 1], presence[index]];
      if (!isThere(ofOwner[index - 1]) || !isThere(ofOwner[index])) return [];
      const change = (what: PartChange['what'], detail: string | null): PartChange & { term: Term } => {
        return { release, what, kind, name: nameOf(term), detail, term };
      };
      if (before === 'absent') return isThere(after) ? change('added', null) : [];
      if (isThere(before) && after === 'absent') return change('removed', advice);
      if (before === 'present' && after === 'deprecated') return change('deprecated', advice);
      // The label of a property is free text, so only the schema's types are compared.
      const [old, current] = [entries?.get(releases[index - 1]!), entries?.get(release)];
      if (old?.isOptional === undefined || !current) return [];
      if (old.isOptional !== current.isOptional)
        return change('changed', current.isOptional ? 'now optional' : 'now mandatory');
      return old.type === current.type ? [] : change('changed', `${old.type} to ${current.type}`);
    });
  });
  // What lies inside a member comes and goes with it.
  const told = new Set(all.map(({ release, what, kind, name }) => `${release} ${what} ${kind} ${name}`));
  return releases.flatMap((release) =>
    all
      .filter((change) => change.release === release)
      .flatMap(({ term, ...change }) => {
        const holder = term.value === undefined ? term.name.split('.').slice(0, -1).join('.') : term.name;
        const isImplied =
          told.has(`${release} ${change.what} ${change.kind} ${holder}`) ||
          (term.value !== undefined && told.has(`${release} changed ${change.kind} ${holder}`));
        return isImplied ? [] : change;
      }),
  );
}
