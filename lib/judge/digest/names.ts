import { groupBy } from '../../base/group.js';
import { describeUnchecked, type Unchecked } from '../../base/unchecked.js';

/** More names than this are counted. */
const MOST_NAMED = 4;

export const quoted = (name: string): string => `\`${name}\``;

/** `a`, `b` and `c`, with each name in backquotes. */
export function listed(names: readonly string[], most = MOST_NAMED): string {
  const shown =
    names.length > most
      ? [...names.slice(0, most - 1).map(quoted), `${names.length - most + 1} more`]
      : names.map(quoted);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

/** The groups alone, by keys that are equal if their JSON is. */
export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  return [...groupBy(items, (item) => JSON.stringify(keyOf(item))).values()];
}

/** A line for each reason. */
export function uncheckedLines(unchecked: readonly Unchecked[]): string[] {
  return groupedBy(unchecked, ({ why }) => why).map((group) =>
    describeUnchecked({ what: group.map(({ what }) => what).join(', '), why: group[0]!.why }),
  );
}
