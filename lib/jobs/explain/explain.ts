import { inputError } from '../../base/diagnostic.js';
import { editDistance } from '../../base/spelling.js';
import { settingsIn } from '../../machine/command-line/settings.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import type { Matcher, Term } from '../../qemu/retirements/retirement.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { fitsPattern, isPlain } from '../../releases/life/retired.js';
import { compareText } from '../../wire/compare/trace.js';
import { meaningOfRetirement, meaningsOf, type Meaning } from './meaning.js';
import { questionsOnError, questionsOnName, type Question } from './question.js';
import {
  distinctTerms,
  isInSchema,
  isWhole,
  MEMBER_KINDS,
  ownersOf,
  partsOf,
  retiredTerms,
  whole,
  WHOLE_KINDS,
  WHOLES,
  wholesOf,
} from './terms.js';

export interface Explanation {
  readonly reportVersion: 1;
  /** It fails if no release is known to have had the term. */
  readonly verdict: 'pass' | 'fail';
  readonly term: string;
  /** The built-in releases, oldest first. */
  readonly releases: readonly string[];
  /** What stands by itself comes first, and then what was deprecated or removed. */
  readonly meanings: readonly Meaning[];
  /** Where there is no meaning: names that are spelt much like the term. */
  readonly near: readonly string[];
}

const LONGEST_TERM = 10_000;
const MOST_NEAR = 5;

/** The life of a name, or of the name in an error line of QEMU's. */
export function explain(given: string): Explanation {
  const term = given.trim();
  if (term === '') throw inputError('usage', 'the term is empty');
  if (term.length > LONGEST_TERM)
    throw inputError('usage', `the term is longer than ${LONGEST_TERM} characters; give one line`);
  const onError = questionsOnError(term);
  const rounds = onError ?? questionsOnName(term);
  let meanings: Meaning[] = [];
  for (const questions of rounds) if (meanings.length === 0) meanings = answer(questions, false);
  // Only now is it worth following every member of every command.
  if (meanings.length === 0)
    meanings = answer(
      rounds.flat().filter(({ name, owner }) => owner === undefined && isInSchema(name)),
      true,
    );
  const near = meanings.length > 0 ? [] : nearNames(onError?.flat().at(-1)?.name ?? term);
  return {
    reportVersion: 1,
    verdict: meanings.length > 0 ? 'pass' : 'fail',
    term,
    releases: timelineReleases(),
    meanings,
    near,
  };
}

function answer(questions: readonly Question[], isDeep: boolean): Meaning[] {
  const terms = distinctTerms(questions.flatMap((each) => (each.isOfUsages ? [] : termsFor(each, isDeep))));
  const named = meaningsOf(terms, true);
  const usages = allRetirements().filter(({ matchers }) =>
    matchers.some((matcher) => !isPlain(matcher) && questions.some((each) => concerns(matcher, each))),
  );
  const rank = ({ kind, advice, deprecatedIn, removedIn }: Meaning): number =>
    kind !== 'usage' && isWhole(kind) ? 0 : advice ? 1 : deprecatedIn ? 2 : removedIn ? 4 : 3;
  const isReceived = ({ kind }: Meaning): number => Number(kind === 'result' || kind === 'event-member');
  return [...named, ...usages.map(meaningOfRetirement)].sort(
    (a, b) => rank(a) - rank(b) || isReceived(a) - isReceived(b),
  );
}

function termsFor({ name, value, owner, kinds }: Question, isDeep: boolean): Term[] {
  const isNamed = (term: Term): boolean => {
    const isKey = term.name === name || term.name.endsWith(`.${name}`);
    if (owner && !fitsPattern(term.owner, owner)) return false;
    return value === undefined
      ? term.value === undefined
        ? isKey
        : term.value === name
      : isKey && term.value === value;
  };
  const hasProperty = packagedTable().rowsWith('properties', 1, name).length > 0;
  const terms = WHOLE_KINDS.flatMap((wholeKind): Term[] => {
    const partKinds = WHOLES[wholeKind].filter(
      (kind) =>
        (kinds?.includes(kind) ?? true) &&
        (isDeep ? MEMBER_KINDS.includes(kind) : hasProperty || !kind.endsWith('-property')),
    );
    const owners = partKinds.length === 0 ? [] : owner ? [whole(wholeKind, owner)] : ownersOf(wholeKind);
    const parts = isDeep
      ? owners.flatMap(partsOf).filter(isNamed)
      : owners.flatMap((each) => partKinds.map((kind) => ({ kind, owner: each.name, name, value })));
    return owner || value !== undefined ? parts : [whole(wholeKind, name), ...parts];
  });
  const retired = retiredTerms()
    .filter(isNamed)
    .map((term) => (owner ? { ...term, owner } : term));
  return [...terms, ...retired].filter(({ kind }) => kinds?.includes(kind) ?? true);
}

function concerns(
  { kind, owners, names, when }: Matcher,
  { name, value, owner, kinds, isBare, isOfUsages }: Question,
): boolean {
  if (when === 'no-value') {
    // `nowait` is nobody's name, but a short form of `wait`.
    const [{ key, bare } = { key: name }] = settingsIn(name);
    const isShort =
      bare === name && key !== name && packagedTable().rowsWith('parameters', 1, key).length > 0;
    return kind === 'parameter' && (isBare === true || isShort);
  }
  if (isBare) return false;
  if (isOfUsages) return names.includes(name) || (owners?.includes(name) ?? false);
  const isOwned = !owner || (owners?.some((pattern) => fitsPattern(pattern, owner)) ?? false);
  return names.includes(name) && isOwned && value === undefined && (kinds?.includes(kind) ?? true);
}

function nearNames(term: string): string[] {
  const plain = (name: string): string => name.toLowerCase().replaceAll('_', '-').replace(/^-+/, '');
  const wanted = plain(term);
  const limit = Math.max(1, Math.min(3, Math.floor(wanted.length / 4)));
  // Of `OWNER.NAME`, the owner's parts are the likeliest.
  const [, owner] = /^(.+?)[\s.,]/.exec(term) ?? [];
  const parts = owner === undefined ? [] : WHOLE_KINDS.flatMap((kind) => partsOf(whole(kind, owner)));
  const names = new Set([
    ...[...WHOLE_KINDS.flatMap(wholesOf), ...retiredTerms()].map(({ name }) => name),
    ...parts.map(({ name }) => `${term.slice(0, owner!.length + 1)}${name}`),
  ]);
  return [...names]
    .flatMap((name) => {
      const own = plain(name);
      const distance = Math.abs(own.length - wanted.length) > limit ? Infinity : editDistance(wanted, own);
      if (distance <= limit) return { name, distance };
      return wanted.length > 2 && own.includes(wanted) ? { name, distance: limit + own.length } : [];
    })
    .sort((a, b) => a.distance - b.distance || compareText(a.name, b.name))
    .slice(0, MOST_NEAR)
    .map(({ name }) => name);
}
