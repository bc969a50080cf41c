// What every format of a scan says, and in which order.
import { formatLocation } from '../../../base/diagnostic.js';
import { groupBy } from '../../../base/group.js';
import { count } from '../../../base/markup/markup.js';
import { describeUnchecked } from '../../../base/unchecked.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import type { Scan, ScanName, ScanUse } from '../result.js';

export interface Section {
  readonly key: 'code' | 'guarded' | 'waived' | 'test' | 'docs';
  readonly heading: string;
  /** What a count of its uses is followed by. */
  readonly counted: string;
  /** What is refused comes first. */
  readonly uses: readonly ScanUse[];
}

const SECTIONS: readonly Omit<Section, 'uses'>[] = [
  { key: 'code', heading: 'In code', counted: 'in code' },
  { key: 'guarded', heading: "Guarded by a test of QEMU's version or of the name", counted: 'guarded' },
  { key: 'waived', heading: 'Waived', counted: 'waived' },
  { key: 'test', heading: 'In tests', counted: 'in tests' },
  { key: 'docs', heading: 'In docs', counted: 'in docs' },
];

export function sectionKeyOf({ role, guarded, waiver }: ScanUse): Section['key'] {
  return role !== 'code' ? role : guarded ? 'guarded' : waiver === null ? 'code' : 'waived';
}

const isDeprecated = ({ state }: ScanUse): boolean => state === 'deprecated';

/** Only those that have uses. */
export function sectionsOf({ uses }: Scan): Section[] {
  const ordered = uses.toSorted((a, b) => Number(isDeprecated(a)) - Number(isDeprecated(b)));
  return SECTIONS.map((section) => ({
    ...section,
    uses: ordered.filter((use) => sectionKeyOf(use) === section.key),
  })).filter((section) => section.uses.length > 0);
}

/** The others are only counted, unless all is asked for. */
export const isListed = ({ key }: Section): boolean => key === 'code' || key === 'guarded';

/** Short-form booleans are a third of all uses, and would bury what is removed. */
export const isGrouped = (use: ScanUse): boolean => use.isShortForm && isDeprecated(use);

/** With those that a log repeats. */
const totalOf = (uses: readonly ScanUse[]): number => uses.reduce((sum, { repeats }) => sum + 1 + repeats, 0);

export function datesOf(use: ScanUse): string {
  return (
    use.history?.text ??
    (isDeprecated(use) ? 'deprecated in the capture' : `not in ${use.refusedBy.join(', ')}`)
  );
}

/** Uses of which the same is said. */
export function alikeIn(uses: readonly ScanUse[]): ScanUse[][] {
  return [...groupBy(uses, (use) => `${use.title} ${datesOf(use)} ${use.advice}`).values()];
}

export const LIKELY = 'nothing shows that it reaches QEMU';

export const INVENTORY_HEADING = 'What the code gives QEMU, and the releases that are known to have it';

export const releasesOf = ({ releases }: ScanName): string =>
  releases?.length ? spansOf(releases) : 'the built-in releases do not tell';

export const plainAdviceOf = ({ advice }: ScanUse): string => advice?.replaceAll('`', '') ?? '';

export function remarksOf({ uses, notes, unchecked }: Scan): string[] {
  const repeated = uses.filter(({ repeats }) => repeats > 0);
  return [
    ...repeated.map(
      (use) => `Note: After ${formatLocation(use)}, ${use.title} is used ${count(use.repeats, 'more time')}.`,
    ),
    ...notes.map((note) => `Note: ${note}`),
    ...unchecked.map((each) => `Not checked: ${describeUnchecked(each).replace(/[^.?]$/, '$&.')}`),
  ];
}

/** Such as `2.12 to 5.2 and 6.1`. */
export function spansOf(releases: readonly string[]): string {
  const all = timelineReleases();
  const follows = (release: string, step: number): boolean =>
    releases.includes(all[all.indexOf(release) + step]!);
  const [firsts, lasts] = [-1, 1].map((step) => releases.filter((release) => !follows(release, step)));
  return firsts!
    .map((first, index) => (first === lasts![index] ? first : `${first} to ${lasts![index]}`))
    .join(' and ');
}

/** The last line, without its `PASS` or `FAIL`. */
export function summaryOf(scan: Scan): string {
  const { uses, from, to, capture, binaries = [], fits, ignored, files, filesWithUsages, unchecked } = scan;
  const { names } = scan;
  const range = from === to ? `QEMU ${to}` : `a QEMU from ${from} to ${to}`;
  const asked = [range, ...(capture ? [capture] : []), ...binaries].join(' or ');
  const sections = sectionsOf(scan);
  const sure = sections.find(({ key }) => key === 'code')?.uses ?? [];
  const deprecated = totalOf(sure.filter(isDeprecated));
  const refused = totalOf(sure) - deprecated;
  const others = [
    deprecated > 0 && `${deprecated} deprecated`,
    ...sections.map(({ key, counted, uses: own }) => key !== 'code' && `${totalOf(own)} ${counted}`),
    ignored > 0 && `${ignored} ignored`,
  ];
  const fixable = uses.filter((use) => use.fixable).length;
  const isRefused = (use: ScanUse): boolean => !isDeprecated(use);
  const head =
    refused > 0
      ? `${count(refused, 'use')} that ${asked} refuses`
      : filesWithUsages === 0
        ? `nothing that is given to QEMU was found in ${count(files, 'file')}`
        : `in ${count(files, 'file')}, no ${uses.some(isRefused) ? 'other ' : ''}use was found that ${asked} refuses`;
  const counts = others.filter(Boolean).join(', ');
  const lead = refused === 0 && uses.some(isRefused) ? [counts, head] : [head, counts];
  return [
    `${[...lead, fixable > 0 && `--fix rewrites ${fixable}`].filter(Boolean).join('; ')}.`,
    unchecked.length > 0 && `${count(unchecked.length, 'thing was', 'things were')} not checked.`,
    fits
      ? `The code gives QEMU ${count(names, 'name')}. What was found fits ${fits.length > 0 ? spansOf(fits) : 'no single release'}.`
      : filesWithUsages > 0 && 'Outside tests and docs, nothing that is given to QEMU was found.',
  ]
    .filter(Boolean)
    .join(' ');
}

export const verdictOf = (scan: Scan): string => `${scan.verdict.toUpperCase()}: ${summaryOf(scan)}`;
