import { posix } from 'node:path';
import type { Finding } from '../../judge/finding.js';
import type { Rule } from '../../judge/rule.js';
import type { Commit, SeriesCommit } from '../../project/git.js';
import type { Branch } from '../../project/pairs.js';
import { checkPairs, rulesOf, type CheckOptions } from './check.js';
import { verdictOf, type Report } from './report.js';
import { Standing } from './standing.js';
import type { VerificationProblem } from './verify/verification.js';

export interface BranchOptions extends CheckOptions {
  /** A root file or a folder in the work tree; by default, the configured roots or the top of the repository. */
  readonly path?: string;
  readonly eachCommit?: boolean;
}

/** Checks the work tree against its merge base. */
export function checkBranch(branch: Branch, options: BranchOptions, rules: readonly Rule[]): Report {
  const pairs = branch.pairs();
  const whole = checkPairs(pairs, options, rules);
  const report =
    options.path === undefined && !options.config?.roots
      ? { ...whole, notes: [...whole.notes, ...otherRoots(branch)] }
      : whole;
  if (!options.eachCommit) return report;
  const modules = pairs
    .flatMap((pair) => [pair.old, pair.new])
    .flatMap(({ analysis, root }) => analysis?.schema.modules.map(({ file }) => file) ?? root.path);
  const commits = branch.repository.commitsSince(branch.target, branch.head, [
    ...new Set(modules.map((file) => posix.dirname(file))),
  ]);
  const stepOptions = { ...options, diff: false, emit: undefined };
  return attribute(
    report,
    commits,
    (commit) => checkPairs(branch.pairs(commit.id), stepOptions, rules),
    rules,
  );
}

/** A gate that nobody set up should not seem to cover more than it does. */
function otherRoots({ repository, roots }: Branch): string[] {
  const listing = repository
    .run(['ls-files', '-z', '--full-name', '--', ':(top,glob)**/qapi-schema.json'])
    .toString();
  const others = listing.split('\0').filter((path) => path !== '' && !roots.includes(path));
  const named = `${others.slice(0, 3).join(', ')}${others.length > 3 ? ' and more' : ''}`;
  return others.length === 0
    ? []
    : [`Not checked: ${named}. List them under "schemas" in qapi-compat.json to cover them.`];
}

/**
 * Each commit is held against the merge base, not against its parent: what a series adds and then reshapes was
 * never released. A break that a later commit takes back still fails, as someone who bisects will meet it.
 */
function attribute(
  final: Report,
  commits: readonly SeriesCommit[],
  checkAt: (commit: Commit) => Report,
  rules: readonly Rule[],
): Report {
  const standing = new Map<string | undefined, Standing>();
  const undone = new Map<string, Finding>();
  const problems = new Map<string, VerificationProblem>();

  function advance({ findings }: Report, commit: Commit | null, parents: readonly string[]): Finding[] {
    const earlier = parents.flatMap((id) => standing.get(id) ?? []);
    const now = findings.map((finding) => {
      // A commit that takes an excuse away is the one that brings the failure.
      const before = earlier
        .flatMap((each) => each.matches(finding))
        .find((each) => each.fails || !finding.fails);
      return { ...finding, commit: before ? before.commit : commit };
    });
    const own = new Standing(now);
    for (const finding of earlier.flatMap(({ findings: each }) => each)) {
      const part = own.takenBack(finding);
      if (!part) continue;
      const key = JSON.stringify([part.fingerprint, part.uses]);
      if (!undone.has(key)) undone.set(key, { ...part, undoneBy: commit });
    }
    standing.set(commit?.id, own);
    return now;
  }

  for (const { commit, parents } of commits) {
    const report = checkAt(commit);
    advance(report, commit, parents);
    for (const problem of report.verification?.problems ?? []) {
      if (problem.fails && !problems.has(problem.message))
        problems.set(problem.message, {
          ...problem,
          message: `${problem.message} (from commit ${commit.id.slice(0, 12)})`,
        });
    }
  }
  const lasting = advance(
    final,
    null,
    commits.slice(-1).map(({ commit }) => commit.id),
  );
  const findings = [...undone.values(), ...lasting];
  const last = final.verification?.problems.filter(({ message }) => !problems.has(message)) ?? [];
  const verification = final.verification && {
    ...final.verification,
    ok: final.verification.ok && problems.size === 0,
    problems: [...problems.values(), ...last],
  };
  return {
    ...final,
    verdict: verdictOf({ ...final, findings, verification }),
    findings,
    verification,
    rules: rulesOf(findings, rules),
  };
}
