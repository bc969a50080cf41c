// Why a QEMU lacks a name. Each release that may have printed the line has its reason, and the reasons are added up.
import { familyOf } from '../../../qemu/devices.js';
import { allRetirements } from '../../../qemu/retirements/all.js';
import type { Term } from '../../../qemu/retirements/retirement.js';
import { rankOf } from '../../../qemu/timeline/spans.js';
import { ANY_OWNER } from '../../../releases/life/any-owner.js';
import { biographyOf, builtInReleases, type Biography } from '../../../releases/life/biography.js';
import { isThere, releaseAt, type Life } from '../../../releases/life/life.js';
import { isKnownToLack, isPastTimeline, releaseOf } from '../../../releases/life/status.js';
import { datesOf, inWords } from '../../../releases/life/wording.js';
import { titleOf } from '../meaning.js';
import { helpOn, siblingsOf } from '../siblings.js';
import { ownerOf, PROPERTY_KINDS } from '../terms.js';
import { notBuilt } from './build.js';
import { certain, describeInstalled, likely, type Printer, type Weighed } from './diagnosis.js';
import { ofOtherOwner, ofOtherTarget, whyUnheardOf } from './stranger.js';

/** Most people run a recent release. Each older one is this much less likely than the next. */
const AGEING = 0.9;

/** The built-in releases that may have printed the line, by their index. They have what has the name. */
function possibleReleases(term: Term, { version, target, from, until }: Printer): number[] {
  const releases = builtInReleases();
  const own = releaseOf(version);
  if (own !== undefined) return [releases.indexOf(own)];
  const owner = ownerOf(term);
  const ofOwner = owner && biographyOf(owner, target)?.presence;
  const all = [...releases.keys()];
  const worded = all.filter((index) => {
    const rank = rankOf(releases[index]!);
    return rank >= rankOf(from ?? releases[0]!) && rank <= rankOf(until ?? releases.at(-1)!);
  });
  const fitting = worded.filter((index) => ofOwner?.[index] !== 'absent');
  return fitting.length > 0 ? fitting : worded;
}

const weightOf = (indexes: readonly number[]): number =>
  indexes.reduce((sum, index) => sum + AGEING ** (builtInReleases().length - 1 - index), 0);

/** What went before the machine type or the model came has no life under that owner, and yet it was removed. */
function historyFor(term: Term, target: string | null, possible: readonly number[]): Biography | null {
  const own = biographyOf(term, target);
  if (own || !PROPERTY_KINDS.includes(term.kind)) return own;
  const ofAny = biographyOf({ ...term, owner: ANY_OWNER }, target);
  const isShared = term.kind === 'machine-property' || term.kind === 'cpu-property';
  const owner = ownerOf(term);
  const isOwnerKnown = owner !== null && biographyOf(owner, target) !== null;
  if (!ofAny || !isOwnerKnown) return isShared ? ofAny : null;
  const isElsewhere = possible.some((index) => isThere(ofAny.presence[index]));
  const isUntold = !isKnownToLack(builtInReleases().at(-1)!, term, target);
  return isShared && (ofAny.retirement || isUntold || !isElsewhere) ? ofAny : null;
}

/** For a name that went with no retirement. */
function stepAfter(term: Term, release: string): string {
  const family = familyOf(term.name);
  if (term.kind === 'machine' && family !== term.name)
    return `Use a newer version of \`${family}\`. ${helpOn(term)}`;
  const stable = { ...term, name: term.name.replace(/^x-/, '') };
  if (stable.name !== term.name && releaseAt(biographyOf(stable)?.life.came ?? null) === release)
    return `Use \`${stable.name}\`, which came in that release.`;
  const last = builtInReleases()[builtInReleases().indexOf(release) - 1];
  return `Leave it out; ${last} is the last release that has it. ${helpOn(term)}`.trim();
}

function removed(term: Term, title: string, { advice }: Biography, life: Life): Weighed {
  return likely(
    'removed',
    `${title} was ${datesOf(life).text}.`,
    advice ?? stepAfter(term, releaseAt(life.removed)!),
  );
}

/** What the name took the place of, which an older QEMU has. */
function predecessorOf({ owner, name, value }: Term, release: string): string | undefined {
  const fitting = allRetirements().filter(
    ({ matchers, replacements }) =>
      matchers.some(({ owners }) => (owner === '' ? !owners : owners?.includes(owner))) &&
      replacements.some(({ use, from }) => from === release && use === (value ?? name)),
  );
  return fitting.length === 1 ? fitting[0]!.title : undefined;
}

