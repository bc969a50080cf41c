// A source tree of QEMU's to catalogs, with no build.
import { posix } from 'node:path';
import { LazyMap } from '../../base/lazy-map.js';
import { OPTIONS_FILE, VERSION_FILE } from '../../qemu/source/layout.js';
import { catalogOf, WHOLE_TREE } from './catalog.js';
import { Files } from './files.js';
import { unreadOf } from './gaps.js';
import type { QemuTree, TreeReading } from './model.js';
import { Program } from './program.js';
import { TypeSystem } from './qom/types.js';

export { readChange } from './change/read.js';

export function isQemuTree({ tree, top }: QemuTree): boolean {
  return [VERSION_FILE, OPTIONS_FILE].every((name) => !('cause' in tree.read(posix.join(top, name))));
}

/** A type that is asked for by its name costs only its own files. To list any part costs the whole tree. */
export function readTree(qemu: QemuTree): TreeReading {
  const system = new TypeSystem(new Program(new Files(qemu)));
  const { version, build } = system.program;
  const find = (name: string) =>
    build.targets.get(name) && catalogOf(system, build.targets.get(name)!, WHOLE_TREE);
  return {
    version,
    catalogs: new LazyMap(find, () => build.targets.keys()),
    unread: () => unreadOf(system.gaps),
  };
}
