// The public API. Every function is synchronous, and throws `InputError` if its input cannot be used.
import { RULES } from '../rules/index.js';
import { checkPairs, type CheckOptions } from './jobs/check/check.js';
import { examine, type Examination } from './judge/examine.js';
import type { Report } from './jobs/check/report.js';
import { checkBranch, type BranchOptions } from './jobs/check/series.js';
import { withinLimit } from './jobs/lint/lint.js';
import { describeSchema, infoInBuild } from './generate/introspection.js';
import { generateManual } from './generate/manual.js';
import { auditOf, type Audit, type AuditOptions } from './jobs/audit/audit.js';
import { releaseNotesOf, type ReleaseNotes } from './jobs/notes/notes.js';
import { arrivalsOf, type Arrivals, type SinceOptions } from './jobs/since/since.js';
import type { Json } from './base/json/value.js';
import { buildForPair, buildOf, type BuildOptions } from './project/builds.js';
import { Branch, loadPairs, loadRoots } from './project/pairs.js';
import { loadSchema, sourceOf, type SchemaInput } from './project/side.js';
import { guideOf, type Guide } from './jobs/migrate/guide.js';
import { impactOf, type Impact } from './jobs/migrate/impact.js';
import { rewriteTraffic, type RewriteOptions, type RewriteSummary } from './jobs/migrate/rewrite.js';
import type { TrafficInput, TrafficOptions } from './traffic/traffic.js';
import {
  validateTraffic,
  type TrafficProblem,
  type TrafficSummary,
  type ValidateTrafficOptions,
} from './jobs/validate/validate.js';
import { DEFAULT_CONFIG, findConfigFile, readConfig, type Config } from './project/config.js';
import { textOfRule, type RuleText } from './judge/rule.js';
import { inputError } from './base/diagnostic.js';

export { generate, lint, type GeneratedFiles, type LintOptions, type SourceInput } from './jobs/lint/lint.js';
export type { GenerateOptions } from './generate/output.js';
export type { AuditFlag, Marked } from './jobs/audit/audit.js';
export type { Note } from './jobs/notes/notes.js';
export type { Arrival } from './jobs/since/since.js';
export { Decimal, stringifyJson } from './base/json/value.js';
export { schemaFromText, type Side } from './project/side.js';
export type { GuideStep } from './jobs/migrate/guide.js';
export type { Hit } from './jobs/migrate/impact.js';
export type { Excuse, Finding, Use, Witness } from './judge/finding.js';
export type { Level } from './judge/rule.js';
export { addWaivers } from './jobs/check/waive.js';
export type { Waiver } from './judge/waivers.js';
export { renderAudit } from './jobs/audit/render.js';
export { renderReport, type ReportFormat } from './jobs/check/render/formats.js';
export { renderGuide, renderImpact } from './jobs/migrate/render-guide.js';
export { renderNotes } from './jobs/notes/render.js';
export { renderSince } from './jobs/since/render.js';
export type { RenderOptions } from './jobs/check/render/text.js';
export { formatDiagnostic, InputError, type Diagnostic, type Location } from './base/diagnostic.js';
export type { Verification } from './jobs/check/verify/verification.js';
export { DEFAULT_CONFIG, loadSchema };
export type {
  Arrivals,
  Audit,
  AuditOptions,
  BranchOptions,
  BuildOptions,
  CheckOptions,
  Config,
  Guide,
  Impact,
  Json,
  ReleaseNotes,
  Report,
  RewriteOptions,
  RewriteSummary,
  RuleText,
  SchemaInput,
  SinceOptions,
  TrafficInput,
  TrafficProblem,
  TrafficSummary,
  ValidateTrafficOptions,
};

export const rules: readonly RuleText[] = RULES.map(textOfRule);

/** Reads a configuration file; with no path, the nearest `qapi-compat.json`, or else the defaults. */
export function loadConfig(path: string | null = findConfigFile()): Config {
  return path === null
    ? DEFAULT_CONFIG
    : readConfig(
        path,
        RULES.map(({ id }) => id),
      );
}

/** The gate. */
export function check(old: SchemaInput, current: SchemaInput, options: CheckOptions = {}): Report {
  return checkPairs(loadPairs(old, current, options.config?.roots), options, RULES);
}

/** The gate for the work tree around the current folder, against its merge base with a revision. */
export function checkAgainst(revision: string, options: BranchOptions = {}): Report {
  return checkBranch(new Branch(revision, options.path, options.config?.roots), options, RULES);
}

export interface CompareOptions extends BuildOptions {
  readonly config?: Config;
}

/** What a client sees does not depend on whether a removal came too early, so there is no grace period here. */
function changesBetween(old: SchemaInput, current: SchemaInput, options: CompareOptions): Examination {
  const config = { ...(options.config ?? DEFAULT_CONFIG), graceReleases: 0 };
  return examine(loadPairs(old, current, config.roots), options, config, RULES);
}

export function releaseNotes(
  old: SchemaInput,
  current: SchemaInput,
  options: CompareOptions = {},
): ReleaseNotes {
  return releaseNotesOf(changesBetween(old, current, options));
}

export function migrationGuide(old: SchemaInput, current: SchemaInput, options: CompareOptions = {}): Guide {
  return guideOf(changesBetween(old, current, options));
}

/** What of the change hits the client whose traffic with OLD is given. */
export function trafficImpact(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: BuildOptions & Pick<TrafficOptions, 'onProgress'> = {},
): Impact {
  return impactOf(changesBetween(old, current, { ...options, config: undefined }), traffic, options);
}

export function rewrite(
  old: SchemaInput,
  current: SchemaInput,
  traffic: TrafficInput,
  options: BuildOptions & RewriteOptions,
): RewriteSummary {
  const pair = loadPairs(old, current)[0]!;
  return rewriteTraffic(pair, buildForPair(pair.old.wire, pair.new.wire, options).build, traffic, options);
}

/** Yields the problems of the traffic as it is read, and returns the totals. */
export function validate(
  schema: SchemaInput,
  traffic: TrafficInput,
  options: ValidateTrafficOptions = {},
): Generator<TrafficProblem, TrafficSummary> {
  return validateTraffic(loadSchema(schema), traffic, options);
}

/** With no schema, it takes that of the project around the current folder. So does `since`. */
export function audit(schema?: SchemaInput, options: AuditOptions = {}): Audit {
  return auditOf(loadRoots(schema, options.config?.roots), options, RULES);
}

export function since(schema?: SchemaInput, options: SinceOptions = {}): Arrivals {
  return arrivalsOf(loadRoots(schema, options.config?.roots), options, RULES);
}

/** What `query-qmp-schema` returns in one build. The symbols that are not named are off, unless `others` is `on`. */
export function introspect(
  schema: SchemaInput,
  options: BuildOptions & { readonly unmask?: boolean } = {},
): Json[] {
  if (options.others === 'any')
    throw inputError('usage', "introspection is of one build, so the other symbols are 'on' or 'off'");
  const infos = describeSchema(sourceOf(loadSchema(schema), 'introspect').schema, options.unmask ?? false);
  return infoInBuild(infos, buildOf(options, 'off')) as Json[];
}

/** The reference manual, in rST. */
export function manual(schema: SchemaInput): string {
  return generateManual(withinLimit(sourceOf(loadSchema(schema), 'doc')).schema);
}
