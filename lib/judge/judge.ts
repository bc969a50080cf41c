import { ANY_BUILD, isAnyBuild, type Build } from '../base/condition/build.js';
import { fingerprintOfParts } from '../base/fingerprint.js';
import { LEVELS, type Level } from '../project/settings.js';
import type { Difference } from '../wire/compare/difference.js';
import { compareText, trace, type Reach } from '../wire/compare/trace.js';
import { printPath } from '../wire/path.js';
import { excuse, type Excusals, type Grace } from './excuses.js';
import type { Rule } from './rule.js';

export interface Policy {
  readonly rules: readonly Rule[];
  /** The levels that differ from the rules' own. */
  readonly levels?: ReadonlyMap<string, Level> | undefined;
  readonly grace?: Grace | undefined;
  /** The builds that leave no feature out; by default, the one with every symbol on. */
  readonly fullBuild?: Build;
}

/** One root cause under its rule. */
export interface Judgement extends Excusals {
  readonly rule: Rule;
  readonly level: Level;
  /** Equal for the same cause as seen in another build, or from another root file. */
  readonly key: string;
  readonly fingerprint: string;
  /** All that have this cause, and the one of them that the first use reaches. */
  readonly differences: readonly Difference[];
  readonly difference: Difference;
  /** Every command and event that reaches it, excused or not. */
  readonly reaches: readonly Reach[];
}

export function ruleFor(difference: Difference, rules: readonly Rule[]): Rule {
  const rule = rules.find(({ matches }) => matches?.(difference));
  if (!rule)
    throw new Error(`no rule matches the ${difference.direction} change '${difference.change.kind}'`);
  return rule;
}

/** Groups differences by cause, and keeps those that some command or event reaches in the build. */
export function judge(
  differences: readonly Difference[],
  build: Build,
  { rules, levels, grace, fullBuild }: Policy,
): Judgement[] {
  const groups = new Map<string, { rule: Rule; members: Difference[] }>();
  for (const difference of differences) {
    const rule = ruleFor(difference, rules);
    const key = `${rule.id} ${difference.direction} ${difference.name} ${difference.cause}`;
    const group = groups.get(key);
    if (group) group.members.push(difference);
    else groups.set(key, { rule, members: [difference] });
  }

  const judgements: Judgement[] = [];
  for (const [key, { rule, members }] of groups) {
    const reaches = trace(members, { build });
    if (reaches.length === 0) continue;
    const level = levels?.get(rule.id) ?? rule.level;
    const excusals: Excusals =
      level === 'compatible'
        ? { uses: reaches.map((reach) => ({ reach, excuse: null })), conditional: false, tooEarly: null }
        : excuse(members, reaches, build, grace, fullBuild);
    const everywhere = isAnyBuild(build) ? reaches : trace(members, { build: ANY_BUILD });
    // Naming an entry must not change the fingerprint of what a command reaches too.
    const first = everywhere.find(({ entity }) => !entity.entry) ?? everywhere[0] ?? reaches[0]!;
    judgements.push({
      rule,
      level,
      key,
      reaches,
      differences: members,
      ...identify(rule, first),
      ...excusals,
    });
  }
  return judgements.sort(byLevelAndRule(rules));
}

/**
 * A fingerprint is made of what is on the wire alone, and of no build or excuse. Users store it in waivers, so
 * what goes into it must never change.
 */
function identify(rule: Rule, first: Reach): Pick<Judgement, 'fingerprint' | 'difference'> {
  const { steps, difference } = first.shortest();
  const parts = [
    rule.id,
    difference.direction,
    difference.subject,
    difference.name,
    printPath(first.entity.name, steps),
  ];
  return {
    difference,
    fingerprint: fingerprintOfParts(parts),
  };
}

export function byLevelAndRule(rules: readonly Rule[]): (a: Judgement, b: Judgement) => number {
  return (a, b) =>
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    rules.indexOf(a.rule) - rules.indexOf(b.rule) ||
    compareText(a.reaches[0]!.entity.name, b.reaches[0]!.entity.name) ||
    compareText(a.difference.name ?? '', b.difference.name ?? '') ||
    compareText(a.fingerprint, b.fingerprint);
}
