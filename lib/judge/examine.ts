import type { Build } from '../base/condition/build.js';
import { buildForPair, namesABuild, notesOnSymbols, type BuildOptions } from '../project/builds.js';
import type { Config } from '../project/config.js';
import type { Pair } from '../project/pairs.js';
import { compare } from '../wire/compare/compare.js';
import type { Finding } from './finding.js';
import { findingOf, mergeFindings } from './findings.js';
import { GracePeriod } from './history/grace.js';
import { byLevelAndRule, judge, type Judgement } from './judge.js';
import type { Rule } from './rule.js';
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
}

export interface Examination {
  /** One for each cause, in the order of the report. */
  readonly changes: readonly Examined[];
  /** The findings whose witness did not hold. */
  readonly unproven: readonly Finding[];
  readonly claims: ReadonlyMap<Pair, readonly Claim[]>;
  readonly notes: readonly string[];
}

/** Finds what changed in each pair. A build named in `options` takes the place of those of the configuration. */
export function examine(
  pairs: readonly Pair[],
  options: BuildOptions,
  config: Config,
  rules: readonly Rule[],
): Examination {
  const builds = namesABuild(options) || config.builds.length === 0 ? [options] : config.builds;
  const byCause = new Map<string, Examined>();
  const claims = new Map<Pair, Claim[]>();
  const unproven: Finding[] = [];
  const notes = new Set(
    notesOnSymbols(
      options,
      pairs.flatMap((pair) => [pair.old.wire, pair.new.wire]),
    ),
  );

  for (const pair of pairs) {
    const wires = { old: pair.old.wire, new: pair.new.wire };
    const differences = compare(wires.old, wires.new);
    const grace = new GracePeriod(pair.old, config);
    claims.set(pair, []);
    for (const named of builds) {
      const { build, notes: assumed } = buildForPair(wires.old, wires.new, named);
      const judgements = judge(differences, build, {
        rules,
        levels: config.levels,
        grace: (element) => grace.objection(element),
      });
      const witnesses = new Witnesses(wires, build);
      for (const judgement of judgements) {
        const outcome = witnesses.find(judgement);
        const finding = findingOf(judgement, pair, typeof outcome === 'string' ? null : outcome);
        if (outcome === 'failed') unproven.push(finding);
        const known = byCause.get(judgement.key);
        byCause.set(
          judgement.key,
          known
            ? { ...known, finding: mergeFindings(known.finding, finding) }
            : { finding, judgement, pair, build, witnesses },
        );
      }
      claims.get(pair)!.push({ build, judgements });
      for (const note of assumed) notes.add(note);
      if (grace.note && judgements.some(({ uses }) => uses.some(({ excuse }) => excuse === 'deprecated')))
        notes.add(grace.note);
    }
  }
  const order = byLevelAndRule(rules);
  return {
    changes: [...byCause.values()].sort((a, b) => order(a.judgement, b.judgement)),
    unproven,
    claims,
    notes: [...notes],
  };
}
