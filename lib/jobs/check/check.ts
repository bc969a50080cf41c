import { posix } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { describeUnchecked } from '../../base/unchecked.js';
import { examine, type Examination } from '../../judge/examine.js';
import type { Finding } from '../../judge/finding.js';
import { Chronicle } from '../../judge/history/chronicle.js';
import { textOfRule, type Rule, type RuleText } from '../../judge/rule.js';
import { checkVersions, type Versioning } from '../../judge/semver.js';
import { bumpFor, failsGate, type Gate } from '../../judge/verdict.js';
import { applyWaivers } from '../../judge/waivers.js';
import type { BuildOptions } from '../../project/builds.js';
import { DEFAULT_CONFIG, type Config } from '../../project/config.js';
import type { Pair } from '../../project/pairs.js';
import { versionOf } from '../../project/version.js';
import { verdictOf, type Report } from './report.js';
import { ownFault, type Verification } from './verify/verification.js';
import { verify, type VerifyOptions } from './verify/verify.js';

/** What is given here wins over the configuration. */
export interface CheckOptions extends BuildOptions {
  readonly config?: Config;
  readonly failOn?: Gate['failOn'];
  readonly conditional?: Gate['conditional'];
  /** True unless it is set. */
  readonly verify?: boolean;
  readonly strict?: boolean;
  /** Gives each changed generated file a unified diff. */
  readonly diff?: boolean;
  readonly emit?: VerifyOptions['emit'];
  readonly oldVersion?: string;
  readonly newVersion?: string;
}

export function checkPairs(pairs: readonly Pair[], options: CheckOptions, rules: readonly Rule[]): Report {
  const { config = DEFAULT_CONFIG } = options;
  const examination = examine(pairs, options, config, rules);
  const notes = [...examination.notes];

  const canLapse = config.waivers.some(({ until }) => until !== undefined);
  const version = canLapse ? versionOf(pairs[0]!.new, options.newVersion) : null;
  if (canLapse && !version)
    notes.push("No waiver has lapsed, since NEW's version is unknown; give it with --new-version.");
  const chronicle = new Chronicle(config.releaseTags);
  const waived = applyWaivers(
    examination.changes.map((change) => chronicle.dated(change)),
    config.waivers,
    version,
  );
  notes.push(...chronicle.unchecked.map(describeUnchecked));
  const versioning =
    config.versioning === 'semver' ? versioningOf(pairs[0]!, options, waived.findings) : null;
  const gate: Gate = {
    failOn: options.failOn ?? config.failOn,
    conditional: options.conditional ?? config.conditional,
    isMajor: versioning?.shown === 'major',
  };
  const findings = waived.findings.map((finding) => ({ ...finding, fails: failsGate(finding, gate) }));
  const verification =
    options.verify === false
      ? null
      : verifyAll(examination, { ...options, strict: options.strict ?? config.strict }, rules, notes);
  return {
    reportVersion: 1,
    verdict: verdictOf({ findings, verification, versioning }),
    bump: bumpFor(findings),
    findings,
    verification,
    versioning,
    schemas: pairs.map((pair) => ({ old: pair.old.label, new: pair.new.label, file: pair.new.root.name })),
    waivers: waived.idle,
    notes,
    warnings: pairs.flatMap((pair) => [...pair.old.warnings, ...pair.new.warnings]),
    rules: rulesOf(findings, rules),
  };
}

export function rulesOf(findings: readonly Finding[], rules: readonly Rule[]): RuleText[] {
  const used = new Set(findings.map(({ rule }) => rule));
  return rules.filter(({ id }) => used.has(id)).map(textOfRule);
}

function versioningOf(pair: Pair, options: CheckOptions, findings: readonly Finding[]): Versioning {
  const [old, current] = (['old', 'new'] as const).map((side) => {
    const version = versionOf(pair[side], options[`${side}Version`]);
    if (version) return version;
    throw inputError(
      'version',
      `the version of ${pair[side].label} is unknown: give --${side}-version, a VERSION file or a tag`,
    );
  });
  return checkVersions(old!, current!, findings);
}

function verifyAll(
  { claims, unproven }: Examination,
  options: CheckOptions,
  rules: readonly Rule[],
  notes: string[],
): Verification {
  const { strict = false, diff = false, emit } = options;
  // Each root's files go under its own folder, as in QEMU's build.
  const folderOf = ({ new: { root } }: Pair): string =>
    claims.size > 1 ? `${posix.dirname(root.path).replace(/^(?:\.*\/)+/, '')}/` : '';
  const parts = [...claims].map(([pair, claimed]) =>
    verify(pair, claimed, { strict, diff, emit, rules, folder: folderOf(pair) }),
  );
  for (const part of parts) notes.push(...part.notes);
  const distinct = <T>(items: readonly T[]): T[] =>
    claims.size > 1 ? [...new Map(items.map((item) => [JSON.stringify(item), item])).values()] : [...items];
  const problems = distinct([
    ...parts.flatMap((part) => part.problems),
    ...unproven.map((finding) =>
      ownFault('witness', `the witness does not hold for: ${finding.message} (${finding.rule})`, finding.new),
    ),
  ]);
  return {
    ok: !problems.some(({ fails }) => fails),
    problems,
    files: parts.flatMap(({ files }) => files),
    declarations: distinct(parts.flatMap(({ declarations }) => declarations)),
  };
}
