import { describeUnchecked } from '../../base/unchecked.js';
import { formatLocation } from '../../base/diagnostic.js';
import { asSentence, withOldNamesQuoted } from '../../releases/advice/prose.js';
import { groupedBy, quoted } from '../../judge/digest/names.js';
import { UNRELEASED } from '../../judge/history/evolution.js';
import type { Audit, AuditFlag, Marked } from './audit.js';
import { disagreementParts, ledgerParts, mayGo, sinceOf } from './ledger-parts.js';
import { phrasesOn, type Part, type Row } from './part.js';

const FLAG_TITLES: Readonly<Record<AuditFlag['kind'], string>> = {
  unmarked: 'Deprecated in the docs, but not marked',
  unexplained: 'Marked with no explanation',
  'stale-advice': 'Advice that leads nowhere',
  'removed-early': 'Removed before the grace period was over',
  'removed-unmarked': 'Removed with no mark',
};

export const TITLE = 'Deprecated and unstable interfaces';

export function summaryOf({ elements, flags, ledger }: Audit): string {
  const [free, past] = [ledger.filter(mayGo).length, flags.filter(isPast).length];
  const disagreements = ledger.filter(({ disagreement }) => disagreement).length;
  const counts = [
    `${ledger.length} deprecated${free > 0 ? ` (${free} may go now)` : ''}`,
    `${elements.filter(({ mark }) => mark === 'unstable').length} unstable`,
    `${flags.length} flagged${past > 0 ? ` (${past} in past releases)` : ''}`,
    ...(disagreements > 0 ? [`${disagreements} at odds with the manual`] : []),
  ];
  return `${counts.join(', ')}.`;
}

const isPast = ({ removedIn }: AuditFlag): boolean => removedIn !== undefined && removedIn !== UNRELEASED;

/** What can be acted on now comes first. */
export function partsOf({ elements, flags, ledger, releases, unchecked }: Audit): Part[] {
  const byKind = (some: readonly AuditFlag[]): AuditFlag[][] => groupedBy(some, ({ kind }) => kind);
  const past = flags
    .filter(isPast)
    .sort((a, b) => releases.indexOf(b.removedIn!) - releases.indexOf(a.removedIn!));
  const removals = (title: string, some: readonly AuditFlag[], lead?: string): Part[] =>
    some.length === 0
      ? []
      : [{ title: `${title} (${some.length})`, topic: 'past', lead, rows: removalRows(some) }];
  return [
    ...byKind(flags.filter((flag) => !isPast(flag))).map((group): Part => ({
      title: `${FLAG_TITLES[group[0]!.kind]} (${group.length})`,
      topic: 'amiss',
      lines: group.map(
        ({ at, title, message }) =>
          `${at ? `${formatLocation(at)}: ` : ''}${quoted(title)}: ${withOldNamesQuoted(message)}`,
      ),
    })),
    ...disagreementParts(ledger),
    ...ledgerParts(ledger),
    ...unstablePart(elements.filter(({ mark }) => mark === 'unstable')),
    ...removals(
      'Past releases: removed before the grace period was over',
      past.filter(({ kind }) => kind === 'removed-early'),
    ),
    ...removals(
      'Past releases: removed with no mark',
      past.filter(({ kind, predatesMarks }) => kind !== 'removed-early' && !predatesMarks),
    ),
    ...removals(
      'Past releases: removed before the schema had marks',
      past.filter(({ kind, predatesMarks }) => kind !== 'removed-early' && predatesMarks),
      'No release had used `deprecated` yet, so any notice was given outside the schema.',
    ),
    ...(unchecked.length > 0
      ? [{ title: 'Not checked', topic: 'unchecked' as const, lines: unchecked.map(describeUnchecked) }]
      : []),
  ];
}

const MERELY_UNSTABLE =
  /^(?:Th(?:is|e) \w+|(?:Members?|Arguments?|Values?) [^.]*?) (?:is|are) (?:experimental\.|(?=\w))\s*/;

function remarkOn({ advice }: Marked): string {
  const rest = (advice ?? '').replace(MERELY_UNSTABLE, '');
  return rest && asSentence(rest);
}

function unstablePart(elements: readonly Marked[]): Part[] {
  if (elements.length === 0) return [];
  const isDated = elements[0]!.since !== null;
  const datesOf = (element: Marked): string[] => (isDated ? [sinceOf(element)] : []);
  const rows = groupedBy(elements, (element) => [datesOf(element), remarkOn(element)]).map((group): Row => {
    return { dates: datesOf(group[0]!), things: phrasesOn(group), remark: remarkOn(group[0]!) };
  });
  const header = { dates: isDated ? ['Marked in'] : [], things: ['What'], remark: 'Remark' };
  const title = `Unstable, and may change at any time (${elements.length})`;
  return [{ title, topic: 'unstable', rows: [header, ...rows] }];
}

function removalRows(flags: readonly AuditFlag[]): Row[] {
  const rows = groupedBy(flags, ({ removedIn, deprecatedIn }) => [removedIn, deprecatedIn]).map(
    (group): Row => {
      const { removedIn = '', deprecatedIn = [] } = group[0]!;
      return {
        dates: [removedIn],
        things: phrasesOn(
          group.map(({ subject = '', name, title, entities = [] }) => ({
            kind: subject,
            name,
            title,
            reachedBy: entities,
          })),
        ),
        remark: deprecatedIn.length > 0 ? `Deprecated only in ${deprecatedIn.join(', ')}.` : '',
      };
    },
  );
  return [{ dates: ['Removed in'], things: ['What'], remark: 'Remark' }, ...rows];
}
