import { NEVER } from '../../base/condition/formula.js';
import { SPECIAL_FEATURES, type SpecialFeature } from '../../language/ir/features.js';
import type { Side } from '../../project/side.js';
import type { Difference } from '../../wire/compare/difference.js';
import type { Subject, WireElement } from '../../wire/model.js';
import { messageOf } from '../../wire/compare/message.js';
import { lifeAround, type Availability, type Life } from '../life/life.js';
import { Inventory, titleOf, type Item } from './inventory.js';
import { matchElements } from './lineage.js';

/** What happened to one element through the releases, which are given by their index. `lifeAlong` gives its dates. */
export interface Trail {
  readonly subject: Subject;
  readonly name: string;
  readonly title: string;
  readonly born: number;
  /** The type that has it reached the wire together with it. */
  readonly bornWithType: boolean;
  /** Since when it has had each mark without a break. */
  readonly marked: Readonly<Record<SpecialFeature, number | null>>;
  readonly events: readonly { readonly release: number; readonly what: string }[];
}

/** `releases` are those that the element was followed through, and the last of them has it. */
export function lifeAlong({ born, marked }: Trail, releases: readonly string[]): Life {
  const at = (index: number): Availability =>
    index < born ? 'absent' : index < (marked.deprecated ?? Infinity) ? 'present' : 'deprecated';
  return lifeAround({ releases, at }, born);
}

/** The elements of one release, each with its life so far. */
export interface Snapshot {
  readonly side: Side;
  readonly inventory: Inventory;
  /** By the index of the item. A life to which nothing happens is shared with the release before. */
  readonly lives: readonly Trail[];
}

export interface Succession {
  readonly next: Snapshot;
  readonly differences: readonly Difference[];
  readonly ended: readonly Trail[];
}

const isNamesake = (a: Item, b: Item): boolean =>
  a.subject === b.subject && a.owner === b.owner && a.element.name === b.element.name;

/** Carries each life over into the next release. An element also keeps its past if only its way onto the wire changed. */
export function succeed(last: Snapshot | null, side: Side, release: number): Succession {
  const inventory = new Inventory(side);
  const { pasts, continued, differences } = pastsOf(last, inventory, side);
  const changes = new Map<Item | undefined, Set<string>>();
  for (const difference of differences) {
    if (!difference.old || !difference.new || difference.change.kind === 'mark') continue;
    const item = inventory.itemOf(difference.new);
    changes.set(item, (changes.get(item) ?? new Set<string>()).add(messageOf(difference)));
  }
  const olderTypes = new Set<WireElement['definition']>();
  for (const { index, element } of inventory.items) if (pasts[index]) olderTypes.add(element.definition);

  const lives = inventory.items.map((item): Trail => {
    const { subject, element, holders } = item;
    const before = pasts[item.index];
    const past = before && last!.lives[before.index];
    const isMarkedAlike = (mark: SpecialFeature): boolean =>
      (element[mark] !== NEVER) === ((past?.marked[mark] ?? null) !== null);
    if (past && isNamesake(before, item) && !changes.has(item) && SPECIAL_FEATURES.every(isMarkedAlike))
      return past;

    const happened = [...(past ? [] : ['added']), ...(changes.get(item) ?? [])];
    const marked = { deprecated: past?.marked.deprecated ?? null, unstable: past?.marked.unstable ?? null };
    for (const mark of SPECIAL_FEATURES) {
      if (isMarkedAlike(mark)) continue;
      marked[mark] = marked[mark] === null ? release : null;
      happened.push(marked[mark] === null ? `no longer ${mark}` : mark);
    }
    return {
      subject,
      name: element.name,
      title: titleOf(item),
      born: past?.born ?? release,
      bornWithType: past?.bornWithType ?? (holders.length > 0 && !olderTypes.has(element.definition)),
      marked,
      events: [...(past?.events ?? []), ...happened.map((what) => ({ release, what }))],
    };
  });
  const ended = (last?.lives ?? [])
    .filter((_, index) => !continued[index])
    .map((life) => ({ ...life, events: [...life.events, { release, what: 'removed' }] }));
  return {
    next: { side, inventory, lives },
    differences,
    ended,
  };
}

/** For each item, the oldest of those before that stood in one of its spots or had its title; the latter wins a tie. */
function pastsOf(
  last: Snapshot | null,
  inventory: Inventory,
  side: Side,
): { pasts: (Item | undefined)[]; continued: Uint8Array; differences: Difference[] } {
  const pasts = new Array<Item | undefined>(inventory.items.length).fill(undefined);
  const continued = new Uint8Array(last?.lives.length ?? 0);
  if (!last) return { pasts, continued, differences: [] };
  const hasNamesake = new Uint8Array(pasts.length);

  function link(before: Item | undefined, item: Item | undefined): void {
    if (!before || !item) return;
    const [known, isSame] = [pasts[item.index], isNamesake(before, item)];
    const lead = known ? last!.lives[known.index]!.born - last!.lives[before.index]!.born : 1;
    if (lead > 0 || (lead === 0 && isSame)) pasts[item.index] = before;
    if (isSame) hasNamesake[item.index] = 1;
    continued[before.index] = 1;
  }

  const differences = matchElements(last.side.wire, side.wire, (before, after) =>
    link(last.inventory.itemOf(before), inventory.itemOf(after)),
  );
  // Few are left, so only titles with their names are written out.
  const left = inventory.items.filter(({ index }) => !hasNamesake[index]);
  const names = new Set(left.map(({ element }) => element.name));
  const keyOf = (item: Item): string => `${item.subject} ${titleOf(item)}`;
  const byTitle = new Map<string, Item>();
  for (const item of last.inventory.items) if (names.has(item.element.name)) byTitle.set(keyOf(item), item);
  for (const item of left) link(byTitle.get(keyOf(item)), item);
  return { pasts, continued, differences };
}
