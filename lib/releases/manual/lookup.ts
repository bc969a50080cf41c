// Finds the entries of the manual that speak of a name.
import { memoized } from '../../base/memoized.js';
import { editDistance } from '../../base/spelling.js';
import { parseVersion } from '../../project/version.js';
import type { Topic } from '../../qemu/announcements.js';
import { sentencesOf } from '../advice/prose.js';
import type { ManualEntry } from './manual.js';
import { POINTS_AWAY, subjectsOf, topicOf, type Subject } from './subjects.js';

export interface Sought {
  readonly topic: Topic;
  /** An option has its dash, and a command of the human monitor its `info`. */
  readonly name: string;
  /** What has it: the option of a key, the devices of a property, the commands and types of a member. */
  readonly owners?: readonly string[];
}

/**
 * `whole`: the title gives up this very name. `partial`: it gives up one way to use it. `mention`: the entry has the
 * name in some other place, and not as the successor.
 */
const FITS = ['whole', 'partial', 'mention'] as const;
export type Fit = (typeof FITS)[number];

export interface Match {
  readonly entry: ManualEntry;
  readonly fit: Fit;
}

/** The manual files things loosely, so only these topics exclude others. */
const APART: readonly Topic[] = ['hmp', 'host', 'other'];

function isAkin(sought: Topic, filed: Topic): boolean {
  if (sought === filed) return true;
  return !APART.includes(sought) && !APART.includes(filed) && sought !== 'agent' && filed !== 'agent';
}

/** The manual is loose about case, and about `_` and `-`. */
export const plainName = (name: string): string =>
  name.toLowerCase().replaceAll('_', '-').replace(/^--/, '-');

/** The manual misspells some long names of commands, and leaves the bus off a device's. */
function isOwner(written: string, owner: string): boolean {
  if (written.endsWith('*')) return owner.startsWith(written.slice(0, -1));
  if (written === owner || owner.startsWith(`${written}-`) || written.startsWith(`${owner}-`)) return true;
  return written.length > 12 && editDistance(written, owner) <= 3;
}

function isInRange(name: string, first: string, last: string): boolean {
  const [own, from, to] = [name, first, last].map((each) => /^(.*)-(\d+\.\d+)$/.exec(each));
  if (!own || !from || !to || own[1] !== from[1]) return false;
  const version = parseVersion(own[2]!)!;
  return version.compare(parseVersion(from[2]!)!) >= 0 && version.compare(parseVersion(to[2]!)!) <= 0;
}

/** Whether a subject of an entry is the thing that is sought. */
export function isSought(subject: Subject, { topic, name, owners = [] }: Sought): boolean {
  if (!isAkin(topic, subject.topic)) return false;
  if (subject.through) return isInRange(name, subject.name, subject.through);
  if (plainName(subject.name) !== plainName(name)) return false;
  // A thing that stands alone, such as a machine type, is not a key of that name.
  if (owners.length === 0) return subject.owners.length === 0 && (subject.topic === topic || name.length > 8);
  if (subject.owners.length === 0) return !['machine', 'cpu'].includes(subject.topic) || topic === 'qmp';
  return subject.owners.some((written) =>
    owners.some((owner) => isOwner(plainName(written), plainName(owner))),
  );
}

const WORD = /-{0,2}[A-Za-z\d](?:[\w.+-]*[\w+])?/g;

const wordsIn = (text: string): Set<string> =>
  new Set((text.match(WORD) ?? []).flatMap((word) => [word, ...word.split('.')]).map(plainName));

/** A change may ask about thousands of names. */
const plainTextsOf = memoized((entry: ManualEntry) => [entry.title, entry.text()].map(plainName));
const phrasesOf = memoized((entry: ManualEntry) =>
  [entry.title, ...sentencesOf(entry.text()).map((each) => each.split(POINTS_AWAY)[0]!)].map(wordsIn),
);

function mentions(entry: ManualEntry, { topic, name }: Sought): boolean {
  const filed = topicOf(entry);
  // An option of the system emulator has been filed under user mode.
  if (!isAkin(topic, filed) && !(filed === 'other' && name.startsWith('-'))) return false;
  const words = name.split(' ').map(plainName);
  return phrasesOf(entry).some((found) => words.every((word) => found.has(word)));
}

function fitOf(entry: ManualEntry, sought: Sought): Fit | null {
  const own = subjectsOf(entry).filter((subject) => isSought(subject, sought));
  if (own.length > 0) return own.some(({ isPartial }) => !isPartial) ? 'whole' : 'partial';
  return mentions(entry, sought) ? 'mention' : null;
}

/** The best fit comes first. A mention of a common word may be chance. */
export function entriesOn(entries: readonly ManualEntry[], sought: Sought): Match[] {
  // Few entries have the name at all, and only those are parsed.
  const stem = plainName(sought.name).replace(/^.* |-\d+\.\d+$/g, '');
  return entries
    .filter((entry) => plainTextsOf(entry).some((text) => text.includes(stem)))
    .flatMap((entry) => {
      const fit = fitOf(entry, sought);
      return fit ? { entry, fit } : [];
    })
    .sort((a, b) => FITS.indexOf(a.fit) - FITS.indexOf(b.fit));
}
