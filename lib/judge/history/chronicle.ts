import type { Unchecked } from '../../base/unchecked.js';
import type { Tag } from '../../project/git/repository.js';
import type { Pair } from '../../project/pairs.js';
import { originOf, type Origin } from '../../project/releases.js';
import type { Side } from '../../project/side.js';
import type { Difference } from '../../wire/compare/difference.js';
import { adviceOn, gistOf, replacementsIn } from '../advice/advice.js';
import { changeOfUnit } from '../advice/units.js';
import type { Examined } from '../examine.js';
import type { Finding } from '../finding.js';
import { elementAt, namesakeIn, type Address } from './address.js';
import { arrival, departure, deprecation, type Dates, type Lookup } from './dates.js';
import { Shelf } from './shelf.js';

/** Why a side does not know something that other releases do. */
export interface Explanation {
  readonly history: Dates;
  /** What the last release that had it advised, with names in backquotes. */
  readonly advice: string | null;
  /** Both in one phrase: "deprecated in 8.2, removed in 9.1. Use `x` instead." */
  readonly text: string;
}

/** The releases around two sides, oldest first. */
interface Span {
  readonly origin: Origin;
  /** Those behind the earlier side. */
  readonly behind: readonly Tag[];
  /** Those behind only the later side, which may be the last of them. */
  readonly ahead: readonly Tag[];
  /** NEW is the earlier side. */
  readonly isBackwards: boolean;
  /** OLD is from elsewhere, as a dump is, so all the releases behind NEW count as ahead of it. */
  readonly isOpen?: boolean;
}

/**
 * Answers from the release tags between two sides, or around one. It asks git nothing until it is asked about
 * something that is gone, and reads a release only once an answer depends on it.
 */
export class Chronicle {
  private readonly shelf = new Shelf();
  private readonly spans = new Map<Pair | Side, Span | null>();

  /**
   * `releaseTags` is a glob. With `thorough`, removals have dates even where no release lies between the sides, and
   * deprecations have theirs where some does.
   */
  constructor(
    private readonly releaseTags: string,
    private readonly options: { readonly thorough?: boolean } = {},
  ) {}

  /** The releases that an answer so far needed, and that cannot be read. */
  get unchecked(): readonly Unchecked[] {
    return this.shelf.unread;
  }

  /** The finding with its `history`, and the `advice` of the last release that had the thing. Nothing else changes. */
  dated({ finding, judgement, pair }: Examined): Finding {
    const { difference, reaches } = judgement;
    const { change, subject, old, new: current } = difference;
    const isRemoval = change.kind === 'removed' && !current && !change.inSomeCases;
    const isDeprecation = change.kind === 'mark' && change.mark === 'deprecated' && change.now;
    if (!isRemoval && !(isDeprecation && this.options.thorough)) return finding;
    // The releases are read without entry types.
    const ways = reaches.filter(({ entity }) => !entity.entry).slice(0, MOST_WAYS);
    const span = ways.length === 0 ? null : this.spanOf(pair, () => this.between(pair));
    const skips = span?.ahead.some(({ commit }) => !isAt(pair.new, commit));
    if (!span || !(span.isBackwards ? isRemoval : skips || (isRemoval && this.options.thorough)))
      return withUnits(finding, difference);

    const addresses = ways.map((reach): Address => {
      return { subject, name: old!.name, entity: reach.entity.name, steps: reach.shortest().steps };
    });
    const lookup = this.lookup(span, addresses, [pair.old, pair.new]);
    const { behind, ahead } = span;
    const tags = [...behind, ...ahead];
    if (span.isBackwards) {
      const first = ahead.findLastIndex((tag) => lookup(tag) === undefined) + 1;
      return withUnits(
        { ...finding, advice: null, history: arrival(tags, behind.length + first) },
        difference,
      );
    }
    if (!isRemoval) return { ...finding, history: deprecation(tags, tags.length - 1, lookup) };
    const last = behind.length + ahead.findLastIndex((tag) => lookup(tag));
    if (last < 0 && span.isOpen) return withUnits(finding, difference);
    const latest = last < behind.length ? old! : lookup(tags[last]!)!;
    const advice = adviceOn(latest) ?? finding.advice;
    return withUnits(
      { ...finding, advice, history: departure(tags, last, lookup) },
      { ...difference, old: latest },
    );
  }

  /** Whether the tags show NEW to be the older side. */
  isBackwards(pair: Pair): boolean {
    return this.spanOf(pair, () => this.between(pair))?.isBackwards ?? false;
  }

