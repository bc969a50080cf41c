import { inputError } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import type { IsBreak } from '../machine/compare/type-change.js';
import { catalogOf, isCapture } from '../project/catalog.js';
import type { Pair } from '../project/pairs.js';
import { DEVICE_TARGETS, TARGETS } from '../qemu/timeline/releases.js';
import type { Finding } from './finding.js';
import { ruleFor, type Policy } from './judge.js';
import { compareBinaries } from './outside/binaries.js';
import { causesAmong, findingOf, inOrder } from './outside/findings.js';
import { isBuiltInEmulator } from './outside/left-out.js';

export { devicesLeftOut } from './outside/left-out.js';

export interface DeviceOptions {
  /** Also compares devices, machine types, CPU models and options. The default for two captures or built-in releases. */
  readonly devices?: boolean | undefined;
  /** Whose devices a built-in release has: by default those of the other side's capture, or else of `x86_64`. */
  readonly target?: string | undefined;
}

export interface DeviceExamination {
  /** In the order of the report. Whether they fail is settled later. */
  readonly findings: readonly Finding[];
  readonly unchecked: readonly Unchecked[];
  /** Whose devices a built-in side was asked for. */
  readonly target: string;
}

/**
 * Compares the devices, machine types, CPU models and options of two sides. Unless `devices` says, that is done
 * where `capture` wrote both, or both are built in. Null if it is not done.
 */
export function examineDevices(
  pair: Pick<Pair, 'old' | 'new'>,
  { devices: flag, target: named }: DeviceOptions,
  policy: Pick<Policy, 'rules' | 'levels'>,
  configured?: boolean,
): DeviceExamination | null {
  const sides = [pair.old, pair.new];
  // A configuration holds for all of a project's runs, and so also for sides that have no devices.
  const devices = flag ?? (configured && sides.every((side) => catalogOf(side) !== null));
  if (named !== undefined && !sides.some(isBuiltInEmulator))
    throw inputError('usage', '--target needs a built-in release, such as qemu@9.2, as OLD or NEW');
  if (named !== undefined && !DEVICE_TARGETS.includes(named))
    throw inputError(
      'usage',
      `the built-in releases have the devices of ${DEVICE_TARGETS.join(', ')}, and not of '${named}'; compare two captures`,
    );
  if (!(devices ?? (named !== undefined || sides.every(isCapture) || sides.every(isBuiltInEmulator))))
    return null;
  const target = named ?? sides.map((side) => catalogOf(side)?.target).find(Boolean) ?? TARGETS[0]!;
  const isBreak: IsBreak = (difference) => ruleFor(difference, policy.rules).level === 'breaking';
  const { changes, unchecked } = compareBinaries(pair, target, isBreak);
  const findings = causesAmong(changes, false).map((cause) => findingOf(cause, policy));
  return { findings: inOrder(findings, policy), unchecked, target };
}
