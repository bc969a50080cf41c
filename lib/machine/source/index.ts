// A source tree of QEMU's to catalogs, with no build.
import { posix } from 'node:path';
import { LazyMap } from '../../base/lazy-map.js';
import { DEVICE_FILE, MONITOR_FILES, OPTIONS_FILE } from '../../qemu/source/layout.js';
import type { Catalog } from '../catalog/catalog.js';
import { catalogOf, WHOLE_TREE } from './catalog.js';
import { Files } from './files.js';
import { unreadOf } from './gaps.js';
import type { QemuTree, TreeReading } from './model.js';
import { Program } from './program.js';
import { TypeSystem } from './qom/types.js';
import { warningsIn } from './warnings.js';

export { readChange } from './change/read.js';

/** A part of a tree counts too, if it has the options, the monitor's commands or a device. */
export function isQemuTree(qemu: QemuTree): boolean {
  if (
    [OPTIONS_FILE, ...MONITOR_FILES.keys()].some(
      (name) => !('cause' in qemu.tree.read(posix.join(qemu.top, name))),
    )
  )
    return true;
  return [...new Files(qemu).paths.keys()].some((path) => DEVICE_FILE.test(path));
}

/** To list any part costs the whole tree. A type that is asked for by its name is first looked for in `likelyFiles`. */
export function readTree(qemu: QemuTree, likelyFiles: readonly string[] = []): TreeReading {
  const system = new TypeSystem(new Program(new Files(qemu)), likelyFiles);
  const { version, build } = system.program;
  const find = (name: string): Catalog | undefined =>
    build.targets.get(name) && catalogOf(system, build.targets.get(name)!, WHOLE_TREE);
  return {
    version,
    catalogs: new LazyMap(find, () => build.targets.keys()),
    unread: () => unreadOf(system.gaps),
    warnings: () => warningsIn(system.program.files),
  };
}