  /** For something that a side does not know: its removal before, or its arrival after. Null if no release has it. */
  explain(side: Side, address: Address): Explanation | null {
    const span = this.spanOf(side, () => this.around(side));
    if (!span || elementAt(side.wire, address)) return null;
    const lookup = this.lookup(span, [address], [side]);
    const tags = [...span.behind, ...span.ahead];
    // The nearest releases come first, since most of what clients still send went lately.
    for (
      let before = span.behind.length - 1, after = before + 1;
      tags[before] ?? tags[after];
      before--, after++
    ) {
      const element = tags[before] && lookup(tags[before]!);
      if (element) {
        const [history, advice] = [departure(span.behind, before, lookup)!, adviceOn(element)];
        return { history, advice, text: [history.text, gistOf(advice)].filter(Boolean).join('. ') };
      }
      if (tags[after] && lookup(tags[after]!)) {
        const history = arrival(tags, after);
        return { history, advice: null, text: history.text };
      }
    }
    return null;
  }

  private spanOf(key: Pair | Side, find: () => Span | null): Span | null {
    if (!this.spans.has(key)) this.spans.set(key, find());
    return this.spans.get(key)!;
  }

  /** Two files on disk have nothing between them, whatever repository they lie in. */
  private between({ old, new: current }: Pair): Span | null {
    if (!current.analysis || !(old.revision ?? current.revision)) return null;
    const [from, to] = [old.analysis && originOf(old), originOf(current)];
    if (!to || from?.commit === to.commit) return null;
    if (from?.repository !== to.repository && from?.repository.top !== to.repository.top) {
      if (!this.options.thorough || !current.revision) return null;
      const ahead = to.repository.tagsBehind(to.commit, this.releaseTags);
      return { origin: to, behind: [], ahead, isBackwards: false, isOpen: true };
    }
    if (!this.options.thorough) {
      // The last few tags are found without a walk through all of history.
      const [last] = from.repository.tagsBehind(from.commit, this.releaseTags, 1);
      const all = from.repository.tagsMatching(this.releaseTags);
      const next = last && all[all.findIndex(({ name }) => name === last.name) + 1];
      if (next && isAt(current, next.commit)) return null;
      const latest = from.repository.tagsBehind(to.commit, this.releaseTags, 2);
      if (latest.findLast(({ commit }) => !isAt(current, commit))?.commit === last?.commit) return null;
    }
    const [before, after] = [from, to].map(({ commit }) =>
      from.repository.tagsBehind(commit, this.releaseTags),
    ) as [Tag[], Tag[]];
    const [gained, lost] = [beyond(after, before), beyond(before, after)];
    const isBackwards =
      gained.length === 0 && (lost.length > 0 || after.some(({ commit }) => isAt(current, commit)));
    return isBackwards
      ? { origin: from, behind: after, ahead: lost, isBackwards }
      : { origin: to, behind: beyond(before, lost), ahead: gained, isBackwards };
  }

  private around(side: Side): Span | null {
    const origin = side.analysis && originOf(side);
    if (!origin) return null;
    const { repository, commit } = origin;
    const behind = repository.tagsBehind(commit, this.releaseTags);
    const all = repository.tagsMatching(this.releaseTags);
    return { origin, behind, ahead: beyond(all, behind), isBackwards: false };
  }

  private lookup(
    { origin, behind, ahead }: Span,
    addresses: readonly Address[],
    loaded: readonly Side[],
  ): Lookup {
    const tags = [...behind, ...ahead];
    return (tag, later) => {
      const side = loaded.find((each) => isAt(each, tag.commit)) ?? this.shelf.sideAt(origin, tag, tags);
      if (!side) return null;
      const found = addresses.map((address) => elementAt(side.wire, address)).find(Boolean);
      return found ?? (later && namesakeIn(side, later));
    };
  }
}

/** An element is looked for on the ways from this many commands, in case one of them was away for a while. */
const MOST_WAYS = 4;

const isAt = ({ revision }: Side, commit: string): boolean => revision?.commit === commit;

function beyond(tags: readonly Tag[], others: readonly Tag[]): Tag[] {
  const names = new Set(others.map(({ name }) => name));
  return tags.filter(({ name }) => !names.has(name));
}

/** A successor that counts in another unit takes the old number without complaint, so the advice says so. */
function withUnits(finding: Finding, { old, new: current, newcomers }: Difference): Finding {
  if (current) return finding;
  const names = [...replacementsIn(finding.advice), finding.likelyRename];
  const successor = newcomers.find(({ name }) => names.includes(name));
  const warning = successor && changeOfUnit(old!, successor);
  return warning ? { ...finding, advice: [finding.advice, warning].filter(Boolean).join(' ') } : finding;
}
