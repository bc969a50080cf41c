// Names the patch that brings each finding.
import type { Finding } from '../../judge/finding.js';
import type { Commit } from '../../project/git/repository.js';
import type { PatchedPath, Step } from '../../project/patch/patched-path.js';
import type { Report } from './report.js';
import { attribute, keyOfCommit } from './series.js';
import { Standing } from './standing.js';

/** A check of each patch costs as much as the first, so a longer series is searched. */
const MOST_WALKED = 20;

export interface PatchSteps {
  readonly patched: PatchedPath;
  readonly steps: readonly Step[];
  /** Null for a step that need not be readable, and is not. */
  readonly checkAt: (step: Step) => Report | null;
  /** Each patch must pass by itself. */
  readonly eachCommit: boolean;
}

export function attributeToPatches(final: Report, given: PatchSteps): Report {
  const { steps, checkAt, eachCommit } = given;
  if (steps.length > MOST_WALKED && !eachCommit)
    return { ...final, findings: searched(final.findings, given) };
  const byCommit = new Map(steps.map((step) => [step.commit, step]));
  const commits = steps.map(({ commit }, index) => ({
    commit,
    parents: index === 0 ? [] : [keyOfCommit(steps[index - 1]!.commit)],
  }));
  const walk = { commits, checkAt: (commit: Commit) => checkAt(byCommit.get(commit)!) };
  return attribute(final, { ...walk, isComplete: true, keepsUndone: eachCommit });
}

/** A harmless addition goes to the patch that wrote its name. The other findings are bisected, all together. */
function searched(findings: readonly Finding[], { patched, steps, checkAt }: PatchSteps): Finding[] {
  const commits = new Map<Finding, Commit | null>();
  for (const finding of findings) {
    const { rule, level, name } = finding;
    const isAddition = level === 'compatible' && rule.endsWith('-added') && name !== null;
    commits.set(finding, isAddition ? patched.writerOf(name, finding.new) : null);
  }

  /** Each of `open` is absent before the step `first`, and there after the step `last`. */
  function bisect(open: readonly Finding[], first: number, last: number): void {
    if (open.length === 0) return;
    const { index, there } = probe(open, first, last);
    if (index === last) return open.forEach((finding) => commits.set(finding, steps[last]!.commit));
    bisect([...there], first, index);
    bisect(
      open.filter((finding) => !there.has(finding)),
      index + 1,
      last,
    );
  }

  /** Checks the readable step that is nearest to the middle. `index` is `last` if there is none before that. */
  function probe(
    open: readonly Finding[],
    first: number,
    last: number,
  ): { index: number; there: Set<Finding> } {
    const middle = (first + last - 1) / 2;
    const indexes = Array.from({ length: last - first }, (_, offset) => first + offset);
    for (const index of indexes.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))) {
      const report = unreadable.has(index) ? null : checkAt(steps[index]!);
      if (!report) {
        unreadable.add(index);
        continue;
      }
      const standing = new Standing(report.findings);
      return { index, there: new Set(open.filter((finding) => standing.earlier(finding))) };
    }
    return { index: last, there: new Set() };
  }

  const unreadable = new Set<number>();
  bisect(
    findings.filter((finding) => !commits.get(finding)),
    0,
    steps.length - 1,
  );
  return findings.map((finding) => ({ ...finding, commit: commits.get(finding)! }));
}
