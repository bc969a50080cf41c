import { ANY_BUILD } from '../../base/condition/build.js';
import { NEVER } from '../../base/condition/formula.js';
import { InputError } from '../../base/diagnostic.js';
import { SPECIAL_FEATURES, type SpecialFeature } from '../../language/ir/features.js';
import type { Config } from '../../project/config.js';
import { originOf, releaseName, sideAt } from '../../project/releases.js';
import { absentSide, type Side } from '../../project/side.js';
import { keyOfElement, type Subject, type WireElement } from '../../wire/model.js';
import { judge } from '../judge.js';
import { messageOf } from '../message.js';
import type { Rule } from '../rule.js';
import { Inventory, type Item } from './inventory.js';
import { lineageOf, type Lineage } from './lineage.js';

export const UNRELEASED = 'unreleased';

/** One element through the releases, which are given by their index. */
export interface Life {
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

/** Something that clients used, and that went without its grace period. */
export interface HastyRemoval {
  readonly release: number;
  readonly subject: Subject;
  readonly name: string;
  readonly title: string;
  readonly entities: readonly string[];
  /** The first release that had it deprecated; null if none did. */
  readonly deprecated: number | null;
  /** No release before it had the feature `deprecated` on anything. */
  readonly predatesMarks: boolean;
}

export interface Timeline {
  /** Oldest first. The last is `unreleased` if the schema is not that of a tag. */
  readonly releases: readonly string[];
  /** By the keys of today's elements. */
  readonly lives: ReadonlyMap<string, Life>;
  readonly ended: readonly Life[];
  readonly removals: readonly HastyRemoval[];
  readonly notes: readonly string[];
}

export interface HistoryOptions {
  readonly config?: Config;
  readonly onProgress?: ((done: number, total: number, release: string) => void) | undefined;
}

interface Stage {
  readonly side: Side;
  readonly lives: Map<string, Life>;
  /** This release or an earlier one marks something as deprecated. */
  readonly usesMarks: boolean;
}

/** Follows every element through the release tags behind a schema. Null if there are none. */
export function timelineOf(
  current: Side,
  config: Config,
  rules: readonly Rule[],
  onProgress?: HistoryOptions['onProgress'],
): Timeline | null {
  const origin = current.analysis && originOf(current);
  const tags = origin?.repository.tagsBehind(origin.commit, config.releaseTags) ?? [];
  if (!origin || tags.length === 0) return null;
  let [releases, ended, removals]: [string[], Life[], HastyRemoval[]] = [[], [], []];
  let notes: string[] = [];
  let last: Stage | null = null;
  let wasEverThere = false;

  function advance(side: Side, name: string): void {
    const release = releases.push(name) - 1;
    const lineage = last && lineageOf(last.side.wire, side.wire);
    const next = succeed(last, lineage, side, release);
    if (last && lineage)
      for (const removal of hastyRemovals(last, lineage, release, config.graceReleases, rules))
        removals.push(removal);
    for (const life of next.ended) ended.push(life);
    const usesMarks =
      last?.usesMarks || [...next.lives.values()].some(({ marked }) => marked.deprecated !== null);
    last = { side, lives: next.lives, usesMarks };
  }

  for (const [index, tag] of tags.entries()) {
    onProgress?.(index, tags.length, tag.name);
    try {
      const side = sideAt(origin, tag);
      wasEverThere ||= side !== null;
      advance(side ?? absentSide(origin.path, current), releaseName(tag.name));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [releases, ended, removals, last] = [[], [], [], null];
      notes = [
        `History starts after ${tag.name}, whose schema cannot be read: ${error.message.split('\n')[0]}`,
      ];
    }
  }
  if (!wasEverThere || releases.length === 0) return null;
  if (current.revision?.commit !== tags.at(-1)!.commit) advance(current, UNRELEASED);
  if (origin.repository.isShallow)
    notes.push(
      "This clone is shallow, so older releases may be missing; run 'git fetch --unshallow --tags'.",
    );
  return { releases, lives: (last as Stage | null)!.lives, ended, removals, notes };
}

/** Carries each life over into the next release. An element also keeps its past if only its way onto the wire changed. */
function succeed(
  last: Stage | null,
  lineage: Lineage | null,
  side: Side,
  release: number,
): { lives: Map<string, Life>; ended: Life[] } {
  const earlier = [...(last?.lives.values() ?? [])];
  const byTitle = new Map(earlier.map((life) => [`${life.subject} ${life.title}`, life]));
  const changes = new Map<string, Set<string>>();
  for (const difference of lineage?.differences ?? []) {
    if (!difference.old || !difference.new || difference.change.kind === 'mark') continue;
    const key = keyOfElement(difference.new);
    changes.set(key, (changes.get(key) ?? new Set<string>()).add(messageOf(difference)));
  }

  const { items } = new Inventory(side);
  const pasts = new Map<Item, Life | undefined>();
  const continued = new Set<Life>();
  const olderTypes = new Set<WireElement['definition']>();
  for (const [key, item] of items) {
    const inSpots =
      lineage?.predecessors.get(key)?.map((element) => last!.lives.get(keyOfElement(element))) ?? [];
    const candidates = [byTitle.get(`${item.subject} ${item.title}`), ...inSpots].filter(
      (life) => life !== undefined,
    );
    for (const life of candidates) continued.add(life);
    if (candidates.length > 0) olderTypes.add(item.element.definition);
    pasts.set(item, candidates.sort((a, b) => a.born - b.born)[0]);
  }

  const lives = new Map<string, Life>();
  for (const [key, item] of items) {
    const { subject, element, title, holders } = item;
    const past = pasts.get(item);
    const happened = [...(past ? [] : ['added']), ...(changes.get(key) ?? [])];
    const marked = { deprecated: past?.marked.deprecated ?? null, unstable: past?.marked.unstable ?? null };
    for (const mark of SPECIAL_FEATURES) {
      const has = element[mark] !== NEVER;
      if (has === (marked[mark] !== null)) continue;
      marked[mark] = has ? release : null;
      happened.push(has ? mark : `no longer ${mark}`);
    }
    const events =
      happened.length === 0
        ? past!.events
        : [...(past?.events ?? []), ...happened.map((what) => ({ release, what }))];
    const bornWithType = past?.bornWithType ?? (holders.length > 0 && !olderTypes.has(element.definition));
    lives.set(key, {
      subject,
      name: element.name,
      title,
      born: past?.born ?? release,
      bornWithType,
      marked,
      events,
    });
  }
  const ended = earlier
    .filter((life) => !continued.has(life))
    .map((life) => ({ ...life, events: [...life.events, { release, what: 'removed' }] }));
  return { lives, ended };
}

function hastyRemovals(
  { lives, usesMarks }: Stage,
  { differences }: Lineage,
  release: number,
  graceReleases: number,
  rules: readonly Rule[],
): HastyRemoval[] {
  const deprecatedAt = (element: WireElement): number | null =>
    lives.get(keyOfElement(element))?.marked.deprecated ?? null;
  // The objection is the release of the mark. One that the oldest release already has may be of any age.
  const grace = (element: WireElement): string | null => {
    const since = deprecatedAt(element);
    return since !== null && since > 0 && release - since < graceReleases ? String(since) : null;
  };
  const removals = new Map<string, HastyRemoval>();
  const gone = differences.filter(({ change, new: current }) => change.kind === 'removed' && !current);
  for (const { level, uses, grace: since, difference } of judge(gone, ANY_BUILD, { rules, grace })) {
    const { subject, old } = difference;
    const key = keyOfElement(old!);
    const entities = uses.filter(({ excuse }) => excuse === null).map(({ reach }) => reach.entity.name);
    // What a client merely no longer gets needs no mark, but one that it was given must be honoured.
    if (entities.length === 0 || (since === null && level !== 'breaking' && subject !== 'event')) continue;
    const all = [...new Set([...(removals.get(key)?.entities ?? []), ...entities])].sort();
    removals.set(key, {
      release,
      subject,
      name: old!.name,
      title: lives.get(key)?.title ?? old!.name,
      entities: all,
      deprecated: since === null ? null : Number(since),
      predatesMarks: !usesMarks,
    });
  }
  return [...removals.values()];
}
