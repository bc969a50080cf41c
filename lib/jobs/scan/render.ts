import { formatLocation } from '../../base/diagnostic.js';
import { count, renderJson } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { describeUnchecked } from '../../base/unchecked.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import type { Scan, ScanUse } from './result.js';

export const SCAN_FORMATS = ['text', 'json'] as const;

/** Such as `2.12 to 5.2 and 6.1`. */
function spansOf(releases: readonly string[]): string {
  const all = timelineReleases();
  const follows = (release: string, step: number): boolean =>
    releases.includes(all[all.indexOf(release) + step]!);
  const [firsts, lasts] = [-1, 1].map((step) => releases.filter((release) => !follows(release, step)));
  return firsts!
    .map((first, index) => (first === lasts![index] ? first : `${first} to ${lasts![index]}`))
    .join(' and ');
}

const plain = (advice: string): string => advice.replaceAll('`', '');

function linesOf(use: ScanUse): string[] {
  const dates =
    use.history?.text ??
    (use.state === 'deprecated' ? 'deprecated in the capture' : `not in ${use.refusedBy.join(', ')}`);
  return [
    `${formatLocation(use)}: ${use.title}: ${dates}`,
    ...(use.advice ? [`  ${plain(use.advice)}`] : []),
  ];
}

/** Short-form booleans are a third of all uses, so each key gets one line, and then one for each file. */
function shortFormLines(uses: readonly ScanUse[]): string[] {
  const [first] = uses;
  if (!first) return [];
  const lines = [`${count(uses.length, 'short-form boolean')}: ${first.history?.text}`];
  for (const name of new Set(uses.map((use) => use.name))) {
    const named = uses.filter((use) => use.name === name);
    lines.push(`  '${name}': ${plain(named[0]!.advice ?? '')}`);
    for (const file of new Set(named.map((use) => use.file))) {
      const [head, ...more] = named.filter((use) => use.file === file);
      lines.push(
        `    ${[formatLocation(head!), ...more.map(({ line, column }) => `${line}:${column}`)].join(', ')}`,
      );
    }
  }
  return lines;
}

function section(heading: string | null, uses: readonly ScanUse[]): string[] {
  const isGrouped = ({ isShortForm, state }: ScanUse): boolean => isShortForm && state === 'deprecated';
  const single = uses.filter((use) => !isGrouped(use));
  const ordered = [
    ...single.filter(({ state }) => state !== 'deprecated'),
    ...single.filter(({ state }) => state === 'deprecated'),
  ];
  const lines = [...ordered.flatMap(linesOf), ...shortFormLines(uses.filter(isGrouped))];
  return uses.length === 0 ? [] : [...(heading ? [heading] : []), ...lines, ''];
}

export function verdictOf({
  uses,
  from,
  to,
  capture,
  fits,
  ignored,
  files,
  unchecked,
  verdict,
}: Scan): string {
  const asked = `QEMU ${from === to ? to : `${from} to ${to}`}${capture ? ` or ${capture}` : ''}`;
  const sure = uses.filter(({ role, guarded }) => role === 'code' && !guarded);
  const refused = sure.filter(({ state }) => state !== 'deprecated').length;
  const others = [
    [sure.length - refused, 'deprecated'],
    [uses.filter(({ role, guarded }) => role === 'code' && guarded).length, 'guarded'],
    [uses.filter(({ role }) => role === 'test').length, 'in tests'],
    [uses.filter(({ role }) => role === 'docs').length, 'in docs'],
    [ignored, 'ignored'],
  ].flatMap(([number, what]) => (number ? [`${number} ${what}`] : []));
  const head =
    refused > 0
      ? `${count(refused, 'use')} that ${asked} refuses`
      : `in ${count(files, 'file')}, no use was found that ${asked} refuses`;
  const fit =
    fits === null ? '' : ` What was found fits ${fits.length > 0 ? spansOf(fits) : 'no single release'}.`;
  const gaps =
    unchecked.length > 0 ? ` ${count(unchecked.length, 'thing was', 'things were')} not checked.` : '';
  return `${verdict.toUpperCase()}: ${[head, others.join(', ')].filter(Boolean).join('; ')}.${gaps}${fit}`;
}

export function renderScan(scan: Scan, format: (typeof SCAN_FORMATS)[number] = 'text'): string {
  if (format === 'json') return renderJson(scan);
  const inCode = scan.uses.filter(({ role }) => role === 'code');
  const lines = [
    ...section(
      null,
      inCode.filter(({ guarded }) => !guarded),
    ),
    ...section(
      "Guarded by a test of QEMU's version or capabilities:",
      inCode.filter(({ guarded }) => guarded),
    ),
    ...section(
      'In tests:',
      scan.uses.filter(({ role }) => role === 'test'),
    ),
    ...section(
      'In docs:',
      scan.uses.filter(({ role }) => role === 'docs'),
    ),
    ...scan.notes.map((note) => `Note: ${note}`),
    ...scan.unchecked.map((each) => `Not checked: ${describeUnchecked(each).replace(/[^.?]$/, '$&.')}`),
    verdictOf(scan),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
