import { count } from '../../base/markup/markup.js';
import { describeUnchecked } from '../../base/unchecked.js';
import { formatLocation } from '../../base/diagnostic.js';
import { gistOf } from '../../releases/advice/advice.js';
import { asSentence, withOldNamesQuoted } from '../../releases/advice/prose.js';
import { distinct, groupedBy, listed, quoted } from '../../judge/digest/names.js';
import { UNRELEASED } from '../../judge/history/evolution.js';
import type { Audit, AuditFlag, Marked } from './audit.js';

/** Things with the same dates, of which the same is said. */
export interface Row {
  readonly dates: readonly string[];
  readonly things: readonly string[];
  readonly remark: string;
}

/** A part of the audit, in any format. Its texts have names in backquotes. */
export interface Part {
  readonly title: string;
  readonly topic: 'amiss' | 'deprecated' | 'unstable' | 'past' | 'unchecked';
  readonly lead?: string;
  /** The first is the header. */
  readonly rows?: readonly Row[];
  readonly lines?: readonly string[];
}

const FLAG_TITLES: Readonly<Record<AuditFlag['kind'], string>> = {
  unmarked: 'Deprecated in the docs, but not marked',
  unexplained: 'Marked with no explanation',
  'stale-advice': 'Advice that leads nowhere',
  'removed-early': 'Removed before the grace period was over',
  'removed-unmarked': 'Removed with no mark',
};

export const TITLE = 'Deprecated and unstable interfaces';

const DATES = 'The dates are those of the mark in the schema. A manual may have said so earlier.';

export function sinceOf({ since, atLeast }: Marked): string {
  return since === null ? 'unknown' : atLeast ? `at least ${since}` : since;
}

/** The numbers of future releases cannot be known, so they are counted. */
export function removableOf({ mark, removableFrom, releasesToWait }: Marked): string {
  if (mark === 'unstable') return 'any time';
  if (releasesToWait === null) return 'unknown';
  return (
    removableFrom ??
    (releasesToWait === 0 ? 'next release' : `after ${count(releasesToWait, 'more release')}`)
  );
}

export function summaryOf({ elements, flags }: Audit): string {
  const deprecated = elements.filter(({ mark }) => mark === 'deprecated');
  const free = deprecated.filter(({ releasesToWait }) => releasesToWait === 0).length;
  const past = flags.filter(isPast).length;
  return (
    `${deprecated.length} deprecated${free > 0 ? ` (${free} may go now)` : ''}, ${elements.length - deprecated.length} unstable, ` +
    `${flags.length} flagged${past > 0 ? ` (${past} in past releases)` : ''}.`
  );
}

const isPast = ({ removedIn }: AuditFlag): boolean => removedIn !== undefined && removedIn !== UNRELEASED;

/** What can be acted on now comes first. */
export function partsOf({ elements, flags, releases, unchecked }: Audit): Part[] {
  const deprecated = elements.filter(({ mark }) => mark === 'deprecated');
  const byKind = (some: readonly AuditFlag[]): AuditFlag[][] => groupedBy(some, ({ kind }) => kind);
  const past = flags
    .filter(isPast)
    .sort((a, b) => releases.indexOf(b.removedIn!) - releases.indexOf(a.removedIn!));
  const removals = (title: string, some: readonly AuditFlag[], lead?: string): Part[] =>
    some.length === 0
      ? []
      : [{ title: `${title} (${some.length})`, topic: 'past', lead, rows: removalRows(some) }];
  const marks = [
    marked(
      'Deprecated, and may be removed now',
      deprecated.filter(({ releasesToWait }) => releasesToWait === 0),
    ),
    marked(
      'Deprecated, and in the grace period',
      deprecated.filter(({ releasesToWait }) => releasesToWait),
    ),
    marked(
      'Deprecated',
      deprecated.filter(({ releasesToWait }) => releasesToWait === null),
    ),
    marked(
      'Unstable, and may change at any time',
      elements.filter(({ mark }) => mark === 'unstable'),
    ),
  ].flat();
  return [
    ...byKind(flags.filter((flag) => !isPast(flag))).map((group): Part => ({
      title: `${FLAG_TITLES[group[0]!.kind]} (${group.length})`,
      topic: 'amiss',
      lines: group.map(
        ({ at, title, message }) =>
          `${at ? `${formatLocation(at)}: ` : ''}${quoted(title)}: ${withOldNamesQuoted(message)}`,
      ),
    })),
    ...marks.map((part, index) => (index === 0 && releases.length > 0 ? { ...part, lead: DATES } : part)),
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

type Thing = Pick<Marked, 'name' | 'title' | 'reachedBy'> & { readonly kind: string };

/** More parts of one type than this share a phrase. */
const MOST_APART = 2;

/** "member `Type.x` (in `command`)", "members `x`, `y` and `z` of `Type`", "commands `a` and `b`". */
function phrasesOn(things: readonly Thing[]): string[] {
  const ownerOf = ({ title, name }: Thing): string => title.slice(0, -name.length - 1);
  return groupedBy(things, (thing) => [thing.kind, ownerOf(thing)]).flatMap((group) => {
    const [{ kind }, owner] = [group[0]!, ownerOf(group[0]!)];
    const users = distinct(group.flatMap(({ reachedBy }) => reachedBy)).sort();
    const within = owner === '' || users.every((name) => name === owner) ? '' : ` (in ${listed(users, 2)})`;
    if (group.length <= MOST_APART) return group.map(({ title }) => `${kind} ${quoted(title)}${within}`);
    const names = group.map(({ name }) => name);
    return `${kind}s ${listed(names, Infinity)}${owner && ` of ${quoted(owner)}`}${within}`;
  });
}

const MERELY_UNSTABLE =
  /^(?:Th(?:is|e) \w+|(?:Members?|Arguments?|Values?) [^.]*?) (?:is|are) (?:experimental\.|(?=\w))\s*/;

function remarkOn({ mark, advice }: Marked): string {
  if (mark === 'deprecated') return gistOf(advice);
  const rest = (advice ?? '').replace(MERELY_UNSTABLE, '');
  return rest && asSentence(rest);
}

function marked(title: string, elements: readonly Marked[]): Part[] {
  if (elements.length === 0) return [];
  const { mark, since } = elements[0]!;
  const datesOf = (element: Marked): string[] =>
    since === null ? [] : [sinceOf(element), ...(mark === 'deprecated' ? [removableOf(element)] : [])];
  const rows = groupedBy(elements, (element) => [datesOf(element), remarkOn(element)]).map((group): Row => {
    return { dates: datesOf(group[0]!), things: phrasesOn(group), remark: remarkOn(group[0]!) };
  });
  const header = {
    dates: ['Marked in', 'Removable from'].slice(0, rows[0]!.dates.length),
    things: ['What'],
    remark: mark === 'deprecated' ? 'Advice' : 'Remark',
  };
  return [{ title: `${title} (${elements.length})`, topic: mark, rows: [header, ...rows] }];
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

/** The cells of each row, with no column for remarks where there is none. */
export function cellsOf(rows: readonly Row[]): (readonly string[])[][] {
  const hasRemarks = rows.slice(1).some(({ remark }) => remark !== '');
  return rows.map(({ dates, things, remark }) => [
    ...dates.map((date) => [date]),
    things,
    ...(hasRemarks ? [[remark]] : []),
  ]);
}
