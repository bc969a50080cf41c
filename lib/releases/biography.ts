// The life of one name through all built-in releases: what the timeline measured, with what the retirements add.
import { isPlain, matchesOf } from '../machine/history/match.js';
import { alone } from '../machine/history/mentions.js';
import { lookUp } from '../machine/history/upstream.js';
import { phaseOf } from '../machine/history/verdicts.js';
import { adviceOf, type Retirement, type Term, type TermKind } from '../qemu/retirements/retirement.js';
import { TARGETS, timelineReleases } from '../qemu/timeline/releases.js';
import { versionOfRelease } from '../qemu/version.js';

/** `unknown` is for a release in which such names were not measured. */
export type Availability = 'present' | 'deprecated' | 'absent' | 'unknown';

export interface Biography {
  /** One for each built-in release, oldest first. */
  readonly presence: readonly Availability[];
  /** The first release that was measured to have it, and whether an earlier one may have had it too. */
  readonly addedIn: string | null;
  readonly orEarlier: boolean;
  readonly deprecatedIn: string | null;
  /** Null while the newest release has it. */
  readonly removedIn: string | null;
  /** With names in backquotes. */
  readonly advice: string | null;
  readonly retirement: Retirement | null;
}

const BY_TARGET = /^(?:device|machine|cpu)/;
const isThere = (presence: Availability | undefined): boolean =>
  presence === 'present' || presence === 'deprecated';

/** Where targets differ, the one that says most for the name counts. */
const PRECEDENCE: readonly Availability[] = ['present', 'deprecated', 'unknown', 'absent'];

const targetsOf = (kind: TermKind): readonly (string | null)[] => (BY_TARGET.test(kind) ? TARGETS : [null]);

function measured(
  term: Term,
  releases: readonly string[],
  targets: readonly (string | null)[],
): Availability[] | null {
  const lives = targets.flatMap((target) => lookUp(term, target) ?? []);
  if (lives.length === 0) return null;
  const presence = releases.map((release) => {
    const each = lives.map(({ releases: having, deprecated, unknown }): Availability => {
      if (having.includes(release)) return deprecated.includes(release) ? 'deprecated' : 'present';
      return unknown.includes(release) ? 'unknown' : 'absent';
    });
    return PRECEDENCE.find((one) => each.includes(one))!;
  });
  // What a later release still lacked is taken to be missing from an earlier one that was not measured.
  const first = presence.findIndex((each) => each !== 'unknown');
  return presence[first] === 'absent' ? presence.fill('absent', 0, first) : presence;
}

function withRetirement(
  known: readonly Availability[] | null,
  retirement: Retirement,
  releases: readonly string[],
): Availability[] {
  return releases.map((release, index) => {
    const own = known?.[index] ?? 'unknown';
    const phase = phaseOf(retirement, versionOfRelease(release));
    if (phase === 'refused') return 'absent';
    if (phase === 'open' || (own === 'absent' && !retirement.isMislisted)) return own;
    if (phase === 'deprecated') return phase;
    const isLast =
      releases[index + 1] === retirement.removedIn || releases[index + 1] === retirement.deprecatedIn;
    return own === 'unknown' && !isLast ? own : 'present';
  });
}

function biography(known: readonly Availability[] | null, retirement: Retirement | null): Biography {
  const releases = timelineReleases();
  const presence = retirement ? withRetirement(known, retirement, releases) : known!;
  const [first, last] = [presence.findIndex(isThere), presence.findLastIndex(isThere)];
  const marked = presence.slice(0, last + 1).findLastIndex((each) => each !== 'deprecated') + 1;
  const gone = presence.indexOf('absent', last);
  const deprecatedIn = retirement?.restoredIn ? null : retirement?.deprecatedIn;
  const isRetired = presence.at(-1) !== 'present';
  return {
    presence,
    addedIn: (known && releases[first]) ?? null,
    orEarlier: presence[first - 1] !== 'absent',
    deprecatedIn: deprecatedIn ?? (marked <= last ? releases[marked]! : null),
    removedIn: retirement?.removedIn ?? (last >= 0 && gone >= 0 ? releases[gone]! : null),
    advice: (isRetired && retirement && adviceOf(retirement)) || null,
    retirement: isRetired ? retirement : null,
  };
}

/** Null if no release is known to have had the name. With no `target`, it counts if any target has it. */
export function biographyOf(term: Term, target?: string): Biography | null {
  const known = measured(term, timelineReleases(), target === undefined ? targetsOf(term.kind) : [target]);
  const matches = matchesOf(alone(term)).filter(({ matcher }) => {
    const isOfName = term.value === undefined || matcher.values !== undefined;
    // A pattern speaks of the names that there are, and makes none.
    const isSpelt =
      known !== null || (matcher.names.includes(term.name) && (matcher.owners?.includes(term.owner) ?? true));
    return isPlain(matcher) && isOfName && isSpelt && !(known && matcher.architectures);
  });
  const retirement = matches[0]?.retirement ?? null;
  return known || retirement ? biography(known, retirement) : null;
}

/** Of a way to write or combine things, which no listing shows. */
export function biographyOfRetirement(retirement: Retirement): Biography {
  return biography(null, retirement);
}
