// The meanings that `explain` tells, as the rows of the page.
import { once } from '../../../base/memoized.js';
import { allRetirements } from '../../../qemu/retirements/all.js';
import type { Matcher, Retirement, Term, TermKind } from '../../../qemu/retirements/retirement.js';
import { architectureOf } from '../../../qemu/timeline/releases.js';
import { ANY_OWNER } from '../../../releases/life/any-owner.js';
import type { Availability, Life } from '../../../releases/life/life.js';
import { isOfName } from '../../../releases/life/retired.js';
import { inWords } from '../../../releases/life/wording.js';
import { meaningOfRetirement, meaningsOf, nounFor, type Meaning } from '../meaning.js';
import {
  distinctTerms,
  isWhole,
  ownerOf,
  ownersOf,
  partsOf,
  retiredTerms,
  WHOLE_KINDS,
  wholesOf,
  type WholeKind,
} from '../terms.js';
import { FAMILIES, type Family, type Thing } from './thing.js';

const LETTERS: Readonly<Record<Availability, string>> = {
  present: 'y',
  deprecated: 'd',
  absent: 'n',
  unknown: 'u',
};

function familyOf(kind: TermKind, owner = ''): Family {
  // A part whose owner is not named is taken for one of QEMU's own, and not the agent's.
  const holder = isWhole(kind)
    ? kind
    : (ownerOf({ kind, owner: owner || kind, name: '' })!.kind as WholeKind);
  return holder === 'agent-command' || holder === 'agent-option' ? 'agent' : holder;
}

function isFor({ architectures, targets }: Matcher, target: string): boolean {
  return (architectures?.includes(architectureOf(target)) ?? true) && (targets?.includes(target) ?? true);
}

export function thingOf(meaning: Meaning): Thing {
  const { kind, name, title, owners, presence, life, removedIn, aliasOf, advice } = meaning;
  const matcher = kind === 'usage' ? allRetirements().find(({ id }) => id === name)!.matchers[0] : undefined;
  const told = (step: keyof Life): string => (inWords(life[step]) ? `${step} ${inWords(life[step])}` : '');
  return {
    role: kind === 'usage' ? kind : isWhole(kind) ? 'whole' : 'part',
    family: familyOf(kind === 'usage' ? (matcher?.kind ?? 'option') : kind, owners[0]),
    kind,
    name: kind === 'usage' ? title : name,
    noun: nounFor(kind),
    owners: owners.join(' '),
    presence: presence.map((each) => LETTERS[each]).join(''),
    came: told('came'),
    went: [told('deprecated'), told('removed')].filter(Boolean).join(', '),
    removedIn: removedIn ?? '',
    aliasOf: aliasOf ?? '',
    targets: meaning.targets?.join(' ') ?? '',
    advice: advice ?? '',
  };
}

/** It takes milliseconds to make, and each `explain` loads this file. */
const collator = once(() => new Intl.Collator('en', { numeric: true }));

/** `pc-q35-2.12` stands before `pc-q35-10.0`. */
export const byName = (one: string, other: string): number => collator().compare(one, other);

const usages = (): Retirement[] => allRetirements().filter(({ matchers }) => !matchers.some(isOfName));

/** By family and name. */
function thingsOf(meanings: readonly Meaning[]): Thing[] {
  const things = meanings.map(thingOf);
  const ends = new Set(
    things.filter(({ role }) => role === 'whole').map(({ name, removedIn }) => `${name} ${removedIn}`),
  );
  const isImplied = ({ role, removedIn, owners }: Thing): boolean =>
    role === 'part' &&
    removedIn !== '' &&
    owners.split(' ').every((owner) => ends.has(`${owner} ${removedIn}`));
  const families = Object.keys(FAMILIES);
  return things
    .map((thing): Thing => (isImplied(thing) ? { ...thing, role: 'implied' } : thing))
    .sort((a, b) => families.indexOf(a.family) - families.indexOf(b.family) || byName(a.name, b.name));
}

/** Every name of the timeline. One counts if any target has it. */
export function allThings(): Thing[] {
  const parts = WHOLE_KINDS.flatMap(ownersOf).flatMap(partsOf);
  const terms = distinctTerms([...WHOLE_KINDS.flatMap(wholesOf), ...retiredTerms(), ...parts]);
  return thingsOf([...meaningsOf(terms, false), ...usages().map(meaningOfRetirement)]);
}

function termsOf({ kind, role, name: written, owners }: Thing): Term[] {
  if (kind === 'usage') return [];
  const [name = '', value] = written.split(/=(.*)/s);
  return owners
    .split(' ')
    .map((owner) => ({ kind, owner: owner || (role === 'whole' ? '' : ANY_OWNER), name, value }));
}

/** Some of `allThings`, as one target has them. To list the names anew would take several times as long. */
export function onTarget(things: readonly Thing[], target: string): Thing[] {
  const terms = things.flatMap(termsOf);
  const isOwn = ({ kind, name }: Term): boolean => kind !== 'target' || name === target;
  const wholes = meaningsOf(
    terms.filter((term) => isWhole(term.kind) && isOwn(term)),
    false,
    target,
  );
  const owners = new Set([ANY_OWNER, ...wholes.map(({ name }) => name)]);
  const parts = meaningsOf(
    terms.filter(({ owner }) => owners.has(owner)),
    false,
    target,
  );
  const titles = new Set(things.map(({ name }) => name));
  const own = usages().filter(
    ({ title, matchers }) => titles.has(title) && matchers.some((each) => isFor(each, target)),
  );
  return thingsOf([...wholes, ...parts, ...own.map(meaningOfRetirement)]);
}
