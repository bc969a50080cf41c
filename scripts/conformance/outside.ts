// Puts real commits that change what lies outside the schema, and look-alikes, through `--preset qemu-full`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../lib/index.js';
import { tool, type Trial } from './tool.js';

/** Thirty more, in the same form. They are model-labelled, from the diffs, before the gate was run on them. */
const OWN_COMMITS = new URL('outside-commits.tsv', import.meta.url);

/** The rows that we hold to be wrong, with the reason. */
const DISPUTED: ReadonlyMap<string, string> = new Map([
  ['62eb377e0a loaded', 'it has had no setter since 7.1, so no command line that worked is refused'],
  ['f74e78220d -', 'the file that the object moves to is built for fewer targets, which so lose it'],
]);

type Row = Readonly<Record<'commit' | 'change' | 'kind' | 'name' | 'announced' | 'why', string>>;

function rowsIn(file: string | URL): Row[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => {
    const [commit = '', change = '', kind = '', name = '', announced = '', why = ''] = line.split('\t');
    return { commit, change, kind, name, announced, why };
  });
}

function differenceOf({ change, kind, name, announced }: Row, { findings }: Report): string | null {
  if (change === 'none') return findings.find(({ fails }) => fails)?.message ?? null;
  const own = findings.filter(
    (finding) =>
      finding.level !== 'compatible' &&
      /-(?:removed|default-changed)$/.test(finding.rule) &&
      ` ${finding.name}`.endsWith(` ${name}`),
  );
  if (own.length === 0) return `the change to ${kind} '${name}' is not seen`;
  const shouldFail = announced === 'no' && kind !== 'hmp';
  if (own.some(({ fails }) => fails) === shouldFail) return null;
  return `${own[0]!.message}, and ${shouldFail ? 'passes' : 'fails'}`;
}

export function outsideTrials(data: string, clone: string | undefined): Trial[] {
  if (clone === undefined) return [];
  const reports = new Map<string, Promise<Report>>();
  async function reportOn(commit: string): Promise<Report> {
    const args = ['check', `${commit}^`, commit, '--preset', 'qemu-full', '--format', 'json'];
    const { status, stdout, stderr } = await tool(args, clone);
    if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
    return JSON.parse(stdout) as Report;
  }
  // What a condition or an order of calls loses counts neither way.
  const rows = [...rowsIn(join(data, 'outside.tsv')), ...rowsIn(OWN_COMMITS)].filter(
    ({ commit, name, why }) => !why.includes('ACCIDENT') && !DISPUTED.has(`${commit} ${name}`),
  );
  return rows.map((row) => ({
    group: row.change === 'none' ? 'look-alikes outside the schema' : 'changes outside the schema',
    name: row.commit,
    async run() {
      if (!reports.has(row.commit)) reports.set(row.commit, reportOn(row.commit));
      const difference = differenceOf(row, await reports.get(row.commit)!);
      return difference === null ? [] : [difference];
    },
  }));
}
