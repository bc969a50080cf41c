// A change, as the review rules see it. Each part is worked out when a rule first asks for it.
import { once } from '../../base/memoized.js';
import type { Unchecked } from '../../base/unchecked.js';
import { sameDefinition } from '../../language/ir/alike.js';
import type { Definition } from '../../language/ir/ir.js';
import type { LastRelease } from '../../project/last-release.js';
import type { Pair } from '../../project/pairs.js';
import { looksLikeQemu } from '../../project/presets.js';
import { haveSameText, type Side } from '../../project/side.js';
import type { DeviceExamination } from '../devices.js';
import type { Examined } from '../examine.js';
import { Ancestry, namesakeIn } from './ancestry.js';
import { cycleOf, numberOf, type Cycle, type Versions } from './cycle.js';
import { definitionsOf, descriptionOf, partsWrittenIn, wholeOf, type Written } from './written.js';

/** A definition that the change brings or edits, if only in its comment, or a part of one. */
export interface Touched extends Written {
  readonly pair: Pair;
  /** What it was in OLD. */
  readonly past: Written | undefined;
}

export interface Submission extends Pick<Versions, 'oldVersion' | 'newVersion'> {
  /** With their entry types on the wire. */
  readonly pairs: readonly Pair[];
  readonly changes: readonly Examined[];
  /** What changed outside the schema. */
  readonly outside: DeviceExamination | null;
  readonly lastRelease: () => LastRelease | null;
  readonly hasPreset: boolean;
}

export class Patch {
  readonly unchecked = new Map<string, Unchecked>();
  /** Those whose sides are both sources. */
  readonly pairs: readonly Pair[];
  readonly release: () => LastRelease | null;
  private readonly ancestries = new Map<Pair, Ancestry>();
  private readonly sinceRelease = new Map<Pair, Ancestry | 'same' | null>();
  private readonly texts = new Map<string, string | null>();

  constructor(readonly given: Submission) {
    this.pairs = given.pairs.filter((pair) => pair.old.analysis && pair.new.analysis);
    this.release = once(given.lastRelease);
    if (this.pairs.length === 0) this.doubt('the review', 'it needs the source of both schemas');
  }

  doubt(what: string, why: string): void {
    this.unchecked.set(what, { what, why });
  }

  /** Null, and named as not checked, if there is no telling. */
  readonly cycle = once((): Cycle | null => {
    const [pair] = this.pairs as [Pair];
    const isQemu = this.given.hasPreset || looksLikeQemu(pair.new);
    const cycle = cycleOf(pair, { ...this.given, release: this.release(), isQemu });
    if (!cycle)
      this.doubt('the dates of what is new', 'the next release is unknown; give --released or --old-version');
    return cycle;
  });

  /** The number of the release that `releasedAs` looks into. */
  readonly released = once((): string | null => {
    const release = this.release();
    return release && numberOf(release, this.pairs[0]!);
  });

  /** In the schemas' order. What roots share comes once. */
  readonly touched = once((): readonly Touched[] => {
    const seen = new Set<string>();
    return this.pairs.flatMap((pair) => {
      const definitions = editedIn(pair).filter(({ module }) => !seen.has(module.file));
      for (const { file } of pair.new.analysis!.schema.modules) seen.add(file);
      const written = definitions.flatMap((each) => [wholeOf(each), ...partsWrittenIn(each).values()]);
      return written.map((each) => ({ ...each, pair, past: this.pastOf(each, pair) }));
    });
  });

  /** What something of NEW was in OLD. */
  pastOf(written: Written, pair: Pair): Written | undefined {
    return this.ancestryOf(pair).pastOf(written);
  }

  /** The parts of OLD that have the name of a part, and that their own definitions lose. */
  twinsGivenUp({ part, name, pair }: Touched): readonly Written[] {
    return (part && this.ancestryOf(pair).givenUp().get(name)) ?? [];
  }

  private ancestryOf(pair: Pair): Ancestry {
    if (!this.ancestries.has(pair)) this.ancestries.set(pair, new Ancestry(pair.old, pair.new));
    return this.ancestries.get(pair)!;
  }

  /** What something of OLD was in the last release: undefined if that lacks it, and null if it is not at hand. */
  releasedAs(old: Written, pair: Pair): Written | undefined | null {
    // What a released comment describes in the same words needs no reading of the whole release.
    const { doc } = old.definition;
    if (doc && (!old.part || descriptionOf(old)) && this.releasedText(old, pair.old)?.includes(doc.text))
      return old;
    if (!this.sinceRelease.has(pair)) this.sinceRelease.set(pair, this.openRelease(pair));
    const ancestry = this.sinceRelease.get(pair)!;
    return ancestry === 'same' ? old : ancestry && ancestry.pastOf(old);
  }

  /** Whether the last release has something of OLD; null if it is not at hand. Its text mostly tells. */
  isReleased(old: Written, pair: Pair): boolean | null {
    if (!old.part && this.spells(old, pair.old)) return true;
    const released = this.releasedAs(old, pair);
    return released === null ? null : released !== undefined;
  }

  /** Whether the last release has something of NEW that OLD lacks, as it has what a revert brings back. */
  isRestored(written: Touched): boolean {
    const [release, { pair }] = [this.release(), written];
    if (!release || release.is(pair.old) || this.spells(written, pair.new) === false) return false;
    const side = release.sideFor(pair, this.pairs);
    return Boolean(side?.analysis && namesakeIn(side.analysis.schema, written));
  }

  /** Whether the release has a name in quotes, in the file that has it now. Null if it lacks that file. */
  private spells(written: Written, side: Side): boolean | null {
    const [text, { name }] = [this.releasedText(written, side), written];
    return text === null ? null : text.includes(`'${name}'`) || text.includes(`'*${name}'`);
  }

  private releasedText({ definition: { module } }: Written, side: Side): string | null {
    if (!this.texts.has(module.file))
      this.texts.set(module.file, this.release()?.textOf(side, module) ?? null);
    return this.texts.get(module.file)!;
  }

  private openRelease(pair: Pair): Ancestry | 'same' | null {
    const release = this.release();
    if (release?.is(pair.old)) return 'same';
    const side = release?.sideFor(pair, this.pairs);
    if (!side?.analysis) return null;
    return haveSameText(side, pair.old) ? 'same' : new Ancestry(side, pair.old);
  }
}

/** The definitions of NEW that OLD does not have in the same words. Only the files that differ are looked into. */
function editedIn({ old, new: current }: Pair): Definition[] {
  const [before, after] = [old.analysis!.schema, current.analysis!.schema];
  const texts = new Map(before.modules.map(({ path, text }) => [path, text]));
  const edited = new Set(after.modules.filter(({ path, text }) => texts.get(path) !== text));
  if (edited.size === 0) return [];
  const owners = after.definitions.flatMap((definition) => {
    if (!edited.has(definition.module)) return [];
    const twin = definitionsOf(before).get(definition.name);
    const isSame = twin && twin.doc?.text === definition.doc?.text && sameDefinition(twin, definition);
    return isSame ? [] : (definitionsOf(after).get(definition.impliedBy ?? definition.name) ?? []);
  });
  return [...new Set(owners)];
}
