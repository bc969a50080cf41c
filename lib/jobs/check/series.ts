import type { Finding } from '../../judge/finding.js';
import type { Commit, SeriesCommit } from '../../project/git/repository.js';
import { rulesOf } from './check.js';
import { verdictOf, type Report } from './report.js';
import { Standing } from './standing.js';
import type { VerificationProblem } from './verify/verification.js';

/** The commits or patches that lead from OLD to NEW. */
export interface Steps {
  readonly commits: readonly SeriesCommit[];
  /** Null for a step that need not be readable, and is not. */
  readonly checkAt: (commit: Commit) => Report | null;
  /** NEW is the last of them, with nothing on top. */
  readonly isComplete: boolean;
  /** Whether what a later step takes back is reported. */
  readonly keepsUndone: boolean;
}

/** A patch may name no commit, or the same as another. */
export const keyOfCommit = ({ id, patch }: Commit): string => patch ?? id;

/**
 * Each commit is held against the merge base, not against its parent: what a series adds and then reshapes was
 * never released. A break that a later commit takes back still fails, as someone who bisects will meet it.
 */
export function attribute(final: Report, { commits, checkAt, isComplete, keepsUndone }: Steps): Report {
  const standing = new Map<string | undefined, Standing>();
  const undone = new Map<string, Finding>();
  const problems = new Map<string, VerificationProblem>();

  function advance({ findings }: Report, commit: Commit | null, parents: readonly string[]): Finding[] {
    const earlier = parents.flatMap((id) => standing.get(id) ?? []);
    const now = findings.map((finding) => {
      const [before] = earlier.flatMap((each) => each.earlier(finding) ?? []);
      return { ...finding, commit: before ? before.commit : commit };
    });
    const own = new Standing(now);
    for (const finding of earlier.flatMap(({ findings: each }) => each)) {
      const part = own.takenBack(finding);
      if (!part) continue;
      const key = JSON.stringify([part.fingerprint, part.uses]);
      if (keepsUndone && !undone.has(key)) undone.set(key, { ...part, undoneBy: commit });
    }
    // A long series has too many findings to keep those of each step.
    for (const id of parents) if (lastChild.get(id) === commit) standing.delete(id);
    standing.set(commit ? keyOfCommit(commit) : undefined, own);
    return now;
  }

  const end = isComplete
    ? commits.at(-1)!
    : { commit: null, parents: commits.slice(-1).map(({ commit }) => keyOfCommit(commit)) };
  const lastChild = new Map(
    [...commits, end].flatMap(({ commit, parents }) => parents.map((id) => [id, commit] as const)),
  );
  for (const { commit, parents } of isComplete ? commits.slice(0, -1) : commits) {
    const report = checkAt(commit);
    if (!report) {
      standing.set(keyOfCommit(commit), standing.get(parents[0]) ?? new Standing([]));
      continue;
    }
    advance(report, commit, parents);
    for (const problem of report.verification?.problems ?? []) {
      if (problem.fails && !problems.has(problem.message))
        problems.set(problem.message, {
          ...problem,
          message: `${problem.message} (from ${commit.patch ? `the patch at ${commit.patch}` : `commit ${commit.id.slice(0, 12)}`})`,
        });
    }
  }
  const lasting = advance(final, end.commit, end.parents);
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
    rules: rulesOf(findings),
  };
}
