// The public API. Every function is synchronous, and throws `InputError` if its input cannot be used.
import { RULES } from '../rules/index.js';
import { checkPairs, type CheckOptions } from './check/check.js';
import { examine, type Examination } from './check/examine.js';
import type { Report } from './check/report.js';
import { checkBranch, type BranchOptions } from './check/series.js';
import { withinLimit } from './strict/strict.js';
import { describeSchema, infoInBuild } from './generate/introspection.js';
import { generateManual } from './generate/manual.js';
import { auditOf, type Audit, type AuditOptions } from './history/audit.js';
import { releaseNotesOf, type ReleaseNotes } from './notes/notes.js';
import { arrivalsOf, type Arrivals, type SinceOptions } from './history/since.js';
import type { Json } from './json/value.js';
import { buildForPair, buildOf, type BuildOptions } from './load/builds.js';
import { Branch, loadPairs, loadRoots } from './load/pairs.js';
import { loadSchema, sourceOf, type SchemaInput } from './load/side.js';
import { guideOf, type Guide } from './migrate/guide.js';
import { impactOf, type Impact } from './migrate/impact.js';
import { rewriteTraffic, type RewriteOptions, type RewriteSummary } from './migrate/rewrite.js';
import type { TrafficInput, TrafficOptions } from './migrate/traffic.js';
import {
  validateTraffic,
  type TrafficProblem,
  type TrafficSummary,
  type ValidateTrafficOptions,
} from './migrate/validate-traffic.js';
import { DEFAULT_CONFIG, findConfigFile, readConfig, type Config } from './policy/config.js';
import { textOfRule, type RuleText } from './policy/rule.js';
import { inputError } from './source/diagnostic.js';

export { generate, lint, type GeneratedFiles, type LintOptions, type SourceInput } from './strict/strict.js';
export type { GenerateOptions } from './generate/output.js';
export type { AuditFlag, Marked } from './history/audit.js';
export type { Note } from './notes/notes.js';
export type { Arrival } from './history/since.js';
export { Decimal, stringifyJson } from './json/value.js';
export { schemaFromText, type Side } from './load/side.js';
export type { GuideStep } from './migrate/guide.js';
export type { Hit } from './migrate/impact.js';
export type { Excuse, Finding, Use, Witness } from './policy/finding.js';
export type { Level } from './policy/rule.js';
export { addWaivers } from './policy/waive.js';
export type { Waiver } from './policy/waivers.js';
export { renderAudit } from './report/audit.js';
export { renderReport, type ReportFormat } from './report/formats.js';
export { renderGuide, renderImpact } from './report/migration.js';
export { renderNotes } from './report/notes.js';
export { renderSince } from './report/since.js';
export type { RenderOptions } from './report/text.js';
export { formatDiagnostic, InputError, type Diagnostic, type Location } from './source/diagnostic.js';
export type { Verification } from './verify/verification.js';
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
