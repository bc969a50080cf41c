// Which of the changes outside the schema may pass.
import type { Unchecked } from '../../base/unchecked.js';
import type { IsBreak } from '../../machine/compare/type-change.js';
import type { Pair } from '../../project/pairs.js';
import { topOf, type Side } from '../../project/side.js';
import type { DevicePolicy } from '../devices.js';
import { cycleOf, numberOf } from '../review/cycle.js';
import type { Compared, Judged } from './findings.js';
import { QemuPolicy } from './policy/policy.js';
import { unreleasedIn } from './unreleased.js';
import { upstreamOn } from './upstream.js';

type Sides = Pick<Pair, 'old' | 'new'>;

export function excused(
  compared: readonly Compared[],
  pair: Sides,
  policy: DevicePolicy,
  isBreak: IsBreak,
  changedFiles: readonly string[] = [],
): { changes: Judged[]; unchecked: Unchecked[] } {
  const mayBreak = compared.some(({ changes }) => changes.some(({ rule }) => !rule.endsWith('-added')));
  const qemu = mayBreak ? qemuPolicyFor(compared, pair, policy) : null;
  let isUnreleased: ReturnType<typeof unreleasedIn> | undefined;

  function judge(change: Judged, each: Compared): Judged {
    const judged = qemu?.judge(change, each) ?? change;
    // The release is read only for what would fail otherwise.
    if (judged.excuse !== null || judged.rule.endsWith('-added') || !each.old.source) return judged;
    const release = policy.release?.is(pair.old) ? null : policy.release?.sideFor(pair, [pair]);
    if (!release) return judged;
    isUnreleased ??= unreleasedIn(release, isBreak, changedFiles);
    return isUnreleased(change, each) ? { ...change, excuse: 'unreleased' } : judged;
  }

  const changes = compared.flatMap((each) =>
    each.changes.map((change) =>
      judge({ ...change, ...upstreamOn(change, each), targets: [each.target] }, each),
    ),
  );
  const unchecked = new Map(
    compared.flatMap((each) => each.unchecked).map((each) => [each.what + each.why, each]),
  );
  return { changes, unchecked: [...unchecked.values(), ...(qemu?.unchecked ?? [])] };
}

/** Null unless a preset asks for it. Two binaries have no manual, so under `qemu-full` they go by that of the last release. */
function qemuPolicyFor(
  compared: readonly Compared[],
  pair: Sides,
  { config, release, oldVersion, newVersion }: DevicePolicy,
): QemuPolicy | null {
  if (!config?.preset) return null;
  const isSource = compared.some(({ old, new: current }) => old.source ?? current.source);
  const manual: Side | null | undefined = isSource
    ? pair.old
    : config.preset === 'qemu-full'
      ? release?.sideFor(pair, [pair])
      : null;
  if (!manual || topOf(manual) === null) return null;
  const { version } = compared[0]!.new;
  const built = isSource || !version ? undefined : `${version.major}.${version.minor}.${version.micro}`;
  const sides = { old: manual, new: pair.new };
  const cycle = cycleOf(sides, {
    release: release ?? null,
    oldVersion,
    newVersion: newVersion ?? built,
    isQemu: true,
  });
  const isLastKnown = Boolean(cycle && release && numberOf(release, sides) === cycle.last);
  return new QemuPolicy({ pair: sides, config, compared, cycle, isLastKnown });
}
