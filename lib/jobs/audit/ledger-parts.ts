// The ledger, as parts of the audit.
import { formatLocation } from '../../base/diagnostic.js';
import { count } from '../../base/markup/markup.js';
import { distinct, groupedBy, quoted } from '../../judge/digest/names.js';
import type { Topic } from '../../qemu/announcements.js';
import {
  DISAGREEMENTS,
  WARNING,
  type Disagreement,
  type LedgerEntry,
  type LedgerMark,
} from '../../releases/ledger/model.js';
import { phrasesOn, type Part, type Row } from './part.js';

const TOPICS: Readonly<Record<Topic, string>> = {
  option: 'option',
  qmp: 'QMP',
  agent: 'guest agent',
  hmp: 'human monitor',
  machine: 'machine',
  cpu: 'CPU',
  device: 'device',
  property: 'property',
  backend: 'backend',
  host: 'host',
  other: 'other',
};

const DISAGREEMENT_TITLES: Readonly<Record<Disagreement, string>> = {
  unannounced: 'Marked, but no entry of the manual names it',
  unmarked: 'Announced in the manual, but not marked',
  gone: 'Announced in the manual, but already gone',
};

const DATES =
  "The date is that of the manual's entry, or else of the mark. The grace period runs from the later of the two.";

export function sinceOf({ since, atLeast }: Pick<LedgerEntry, 'since' | 'atLeast'>): string {
  return since === null ? 'unknown' : atLeast ? `at least ${since}` : since;
}

/** Where the numbers of future releases cannot be known, they are counted. */
export function removableOf(entry: Pick<LedgerEntry, 'removableFrom' | 'releasesToWait'>): string {
  const { removableFrom, releasesToWait } = entry;
  if (removableFrom !== null || releasesToWait === null) return removableFrom ?? 'unknown';
  return releasesToWait === 0 ? 'next release' : `after ${count(releasesToWait, 'more release')}`;
}

export const mayGo = ({ releasesToWait, disagreement }: LedgerEntry): boolean =>
  releasesToWait === 0 && disagreement !== 'gone';

/** What has a flag is named as the code has it, and the rest as the manual does. */
function thingsIn(entries: readonly LedgerEntry[]): string[] {
  const flagsOf = ({ marks }: LedgerEntry): LedgerMark[] => marks.filter(({ kind }) => kind !== WARNING);
  const titles = entries.flatMap((entry) =>
    flagsOf(entry).length === 0
      ? `${TOPICS[entry.kind]}: ${entry.announced?.title ?? quoted(entry.name)}`
      : [],
  );
  return distinct([...phrasesOn(entries.flatMap(flagsOf)), ...titles]);
}

function partOn(title: string, entries: readonly LedgerEntry[]): Part[] {
  if (entries.length === 0) return [];
  const isDated = entries.some(({ since }) => since !== null);
  const datesOf = (entry: LedgerEntry): string[] => (isDated ? [sinceOf(entry), removableOf(entry)] : []);
  const remarkOn = ({ advice, announced }: LedgerEntry): string => advice ?? announced?.summary ?? '';
  const rows = groupedBy(entries, (entry) => [datesOf(entry), remarkOn(entry)]).map((group): Row => ({
    dates: datesOf(group[0]!),
    things: thingsIn(group),
    remark: remarkOn(group[0]!),
  }));
  const header = { dates: isDated ? ['Since', 'Removable from'] : [], things: ['What'], remark: 'Advice' };
  return [{ title: `${title} (${entries.length})`, topic: 'deprecated', rows: [header, ...rows] }];
}

export function ledgerParts(ledger: readonly LedgerEntry[]): Part[] {
  const live = ledger.filter(({ disagreement }) => disagreement !== 'gone');
  const parts = [
    partOn('Deprecated, and may be removed now', live.filter(mayGo)),
    partOn(
      'Deprecated, and in the grace period',
      live.filter(({ releasesToWait }) => releasesToWait),
    ),
    partOn(
      live.some(({ since }) => since !== null) ? 'Deprecated, with no date' : 'Deprecated',
      live.filter(({ releasesToWait }) => releasesToWait === null),
    ),
  ].flat();
  const hasManual = ledger.some(({ announced }) => announced);
  return parts.map((part, index) => (index === 0 && hasManual ? { ...part, lead: DATES } : part));
}

export function disagreementParts(ledger: readonly LedgerEntry[]): Part[] {
  return DISAGREEMENTS.flatMap((kind) => {
    const entries = ledger.filter(({ disagreement }) => disagreement === kind);
    const lines = entries.map((entry) => {
      const [mark] = entry.marks;
      const what = mark
        ? `${mark.kind === WARNING ? 'a warning on' : mark.kind} ${quoted(mark.title)}`
        : quoted(entry.name);
      const date = entry.since === null ? '' : ` (since ${sinceOf(entry)})`;
      return `${formatLocation((mark ?? entry.announced!).at)}: ${what}${date}`;
    });
    return lines.length === 0
      ? []
      : { title: `${DISAGREEMENT_TITLES[kind]} (${lines.length})`, topic: 'amiss', lines };
  });
}
