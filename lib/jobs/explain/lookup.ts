// Finds the names, and the ways of writing, that a question may mean.
import { settingsIn } from '../../machine/command-line/settings.js';
import { allRetirements } from '../../qemu/retirements/all.js';
import type { Matcher, Retirement, Term, TermKind } from '../../qemu/retirements/retirement.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { biographyOf } from '../../releases/life/biography.js';
import { fitsPattern, isOfName } from '../../releases/life/retired.js';
import { usualSpelling } from '../../releases/life/spelling.js';
import { holdersOf, isInSchema } from './holders.js';
import type { Question, Questions } from './question.js';
import {
  distinctTerms,
  MEMBER_KINDS,
  ownerOf,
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
const known = (terms: readonly Term[]): Term[] =>
  distinctTerms(
    distinctTerms(terms)
      .filter(isKnown)
      .map((term) => usualSpelling(term, isKnown)),
  );
const PART_KINDS: readonly TermKind[] = [...new Set(Object.values(WHOLES).flat())];
const isEmpty = ({ terms, usages }: Found): boolean => terms.length + usages.length === 0;

/** The members of commands are followed only if all else fails, unless `isThorough`. */
export function find(rounds: Questions, isThorough = false): Found {
  const deep = (questions: readonly Question[]): Term[] =>
    known(questions.filter(({ owner, isBare }) => owner === undefined && !isBare).flatMap(innerTermsFor));
  for (const questions of rounds) {
    const found = answer(questions);
    const terms = isThorough ? distinctTerms([...found.terms, ...deep(questions)]) : found.terms;
    if (!isEmpty({ ...found, terms })) return { ...found, terms };
  }
  return { terms: isThorough ? [] : deep(rounds.flat()), usages: [] };
}

function answer(questions: readonly Question[]): Found {
  const terms = questions.flatMap((each) => (each.isBare ? [] : termsFor(each)));
  return {
    terms: known(terms),
    usages: allRetirements().filter(({ matchers }) =>
      matchers.some((matcher) => questions.some((each) => concerns(matcher, each)) && !isOfName(matcher)),
    ),
  };
}

/** Whether a term has the name as its key, as the end of its path, or as its value. */
function fits(term: Term, { name, value, owner }: Question): boolean {
  if (owner && !fitsPattern(term.owner, owner)) return false;
  const isKey = term.name === name || term.name.endsWith(`.${name}`);
  if (value !== undefined) return isKey && term.value === value;
  return term.value === undefined ? isKey : term.value === name;
}

const lastStep = ({ name, value }: Question): string => value ?? name.slice(name.lastIndexOf('.') + 1);

/** The members, at any depth that is followed, that fit a question with no owner. */
function innerTermsFor(question: Question): Term[] {
  const kinds = MEMBER_KINDS.filter((kind) => question.kinds?.includes(kind) ?? true);
  return kinds
    .flatMap((kind) =>
      holdersOf(kind, lastStep(question), 2).map((owner) => ownerOf({ kind, owner, name: '' })!),
    )
    .flatMap(partsOf)
    .filter((term) => kinds.includes(term.kind) && fits(term, question));
}

function termsFor(question: Question): Term[] {
  const { name, value, owner, kinds } = question;
  const isWanted = (kind: TermKind): boolean => kinds?.includes(kind) ?? true;
  const ownersFor = (kind: TermKind): string[] => {
    if (owner) return [owner];
    return MEMBER_KINDS.includes(kind) ? holdersOf(kind, name.split('.')[0]!) : holdersOf(kind, name);
  };
  const wholes = owner || value !== undefined ? [] : WHOLE_KINDS.map((kind) => whole(kind, name));
  const parts = PART_KINDS.filter(isWanted).flatMap((kind) =>
    ownersFor(kind).map((each): Term => ({ kind, owner: each, name, value })),
  );
  const types = (value === undefined && isInSchema(name) ? ownersFor('parameter') : []).flatMap(
    (option): Term[] => {
      const key = typeKeyOf(option);
      return key === undefined ? [] : [{ kind: 'parameter', owner: option, name: key, value: name }];
    },
  );
  const retired = retiredTerms()
    .filter((term) => fits(term, question))
    .map((term) => (owner ? { ...term, owner } : term));
  return [...wholes, ...parts, ...types, ...retired].filter(({ kind }) => isWanted(kind));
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
