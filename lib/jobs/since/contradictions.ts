// Holds the dates of doc comments against history.
import { someOf } from '../../base/markup/markup.js';
import { gapOf, UNRELEASED, type Evolution, type Gap } from '../../judge/history/evolution.js';
import { cycleOf, type Cycle } from '../../judge/review/cycle.js';
import type { Definition } from '../../language/ir/ir.js';
import type { Config } from '../../project/config.js';
import { looksLikeQemu } from '../../project/presets.js';
import type { Side } from '../../project/side.js';
import { parseVersion } from '../../project/version.js';
import { sinceOf } from '../../releases/advice/documented.js';
import { descriptionOf } from '../../releases/advice/prose.js';
import type { Item } from '../../releases/lives/inventory.js';
import type { Trail } from '../../releases/lives/lives.js';

/** What may be named by that which no release has yet. Null if all is released, or there is no telling. */
export function cycleAfter(side: Side, releases: readonly string[], { preset }: Config): Cycle | null {
  const last = releases.at(-1) === UNRELEASED && releases.at(-2);
  if (!last || !parseVersion(last)) return null;
  const isQemu = preset !== undefined || looksLikeQemu(side);
  return cycleOf({ old: side, new: side }, { release: null, oldVersion: last, isQemu });
}

/** The release that the doc comment names. In a description, it must be the only one, and not be about some part. */
function documentedRelease({ subject, element }: Item): string | undefined {
  if (subject === 'command' || subject === 'event') return sinceOf(element.definition?.doc ?? null)?.release;
  const description = descriptionOf(element);
  if (description.match(/\bsince\b/gi)?.length !== 1) return undefined;
  return /(?:^|[(,;.]\s*)since:?\s+(\d+\.\d+(?:\.\d+)?)\s*(?:[),;]|\.?$)/i.exec(description)?.[1];
}

/** The date of the doc comment, if history contradicts it. */
export function contradicted(
  item: Item,
  { born, bornWithType }: Trail,
  releases: readonly string[],
  cycle: Cycle | null,
): string | undefined {
  const documented = documentedRelease(item);
  const [claimed, actual, previous] = [documented, releases[born], releases[born - 1]].map((text) =>
    parseVersion(text ?? ''),
  );
  if (!claimed) return undefined;
  if (actual && claimed.compareMain(actual) > 0)
    return claimed.major === actual.major && claimed.minor === actual.minor ? undefined : documented;
  const isAhead = releases[born] === UNRELEASED && previous && claimed.compareMain(previous) > 0;
  if (isAhead && cycle && !cycle.admits(documented!)) return documented;
  // A whole type may have been in use before the schema spelt it out, as the options of `object-add` were.
  if (!previous || bornWithType) return undefined;
  // A stable release such as 8.2.2 lies between two tags; a number that no release had, such as 2.13, does not.
  const isTooEarly = claimed.compareMain(previous) <= 0;
  return isTooEarly || (actual && claimed.patch === 0 && claimed.compareMain(actual) < 0)
    ? documented
    : undefined;
}

/** The types that say they are older than their way onto the wire. History cannot tell whether that is meant. */
export function olderTypes({ inventory, lives, releases }: Evolution): Gap[] {
  const births = new Map<Definition, number>();
  for (const { element, index, subject } of inventory.items) {
    const { definition } = element;
    if (!definition?.doc || definition.impliedBy || subject === 'command' || subject === 'event') continue;
    births.set(definition, Math.min(births.get(definition) ?? Infinity, lives[index]!.born));
  }
  const names = [...births].flatMap(([{ name, doc }, born]) => {
    const [claimed, previous] = [sinceOf(doc)?.release, releases[born - 1]].map((text) =>
      parseVersion(text ?? ''),
    );
    return claimed && previous && claimed.compareMain(previous) <= 0 ? name : [];
  });
  const why = `a type may spell out an older interface, and these say that they do: ${someOf(names, 12)}`;
  return names.length === 0 ? [] : [gapOf('the dates of some types', why)];
}
