import { InputError } from '../../base/diagnostic.js';
import { Branch, type BranchScope } from '../../project/branch.js';
import type { Commit } from '../../project/git/repository.js';
import { findSides, pairsOf, type Pair } from '../../project/pairs.js';
import type { Step } from '../../project/patch/patched-path.js';
import type { SchemaInput } from '../../project/side.js';
import { baselineOf, type Baseline } from './baseline.js';
import { checkPairs } from './check.js';
import { settle, type CheckOptions, type Settled } from './options.js';
import { attributeToPatches } from './patches.js';
import type { Report } from './report.js';
import { attribute } from './series.js';

export { renderReport, REPORT_FORMATS, type ReportFormat } from './render/formats.js';
export type { RenderOptions } from './render/text.js';
export type { Verification } from './verify/verification.js';
export { addWaivers } from './waive.js';
export type { CheckOptions, Report };

export interface BranchOptions extends CheckOptions, BranchScope {}

/** A later step may be the first to have some root or entry. */
function checkStep(pairs: readonly Pair[], options: Settled, baseline: Baseline): Report {
  const config = {
    ...options.config,
    entries: options.config.entries?.map((entry) => ({ ...entry, optional: true })),
  };
  const verify = options.eachCommit === true && options.verify !== false;
  return checkPairs(pairs, { ...options, config, verify, diff: false, emit: undefined }, baseline).report;
}

/** The gate. NEW may also be a patch, a mailbox or a folder of patches. */
export function check(old: SchemaInput, current: SchemaInput, given: CheckOptions = {}): Report {
  const options = settle(given);
  const { roots } = options.config;
  const sides = findSides(old, current, roots);
  const { patched } = sides;

  const pairs = pairsOf(sides, roots);
  const baseline = baselineOf(pairs[0]!, patched?.base.revision ?? null, options);
  const whole = checkPairs(pairs, options, baseline).completed();
  if (!patched) return whole;
  const report = { ...whole, patches: patched.series.patches.length };
  if (report.findings.length === 0 && !options.eachCommit) return report;

  const steps = patched.stepsFor(
    pairs.flatMap((pair) => [pair.old, pair.new]),
    report.sourceFiles !== undefined,
  );
  if (steps.length === 0) return report;
  function checkAt({ treePath }: Step): Report | null {
    try {
      return checkStep(
        pairsOf({ ...sides, new: treePath(), patched: null }, roots && { ...roots, optional: true }),
        options,
        baseline,
      );
    } catch (error) {
      if (options.eachCommit || !(error instanceof InputError)) throw error;
      return null;
    }
  }
  return attributeToPatches(report, { patched, steps, checkAt, eachCommit: options.eachCommit === true });
}

/** The gate for the work tree around the current folder, against its merge base with a revision. */
export function checkAgainst(revision: string, given: BranchOptions = {}): Report {
  const options = settle(given);
  const branch = new Branch(revision, given, options.config.roots);
  const pairs = branch.pairs();
  const baseline = baselineOf(pairs[0]!, branch.target, options);
  const report = checkPairs(pairs, options, baseline).completed();
  if (!options.eachCommit) return report;
  const checkAt = ({ id }: Commit): Report => checkStep(branch.pairsAt(id), options, baseline);
  return attribute(report, {
    commits: branch.commits(pairs, report.sourceFiles !== undefined),
    checkAt,
    isComplete: false,
    keepsUndone: true,
  });
}
