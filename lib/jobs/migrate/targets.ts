import type { Build } from '../../base/condition/build.js';
import { formatDiagnostic } from '../../base/diagnostic.js';
import { judgeLaunch, type Launch } from '../../judge/command-line/launch.js';
import { isRefusal } from '../../judge/command-line/verdict.js';
import { DEVICES_LEFT_OUT } from '../../judge/devices/examine.js';
import type { Examination } from '../../judge/examine.js';
import { unreachedChanges } from '../../judge/unreached.js';
import type { Doubts } from '../../project/builds.js';
import type { Pair } from '../../project/pairs.js';
import { ROOT_NAME } from '../../qemu/roots.js';
import { inspect, schemaFor } from '../../traffic/inspect.js';
import type { Message } from '../../traffic/traffic.js';
import type { Wire } from '../../wire/model.js';
import type { Validation } from '../../wire/validate.js';

/** One root of the project in both versions, and the builds that its clients may meet. */
export interface Target {
  readonly pair: Pair;
  readonly builds: readonly Build[];
}

/** What both sides make of a message, in one build. */
export interface Trial {
  readonly pair: Pair;
  readonly build: Build;
  readonly before: Validation;
  readonly after: Validation;
  readonly launch: { readonly before: Launch | null; readonly after: Launch | null };
}

export function targetsOf({ claims }: Examination): Target[] {
  return [...claims].map(([pair, each]) => ({ pair, builds: each.map(({ build }) => build) }));
}

const wiresOf = ({ pair }: Target): Wire[] => [pair.old.wire, pair.new.wire];

/** The schemas that traffic with OLD may be meant for. */
export function wiresIn(targets: readonly Target[]): Wire[] {
  return [...targets.map(({ pair }) => pair.old.wire), ...targets.map(({ pair }) => pair.new.wire)];
}

/**
 * What is in doubt about the two sides. No message reaches a type that no command has, and one that is meant for
 * another root is named when it comes, so neither is among it. Nor are devices, since those that the traffic names
 * are judged.
 */
export function doubtsOf({ claims, notes, unchecked }: Examination): Doubts {
  const pairs = [...claims.keys()];
  const unreached = new Set(unreachedChanges(pairs).map(({ what }) => what));
  const warnings = pairs.flatMap((pair) => [...pair.old.warnings, ...pair.new.warnings]);
  return {
    notes: [...warnings.map(formatDiagnostic), ...notes],
    unchecked: unchecked.filter(
      ({ what }) => !unreached.has(what) && what !== DEVICES_LEFT_OUT.what && !what.endsWith(ROOT_NAME),
    ),
  };
}

/** Tries a message in the root that it is meant for, and in each build that it can have been recorded with. */
export function trialsOf(message: Message, targets: readonly Target[]): Trial[] {
  const { pair, builds } = schemaFor(message, targets, wiresOf);
  const trials = builds.map((build): Trial => {
    const before = inspect(message, pair.old.wire, { build, allUsages: true, terse: true });
    const launch = {
      before: judgeLaunch(message, pair.old, build),
      after: judgeLaunch(message, pair.new, build),
    };
    return { pair, build, before, after: inspect(message, pair.new.wire, { build }), launch };
  });
  if (trials.length === 1) return trials;
  const valid = trials.filter(
    ({ before, launch }) => before.faults.length === 0 && !launch.before?.objections.some(isRefusal),
  );
  if (valid.length > 0) return valid;
  return [trials.reduce((best, each) => (each.after.faults.length < best.after.faults.length ? each : best))];
}
