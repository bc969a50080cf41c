// Joins what the listings of one QEMU say of a usage with what the retirements and the timeline do.
import type { Location } from '../../base/diagnostic.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { isOfName, isPlain } from '../../releases/life/retired.js';
import { dashed } from '../../releases/life/spelling.js';
import { historyOf, isTaken, releaseOf, statusOf, type Vantage } from '../../releases/life/status.js';
import { printPointer } from '../../wire/validate.js';
import { isRefusal, type Objection } from '../objection.js';
import type { Scene } from './circumstances.js';
import { matchesOf } from './match.js';
import { alone, type Mention } from './mentions.js';
import { describeTerm, tellingOn, verdictsOn, wordingOf, type Verdict } from './verdicts.js';

/** An objection that has no dates yet. */
export interface Finding extends Objection {
  /** The message for a name of which the timeline knows nothing: with a guess by spelling, which takes time. */
  readonly undated?: (() => string) | undefined;
}

/** What was made of one option or message. */
export interface Findings {
  readonly entity: string | null;
  readonly path: string;
  readonly at: Location;
  readonly objections: readonly Finding[];
  /** Whether a listing of this QEMU has a term. A fork may keep what upstream removed. */
  readonly lists: (term: Term, verdict: Verdict) => boolean;
  /** Notes what could not be judged after all. The schema of a message leaves no such doubt. */
  readonly miss?: (what: string, why: string) => void;
}

/** Underscores count as dashes in the properties of a machine or a CPU. */
const sameName = (one: string, other: string): boolean => dashed(one) === dashed(other);

export function isAbout({ term }: Pick<Objection, 'term'>, { term: whole }: Mention): boolean {
  return (
    term?.kind === whole.kind &&
    sameName(term.name, whole.name) &&
    (term.value === undefined || term.value === whole.value)
  );
}

const isUnknownName = ({ code }: Objection): boolean => code.startsWith('unknown-') || code === 'idle-global';

/** Whether a verdict tells why there is an objection. */
function explains({ phase, matcher, retirement }: Verdict, finding: Finding): boolean {
  if (finding.code === 'unstable') return false;
  if (finding.code === 'deprecated') return phase === 'deprecated' ? isOfName(matcher) : phase === 'open';
  // A missing name is not accounted for by what became of one of its values, or of one way to write it.
  if (isUnknownName(finding) && !(isPlain(matcher) && (!matcher.values || finding.term?.value !== undefined)))
    return (
      phase === 'refused' && matcher.beside !== undefined && matcher.when === undefined && !matcher.values
    );
  return (
    phase === 'refused' ||
    (phase === 'open' && (isUnknownName(finding) || retirement.removedIn !== undefined))
  );
}

/** A member may be missing from just one case of a union. */
const isMember = ({ kind, value }: Term): boolean =>
  value === undefined &&
  ['argument', 'result', 'event-member', 'parameter', 'object-property'].includes(kind);

/** For a name that is missing though upstream's release of that version has it. */
function whyMissing(term: Term, vantage: Vantage): string | null {
  const { origin, version, target } = vantage;
  const status = statusOf(term, vantage, true);
  if (isTaken(status) && origin === 'binary' && !isMember(term))
    return ` in this build, though upstream's ${releaseOf(version)} has it`;
  const isElsewhere =
    status.state === 'never' &&
    target !== null &&
    statusOf(term, { ...vantage, target: null }, true).state !== 'never';
  return isElsewhere ? ` for ${target}` : null;
}

/** A release is not known to lack a name merely because the listing at hand does. */
function isUnfounded(finding: Finding, { miss }: Findings, vantage: Vantage): boolean {
  const { term } = finding;
  if (vantage.origin !== 'release' || !term || finding.history || !isUnknownName(finding)) return false;
  const status = statusOf(term, vantage);
  if (term.kind === 'command') return isTaken(status);
  // With no target, the listing of `virt` or `max` is that of just one of the targets that have such a name.
  const isOfOther =
    vantage.target === null && /^(?:machine|cpu)-property$/.test(term.kind) && isTaken(status);
  return miss !== undefined && (isOfOther || status.state === 'unknown');
}

function dated({ undated, ...finding }: Finding, mention: Mention | undefined, scene: Scene): Objection {
  const { term, code } = finding;
  if (!term || finding.history) return finding;
  const placed = mention?.span ? { ...finding, span: mention.span } : finding;
  const verdict = verdictsOn(mention ?? alone(term), scene).find((each) => explains(each, finding));
  const telling = verdict && tellingOn(verdict);
  if (telling?.history) return { ...placed, ...telling };
  if (code === 'deprecated') {
    const history = historyOf(statusOf(term, scene.vantage));
    return { ...placed, ...telling, ...(history && { history }) };
  }
  if (!isUnknownName(finding)) return placed;
  const status = statusOf(term, scene.vantage, true);
  if (status.state === 'gone') return { ...placed, ...telling, history: historyOf(status)! };
  if (status.state === 'later') return { ...placed, history: historyOf(status)! };
  const why = code === 'idle-global' ? null : whyMissing(term, scene.vantage);
  if (why !== null) return { ...placed, message: finding.message + why };
  return undated ? { ...placed, message: undated() } : placed;
}

/** The findings with their dates and advice, and then what only a retirement objects to. */
export function annotate(findings: Findings, mentions: readonly Mention[], scene: Scene): Objection[] {
  if (findings.objections.length === 0 && mentions.every((mention) => matchesOf(mention).length === 0))
    return [];
  const { entity, path, at } = findings;
  const unfounded = findings.objections.filter((finding) => isUnfounded(finding, findings, scene.vantage));
  for (const { term } of unfounded)
    findings.miss?.(`the ${describeTerm(term!)}`, `it is not known of ${releaseOf(scene.vantage.version)}`);
  let kept = findings.objections.filter((finding) => !unfounded.includes(finding));
  const added: Objection[] = [];
  for (const mention of mentions) {
    const verdicts = verdictsOn(mention, scene);
    const verdict = verdicts[0];
    if (!verdict) continue;
    const { phase, matcher, retirement } = verdict;
    if (phase !== 'refused' && verdicts.some((each) => each.retirement.isMislisted))
      kept = kept.filter((finding) => !(isRefusal(finding) && isAbout(finding, mention)));
    if (phase !== 'refused' && phase !== 'deprecated') continue;
    const isVouched =
      phase === 'refused' &&
      isPlain(matcher) &&
      !retirement.isMislisted &&
      findings.lists(mention.term, verdict);
    const own = kept.filter((finding) => finding.code !== 'unstable' && isAbout(finding, mention));
    if (isVouched || own.some((finding) => finding.code !== 'deprecated' || explains(verdict, finding)))
      continue;
    if (phase === 'refused') kept = kept.filter((finding) => !own.includes(finding));
    const { span, pointer } = mention;
    added.push({
      entity,
      path: path + printPointer('', pointer),
      at,
      ...wordingOf(verdict),
      ...(span && { span }),
      ...tellingOn(verdict),
    });
  }
  const mentionOf = (finding: Finding): Mention | undefined =>
    mentions.findLast((mention) => isAbout(finding, mention));
  return [...kept.map((finding) => dated(finding, mentionOf(finding), scene)), ...added];
}
