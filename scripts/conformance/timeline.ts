// Holds the built-in releases against the sources and the captures from which they were measured.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../lib/index.js';
import { QEMU_ROOTS } from '../../lib/qemu/roots.js';
import { timelineReleases } from '../../lib/qemu/timeline/releases.js';
import { packagedTable } from '../../lib/qemu/timeline/table.js';
import { namesRefused } from './captures.js';
import { filesIn, problemsOf, reportOf, tool, type Trial } from './tool.js';

export interface TimelineOptions {
  /** A folder of further captures. */
  readonly captures?: string | undefined;
  /** A clone of QEMU, for the releases that the data lacks. */
  readonly clone?: string | undefined;
}

const SCHEMAS = [
  { name: 'qemu', root: '' },
  { name: 'qemu-ga', root: QEMU_ROOTS[1]! },
];

/** All of a finding but its place and what comes from doc comments. A witness may be another message. */
function linesOf({ findings }: Report, advised: ReadonlySet<string>): string[] {
  return findings.map(
    ({ rule, level, message, fingerprint, uses, fails, conditional, likelyRename, witness }) =>
      JSON.stringify([
        rule,
        level,
        message,
        fingerprint,
        uses,
        fails,
        conditional,
        advised.has(fingerprint) ? null : likelyRename,
        witness !== null,
      ]),
  );
}

function differences(expected: Report, actual: Report): string[] {
  // Where a retirement gives advice, that takes the place of a guess.
  const advised = new Set(actual.findings.flatMap(({ advice, fingerprint }) => (advice ? fingerprint : [])));
  const [wanted, found] = [linesOf(expected, advised), linesOf(actual, advised)];
  const only = (label: string, lines: string[], other: string[]): string[] =>
    lines.filter((line) => !other.includes(line)).map((line) => `${label}: ${line.slice(0, 400)}`);
  const count = wanted.length === found.length ? [] : [`${found.length} findings for ${wanted.length}`];
  return [
    ...only('missing', wanted, found),
    ...only('extra', found, wanted),
    ...count,
    ...problemsOf(actual),
  ];
}

async function reportInClone(clone: string, releases: readonly string[], root: string): Promise<Report> {
  const sides = releases.map((release) => packagedTable().commitOf(release) + (root && `:${root}`));
  const { status, stdout, stderr } = await tool(['check', '--format', 'json', ...sides], clone);
  if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
  return JSON.parse(stdout) as Report;
}

export function timelineTrials(data: string, { captures, clone }: TimelineOptions): Trial[] {
  const folderOf = (release: string): string => join(data, 'releases', `v${release}.0`);
  const releases = timelineReleases();
  const neighbours = releases.slice(1).flatMap((current, index) => {
    const pair = [releases[index]!, current];
    const isInData = pair.map(folderOf).every(existsSync);
    if (!isInData && clone === undefined) return [];
    return SCHEMAS.map(({ name, root }): Trial => {
      const sides = pair.map((release) => `${name}@${release}`);
      async function run(): Promise<string[]> {
        const expected = isInData
          ? await reportOf(...pair.map((release) => join(folderOf(release), root)), '--no-verify')
          : await reportInClone(clone!, pair, root);
        // No other check verifies the outputs of a release that the data lacks.
        return [...differences(expected, await reportOf(...sides, '--no-devices')), ...problemsOf(expected)];
      }
      return { group: 'timeline: the findings of the sources', name: sides.join(' to '), run };
    });
  });
  const files = [join(data, 'machines'), ...(captures === undefined ? [] : [captures])].flatMap((folder) =>
    filesIn(folder, '.').flatMap((name) => (name.endsWith('.qmp') ? join(folder, name) : [])),
  );
  return [
    ...neighbours,
    ...files.map((name) => ({
      group: 'timeline: the names of each capture',
      name,
      run: async () => namesRefused(name),
    })),
  ];
}
