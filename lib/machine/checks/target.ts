// Judges the emulator that a command line starts.
import type { Location } from '../../base/diagnostic.js';
import { memoizedByText } from '../../base/memoized.js';
import { emulatorFor, targetNamed } from '../../qemu/target-names.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { hasTarget } from '../../qemu/timeline/targets.js';
import { releaseOf } from '../../releases/life/status.js';
import type { CommandLine } from '../command-line/options.js';
import { alone } from '../history/mentions.js';
import { Check, type Judgement } from './check.js';
import type { Emulator } from './emulator.js';

/** The same object each time, so that what is found of it is kept. */
const mentionOf = memoizedByText((name) => alone({ kind: 'target', owner: '', name }));

/** Only of a release is it known which emulators it has. */
export function judgeTarget(line: CommandLine, at: Location, emulator: Emulator): Judgement[] {
  const release = emulator.origin === 'release' ? releaseOf(emulator.version) : undefined;
  if (line.target === null || release === undefined) return [];
  const name = targetNamed(line.target);
  const isThere = hasTarget(packagedTable(), release, name);
  if (isThere === null) return [];
  const mention = mentionOf(name);
  const { term } = mention;
  const check = new Check(
    emulator.target === null ? emulator : { ...emulator, target: null },
    emulatorFor(line.target),
    at,
  );
  if (isThere) check.vouch(term.kind, name);
  else
    check.object('unknown-target', `there is no emulator '${emulatorFor(name)}'`, check.entity, [], { term });
  return [check.finish([mention], { line, option: null })];
}
