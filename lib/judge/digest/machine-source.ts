// What a source tree removed and deprecated beside its schema. Its own manual gives the dates and the advice.
import { hasTerm } from '../../machine/catalog/terms.js';
import { releaseOfMachine } from '../../qemu/machine-life.js';
import { hasReached } from '../../qemu/version.js';
import type { Mark } from '../../releases/ledger/model.js';
import { exactly, type When } from '../../releases/life/life.js';
import { adviceIn, summaryOf } from '../../releases/manual/announcement.js';
import type { List, ManualEntry } from '../../releases/manual/manual.js';
import type { Finding } from '../finding.js';
import { finderFor } from '../outside/entries.js';
import type { Compared } from '../outside/findings.js';
import { marksGained } from '../outside/marks.js';
import { nameOf, noteOn, topicOf, TOPICS, type MachineNote } from './machine-note.js';
import { groupedBy, listed } from './names.js';

export interface SourceNotes {
  readonly notes: readonly MachineNote[];
  /** The entries that the notes tell, each with the names that they tell it of. */
  readonly told: ReadonlyMap<ManualEntry, readonly string[]>;
}

/** What to use instead, and what is told where there is nothing. */
interface Said {
  readonly advice: string | null;
  readonly remark: string | null;
}

interface Item extends Said {
  readonly topic: (typeof TOPICS)[string];
  readonly name: string;
  readonly entry: ManualEntry | undefined;
  readonly when: When | null;
  /** The emulators that lose it, where others may still have it. */
  readonly from: readonly string[];
}

interface Setting {
  readonly compared: readonly Compared[];
  /** The entries that the manual gained. */
  readonly gained: Readonly<Record<List, readonly ManualEntry[]>>;
}

function toldBy(
  entry: ManualEntry | undefined,
  other: Said,
  { compared }: Setting,
): Omit<Item, 'topic' | 'name' | 'from'> {
  // An entry that is dated before OLD was written down late, or has a wrong date.
  const isDated = entry?.release && hasReached(compared[0]!.old.version, entry.release) !== true;
  return {
    entry,
    when: isDated ? exactly(entry.release) : null,
    advice: (entry && adviceIn(entry)) ?? other.advice,
    remark: (entry && summaryOf(entry)) ?? other.remark,
  };
}

/** None if the name is gone from QEMU as a whole. */
function emulatorsLosing({ rule, uses, targets = [] }: Finding, compared: readonly Compared[]): string[] {
  const own = compared.filter(({ target }) => targets.includes(target));
  const change = own
    .flatMap(({ changes }) => changes)
    .find((each) => each.rule === rule && each.path === uses[0]!.path);
  const isKept = compared.some(
    ({ new: current }) => change && current.source && hasTerm(current, change.term),
  );
  return isKept ? targets.map((target) => `qemu-system-${target}`) : [];
}

/** With no entry of its own, a removal has the advice of its deprecation. */
function removalOf(finding: Finding, setting: Setting): Item | [] {
  const { rule, name, advice, basis = '' } = finding;
  const find = finderFor(finding, setting.compared);
  const [entry] = find(setting.gained.removed);
  // Code may keep a name alive that it no longer declares, and the manual then calls it deprecated.
  if (!entry && find(setting.gained.deprecated).length > 0) return [];
  // Any other basis cites a line, which the reader of the notes does not have.
  const isAged = rule === 'machine-removed' && releaseOfMachine(name!) !== null && !/:\d/.test(basis);
  return {
    topic: topicOf(finding),
    name: nameOf(finding),
    from: emulatorsLosing(finding, setting.compared),
    ...toldBy(entry, { advice, remark: (isAged && basis) || null }, setting),
  };
}

function deprecationOf({ sought: { topic, name }, find, advice }: Mark, setting: Setting): Item {
  const [entry] = find!(setting.gained.deprecated);
  return {
    topic: TOPICS[topic]!,
    name,
    from: [],
    ...toldBy(entry, { advice: null, remark: advice }, setting),
  };
}

function notesOn(list: List, items: readonly Item[]): MachineNote[] {
  const keyOf = ({ topic, from, when, advice, remark }: Item): unknown => [
    topic.title,
    from,
    when,
    advice ?? remark,
  ];
  return groupedBy(items, keyOf).map((group) => {
    const { topic, from } = group[0]!;
    const what = from.length > 0 ? `${list} from ${listed(from)}` : list;
    const names = group.map(({ name }) => name);
    return noteOn(list, topic, names, [`was ${what}`, `were ${what}`], group[0]);
  });
}

/** `entries` are those that the manual gained. */
export function sourceNotesOf(
  findings: readonly Finding[],
  compared: readonly Compared[],
  entries: readonly ManualEntry[],
): SourceNotes {
  const of = (list: List): ManualEntry[] => entries.filter(({ kind }) => kind === list);
  const setting = { compared, gained: { removed: of('removed'), deprecated: of('deprecated') } };
  const removals = findings
    .filter(({ rule }) => rule.endsWith('-removed'))
    .flatMap((each) => removalOf(each, setting));
  const deprecations = marksGained(compared).map((mark) => deprecationOf(mark, setting));
  const told = new Map<ManualEntry, string[]>();
  for (const { entry, name } of [...removals, ...deprecations])
    if (entry) told.set(entry, [...(told.get(entry) ?? []), name]);
  return { notes: [...notesOn('removed', removals), ...notesOn('deprecated', deprecations)], told };
}
