import { capitalized } from '../../releases/advice/prose.js';
import type { Edit } from './edits.js';
import { distinct, groupedBy, listed, quoted } from './names.js';
import { isNewlyListed } from './statement.js';

/** The kinds of change of which one sentence can tell several. */
const JOINED = ['added', 'removed', 'mark', 'now-optional', 'now-mandatory', 'unlisted'];

/** Each entry of the notes repeats its item, which must not grow with the square of the names. */
const MOST_JOINED = 100;

const isWhole = ({ changes }: Edit): boolean => {
  const { subject } = changes[0]!.judgement.difference;
  return subject !== 'member' && subject !== 'value';
};

const isMandatory = ({ changes }: Edit): boolean => {
  const { change } = changes[0]!.judgement.difference;
  return change.kind === 'added' && !change.optional;
};

const spotOf = (edit: Edit): unknown => [edit.noun, !isWhole(edit) && edit.entities, edit.place];

/**
 * The edits that one item tells: those of which the same is said, if they stand side by side or have the same
 * advice. `apart` keeps more of them apart.
 */
export function itemsOf<T extends Edit>(edits: readonly T[], apart: (edit: T) => unknown): T[][] {
  const groups = groupedBy(edits, (edit) => {
    const { changes, subsystem, predicate, when, description, advice, isUnstable } = edit;
    const { key, difference } = changes[0]!.judgement;
    if (isNewlyListed(changes[0]!)) return [edit.entities, isMandatory(edit), apart(edit)];
    const isResized = predicate.startsWith('now has') && edit.noun.split(' ').length === 1;
    if (!JOINED.includes(difference.change.kind) && !isResized) return key;
    const said = [subsystem, predicate, when, description, isUnstable];
    return advice === '' ? [said, spotOf(edit), edit.replacement, apart(edit)] : [said, advice];
  });
  return groups.flatMap((group) =>
    Array.from({ length: Math.ceil(group.length / MOST_JOINED) }, (_, nth) =>
      group.slice(nth * MOST_JOINED, (nth + 1) * MOST_JOINED),
    ),
  );
}

/** Where not all are named, a command tells a reader more than an entry type does. */
function usersOf({ entities, changes }: Edit): string {
  const reaches = changes.flatMap(({ judgement }) => judgement.reaches);
  const entries = new Set(reaches.flatMap(({ entity }) => (entity.entry ? entity.name : [])));
  return listed(entities.toSorted((a, b) => Number(entries.has(a)) - Number(entries.has(b))));
}

const PLURALS: Readonly<Record<string, string>> = {
  is: 'are',
  was: 'were',
  has: 'have',
  it: 'they',
  stays: 'stay',
};

function inPlural(predicate: string): string {
  return predicate.replace(/`[^`]*`|\w+/g, (word) => (Object.hasOwn(PLURALS, word) ? PLURALS[word]! : word));
}

/** "arguments `a` and `b` in `ram`". Every name is given, since a reader searches for them. */
function subjectOf(edits: readonly Edit[]): string {
  const { noun, place } = edits[0]!;
  const names = distinct(edits.map(({ name }) => name));
  const nouns = names.length > 1 ? `${noun.replace(/y$/, 'ie')}s` : noun;
  return `${nouns} ${listed(names, Infinity)}${place}`;
}

/** What changed, in one sentence with names in backquotes. Under a heading that names the commands, it does not. */
export function sentenceOn(edits: readonly Edit[], isUnderHeading = false): string {
  const [first] = edits as [Edit];
  const when = first.when === null ? '' : ` (when ${quoted(first.when)})`;
  const spots = groupedBy(edits, spotOf);
  if (edits.length > 1 && isNewlyListed(first.changes[0]!)) {
    const lead = `the schema now lists these arguments, ${isMandatory(first) ? 'as mandatory' : 'and they must have the types that it gives'}`;
    const names = spots.map(
      (spot) =>
        `${listed(
          spot.map(({ name }) => name),
          Infinity,
        )}${spot[0]!.place}`,
    );
    return `${isUnderHeading ? capitalized(lead) : `${usersOf(first)}: ${lead}`}: ${names.join('; ')}.`;
  }
  if (spots.length > 1) {
    const subjects = spots.map(
      (spot) => `${subjectOf(spot)}${isWhole(spot[0]!) ? '' : ` (${usersOf(spot[0]!)})`}`,
    );
    return `${capitalized(first.predicate.replace(/^(?:is|was|has been) /, ''))}${when}: ${subjects.join('; ')}.`;
  }
  const isPlural = edits.some(({ name }) => name !== first.name);
  const sentence = `${subjectOf(edits)} ${isPlural ? inPlural(first.predicate) : first.predicate}${when}.`;
  return isWhole(first) || isUnderHeading ? capitalized(sentence) : `${usersOf(first)}: ${sentence}`;
}

/** What to use instead; empty if nothing says. */
export function adviceOnAll(edits: readonly Edit[]): string {
  const replacements = groupedBy(
    edits.filter(({ replacement }) => replacement !== null),
    ({ replacement }) => replacement,
  ).map((group) => {
    const replacement = group[0]!.replacement!;
    const names = listed(distinct(group.map(({ name }) => name)), Infinity);
    if (group.length === edits.length) return replacement;
    return replacement.startsWith('Use ')
      ? `For ${names}, u${replacement.slice(1)}`
      : `${names}: ${replacement}`;
  });
  // A guess at the new name comes before a warning about its unit.
  const parts = [edits[0]!.advice, ...replacements].filter(Boolean);
  return (parts[1]?.startsWith('It was likely') ? parts.reverse() : parts).join(' ');
}
