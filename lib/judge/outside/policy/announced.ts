// Which entry of the manual's list of deprecations gives up a name.
import { memoized } from '../../../base/memoized.js';
import { lineageOf, type Catalog } from '../../../machine/catalog/catalog.js';
import { ownerTypeOf, propertyFor } from '../../../machine/catalog/terms.js';
import { ONLY_ONE_USE, type Topic } from '../../../qemu/announcements.js';
import { familyOf } from '../../../qemu/devices.js';
import type { Term, TermKind } from '../../../qemu/retirements/retirement.js';
import { architectureOf } from '../../../qemu/timeline/releases.js';
import { entriesOn, type Sought } from '../../../releases/manual/lookup.js';
import type { ManualEntry } from '../../../releases/manual/manual.js';
import { topicOf } from '../../../releases/manual/subjects.js';
import { parseTitle } from '../../../releases/manual/title.js';

/** A name, in each of the ways in which an entry may cover it. */
export interface Wanted {
  /** Itself first, then what it is a part or an alias of. */
  readonly names: readonly Sought[];
  /** Whether OLD's code warns of it, which backs up an entry that names it only in passing. */
  readonly isMarked: boolean;
}

const TOPICS: Readonly<Partial<Record<TermKind, Topic>>> = {
  option: 'option',
  machine: 'machine',
  'cpu-model': 'cpu',
  device: 'device',
  object: 'device',
  hmp: 'hmp',
};

/** For the owner of each kind of property: its own kind, and the options under which the manual may file the property. */
const OWNERS: Readonly<Partial<Record<TermKind, readonly [TermKind, ...string[]]>>> = {
  'device-property': ['device'],
  'object-property': ['object'],
  'accelerator-property': ['accelerator', '-accel'],
  'machine-property': ['machine', '-machine', '-M'],
  'cpu-property': ['cpu-model', '-cpu'],
};

export function namesFor(term: Term, old: Catalog): Sought[] {
  const { kind, owner, name } = term;
  if (kind === 'accelerator') return [{ topic: 'option', name, owners: ['-accel'] }];
  if (kind === 'parameter')
    return [
      { topic: 'option', name, owners: [owner] },
      { topic: 'option', name: owner },
    ];
  const topic = TOPICS[kind];
  if (topic) return [...new Set([name, ...otherNamesOf(term, old)])].map((each) => ({ topic, name: each }));

  const [ownerKind, ...options] = OWNERS[kind]!;
  const declarer = propertyFor(old, term)?.declared?.by ?? owner;
  const types = lineageOf(old, ownerTypeOf(old, term) ?? owner);
  const owners = [...new Set([owner, familyOf(owner), declarer, ...types, ...options])];
  return [{ topic: 'property', name, owners }, ...namesFor({ kind: ownerKind, owner: '', name: owner }, old)];
}

function otherNamesOf({ kind, name }: Term, { machines, cpuModels, creatable, source }: Catalog): string[] {
  if (kind === 'hmp') return [source?.monitor.get(name)?.name ?? name];
  if (kind === 'device') {
    const type = creatable?.get(name) ?? name;
    return [...(creatable ?? [])].flatMap(([alias, each]) => (each === type ? alias : []));
  }
  const models = kind === 'machine' ? machines : kind === 'cpu-model' ? cpuModels : null;
  // A variant such as `pseries-2.12-sxxm` goes with its version.
  return [models?.entries.get(name)?.name ?? name, name.replace(/(?<=-\d+\.\d+)(?:\.\d+|-[a-z]+)$/, '')];
}

/** `entries` are those of one edition's deprecations. Of several that fit, the first in the manual is given. */
export function entriesFor(entries: readonly ManualEntry[], { names, isMarked }: Wanted): ManualEntry[] {
  return names.flatMap((sought) => [
    ...entriesOn(entries, sought).flatMap(({ entry, fit }) =>
      fit === 'whole' ||
      (isOnGroup(entry, sought, isMarked) && fit !== 'partial') ||
      isListedInText(entry, fit)
        ? entry
        : [],
    ),
    ...entries.filter((entry) => isOnFamily(entry, sought)),
  ]);
}

/** The title describes some names, and the text says of each that it goes. */
function isListedInText({ title }: ManualEntry, fit: string): boolean {
  const { named, words } = parseTitle(title);
  return fit === 'partial' && named.length === 0 && !ONLY_ONE_USE.test(words);
}

/** An entry that names things of its own may mention their successors, so there the code has to agree. */
function isOnGroup(entry: ManualEntry, { topic, name }: Sought, isMarked: boolean): boolean {
  const { named, words } = parseTitle(entry.title);
  if (ONLY_ONE_USE.test(words) || topic === 'option' || topic === 'property') return false;
  return isMarked || (topicOf(entry) === topic && named.length === 0 && entry.text().includes(`\`${name}\``));
}

/** As "PPC 405 CPUs" is on `405gpa`, and "`Icelake-Client` CPU Model" on `Icelake-Client-v2`. */
function isOnFamily(entry: ManualEntry, { topic, name }: Sought): boolean {
  if (topic !== 'cpu' && topic !== 'machine') return false;
  const { named, words } = parseTitle(entry.title);
  // CPUs that no board has any more are filed under user mode.
  const filed = topicOf(entry) === 'other' && /\bCPUs\b/.test(words) ? 'cpu' : topicOf(entry);
  if (filed !== topic) return false;
  if (ONLY_ONE_USE.test(words) || /\bnames?\b/.test(words)) return false;
  const isPlural = /\b(?:CPUs|machines|boards)\b/.test(words);
  const stems = named.length === 0 ? words.split(/[\s,]+/) : topic === 'cpu' ? named : [];
  return stems.some((stem) => {
    if (stem.length < 3 || !name.toLowerCase().startsWith(stem.toLowerCase())) return false;
    const seam = name.slice(stem.length - 1, stem.length + 1);
    return /^.[-_]?$/.test(seam) || (isPlural && /^(?:\d[a-z]|[a-z]\d)$/i.test(seam));
  });
}

/** The words that stand beside an architecture's name in the title of an entry on all of it. */
const OF_A_WHOLE = /\b(?:CPUs?|architecture|target|guests?|support|system|emulation|qemu)\b/gi;

const restOf = memoized(({ title }: ManualEntry) => {
  const words = parseTitle(title)
    .text.replace(OF_A_WHOLE, '')
    .replace(/\bII\b/, '2');
  return { rest: words.toLowerCase().replace(/[^a-z\d_]/g, '') };
});

/** An entry on a whole architecture, or on one emulator, covers all that this emulator has. */
export function isOnTarget(entry: ManualEntry, target: string): boolean {
  const { rest } = restOf(entry);
  return (rest === target || rest === architectureOf(target)) && topicOf(entry) !== 'host';
}
