import type { Conditional, FailOn } from '../project/settings.js';
import { isExcused, type Excuse, type Finding } from './finding.js';

export interface Gate {
  readonly failOn: FailOn;
  readonly conditional: Conditional;
  /** The new version announces a break, so none fails. */
  readonly isMajor: boolean;
}

export function failsGate(finding: Finding, { failOn, conditional, isMajor }: Gate): boolean {
  if (finding.level === 'compatible' || isExcused(finding) || isMajor) return false;
  const isWarning = finding.level === 'warning' || (finding.conditional && conditional === 'warn');
  return !isWarning || failOn === 'warning';
}

/** From the smallest up. */
export const BUMPS = ['none', 'minor', 'major'] as const;
export type Bump = (typeof BUMPS)[number];

/** A break needs a major version unless each of its uses has one of the excuses that are `exempt`. */
export function bumpFor(
  findings: readonly Finding[],
  exempt: readonly Excuse[] = ['unstable', 'unreleased'],
): Bump {
  const isMajor = ({ level, uses }: Finding): boolean =>
    level === 'breaking' && uses.some(({ excuse }) => !excuse || !exempt.includes(excuse));
  return findings.some(isMajor) ? 'major' : findings.length > 0 ? 'minor' : 'none';
}
