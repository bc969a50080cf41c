// What the timeline says of a term, as seen from one version.
import type { Dates } from '../../base/dates.js';
import { CHARDEV_KINDS, DRIVE, DRIVE_ALIASES, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { hmpCommandIn } from '../../qemu/timeline/interfaces.js';
import { lifeOf, type Life, type Subject } from '../../qemu/timeline/lookup.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { hasReached, nextRelease, versionOfRelease, type Version } from '../../qemu/version.js';

/** How one QEMU stands to upstream's releases. */
export interface Vantage {
  /** A `release` is upstream's own. A `tree` is any other source, and a `binary` a dump: these may be a fork's. */
  readonly origin: 'release' | 'tree' | 'binary';
  readonly version: Version | null;
  readonly target: string | null;
}

export type Standing =
  | { readonly state: 'present'; readonly history: Dates | null }
  | { readonly state: 'gone' | 'later'; readonly history: Dates }
  /** No release is known to have it, or there is no telling for this version. */
  | { readonly state: 'never' | 'unknown'; readonly history: null };

type Years = Pick<Life, 'releases' | 'deprecated' | 'unknown'>;

let known: readonly string[] | undefined;
const releases = (): readonly string[] => (known ??= timelineReleases());

export function datesOf(deprecatedIn: string | undefined, removedIn: string | undefined, doubt = ''): Dates {
  const steps = [
    deprecatedIn && `deprecated in ${deprecatedIn}${doubt}`,
    removedIn && `removed in ${removedIn}`,
  ];
  const text = steps.filter(Boolean).join(', ');
  return {
    deprecatedIn: deprecatedIn ?? null,
    removedIn: removedIn ?? null,
    addedIn: null,
    notYet: false,
    text,
  };
}

export function arrivalIn(addedIn: string, doubt = ''): Dates {
  return {
    ...datesOf(undefined, undefined),
    addedIn,
    notYet: true,
    text: `not yet there; it came in ${addedIn}${doubt}`,
  };
}

const nearest = new WeakMap<Version, string | undefined>();

/** The newest release of the timeline that a version has all of. */
export function releaseOf(version: Version | null): string | undefined {
  if (version && !nearest.has(version))
    nearest.set(
      version,
      releases().findLast((each) => hasReached(version, each)),
    );
  return version ? nearest.get(version) : undefined;
}

/** Whether a version has more than `releaseOf` it: it is from the making of the next release, or past the timeline. */
export function isAhead(version: Version | null): boolean {
  const release = releaseOf(version);
  return release !== undefined && hasReached(version, nextRelease(versionOfRelease(release))) !== false;
}

/** Where the timeline may have a term, the likeliest first. */
function questionsOn({ kind, owner, name, value }: Term): [Omit<Subject, 'target'>, string][] {
  if (kind === 'hmp-argument') return [];
  const member = value === undefined ? name : `${name}=${value}`;
  const inCommand = (command: string, path: string): [Subject, string] => [
    { kind: 'argument', owner: command },
    path,
  ];
  const [typed, objects] = [TYPED_OPTIONS.get(owner), TYPED_OPTIONS.get('-object')!];
  if (kind === 'argument' || kind === 'result' || kind === 'event-member') return [[{ kind, owner }, member]];
  if (kind === 'object')
    return [[{ kind }, name], inCommand(objects.command!, `${objects.impliedKey}=${name}`)];
  if (kind === 'parameter' && typed) {
    const isResult = typed.isResult && !typed.typeName;
    return [[{ kind: isResult ? 'result' : 'argument', owner: typed.typeName ?? typed.command }, member]];
  }
  if (value === undefined) {
    const isHandedOn = kind === 'parameter' && owner === DRIVE.option && !DRIVE_ALIASES.test(name);
    return [[{ kind, owner }, name], ...(isHandedOn ? [inCommand(DRIVE.command, name)] : [])];
  }
  if (owner === DRIVE.option && DRIVE.formatKeys.some((key) => key === name))
    return [inCommand(DRIVE.command, `driver=${value}`)];
  const isBackend = owner === CHARDEV_KINDS.option && name === CHARDEV_KINDS.member;
  return isBackend ? [inCommand(CHARDEV_KINDS.command, `${name}.type=${value}`)] : [];
}

export function lookUp(term: Term, target: string | null): Years | null {
  if (term.kind === 'hmp-argument') {
    const has = (release: string): boolean | undefined =>
      hmpCommandIn(release, term.owner)?.arguments.some(({ flag }) => flag === term.name);
    return releases().some(has) ? { releases: releases().filter(has), deprecated: [], unknown: [] } : null;
  }
  for (const [subject, name] of questionsOn(term)) {
    const life = lifeOf({ ...subject, target }, name);
    if (life) return life;
  }
  return null;
}

/** Junk may have a new name in every message. Past this many that no release has, no more are looked up. */
const MOST_STRANGERS = 10_000;
const lives = new Map<string, Years | null>();
let strangers = 0;

function yearsOf(term: Term, target: string | null): Years | null | undefined {
  const key = [term.kind, term.owner, term.name, term.value, target].join('\t');
  if (!lives.has(key) && strangers < MOST_STRANGERS && !lives.set(key, lookUp(term, target)).get(key))
    strangers++;
  return lives.get(key);
}

/** The dates of the stretch of releases that has `release` in it. */
function historyAround({ releases: having, deprecated, unknown }: Years, release: string): Dates {
  const all = releases();
  const isLacking = (each: string): boolean => !having.includes(each) && !unknown.includes(each);
  const removedIn = all.slice(all.indexOf(release)).find(isLacking);
  const before = removedIn === undefined ? all : all.slice(0, all.indexOf(removedIn));
  const had = before.filter((each) => having.includes(each));
  const first = had[had.findLastIndex((each) => !deprecated.includes(each)) + 1];
  const earlier = all[all.indexOf(first ?? '') - 1];
  return datesOf(first, removedIn, earlier === undefined || unknown.includes(earlier) ? ' or earlier' : '');
}

const UNKNOWN: Standing = { state: 'unknown', history: null };

function standingIn(years: Years, release: string): Standing {
  const { releases: having, deprecated, unknown } = years;
  if (having.includes(release))
    return { state: 'present', history: deprecated.includes(release) ? historyAround(years, release) : null };
  const all = releases();
  const at = all.indexOf(release);
  const isMeasured = (from: number, to: number): boolean =>
    all.slice(from, to).some((each) => !unknown.includes(each));
  const last = all.slice(0, at).findLastIndex((each) => having.includes(each));
  if (last >= 0)
    return isMeasured(last + 1, at + 1)
      ? { state: 'gone', history: historyAround(years, all[last]!) }
      : UNKNOWN;
  // What a later release still lacked is taken to be missing from an earlier one that was not measured.
  const first = all.indexOf(having[0]!);
  const doubt = unknown.includes(all[first - 1]!) ? ' or earlier' : '';
  return isMeasured(at, first) ? { state: 'later', history: arrivalIn(having[0]!, doubt) } : UNKNOWN;
}

/** With `isLacking`, this QEMU is known to lack the term, which settles a doubt about its version. */
export function standingOf(term: Term, { version, target }: Vantage, isLacking = false): Standing {
  const years = yearsOf(term, target);
  if (!years) return years === null ? { state: 'never', history: null } : UNKNOWN;
  const release = releaseOf(version);
  if (release === undefined) {
    const newest = standingIn(years, releases().at(-1)!);
    return isLacking && !version && newest.state === 'gone' ? newest : UNKNOWN;
  }
  const own = standingIn(years, release);
  if (!isAhead(version) || own.state === 'gone') return own;
  const next = releases()[releases().indexOf(release) + 1];
  const then = next === undefined ? UNKNOWN : standingIn(years, next);
  if (then.state === own.state) return own;
  return !isLacking ? UNKNOWN : own.state === 'later' ? own : then;
}
