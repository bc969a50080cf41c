// Finds the retirements that are about a term.
import { allRetirements } from '../../qemu/retirements/all.js';
import type { Matcher, Retirement, TermKind } from '../../qemu/retirements/retirement.js';
import { isUnknown } from '../command-line/word.js';
import type { Mention } from './mentions.js';

export interface Match {
  readonly retirement: Retirement;
  readonly matcher: Matcher;
}

export function fitsPattern(pattern: string, name: string): boolean {
  const star = pattern.indexOf('*');
  if (star < 0) return pattern === name;
  return (
    name.length >= pattern.length - 1 &&
    name.startsWith(pattern.slice(0, star)) &&
    name.endsWith(pattern.slice(star + 1))
  );
}

let byKind: Map<TermKind, Match[]> | undefined;

function matchersOf(kind: TermKind): readonly Match[] {
  if (!byKind) {
    byKind = new Map();
    for (const retirement of allRetirements())
      for (const matcher of retirement.matchers)
        if (!byKind.get(matcher.kind)?.push({ retirement, matcher }))
          byKind.set(matcher.kind, [{ retirement, matcher }]);
  }
  return byKind.get(kind) ?? [];
}

function fits({ owners, names, values, beside }: Matcher, mention: Mention): boolean {
  const { owner, name, value } = mention.term;
  if (!names.some((pattern) => fitsPattern(pattern, name))) return false;
  if (owners && !owners.some((pattern) => fitsPattern(pattern, owner))) return false;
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

const found = new WeakMap<Mention, readonly Match[]>();

/** As far as the mention alone tells. The rest of a matcher is for `holdsIn`. */
export function matchesOf(mention: Mention): readonly Match[] {
  if (!found.has(mention))
    found.set(
      mention,
      matchersOf(mention.term.kind).filter(({ matcher }) => fits(matcher, mention)),
    );
  return found.get(mention)!;
}

/** It is about a name or a value as such, whatever stands beside it. */
export function isPlain({ values, beside, machines, targets, when }: Matcher): boolean {
  return !(values instanceof RegExp || beside || machines || targets || when);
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
