import { InputError } from '../../base/diagnostic.js';
import type { SchemaSource } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Doubts } from '../../project/builds.js';
import type { Config, Configured } from '../../project/config.js';
import { releasesOf } from '../../releases/open.js';
import { releaseName } from '../../releases/source.js';
import { absentSide, type Side } from '../../project/side.js';
import type { Inventory } from '../../releases/lives/inventory.js';
import { succeed, type Snapshot, type Trail } from '../../releases/lives/lives.js';
import { hastyRemovals, type HastyRemoval } from './removals.js';

export const UNRELEASED = 'unreleased';

/** What history leaves out, also as a sentence. */
export interface Gap extends Unchecked {
  readonly note: string;
}

export const gapOf = (what: string, why: string): Gap => ({
  what,
  why,
  note: `Not checked: ${what}: ${why}.`,
});

export interface Evolution {
  /** Oldest first. The last is `unreleased` if the schema is not that of a tag. */
  readonly releases: readonly string[];
  /** The files of each release, as far as it has a schema. */
  readonly sources: readonly SchemaSource[];
  /** Today's elements, and their lives by the index of each. */
  readonly inventory: Inventory;
  readonly lives: readonly Trail[];
  readonly ended: readonly Trail[];
  readonly removals: readonly HastyRemoval[];
  /** The first release with the feature `deprecated` on anything. */
  readonly firstMarked: number;
  readonly gaps: readonly Gap[];
}

export interface HistoryOptions extends Configured {
  readonly onProgress?: ((done: number, total: number, release: string) => void) | undefined;
}

/** Follows every element through the release tags behind a schema. Null if there are none. */
export function evolutionOf(
  current: Side,
  config: Config,
  onProgress?: HistoryOptions['onProgress'],
): Evolution | null {
  const source = releasesOf(current, config.releaseTags);
  if (!source) return null;
  const tags = source.behind();
  let [releases, ended, removals]: [string[], Trail[], HastyRemoval[]] = [[], [], []];
  let sources: SchemaSource[] = [];
  let gaps: Gap[] = [];
  let last: Snapshot | null = null;
  let firstMarked = Infinity;
  let wasEverThere = false;

  function advance(side: Side, name: string): void {
    const release = releases.push(name) - 1;
    sources.push({ tree: side.tree, root: side.root });
    const { next, differences, ended: gone } = succeed(last, side, release);
    for (const removal of last ? hastyRemovals(last, differences, release, config.graceReleases) : [])
      removals.push(removal);
    for (const life of gone) ended.push(life);
    if (firstMarked > release && next.lives.some(({ marked }) => marked.deprecated !== null))
      firstMarked = release;
    last = next;
  }

  source.expect(tags);
  for (const [index, tag] of tags.entries()) {
    onProgress?.(index, tags.length, tag.name);
    const side = source.isAt(current, tag) ? current : source.read(tag);
    try {
      if (side instanceof InputError) throw side;
      wasEverThere ||= side !== null;
      advance(side ?? absentSide(current.root.path, current), releaseName(tag.name));
    } catch (error) {
      // A release that can be read may still lack a type that a comparison needs.
      if (!(error instanceof InputError)) throw error;
      [releases, sources, ended, removals, last, firstMarked] = [[], [], [], [], null, Infinity];
      const cause = error.message.split('\n')[0];
      gaps = [
        {
          what: `${tag.name} and earlier`,
          why: `that release cannot be read: ${cause}`,
          note: `History starts after ${tag.name}, whose schema cannot be read: ${cause}`,
        },
      ];
    }
  }
  if (!wasEverThere || releases.length === 0) return null;
  if (!source.isAt(current, tags.at(-1)!)) advance(current, UNRELEASED);
  if (source.isShallow) {
    const remedy = "run 'git fetch --unshallow --tags'";
    gaps.push({
      what: 'older releases',
      why: `this clone is shallow; ${remedy}`,
      note: `This clone is shallow, so older releases may be missing; ${remedy}.`,
    });
  }
  const { inventory, lives } = last!;
  return { releases, sources, inventory, lives, ended, removals, firstMarked, gaps };
}

/** What the results of `audit` and `since` share. The `notes` are the same as `unchecked`, in sentences. */
export interface HistoryReport extends Doubts {
  readonly reportVersion: 1;
  readonly verdict: 'pass' | 'fail';
  /** Those that were read, oldest first; none without history. */
  readonly releases: readonly string[];
}

export function reportOn(gaps: readonly Gap[]): Doubts {
  const distinct = [...new Map(gaps.map((gap) => [gap.note, gap])).values()];
  return {
    notes: distinct.map(({ note }) => note),
    unchecked: distinct.map(({ what, why }) => ({ what, why })),
  };
}
