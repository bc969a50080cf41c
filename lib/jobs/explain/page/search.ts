// Which rows a search or an upgrade has. It runs on each keystroke.
import { groupBy } from '../../../base/group.js';
import { isThere, ROLES, type Thing } from './thing.js';

/** As QEMU has both `-` and `_` in its names, a search takes one for the other. */
export const plain = (text: string): string => text.toLowerCase().replaceAll('_', '-');

export const wordsOf = (query: string): string[] =>
  plain(query)
    .split(/[\s,]+/)
    .filter(Boolean);

export interface Entry {
  readonly thing: Thing;
  readonly key: string;
  /** All that a word may be found in. */
  readonly text: string;
}

export function indexOf(things: readonly Thing[]): Entry[] {
  return things.map((thing) => {
    const key = plain(thing.name);
    const owned = thing.owners === '' ? '' : `${plain(thing.owners).replaceAll(' ', `.${key} `)}.${key}`;
    return { thing, key, text: `${key} ${plain(thing.noun)} ${owned}` };
  });
}

export function matching(shelves: readonly (readonly Entry[])[], words: readonly string[]): Entry[] {
  const fits = ({ text }: Entry): boolean => words.every((word) => text.includes(word));
  return ([] as Entry[]).concat(...shelves.map((entries) => entries.filter(fits)));
}

/** 0 for the very name, 1 for one that starts with a word, and 2 for the rest. */
function distanceOf(key: string, words: readonly string[]): number {
  const bare = key[0] === '-' ? key.replace(/^-+/, '') : key;
  if (words.some((word) => word === key || word === bare || word.endsWith(`.${key}`))) return 0;
  return words.some((word) => bare.startsWith(word) || key.startsWith(word)) ? 1 : 2;
}

/** The nearest first, and what stands by itself before its parts. Among parts, one with advice is likelier to be sought. */
export function ranked(found: readonly Entry[], words: readonly string[]): Thing[] {
  const buckets: Thing[][] = [];
  for (const { thing, key } of found) {
    const isPlainPart = thing.role !== 'whole' && thing.advice === '';
    const rank =
      (distanceOf(key, words) * ROLES.length + ROLES.indexOf(thing.role)) * 2 + Number(isPlainPart);
    (buckets[rank] ??= []).push(thing);
  }
  return buckets.flat();
}

/** Whether the search is for just this thing, which then shows its parts. */
export function isAskedFor({ role, name }: Thing, query: string): boolean {
  if (role !== 'whole' || name.length < query.trim().length) return false;
  const [asked, key] = [plain(query.trim()), plain(name)];
  return asked === key || asked === key.replace(/^-+/, '');
}

export interface Upgrade {
  readonly lost: Entry[];
  readonly deprecated: Entry[];
}

/** `from` and `to` are places in `releases`. With no `from`, it starts at any earlier release. */
export function upgradeOf(
  found: readonly Entry[],
  releases: readonly string[],
  from: number | null,
  to: number,
): Upgrade {
  function had({ presence, removedIn }: Thing): boolean {
    if (from === null) return /[yd]/.test(presence.slice(0, to));
    const removal = releases.indexOf(removedIn);
    return isThere(presence[from]) || (presence[from] === 'u' && removal > from && removal <= to);
  }
  const isNewlyMarked = ({ presence }: Thing): boolean =>
    presence[to] === 'd' && (from === null || !'dn'.includes(presence[from]!));
  return {
    lost: folded(
      found.filter(({ thing }) => thing.role !== 'implied' && thing.presence[to] === 'n' && had(thing)),
    ),
    deprecated: folded(found.filter(({ thing }) => isNewlyMarked(thing))),
  };
}

/** A property has a row for each release in which some owners came, which is nothing to an upgrade. Its bar is the longest. */
function folded(entries: readonly Entry[]): Entry[] {
  const alike = groupBy(entries, ({ thing }) =>
    thing.role === 'part' ? `${thing.kind} ${thing.name} ${thing.went} ${thing.advice}` : thing,
  );
  return [...alike.values()].map((group) => {
    if (group.length === 1) return group[0]!;
    const arrival = ({ thing }: Entry): number => thing.presence.search(/[yd]/);
    const first = group.reduce((earliest, entry) => (arrival(entry) < arrival(earliest) ? entry : earliest));
    const owners = group
      .map(({ thing }) => thing.owners)
      .filter(Boolean)
      .join(' ');
    return { ...first, thing: { ...first.thing, owners, came: '' } };
  });
}
