// Holds `check --review` against real flaws and their look-alikes, and the ledger against QEMU's list of deprecations.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { memoized } from '../../lib/base/memoized.js';
import type { Audit, Report } from '../../lib/index.js';
import { isReview } from '../../rules/index.js';
import { rowsIn, tool, type Trial } from './tool.js';

const RULES: Readonly<Record<string, string>> = {
  since: 'since-wrong',
  unstable: 'unstable-unmarked',
  manual: 'manual-entry-missing',
  meaning: 'meaning-changed',
};

/** What a release manager does not have to act on. */
const UNSCORED = ['host', 'other'];

async function jsonOf<T>(args: readonly string[], clone: string): Promise<T> {
  const { status, stdout, stderr } = await tool([...args, '--format', 'json'], clone);
  if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr.trim()}`);
  return JSON.parse(stdout) as T;
}

export function reviewTrials(data: string, clone: string | undefined): Trial[] {
  if (clone === undefined || !existsSync(join(data, 'review.tsv'))) return [];
  return rowsIn(data, 'review.tsv').map(({ commit, released, kind, name }) => ({
    group: kind === 'none' ? 'look-alikes on which the review is quiet' : 'flaws that the review tells',
    name: commit!,
    async run() {
      const args = ['check', `${commit}^`, commit!, '--preset', 'qemu', '--review', '--released', released!];
      const findings = (await jsonOf<Report>([...args, '--no-verify'], clone)).findings.filter(isReview);
      if (kind === 'none') return findings.map(({ message }) => `false alarm: ${message}`);
      const isTold = findings.some((each) => each.rule === RULES[kind!] && each.name === name);
      return isTold ? [] : [`no finding ${RULES[kind!]} on '${name}'`];
    },
  }));
}

export function ledgerTrials(data: string, clone: string | undefined): Trial[] {
  if (clone === undefined || !existsSync(join(data, 'ledger.tsv'))) return [];
  const rows = rowsIn(data, 'ledger.tsv').filter(({ kind }) => !UNSCORED.includes(kind!));
  const releases = new Map(rows.map(({ tag }) => [tag, { tag: tag! }]));
  const auditOf = memoized(({ tag }: { tag: string }) => jsonOf<Audit>(['audit', tag], clone));
  return rows.map(({ tag, name, since }) => ({
    group: 'entries of the list of deprecations that the ledger has, with their dates',
    name: `${tag} ${name}`,
    async run() {
      const { ledger } = await auditOf(releases.get(tag)!);
      const dates = ledger
        .filter((each) => each.name.split(' ').includes(name!))
        .map((each) => each.since ?? '-');
      return dates.includes(since!)
        ? []
        : [`since ${since}, but the ledger has ${dates.join(', ') || 'no such name'}`];
    },
  }));
}
