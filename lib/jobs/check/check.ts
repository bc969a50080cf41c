import { isReview, RULES } from '../../../rules/index.js';
import { inputError } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import { devicesLeftOut, examineDevices } from '../../judge/devices.js';
import { examine } from '../../judge/examine.js';
import type { Finding } from '../../judge/finding.js';
import { dated } from '../../judge/history/dated.js';
import { withoutRepeats } from '../../judge/outside/repeats.js';
import { History } from '../../releases/history.js';
import { review } from '../../judge/review/review.js';
import { textOfRule, type RuleText } from '../../judge/rule.js';
import { checkVersions, type Versioning } from '../../judge/semver.js';
import { bumpFor, failsGate, type Gate } from '../../judge/verdict.js';
import { applyWaivers } from '../../judge/waivers.js';
import type { Pair } from '../../project/pairs.js';
import { looksLikeQemu } from '../../project/presets.js';
import { haveSameText } from '../../project/side.js';
import { versionOf } from '../../project/version.js';
import { withUnreleasedHints, type Baseline } from './baseline.js';
import type { CheckOptions, Settled } from './options.js';
import { repositoryPaths } from './paths.js';
import { GENERATED_OUTPUTS, verdictOf, type Report } from './report.js';
import { submissionOf } from './submission.js';
import { verifyAll } from './verify/all.js';

/** A report, short of what takes a search of both trees. A step of a series needs no more. */
export function checkPairs(
  pairs: readonly Pair[],
  options: Settled,
  baseline: Baseline,
): { report: Report; completed: () => Report } {
  const { config } = options;
  const examination = examine(pairs, options, config, RULES, baseline.release);
  const outside = examineDevices(pairs[0]!, options, {
    ...options,
    rules: RULES,
    levels: config.levels,
    release: baseline.release,
  });
  const inSchema = examination.changes.map(({ finding }) => finding);
  const devices = outside && withoutRepeats(outside, inSchema);
  const reviewed = config.review
    ? review(submissionOf(examination, devices, options, baseline), {
        rules: RULES,
        levels: config.levels,
      })
    : null;
  const notes = [...examination.notes];

  const canLapse = config.waivers.some(({ until }) => until !== undefined);
  const version = canLapse ? versionOf(pairs[0]!.new, options.newVersion) : null;
  const unchecked: Unchecked[] = [
    ...(devices && !devices.files ? devices.unchecked : []),
    ...(reviewed?.unchecked ?? []),
  ];
  const doubt = (what: string, why: string): void => void (notes.push(why), unchecked.push({ what, why }));
  if (canLapse && !version)
    doubt(
      'whether a waiver has lapsed',
      "No waiver has lapsed, since NEW's version is unknown; give it with --new-version.",
    );

  const waived = applyWaivers(
    [...inSchema, ...(devices?.findings ?? []), ...(reviewed?.findings ?? [])],
    config.waivers,
    version,
  );
  const onWire = waived.findings.filter((finding) => !isReview(finding));
  const versioning = config.versioning === 'semver' ? versioningOf(pairs[0]!, options, onWire) : null;
  const gate: Gate = {
    failOn: config.failOn,
    conditional: config.conditional,
    isMajor: versioning?.shown === 'major',
  };
  const findings = waived.findings.map((finding) => ({ ...finding, fails: failsGate(finding, gate) }));
  const leftOut: string[] = [];
  const verification = options.verify === false ? null : verifyAll(examination, options, leftOut);
  for (const why of leftOut) doubt(GENERATED_OUTPUTS, why);
  if (
    !verification &&
    config.strict &&
    pairs.some((pair) => pair.new.analysis && !haveSameText(pair.old, pair.new))
  )
    unchecked.push({ what: "whether QEMU's build takes the schema", why: 'verification is off' });
  const report: Report = {
    reportVersion: 1,
    verdict: verdictOf({ findings, verification, versioning }),
    bump: bumpFor(onWire),
    findings,
    verification,
    versioning,
    schemas: pairs.map((pair) => ({ old: pair.old.label, new: pair.new.label, file: pair.new.root.name })),
    ...(devices?.files && { sourceFiles: devices.files }),
    waivers: waived.idle,
    notes,
    warnings: [...examination.claims.keys()].flatMap((pair) => [...pair.old.warnings, ...pair.new.warnings]),
    rules: rulesOf(findings),
  };

  function completed(): Report {
    const history = new History(config.releaseTags);
    const withDates = findings.map((finding, index) => {
      const change = examination.changes[index];
      return change ? dated({ ...change, finding }, history).finding : finding;
    });
    const obstacle = baseline.obstacle ?? baseline.release?.trouble;
    const isBare = config.file === undefined && !config.preset && !config.roots;
    const more = [
      obstacle && findings.some(({ fails }) => fails) && `Nothing was excused as unreleased: ${obstacle}.`,
      isBare &&
        looksLikeQemu(pairs[0]!.new) &&
        "This looks like QEMU: '--preset qemu' gives its three roots, its command-line types and its policy.",
    ];
    return {
      ...report,
      findings: withUnreleasedHints(withDates, examination, baseline),
      notes: [...notes, ...more.filter((note) => typeof note === 'string')],
      unchecked: [
        // The last line names only the first few, and these matter most where the sides are source.
        ...(devices
          ? devices.files
            ? devices.unchecked
            : []
          : devicesLeftOut(pairs[0]!, config.preset !== undefined)),
        ...examination.unchecked,
        ...unchecked,
        ...history.unchecked,
      ],
      paths: repositoryPaths(report, pairs),
    };
  }
  return { report, completed };
}

export function rulesOf(findings: readonly Finding[]): RuleText[] {
  const used = new Set(findings.map(({ rule }) => rule));
  return RULES.filter(({ id }) => used.has(id)).map(textOfRule);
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
