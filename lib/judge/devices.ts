// What lies outside the schema: options, the human monitor, devices, objects, machine types and CPU models.
import { inputError } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import type { IsBreak } from '../machine/compare/type-change.js';
import { catalogOf, isCapture } from '../project/catalog.js';
import type { Config } from '../project/config.js';
import type { LastRelease } from '../project/last-release.js';
import type { Pair } from '../project/pairs.js';
import { topOf } from '../project/side.js';
import { targetNamed } from '../qemu/target-names.js';
import { targetsIn, USUAL_TARGET } from '../qemu/timeline/targets.js';
import type { Finding } from './finding.js';
import { ruleFor } from './judge.js';
import { compareBinaries } from './outside/binaries.js';
import { excused } from './outside/excuses.js';
import { causesAmong, findingOf, inOrder, type Compared, type Rules } from './outside/findings.js';
import { isBuiltInEmulator, OUTSIDE_THE_SCHEMA } from './outside/left-out.js';
import { withPlaces, type Trees } from './outside/places.js';
import { compareSources, treesOf, uncheckedOf } from './outside/sources.js';

export { devicesLeftOut } from './outside/left-out.js';

export interface DeviceOptions {
  /** Also compares what lies outside the schema. The default for two captures or built-in releases. */
  readonly devices?: boolean | undefined;
  /** Whose devices a built-in release has: by default those of the other side's capture, or else of `x86_64`. */
  readonly target?: string | undefined;
}

export interface DevicePolicy extends Rules {
  readonly config?: Config;
  /** What is no break against it is excused. */
  readonly release?: LastRelease | null;
  readonly oldVersion?: string | undefined;
  readonly newVersion?: string | undefined;
}

export interface DeviceExamination {
  /** In the order of the report. Whether they fail is settled later. */
  readonly findings: readonly Finding[];
  readonly unchecked: readonly Unchecked[];
  /** The catalogs of each target. Those of source trees have only what the change reaches. */
  readonly compared: readonly Compared[];
  /** For two source trees: the changed files that were looked at. */
  readonly files?: readonly string[];
}

type Sides = Pick<Pair, 'old' | 'new'>;

/**
 * Unless the options or the configuration say, two sides are compared where `capture` wrote both, or both are built in.
 * Null if they are not compared.
 */
export function examineDevices(
  pair: Sides,
  options: DeviceOptions,
  policy: DevicePolicy,
): DeviceExamination | null {
  const sides = [pair.old, pair.new];
  const { devices: flag, target: named } = options;
  refuseBadTarget(pair, named);
  const isUsual = (): boolean =>
    named !== undefined || sides.every(isCapture) || sides.every(isBuiltInEmulator);
  if (!(flag ?? policy.config?.devices ?? isUsual())) return null;

  const isBreak: IsBreak = (difference) => ruleFor(difference, policy.rules).level === 'breaking';
  const trees = treesOf(pair);
  if (trees) return examineSources(pair, trees, policy, isBreak);
  // A configuration holds for all of a project's runs, and so also for sides that cannot be compared.
  if (!flag && sides.some((side) => catalogOf(side) === null)) return passedOver(pair);

  const target = targetNamed(
    named ?? sides.map((side) => catalogOf(side)?.target).find(Boolean) ?? USUAL_TARGET,
  );
  const compared = [compareBinaries(pair, target, isBreak)];
  const { changes, unchecked } = excused(compared, pair, policy, isBreak);
  const findings = causesAmong(changes, false).map((cause) => findingOf(cause, policy, compared));
  return { findings: inOrder(findings, policy), unchecked, compared };
}

function refuseBadTarget({ old, new: current }: Sides, named: string | undefined): void {
  if (named === undefined) return;
  if (![old, current].some(isBuiltInEmulator))
    throw inputError('usage', '--target needs a built-in release, such as qemu@9.2, as OLD or NEW');
  const known = [old, current].flatMap(({ builtIn }) => [
    ...((builtIn && targetsIn(builtIn.table, builtIn.release)?.keys()) ?? []),
  ]);
  if (known.includes(targetNamed(named))) return;
  const listed = [...new Set(known)].sort().join(', ');
  throw inputError('usage', `these releases have the devices of ${listed}, and not of '${named}'`);
}

/** The guest agent has no devices to leave out. */
function passedOver({ old, new: current }: Sides): DeviceExamination {
  const isEmulator = [old, current].every((side) => catalogOf(side) !== null || topOf(side) !== null);
  const why = "that takes two trees with QEMU's code, or two captures or built-in releases";
  return { findings: [], unchecked: isEmulator ? [{ what: OUTSIDE_THE_SCHEMA, why }] : [], compared: [] };
}

function examineSources(
  pair: Sides,
  trees: Trees,
  policy: DevicePolicy,
  isBreak: IsBreak,
): DeviceExamination {
  const { compared, files, unread } = compareSources(trees, isBreak);
  const { changes, unchecked } = excused(compared, pair, policy, isBreak, files);
  // Only source shows whether older machine types keep a default, so only here can the policy ask for it.
  const strict = policy.config?.preset ? [['property-default-changed', 'breaking'] as const] : [];
  const rules = { ...policy, levels: new Map([...strict, ...(policy.levels ?? [])]) };
  const findings = causesAmong(changes, true).map((cause) =>
    withPlaces(findingOf(cause, rules, compared), trees),
  );
  return {
    findings: inOrder(findings, rules),
    unchecked: [...unread.map(uncheckedOf), ...unchecked],
    compared,
    files,
  };
}
