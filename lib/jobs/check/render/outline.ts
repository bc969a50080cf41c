import { isReview } from '../../../../rules/index.js';
import { formatLocation, type Location } from '../../../base/diagnostic.js';
import { stringifyJson } from '../../../base/json/value.js';
import { count, prose, sentence, someOf, type Markup } from '../../../base/markup/markup.js';
import { isExcused, type Finding, type Use, type Witness } from '../../../judge/finding.js';
import type { IdleWaiver } from '../../../judge/waivers.js';
import type { Commit } from '../../../project/git/repository.js';
import type { Report } from '../report.js';
import type { ChangedDeclaration } from '../verify/verification.js';

/** In the order in which every format shows them. */
export const SECTIONS = {
  failing: 'Fails the gate',
  conditional: 'Breaks only where a symbol is off',
  tolerated: 'Let through, as only a build that leaves a feature out is affected',
  allowed: 'Breaks, as the major version announces',
  warning: 'Warnings',
  review: 'Review',
  excused: 'Excused',
  compatible: 'Compatible',
} as const;
export type Section = keyof typeof SECTIONS;

export function sectionOf(finding: Finding, { versioning }: Report): Section {
  if (finding.level === 'compatible') return 'compatible';
  if (isExcused(finding)) return 'excused';
  if (finding.conditional && versioning?.shown !== 'major')
    return finding.fails ? 'conditional' : 'tolerated';
  if (!finding.fails && isReview(finding)) return 'review';
  return finding.fails ? 'failing' : finding.level === 'warning' ? 'warning' : 'allowed';
}

/** The sections that have findings. */
export function sectionsIn(report: Report): { section: Section; title: string; findings: Finding[] }[] {
  return (Object.keys(SECTIONS) as Section[])
    .map((section) => ({
      section,
      findings: report.findings.filter((finding) => sectionOf(finding, report) === section),
    }))
    .filter(({ findings }) => findings.length > 0)
    .map(({ section, findings }) => ({
      section,
      findings,
      title: `${SECTIONS[section]} (${findings.length})`,
    }));
}

/** Such as `2 breaking, 1 warning, 3 excused, 14 compatible`. */
export function summaryOf(report: Report): string {
  const number = (...sections: Section[]): number =>
    report.findings.filter((finding) => sections.includes(sectionOf(finding, report))).length;
  const warnings = report.findings.filter(
    (finding) => finding.level === 'warning' && !isExcused(finding),
  ).length;
  const totals = [
    [number('failing', 'conditional', 'warning', 'review') - warnings, 'breaking'],
    [number('tolerated'), 'let through as conditional'],
    [number('allowed'), 'announced by the major version'],
    [warnings, warnings === 1 ? 'warning' : 'warnings'],
    [number('excused'), 'excused'],
    [number('compatible'), 'compatible'],
  ] as const;
  const counts = totals.flatMap(([total, words]) => (total === 0 ? [] : `${total} ${words}`));
  const failures = [
    report.verification?.ok === false && 'verification failed',
    report.versioning?.ok === false && 'the version is too low',
  ];
  const isAll = !report.unchecked?.length;
  const nothing = isAll && !report.sourceFiles ? 'no change on the wire' : 'no change in what was checked';
  return [counts.join(', ') || nothing, ...failures.filter(Boolean)].join('; ');
}

/** Only a project that goes by versions needs it. */
export function bumpOf({ bump, versioning }: Report): string {
  return versioning ? ` Version bump: ${bump}.` : '';
}

/** Only a check that reads the code has more to tell than its title does. */
export function lookedAt({ schemas, sourceFiles }: Report): string {
  if (!sourceFiles) return '';
  return ` Looked at: ${count(schemas.length, 'schema')}, ${count(sourceFiles.length, 'changed source file')}.`;
}

/** What was assumed and what was not checked, each a sentence. Those with one reason share one. */
export function notesOf({ notes, unchecked = [] }: Report, most = Infinity): string[] {
  const byReason = new Map<string, string[]>();
  for (const { what, why } of unchecked)
    if (!notes.includes(why) && !byReason.get(why)?.push(what)) byReason.set(why, [what]);
  const lines = [...byReason].map(
    ([why, things]) => `Not checked: ${someOf(things, most)} (${why.replace(/\.$/, '')}).`,
  );
  return [...lines, ...notes];
}

export function titleOf({ schemas }: Report): string[] {
  return schemas.map((pair) => `${pair.old} -> ${pair.new}`);
}

