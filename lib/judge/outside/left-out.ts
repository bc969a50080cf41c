// For a report on the schemas alone, whose reader may take it to cover all that the sides have.
import { posix } from 'node:path';
import type { Unchecked } from '../../base/unchecked.js';
import type { Pair } from '../../project/pairs.js';
import { looksLikeQemu } from '../../project/presets.js';
import { topFolderOf, type Side } from '../../project/side.js';
import { firstTouched } from '../../project/touched.js';
import { unpatched, type TreePath } from '../../project/tree-path.js';
import { QEMU_ROOTS } from '../../qemu/roots.js';
import { C_FILE, DEVICE_FILE, isSourceFile, OPTIONS_FILE } from '../../qemu/source/layout.js';

export const OUTSIDE_THE_SCHEMA = 'options, devices, machine types and CPU models';

export const isBuiltInEmulator = (side: Side): boolean => side.builtIn?.schema === 'monitor';

/** Only a reply to `query-machines` has this key. Looking for it spares reading the whole conversation. */
const MACHINE_ENTRY = /"cpu-max"\s*:/;

const listsDevices = (side: Side): boolean =>
  isBuiltInEmulator(side) || (side.wire.isDump && MACHINE_ENTRY.test(side.root.text));

/** With `isQemu`, two source trees count as QEMU's even if they lack its list of options. */
export function devicesLeftOut(pair: Pick<Pair, 'old' | 'new'>, isQemu = false): Unchecked[] {
  const sides = [pair.old, pair.new];
  if (sides.every(listsDevices)) {
    const both = sides.some(isBuiltInEmulator) ? 'sides' : 'dumps';
    const why = `both ${both} list them, and 'check --devices' compares them`;
    return [{ what: 'devices, machine types and options', why }];
  }
  const [old, current] = sides.map(topFolderOf);
  if (!old || !current) return [];
  const isMonitor = `/${pair.old.root.path}`.endsWith(`/${QEMU_ROOTS[0]}`);
  const touched =
    ((isMonitor && (isQemu || looksLikeQemu(pair.old))) || hasOptions(old)) &&
    firstTouched(old, current, isSourceFile, [DEVICE_FILE, C_FILE]);
  if (!touched) return [];
  const fact = touched.isSure
    ? `the change touches ${touched.path}, which can declare them`
    : 'the files that can declare them may differ';
  return [{ what: OUTSIDE_THE_SCHEMA, why: `${fact}; 'check --devices' compares them` }];
}

function hasOptions(top: TreePath): boolean {
  return !('cause' in unpatched(top).tree.read(posix.join(top.path, OPTIONS_FILE)));
}
