import { ALL_ON, type Build } from '../base/condition/build.js';
import type { Unchecked } from '../base/unchecked.js';
import { buildForPair, doubtsOnSymbols, namesABuild, type BuildOptions } from '../project/builds.js';
import type { Config } from '../project/config.js';
import { assignEntries, withEntries, type Entry } from '../project/entries.js';
import { editsOf, type Pair } from '../project/pairs.js';
import type { LastRelease } from '../project/last-release.js';
import { haveSameText, type Side } from '../project/side.js';
import { compare } from '../wire/compare/compare.js';
import type { Difference } from '../wire/compare/difference.js';
import { withExcuse } from './excuses.js';
import type { Finding } from './finding.js';
import { findingOf, mergeFindings } from './findings.js';
import { GracePeriod } from './history/grace.js';
import { byLevelAndRule, judge, type Judgement } from './judge.js';
import type { Rule } from './rule.js';
import { unreachedChanges } from './unreached.js';
import { unreleasedUses } from './unreleased.js';
import { Witnesses } from './witness.js';

export interface Examined {
  readonly finding: Finding;
  readonly judgement: Judgement;
  readonly pair: Pair;
  readonly build: Build;
  /** Makes further witnesses for the same pair and build. */
  readonly witnesses: Witnesses;
}

/** What a report says of one pair, in one set of builds. */
export interface Claim {
  readonly build: Build;
  readonly judgements: readonly Judgement[];
  /** For each judgement, the commands and events for which it is no break against a release. */
  readonly unreleased: (release: LastRelease) => ReadonlyMap<Judgement, ReadonlySet<string>>;
}

export interface Examination {
  /** One for each cause, in the order of the report. */
  readonly changes: readonly Examined[];
  /** The findings whose witness did not hold. */
  readonly unproven: readonly Finding[];
  readonly claims: ReadonlyMap<Pair, readonly Claim[]>;
  readonly notes: readonly string[];
  /** One whose `why` stands in a note need not be shown again. */
  readonly unchecked: readonly Unchecked[];
  /** Those of them that bear on the messages of the compared roots. */
  readonly uncheckedOnWire: readonly Unchecked[];
}

/** Two sides compared, to be judged in any number of builds. */
class Comparison {
  readonly pair: Pair;
  readonly grace: GracePeriod;

  private readonly differences: readonly Difference[];
  private readonly released = new Map<string, Comparison>();

  constructor(
    private readonly given: Pair,
    private readonly entries: readonly Entry[],
    private readonly config: Config,
    private readonly rules: readonly Rule[],
  ) {
    const extend = (side: Side): Side => withEntries(side, entries);
    this.pair = entries.length === 0 ? given : { ...given, old: extend(given.old), new: extend(given.new) };
    this.differences = compare(this.pair.old.wire, this.pair.new.wire, {
      affected: editsOf(given)?.affected,
    });
    this.grace = new GracePeriod(this.pair.old, config, extend);
  }

  judge(build: Build): Judgement[] {
    const { rules, config, grace, pair } = this;
    const { variants, levels } = config;
    const featuresBeside = (picking: RegExp): Build => {
      const symbols = [...pair.old.wire.symbols, ...pair.new.wire.symbols].filter(
        (name) => !picking.test(name),
      );
      return { symbols: new Map(symbols.map((name) => [name, true])), others: 'any' };
    };
    return judge(this.differences, build, {
      rules,
      levels,
      fullBuild: variants ? featuresBeside(variants) : ALL_ON,
      grace: (element) => grace.objection(element) !== null,
    });
  }

  /** The release in the place of OLD, beside one of the sides. */
  since(release: Side, side: 'old' | 'new'): Comparison {
    const { given, entries, config, rules, released } = this;
    if (!released.has(side))
      released.set(side, new Comparison({ old: release, new: given[side] }, entries, config, rules));
    return released.get(side)!;
  }
}

/**
 * Finds what changed in each pair. A build named in `options` takes the place of those of the configuration. With a
 * `release`, what is no break against it is excused.
 */
export function examine(
  pairs: readonly Pair[],
  options: BuildOptions,
  config: Config,
  rules: readonly Rule[],
  release: LastRelease | null = null,
): Examination {
  const builds = namesABuild(options) || config.builds.length === 0 ? [options] : config.builds;
  const { assigned, unchecked } = assignEntries(pairs, config.entries ?? []);
  const comparisons = pairs.map((pair, index) => new Comparison(pair, assigned[index]!, config, rules));
  const byCause = new Map<string, Examined>();
  const claims = new Map<Pair, Claim[]>();
  const unproven: Finding[] = [];
  const allWires = comparisons.flatMap(({ pair }) => [pair.old.wire, pair.new.wire]);
  const doubts = builds.map((named) => doubtsOnSymbols(named, allWires));

  for (const comparison of comparisons) {
    const { pair, grace } = comparison;
    const wires = { old: pair.old.wire, new: pair.new.wire };
    claims.set(pair, []);
    for (const named of builds) {
      const { build, ...doubt } = buildForPair(wires.old, wires.new, named);
      const plain = comparison.judge(build);
      const unreleased: Claim['unreleased'] = (last) => {
        const isNeeded =
          !last.is(pair.old) &&
          plain.some((each) => each.level !== 'compatible' && each.uses.some(({ excuse }) => !excuse));
        const before = isNeeded && last.sideFor(pair, pairs);
        return before && !haveSameText(before, pair.old)
          ? unreleasedUses(plain, (side) => comparison.since(before, side).judge(build), config.failOn)
          : new Map();
      };
      const excused = release && unreleased(release);
      const judgements = plain.map((each) =>
        excused?.has(each) ? withExcuse(each, excused.get(each)!, 'unreleased') : each,
      );
      const witnesses = new Witnesses(wires, build);
      for (const judgement of judgements) {
        const outcome = witnesses.find(judgement);
        const early = judgement.tooEarly && grace.objection(judgement.tooEarly);
        const finding = findingOf(
          judgement,
          pair,
          typeof outcome === 'string' ? null : outcome,
          build,
          early,
        );
        if (outcome === 'failed') unproven.push(finding);
        const known = byCause.get(judgement.key);
        byCause.set(
          judgement.key,
          known
            ? { ...known, finding: mergeFindings(known.finding, finding) }
            : { finding, judgement, pair, build, witnesses },
        );
      }
      claims.get(pair)!.push({ build, judgements, unreleased });
      doubts.push(doubt);
      if (grace.note && judgements.some(({ uses }) => uses.some(({ excuse }) => excuse === 'deprecated')))
        doubts.push({ notes: [grace.note], unchecked: [{ what: 'the grace period', why: grace.note }] });
    }
  }
  const order = byLevelAndRule(rules);
  const assumed = [
    ...new Map(doubts.flatMap((each) => each.unchecked).map((each) => [each.why, each])).values(),
  ];
  let all: Unchecked[] | undefined;
  return {
    changes: [...byCause.values()].sort((a, b) => order(a.judgement, b.judgement)),
    unproven,
    claims,
    notes: [...new Set(doubts.flatMap(({ notes }) => notes))],
    uncheckedOnWire: [...(pairs[0]!.beside?.({ withRoots: false }) ?? []), ...unchecked, ...assumed],
    // It takes a search of both trees, which a step of a series has no need of.
    get unchecked() {
      all ??= [
        ...(pairs[0]!.beside?.({ withRoots: true }) ?? []),
        ...unchecked,
        ...unreachedChanges([...claims.keys()]),
        ...assumed,
      ];
      return all;
    },
  };
}