/** A built-in release and a capture have no line to go to, so only their name and the definition are given. */
export function placeOf(finding: Finding, { code }: Markup): string {
  const at = finding[finding.source.side];
  const [, release, definition] = /^(qemu(?:-ga)?@[\w.-]+)(?:\/(.+))?$/.exec(at.file) ?? [];
  if (release !== undefined) return [definition ?? [], release].flat().map(code).join(' in ');
  const isWholeFile = finding.source.text === null && at.line === 1 && at.column === 1;
  return code(isWholeFile ? at.file : formatLocation(at));
}

function describeUse({ path, when, excuse }: Use): string {
  return `${path}${when === null ? '' : ` when ${when}`}${excuse ? ` (${excuse})` : ''}`;
}

/** The uses that matter most come first. */
export function usesOf({ uses }: Finding): Use[] {
  return uses.toSorted(
    (a, b) => Number(a.excuse !== null) - Number(b.excuse !== null) || a.path.length - b.path.length,
  );
}

/** For a finding on one line: where it is, unless its name says that already, and what excuses it. */
export function briefOf(finding: Finding): string {
  const [first, ...rest] = usesOf(finding) as [Use, ...Use[]];
  const excuses = [
    ...new Set(
      finding.uses.flatMap(({ excuse }) =>
        excuse === 'waived' ? `waived: ${finding.waiver}` : (excuse ?? []),
      ),
    ),
  ];
  const where =
    first.path === finding.name ? '' : `: ${first.path}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
  const commit = finding.commit
    ? ` [${finding.commit.patch ? finding.commit.subject : finding.commit.id.slice(0, 12)}]`
    : '';
  return `${finding.message}${where}${first.when === null ? '' : `, when ${first.when}`}${excuses.length > 0 ? ` (${excuses.join(', ')})` : ''}${commit}`;
}

/** A command line stands as it is. */
export function textOfWitness({ message }: Witness): string {
  return typeof message === 'string' ? message : stringifyJson(message);
}

function explainWitness(
  { validIn, defines, bus, fault }: Witness,
  { direction }: Pick<Finding, 'direction'>,
): string {
  const needs = [
    ...(defines.length > 0 ? [someOf(defines, 4)] : []),
    ...(bus ? [`a bus of type '${bus}'`] : []),
  ];
  const build = needs.length > 0 ? `with ${needs.join(' and ')}, ` : '';
  if (direction === 'send') return `${build}OLD takes this and NEW refuses it: ${fault}`;
  return validIn === 'new'
    ? `${build}NEW can send this, and to an OLD client ${fault}`
    : `${build}OLD could send this and NEW cannot`;
}

export interface Detail {
  readonly label: string;
  readonly text: string;
  /** `code` is to be shown as it is, `prose` has names in backquotes, and `message` has them in single quotes. */
  readonly style: 'code' | 'prose' | 'message';
}

export function markedUp({ style, text }: Detail, markup: Markup): string {
  return style === 'code'
    ? markup.code(text)
    : style === 'prose'
      ? prose(text, markup)
      : sentence(text, markup);
}

function describeCommit(commit: Commit | null): string {
  if (commit?.patch) return `${commit.subject} (${commit.patch})`;
  return commit ? `${commit.id.slice(0, 12)} ${commit.subject}` : 'changes that are not committed';
}

function describeUnreleased(
  { uses }: Finding,
  { release, entities }: NonNullable<Finding['unreleased']>,
): string {
  const isAll = uses.every(({ entity, excuse }) => excuse !== null || entities.includes(entity));
  const which = isAll ? 'This' : `For ${someOf(entities, 3)}, this`;
  return `${which} is no break against ${release}; --released ${release} would excuse it as unreleased.`;
}

/** `isOfSource` is for a report on two source trees, where a change outside the schema may hold for some targets only. */
function affectedBy(finding: Finding, mostUses: number, isOfSource: boolean): Detail[] {
  const targets = isOfSource ? finding.targets : undefined;
  // The message says all that such a use would.
  const uses = usesOf(finding).filter(
    ({ path, excuse }) => excuse || path !== finding.name || !(targets || isReview(finding)),
  );
  const onTargets: Detail[] = targets
    ? [{ label: 'targets', text: someOf(targets, 2 * mostUses), style: 'message' }]
    : [];
  const open = uses.flatMap(({ entity, excuse }) => (excuse ? [] : entity));
  if (targets && open.length > 0 && mostUses < Infinity) {
    const types = [...new Set([finding.witness?.entity ?? open[0]!, ...open])].filter((each) =>
      open.includes(each),
    );
    return [{ label: 'affects', text: someOf(types, mostUses), style: 'message' }, ...onTargets];
  }
  const shown = uses.length > mostUses + 1 ? mostUses : uses.length;
  const rest = uses.slice(shown).map(({ entity }) => entity);
  const lines = uses.slice(0, shown).map((use, index): Detail => {
    return { label: index === 0 ? 'affects' : '', text: describeUse(use), style: 'code' };
  });
  if (rest.length > 0)
    lines.push({ label: '', text: `and ${someOf(rest, 3).replace(' and ', ', and ')}`, style: 'message' });
  return [...lines, ...onTargets];
}

/** All that is said of a finding below its headline. An empty label continues the detail above. */
export function detailsOf(finding: Finding, { rules, sourceFiles }: Report, mostUses: number): Detail[] {
  const { witness, advice, likelyRename, grace, waiver, commit, undoneBy, fails } = finding;
  const details: Detail[] = [];
  const add = (
    label: string,
    text: string | null | undefined | false,
    style: Detail['style'] = 'message',
  ): void => {
    if (text) details.push({ label, text, style });
  };
  details.push(...affectedBy(finding, mostUses, sourceFiles !== undefined));
  add('witness', witness && textOfWitness(witness), 'code');
  add('', witness && explainWitness(witness, finding));
  add(commit?.patch ? 'patch' : 'commit', commit !== undefined && describeCommit(commit), 'prose');
  add('undone', undoneBy !== undefined && `by ${describeCommit(undoneBy)}`, 'prose');
  add('grace', grace);
  add('basis', finding.basis);
  add('release', finding.unreleased && describeUnreleased(finding, finding.unreleased));
  add('waived', waiver, 'prose');
  add('history', finding.history?.text ?? null);
  add('instead', advice, 'prose');
  if (likelyRename && !advice?.includes(`\`${likelyRename}\``))
    add(advice ? '' : 'instead', `It was likely renamed to '${likelyRename}'.`);
  add(
    'to fix',
    (fails || (isReview(finding) && !isExcused(finding))) &&
      (grace
        ? 'Keep it until its grace period is over.'
        : (finding.remedy ?? rules.find(({ id }) => id === finding.rule)?.advice)),
  );
  return details;
}

