// The options of the system emulators over all releases, for any target. The timeline has them from 2.0 on.
import { LazyMap } from '../base/lazy-map.js';
import { optionFact } from './timeline/interfaces.js';
import { isWithin, NO_TARGET } from './timeline/spans.js';
import { packagedTable, type Table } from './timeline/table.js';
import { hasReached, nextRelease, versionOfRelease, type Version } from './version.js';

export interface KnownOption {
  readonly takesArgument: boolean;
  /** In some release it works, though `-help` does not list it. */
  readonly isUnlisted: boolean;
  /** The first release that has it, and the first that no longer does. */
  readonly came?: string;
  readonly went?: string;
}

function optionOf(table: Table, name: string): KnownOption | undefined {
  const rows = table.rows('options', [name]);
  if (rows.length === 0) return undefined;
  const releases = [...table.coverage.keys()];
  const has = (release: string): boolean => rows.some(({ spans }) => isWithin(spans, release, NO_TARGET));
  const [first, last] = [releases.findIndex(has), releases.findLastIndex(has)];
  return {
    takesArgument: optionFact(table.one('options', [name], releases[last]!)!).takesArgument,
    isUnlisted: rows.some(({ columns }) => !optionFact(columns).isListed),
    ...(first > 0 && { came: releases[first] }),
    ...(last < releases.length - 1 && { went: releases[last + 1] }),
  };
}

let known: { options: ReadonlyMap<string, KnownOption>; firstUnknown: string } | undefined;

function load(): NonNullable<typeof known> {
  const table = packagedTable();
  return (known ??= {
    options: new LazyMap(
      (name) => optionOf(table, name),
      () => table.firstColumn('options'),
    ),
    // This release and later ones may have dropped anything.
    firstUnknown: nextRelease(versionOfRelease([...table.coverage.keys()].at(-1)!)),
  });
}

/** By name, with one dash. */
export function knownOptions(): ReadonlyMap<string, KnownOption> {
  return load().options;
}

/** Whether upstream's release has an option, for some target at least. Null where the table cannot tell. */
export function upstreamHasOption(name: string, version: Version | null): boolean | null {
  const option = knownOptions().get(name);
  if (!option) return null;
  const hasCome = option.came === undefined || hasReached(version, option.came);
  const hasGone = option.went !== undefined && hasReached(version, option.went);
  if (hasCome === false || hasGone === true) return false;
  return hasCome && hasGone === false && hasReached(version, load().firstUnknown) === false ? true : null;
}