function tooOld(term: Term, title: string, { came }: Life): Weighed {
  const release = releaseAt(came)!;
  const older = predecessorOf(term, release);
  const otherwise = older
    ? `An older one has the ${older.replace(/^(?:an?|the) /, '')} instead.`
    : helpOn(term);
  const step = `Upgrade QEMU: ${release} is new enough. ${otherwise}`;
  return likely('too-old', `${title} came ${inWords(came)}.`, step.trim());
}

/** One for each reason that some possible release has. */
function reasonsIn(
  term: Term,
  title: string,
  biography: Biography,
  printer: Printer,
  possible: readonly number[],
): Weighed[] {
  const { presence, lifeAround, retirement } = biography;
  const first = presence.findIndex(isThere);
  const lacking = possible.filter((index) => presence[index] === 'absent');
  const [early, gone] = [lacking.filter((index) => index < first), lacking.filter((index) => index > first)];
  const having = possible.filter((index) => isThere(presence[index]));
  const reasons: Weighed[] = [];
  if (gone.length > 0) {
    const life = lifeAround(presence.slice(0, gone.at(-1)).findLastIndex(isThere));
    // What QEMU's manual announces is what people used.
    reasons.push({ ...removed(term, title, biography, life), weight: weightOf(gone) * (retirement ? 2 : 1) });
  }
  if (early.length > 0) reasons.push({ ...tooOld(term, title, lifeAround(first)), weight: weightOf(early) });
  const unbuilt = having.length > 0 && notBuilt(term, title, builtInReleases()[having.at(-1)!]!, printer);
  if (unbuilt) reasons.push({ ...unbuilt, weight: unbuilt.weight * weightOf(having) });
  return reasons;
}

/** For a name that upstream has had. Empty if its life is no reason, and null if it has none. */
export function reasonsOfLife(term: Term, printer: Printer, title = titleOf(term)): Weighed[] | null {
  const possible = possibleReleases(term, printer);
  const biography = historyFor(term, printer.target, possible);
  if (!biography) return null;
  const reasons = reasonsIn(term, title, biography, printer, possible);
  if (!isPastTimeline(printer.version) || !isThere(biography.presence.at(-1))) return reasons;
  const text = `This QEMU is newer than the built-in releases. The last of them, ${builtInReleases().at(-1)}, has the ${title}, so it may have gone since.`;
  const step =
    biography.advice ?? `Look it up in the list of removed features in QEMU's manual. ${helpOn(term)}`;
  const weight = biography.presence.at(-1) === 'deprecated' ? 1 : 0.1;
  return [...reasons, likely('removed', text, step.trim(), weight)];
}

function reasonsFor(term: Term, printer: Printer, siblings: () => readonly string[]): Weighed[] {
  const reasons = reasonsOfLife(term, printer);
  if (reasons) return reasons.length > 0 ? reasons : [ofOtherOwner(term, printer)];
  const elsewhere = ofOtherTarget(term, printer);
  if (elsewhere) return [elsewhere];
  // A vendor's revision of a machine type, such as `pc-q35-9.0+pve1`, comes and goes with upstream's.
  const [upstream, revision] = term.kind === 'machine' ? term.name.split('+') : [];
  const ofUpstream = revision ? (reasonsOfLife({ ...term, name: upstream! }, printer) ?? []) : [];
  const dated = ofUpstream.flatMap((each) => (each.cause === 'not-built' ? [] : { ...each, weight: 1 / 2 }));
  return [...whyUnheardOf(term, printer, siblings()), ...dated];
}

export function whyLacking(term: Term, printer: Printer): Weighed[] {
  const installed = printer.binaries.find((each) => each.has(term) !== null) ?? printer.binaries[0];
  if (!installed) return reasonsFor(term, printer, () => siblingsOf(term, printer.target));
  const has = installed.has(term);
  if (has) {
    const text = `${describeInstalled(installed)} has the ${titleOf(term)}, so another QEMU printed this line.`;
    return [certain(likely('none', text, 'Give `--binary` the program that the guest is started with.'))];
  }
  const { version, target } = installed;
  const reasons = reasonsFor(term, { ...printer, version, target: target ?? printer.target }, () =>
    has === null ? siblingsOf(term, target) : installed.namesBeside(term),
  );
  const asked = `${describeInstalled(installed)} ${has === null ? 'was asked for its version' : 'lacks it'}.`;
  const isCertain =
    reasons.length === 1 && ['removed', 'too-old', 'not-built', 'other-target'].includes(reasons[0]!.cause);
  return reasons.map((reason, index) => ({
    ...reason,
    isCertain: reason.isCertain || (isCertain && !isPastTimeline(version)),
    text: index === 0 ? `${reason.text} ${asked}` : reason.text,
  }));
}