/** A finding as plain lines, for the formats that have one field of text. */
export function plainTextOf(finding: Finding, report: Report): string {
  return [
    finding.message,
    ...detailsOf(finding, report, 5).map(({ label, text }) => (label ? `${label}: ${text}` : `  ${text}`)),
  ].join('\n');
}

/** What a report has to say that is not a finding. */
export interface Remark {
  readonly id: 'verification' | 'version' | 'waiver' | 'input';
  readonly fails: boolean;
  readonly message: string;
  readonly at: Location | null;
}

function describeWaiver({ status, fingerprint, rule, entity, until, reason }: IdleWaiver): string {
  const which = `the waiver for ${fingerprint ?? `${rule} in ${entity}`} (${reason})`;
  return status === 'lapsed' ? `${which} lapsed at ${until}` : `${which} excuses nothing; remove it`;
}

export function remarksOf({ verification, versioning, waivers, warnings }: Report): Remark[] {
  const remarks =
    verification?.problems.map(({ fails, message, at }): Remark => ({
      id: 'verification',
      fails,
      message,
      at,
    })) ?? [];
  if (versioning && !versioning.ok) {
    const message = `these changes need a ${versioning.needed} version, and ${versioning.old} to ${versioning.new} is not one`;
    remarks.push({ id: 'version', fails: true, message, at: null });
  }
  for (const waiver of waivers)
    remarks.push({ id: 'waiver', fails: false, message: describeWaiver(waiver), at: waiver.at });
  for (const { message, at } of warnings) remarks.push({ id: 'input', fails: false, message, at });
  return remarks.sort((a, b) => Number(b.fails) - Number(a.fails));
}

/** Of a struct, it gives the lines that differ. */
export function describeDeclaration({ name, status, old, new: current }: ChangedDeclaration): string {
  if (current === null) return `${status}: ${old.includes('\n') ? `struct ${name}` : old}`;
  if (!old.includes('\n')) return `${status}: ${old} -> ${current.replace(/\s+/g, ' ')}`;
  const [before, after] = [old, current].map(
    (text) => new Set(text.split('\n').map((line) => line.trim())),
  ) as [Set<string>, Set<string>];
  const only = (sign: string, lines: Set<string>, other: Set<string>): string[] =>
    [...lines].filter((line) => !other.has(line) && line !== '#endif').map((line) => `${sign}${line}`);
  const edits = [...only('-', before, after), ...only('+', after, before)];
  return `${status}: struct ${name}: ${edits.slice(0, 4).join(' ') || 'its layout'}${edits.length > 4 ? ' ...' : ''}`;
}

export function describeGenerated({ verification }: Report): string | null {
  if (!verification || verification.files.length === 0) return null;
  const { files, declarations } = verification;
  return `${count(files.length, 'generated file differs', 'generated files differ')}; ${count(declarations.length, 'C declaration is', 'C declarations are')} removed or changed`;
}
