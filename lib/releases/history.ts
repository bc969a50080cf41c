import { InputError } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import type { Pair } from '../project/pairs.js';
import type { Side } from '../project/side.js';
import { elementAt, namesakeIn, type Address } from './address.js';
import type { Dates } from './life/wording.js';
import { releasesBetween, releasesOf } from './open.js';
import { presenceOf, type Release, type ReleaseSource } from './source.js';
import { beyond, type Span } from './span.js';
import { arrival, departure, type Lookup } from './track.js';

/** Why a side does not know something that other releases do. */
export interface Explanation {
  readonly history: Dates;
  /** What the last release that had it advised, with names in backquotes. */
  readonly advice: string | null;
}

/** To start git costs more than to have it give a few releases too many. */
const NEIGHBOURS = 7;

/**
 * Answers from the releases between two sides, or around one. It asks nothing until it is asked about something
 * that is gone, and reads a release only once an answer depends on it.
 */
export class History {
  /** The releases that an answer so far needed, and that cannot be read. */
  readonly unchecked: Unchecked[] = [];
  private readonly spans = new Map<Pair | Side, Span | null>();
  /** By the release's name. Undefined for one that is expected and not yet read. */
  private readonly sides = new Map<ReleaseSource, Map<string, Side | null | undefined>>();

  /**
   * `releaseTags` is a glob. With `isThorough`, removals have dates even where no release lies between the sides, and
   * deprecations have theirs where some does.
   */
  constructor(
    private readonly releaseTags: string,
    readonly isThorough = false,
  ) {}

  between(pair: Pair): Span | null {
    if (!this.spans.has(pair)) this.spans.set(pair, releasesBetween(pair, this.releaseTags, this.isThorough));
    return this.spans.get(pair)!;
  }

  private around(side: Side): Span | null {
    if (!this.spans.has(side)) {
      const source = releasesOf(side, this.releaseTags);
      const behind = source?.behind() ?? [];
      this.spans.set(
        side,
        source && { source, behind, ahead: beyond(source.all(), behind), isBackwards: false },
      );
    }
    return this.spans.get(side)!;
  }

  /** For something that a side does not know: its removal before, or its arrival after. Null if no release has it. */
  explain(side: Side, address: Address): Explanation | null {
    const span = this.around(side);
    if (!span || elementAt(side.wire, address)) return null;
    const lookup = this.lookup(span, [address], [side]);
    const all = [...span.behind, ...span.ahead];
    // The nearest releases come first, since most of what clients still send went lately.
    for (
      let before = span.behind.length - 1, after = before + 1;
      all[before] ?? all[after];
      before--, after++
    ) {
      const last = all[before] && lookup(all[before]!);
      if (last) {
        return { history: departure(span.behind, before, lookup)!, advice: last.advice };
      }
      if (all[after] && lookup(all[after]!)) {
        return { history: arrival(all, after, lookup), advice: null };
      }
    }
    return null;
  }

  /** Looks for an element at any of some addresses. A release that is among the `loaded` sides is not read again. */
  lookup({ source, behind, ahead }: Span, addresses: readonly Address[], loaded: readonly Side[]): Lookup {
    const all = [...behind, ...ahead];
    return (release, later) => {
      const side = loaded.find((each) => source.isAt(each, release)) ?? this.sideAt(source, release, all);
      if (!side) return null;
      const found = addresses.map((address) => elementAt(side.wire, address)).find(Boolean);
      return presenceOf(found ?? (later && namesakeIn(side, later.element)));
    };
  }

  private sideAt(source: ReleaseSource, release: Release, all: readonly Release[]): Side | null {
    const sides = this.sides.get(source) ?? this.sides.set(source, new Map()).get(source)!;
    if (!sides.has(release.name)) {
      const index = all.findIndex(({ name }) => name === release.name);
      const near = all.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
      source.expect(near);
      for (const { name } of near) sides.set(name, sides.get(name));
    }
    if (sides.get(release.name) === undefined) {
      const side = source.read(release);
      sides.set(release.name, side instanceof InputError ? null : side);
      if (side instanceof InputError) {
        const why = `its schema cannot be read: ${side.message.split('\n')[0]}`;
        this.unchecked.push({ what: `dates and advice from ${release.name}`, why });
      }
    }
    return sides.get(release.name) ?? null;
  }
}
