import type { Diagnostic } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Finding } from '../../judge/finding.js';
import type { RuleText } from '../../judge/rule.js';
import type { Versioning } from '../../judge/semver.js';
import type { Bump } from '../../judge/verdict.js';
import type { IdleWaiver } from '../../judge/waivers.js';
import type { Verification } from './verify/verification.js';

/** The result of `check`, as `--format json` prints it. */
export interface Report {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly bump: Bump;
  readonly findings: readonly Finding[];
  /** Null if it was switched off. */
  readonly verification: Verification | null;
  /** Null unless the project versions by semver. */
  readonly versioning: Versioning | null;
  /** The schemas that were compared. `file` is NEW's root. */
  readonly schemas: readonly { readonly old: string; readonly new: string; readonly file: string }[];
  /** Where two source trees were compared outside the schema: the changed files that were looked at. */
  readonly sourceFiles?: readonly string[];
  /** Where NEW is OLD with patches: how many. */
  readonly patches?: number;
  /** The waivers that excuse nothing. */
  readonly waivers: readonly IdleWaiver[];
  /** What was assumed, or could not be checked. */
  readonly notes: readonly string[];
  /** What the verdict does not cover. One whose `why` stands in a note is not shown twice. */
  readonly unchecked?: readonly Unchecked[];
  /** The paths in their repository of the files that are named otherwise here. */
  readonly paths?: Readonly<Record<string, string>>;
  /** Doubts about the input. */
  readonly warnings: readonly Diagnostic[];
  /** The rules that the findings name. */
  readonly rules: readonly RuleText[];
}

/** What is `unchecked` where no C could be generated for a side. */
export const GENERATED_OUTPUTS = 'the generated outputs';

export function verdictOf({
  findings,
  verification,
  versioning,
}: Pick<Report, 'findings' | 'verification' | 'versioning'>): Report['verdict'] {
  return findings.some(({ fails }) => fails) || verification?.ok === false || versioning?.ok === false
    ? 'fail'
    : 'pass';
}
