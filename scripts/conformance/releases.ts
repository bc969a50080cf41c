import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../lib/index.js';
import { filesIn, findingsOf, problemsOf, reportOf, type Trial } from './tool.js';

const GUEST_AGENT = 'qga/qapi-schema.json';
const STORAGE_DAEMON = 'storage-daemon/qapi/qapi-schema.json';

/** The expected rows leave these out. */
const NOT_IN_ROWS = /^(?:feature-|now-|no-longer-|oob-added|preconfig-added)/;
/** No message can show these. */
const UNSHOWABLE = /^(?:feature-removed|now-unstable|preconfig-removed|send-member-unlisted)$/;

/** A row is marked if all its uses are. Only breaking rows have their marks compared. */
function rowsOf(entries: readonly (readonly string[])[]): Set<string> {
  const marks = new Map<string, string>();
  for (const [level, rule, entity, name, mark = ''] of entries) {
    const row = [level, rule, entity, name].join(' ');
    if (marks.get(row) !== 'unmarked') marks.set(row, level === 'breaking' ? mark : '');
  }
  return new Set([...marks].map(([row, mark]) => `${row} ${mark}`.trim()));
}

function differences(report: Report, table: string): string[] {
  const expected = rowsOf(
    table
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split('\t')),
  );
  const actual = rowsOf(
    report.findings
      .filter(({ rule }) => !NOT_IN_ROWS.test(rule))
      .flatMap(({ level, rule, name, uses }) =>
        uses.map(({ entity, excuse }) => [level, rule, entity, name ?? '-', excuse ? 'marked' : 'unmarked']),
      ),
  );
  const only = (label: string, rows: Set<string>, other: Set<string>): string[] =>
    [...rows].filter((row) => !other.has(row)).map((row) => `${label}: ${row}`);
  return [...only('missing', expected, actual), ...only('extra', actual, expected)];
}

function withoutWitness({ findings }: Report): string[] {
  return findings
    .filter(({ level, rule, witness }) => level !== 'compatible' && !witness && !UNSHOWABLE.test(rule))
    .map(({ rule, uses }) => `no witness: ${rule} ${uses[0]?.path}`);
}

export function releaseTrials(data: string): Trial[] {
  const pathOf = (release: string, root = ''): string => join(data, 'releases', release, root);
  const releases = filesIn(data, 'releases');
  const selves = releases
    .flatMap((release) => ['', GUEST_AGENT, STORAGE_DAEMON].map((root) => pathOf(release, root)))
    .filter(existsSync);
  const ends = [releases[0]!, releases.at(-1)!];
  return [
    ...selves.map((path): Trial => ({
      group: 'schemas against themselves',
      name: path,
      run: async () => findingsOf(await reportOf(path, path, '--no-verify')),
    })),
    ...filesIn(data, 'changes').map((name): Trial => {
      const [, old = '', current = '', isAgent] = /^(v[\d.]+)-(v[\d.]+\d)(\.qga)?\.tsv$/.exec(name) ?? [];
      async function run(): Promise<string[]> {
        const report = await reportOf(
          ...[old, current].map((release) => pathOf(release, isAgent ? GUEST_AGENT : '')),
        );
        return [
          ...differences(report, readFileSync(join(data, 'changes', name), 'utf8')),
          ...withoutWitness(report),
          ...problemsOf(report),
        ];
      }
      return { group: 'neighbouring releases: rows, witnesses, verification', name, run };
    }),
    ...[ends, ends.toReversed()].map((pair): Trial => {
      async function run(): Promise<string[]> {
        const report = await reportOf(...pair.map((release) => pathOf(release)));
        return [...withoutWitness(report), ...problemsOf(report)];
      }
      return { group: 'the oldest and the newest release', name: pair.join(' to '), run };
    }),
  ];
}
