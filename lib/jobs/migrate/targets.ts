import type { Build } from '../../base/condition/build.js';
import { formatDiagnostic } from '../../base/diagnostic.js';
import { isRefusal } from '../../machine/objection.js';
import type { Examination } from '../../judge/examine.js';
import type { Doubts } from '../../project/builds.js';
import type { Pair } from '../../project/pairs.js';
import { isFault, schemaFor, tryUsage, type Trial } from '../../client/trial.js';
import type { Message } from '../../client/traffic.js';
import type { Wire } from '../../wire/model.js';

/** One root of the project in both versions, and the builds that its clients may meet. */
export interface Target {
  readonly pair: Pair;
  readonly builds: readonly Build[];
}

/** What both sides make of a message, in one build. */
export interface Trials {
  readonly pair: Pair;
  readonly build: Build;
  readonly before: Trial;
  readonly after: Trial;
}

export function targetsOf({ claims }: Examination): Target[] {
  return [...claims].map(([pair, each]) => ({ pair, builds: each.map(({ build }) => build) }));
}

const wiresOf = ({ pair }: Target): Wire[] => [pair.old.wire, pair.new.wire];

/** The schemas that traffic with OLD may be meant for. */
export function wiresIn(targets: readonly Target[]): Wire[] {
  return [...targets.map(({ pair }) => pair.old.wire), ...targets.map(({ pair }) => pair.new.wire)];
}

/** What is in doubt about the two sides. Other roots and devices are not among it: what the traffic names is judged. */
export function doubtsOf({ claims, notes, uncheckedOnWire }: Examination, hasMessages = true): Doubts {
  const warnings = [...claims.keys()].flatMap((pair) => [...pair.old.warnings, ...pair.new.warnings]);
  // What was assumed in comparing the schemas does not touch a command line, which is tried on each by itself.
  if (!hasMessages) return { notes: warnings.map(formatDiagnostic), unchecked: [] };
  return { notes: [...warnings.map(formatDiagnostic), ...notes], unchecked: uncheckedOnWire };
}

/** Tries a message in the root that it is meant for, and in each build that it can have been recorded with. */
export function trialsOf(message: Message, targets: readonly Target[]): Trials[] {
  const { pair, builds } = schemaFor(message, targets, wiresOf);
  const all = builds.map((build): Trials => {
    const before = tryUsage(message, pair.old, { build, listsAllUsed: true, terse: true });
    return { pair, build, before, after: tryUsage(message, pair.new, { build }) };
  });
  if (all.length === 1) return all;
  const valid = all.filter(({ before }) => !before.objections.some(isRefusal));
  const faults = ({ after }: Trials): number => after.objections.filter(isFault).length;
  return valid.length > 0 ? valid : [all.reduce((best, each) => (faults(each) < faults(best) ? each : best))];
}
