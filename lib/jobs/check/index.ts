import { RULES } from '../../../rules/index.js';
import { Branch, loadPairs } from '../../project/pairs.js';
import type { SchemaInput } from '../../project/side.js';
import { checkPairs, type CheckOptions } from './check.js';
import type { Report } from './report.js';
import { checkBranch, type BranchOptions } from './series.js';

export { renderReport, REPORT_FORMATS, type ReportFormat } from './render/formats.js';
export type { RenderOptions } from './render/text.js';
export type { Verification } from './verify/verification.js';
export { addWaivers } from './waive.js';
export type { BranchOptions, CheckOptions, Report };

/** The gate. */
export function check(old: SchemaInput, current: SchemaInput, options: CheckOptions = {}): Report {
  return checkPairs(loadPairs(old, current, options.config?.roots), options, RULES);
}

/** The gate for the work tree around the current folder, against its merge base with a revision. */
export function checkAgainst(revision: string, options: BranchOptions = {}): Report {
  return checkBranch(new Branch(revision, options.path, options.config?.roots), options, RULES);
}
