// Finds the names, and the ways of writing, that a question may mean.
import { settingsIn } from '../../machine/command-line/settings.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import type { Matcher, Retirement, Term } from '../../qemu/retirements/retirement.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { biographyOf } from '../../releases/life/biography.js';
import { fitsPattern, isOfName } from '../../releases/life/retired.js';
import { dashed, usualSpelling } from '../../releases/life/spelling.js';
import type { Question, Questions } from './question.js';
import {
  distinctTerms,
  isInSchema,
  MEMBER_KINDS,
  ownersOf,
  partsOf,
  retiredTerms,
  typeKeyOf,
  whole,
  WHOLE_KINDS,
  WHOLES,
} from './terms.js';

export interface Found {
  /** Some release has had each. */
  readonly terms: readonly Term[];
  readonly usages: readonly Retirement[];
}

const isKnown = (term: Term): boolean => biographyOf(term) !== null;
const isEmpty = ({ terms, usages }: Found): boolean => terms.length + usages.length === 0;

/** The members of commands are followed only if all else fails, unless `isThorough`. */
export function find(rounds: Questions, isThorough = false): Found {
  const deep = (questions: readonly Question[]): Found =>
    answer(
      questions.filter(({ name, value, owner }) => owner === undefined && isInSchema(value ?? name)),
      true,
    );
  for (const questions of rounds) {
    const found = answer(questions, false);
    const terms = isThorough ? distinctTerms([...found.terms, ...deep(questions).terms]) : found.terms;
    if (!isEmpty({ ...found, terms })) return { ...found, terms };
  }
  return deep(isThorough ? [] : rounds.flat());
}

function answer(questions: readonly Question[], isDeep: boolean): Found {
  const terms = questions.flatMap((each) => (each.isBare ? [] : termsFor(each, isDeep)));
  return {
    terms: distinctTerms(terms.filter(isKnown).map((term) => usualSpelling(term, isKnown))),
    usages: allRetirements().filter(({ matchers }) =>
      matchers.some((matcher) => !isOfName(matcher) && questions.some((each) => concerns(matcher, each))),
    ),
  };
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
  const hasProperty = [name, dashed(name)].some(
    (each) => packagedTable().rowsWith('properties', 1, each).length > 0,
  );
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
  const options = value === undefined ? (owner ? [whole('option', owner)] : ownersOf('option')) : [];
  const types = options.flatMap(({ name: option }): Term[] => {
    const key = typeKeyOf(option);
    return key === undefined || isDeep ? [] : [{ kind: 'parameter', owner: option, name: key, value: name }];
  });
  const retired = retiredTerms()
    .filter(isNamed)
    .map((term) => (owner ? { ...term, owner } : term));
  return [...terms, ...types, ...retired].filter(({ kind }) => kinds?.includes(kind) ?? true);
}

function concerns(
  { kind, owners, names, when }: Matcher,
  { name, value, owner, kinds, isBare }: Question,
): boolean {
  if (when === 'no-value') {
    // `nowait` is nobody's name, but a short form of `wait`.
    const [{ key, bare } = { key: name }] = settingsIn(name);
    const isShort =
      bare === name && key !== name && packagedTable().rowsWith('parameters', 1, key).length > 0;
    return kind === 'parameter' && (isBare === true || isShort);
  }
  if (isBare) return false;
  const isOwned = !owner || (owners?.some((pattern) => fitsPattern(pattern, owner)) ?? false);
  return names.includes(name) && isOwned && value === undefined && (kinds?.includes(kind) ?? true);
}
