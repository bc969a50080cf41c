// What a source tree removed and deprecated beside its schema. Its own manual gives the dates and the advice.
import { releaseOfMachine } from '../../qemu/machine-life.js';
import { hasReached } from '../../qemu/version.js';
import type { Mark } from '../../releases/ledger/model.js';
import { exactly, type When } from '../../releases/life/life.js';
import { inWords } from '../../releases/life/wording.js';
import { adviceIn, summaryOf } from '../../releases/manual/announcement.js';
import type { List, ManualEntry } from '../../releases/manual/manual.js';
import type { Finding } from '../finding.js';
import { finderFor } from '../outside/entries.js';
import type { Compared } from '../outside/findings.js';
import { marksGained } from '../outside/marks.js';
import { nameOf, noteOn, topicOf, TOPICS, type MachineNote } from './machine-note.js';
import { groupedBy } from './names.js';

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
}

const PREDICATES: Readonly<Record<List, readonly [string, string]>> = {
  removed: ['was removed', 'were removed'],
  deprecated: ['was deprecated', 'were deprecated'],
};

/** `entries` are those that the manual gained. With no entry of its own, a removal has the advice of its deprecation. */
export function sourceNotesOf(
  findings: readonly Finding[],
  compared: readonly Compared[],
  entries: readonly ManualEntry[],
): SourceNotes {
  const listed = (list: List): ManualEntry[] => entries.filter(({ kind }) => kind === list);
  const itemOf = (topic: Item['topic'], name: string, entry: ManualEntry | undefined, other: Said): Item => ({
    topic,
    name,
    entry,
    // An entry that is dated before OLD was written down late, or has a wrong date.
    when:
      entry?.release && hasReached(compared[0]!.old.version, entry.release) !== true
        ? exactly(entry.release)
        : null,
    advice: (entry && adviceIn(entry)) ?? other.advice,
    remark: (entry && summaryOf(entry)) ?? other.remark,
  });
  const removal = (finding: Finding): Item => {
    const [entry] = finderFor(finding, compared)(listed('removed'));
    // Any other basis cites a line, which the reader of the notes does not have.
    const isAged = finding.rule === 'machine-removed' && releaseOfMachine(finding.name!) !== null;
    const remark = (isAged && !/:\d/.test(finding.basis ?? '') && finding.basis) || null;
    return itemOf(topicOf(finding), nameOf(finding), entry, { advice: finding.advice, remark });
  };
  const deprecation = ({ sought, find, advice }: Mark): Item =>
    itemOf(TOPICS[sought.topic]!, sought.name, find!(listed('deprecated'))[0], {
      advice: null,
      remark: advice,
    });
  const items: Record<List, Item[]> = {
    removed: findings.filter(({ rule }) => rule.endsWith('-removed')).map(removal),
    deprecated: marksGained(compared).map(deprecation),
  };
  const told = new Map<ManualEntry, string[]>();
  for (const { entry, name } of [...items.removed, ...items.deprecated])
    if (entry) told.set(entry, [...(told.get(entry) ?? []), name]);
  const notes = (['removed', 'deprecated'] as const).flatMap((list) =>
    groupedBy(items[list], ({ topic, when, advice, remark }) => [
      topic.title,
      inWords(when),
      advice ?? remark,
    ]).map((group) =>
      noteOn(
        list,
        group[0]!.topic,
        group.map(({ name }) => name),
        PREDICATES[list],
        group[0],
      ),
    ),
  );
  return { notes, told };
}
