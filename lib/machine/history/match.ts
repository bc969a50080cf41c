// Finds the retirements that are about a term.
import { memoized } from '../../base/memoized.js';
import type { Matcher } from '../../qemu/retirements/retirement.js';
import { matchersNaming, matchersOf, type Match } from '../../releases/life/retired.js';
import { isUnknown } from '../command-line/word.js';
import type { Mention } from './mentions.js';

function fits(matcher: Matcher, mention: Mention): boolean {
  const { values, beside } = matcher;
  const { value } = mention.term;
  if (values && value === undefined) return false;
  // A hole at the start could be anything, so not even a pattern that excludes some values holds of it.
  if (
    values instanceof RegExp
      ? isUnknown(value!.charAt(0)) || !values.test(value!)
      : values && !values.includes(value!)
  )
    return false;
  return Object.entries(beside ?? {}).every(([key, wanted]) => {
    const found = mention.beside(key);
    return found !== null && wanted.includes(found ?? '');
  });
}

const fitting = memoized((mention: Mention): readonly Match[] =>
  matchersNaming(mention.term).filter(({ matcher }) => fits(matcher, mention)),
);

/** As far as the mention alone tells. The rest of a matcher is for `holdsIn`. */
export function matchesOf(mention: Mention): readonly Match[] {
  // Most terms have none, and to note that would take longer than to find it out.
  const named = matchersNaming(mention.term);
  return named.length === 0 ? named : fitting(mention);
}

let entities: ReadonlySet<string> | undefined;

/** Whether a retirement is about a command or event, or about one of its arguments. */
export function concernsEntity(name: string): boolean {
  entities ??= new Set([
    ...[...matchersOf('command'), ...matchersOf('event')].flatMap(({ matcher }) => matcher.names),
    ...matchersOf('argument').flatMap(({ matcher }) => matcher.owners ?? []),
  ]);
  return entities.has(name);
}
