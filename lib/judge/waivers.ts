import type SemVer from 'semver/classes/semver.js';
import { without } from '../base/condition/formula.js';
import { satisfiable } from '../base/condition/logic.js';
import { groupBy } from '../base/group.js';
import { parseCExpression } from '../language/syntax/conditions.js';
import type { Waiver } from '../project/settings.js';
import { parseVersion } from '../project/version.js';
import type { Finding, Use } from './finding.js';
import { buildsOf } from './outside/findings.js';

export interface IdleWaiver extends Waiver {
  readonly status: 'unused' | 'lapsed';
}

/** Whether the waiver was written for every build that the finding is in. */
function coversBuilds({ when, at }: Waiver, finding: Finding): boolean {
  if (when === undefined || when === finding.when) return true;
  const builds = finding.when ?? (finding.targets ? buildsOf(finding.targets) : '1');
  return !satisfiable(without(parseCExpression(builds, at), parseCExpression(when, at)));
}

function covers(waiver: Waiver, finding: Finding, use: Use): boolean {
  const { fingerprint, rule, entity, name, to } = waiver;
  const fits = <T>(named: T | undefined, actual: T): boolean => named === undefined || named === actual;
  return (
    fits(fingerprint, finding.fingerprint) &&
    fits(rule, finding.rule) &&
    fits(entity, use.entity) &&
    fits(name, finding.name) &&
    fits(to, finding.to) &&
    coversBuilds(waiver, finding)
  );
}

/** Excuses the uses that waivers cover. `version` is NEW's; while it is unknown, no waiver lapses. */
export function applyWaivers(
  findings: readonly Finding[],
  waivers: readonly Waiver[],
  version: SemVer | null,
): { findings: Finding[]; idle: IdleWaiver[] } {
  const hasLapsed = ({ until }: Waiver): boolean =>
    until !== undefined && version !== null && version.compare(parseVersion(until)!) >= 0;
  const live = waivers.filter((waiver) => !hasLapsed(waiver));
  const byKey = groupBy(live, ({ fingerprint, entity }) => fingerprint ?? entity);
  const used = new Set<Waiver>();

  const waived = findings.map((finding): Finding => {
    if (finding.level === 'compatible') return finding;
    let reason: string | null = null;
    const uses = finding.uses.map((use): Use => {
      const candidates = [finding.fingerprint, use.entity].flatMap((key) => byKey.get(key) ?? []);
      const covering = use.excuse ? [] : candidates.filter((waiver) => covers(waiver, finding, use));
      for (const waiver of covering) used.add(waiver);
      reason ??= covering[0]?.reason ?? null;
      return covering.length > 0 ? { ...use, excuse: 'waived' } : use;
    });
    return { ...finding, uses, waiver: reason };
  });
  const idle = waivers.filter((waiver) => !used.has(waiver));
  return {
    findings: waived,
    idle: idle.map((waiver) => ({ status: hasLapsed(waiver) ? 'lapsed' : 'unused', ...waiver })),
  };
}
