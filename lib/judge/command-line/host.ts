import type { Build } from '../../base/condition/build.js';
import { InputError } from '../../base/diagnostic.js';
import { catalogOf } from '../../project/catalog/catalog.js';
import type { Side } from '../../project/side.js';
import { versionOf } from '../../project/version.js';
import { X86_TARGETS } from '../../qemu/devices.js';
import type { Release } from '../../qemu/release.js';
import type { Catalog } from '../../wire/catalog.js';

/** The QEMU that a command line or a `device_add` is held against. */
export interface Host {
  readonly side: Side;
  readonly build: Build;
  readonly version: Release | null;
  /** Null for a schema's source. */
  readonly catalog: Catalog | null;
  /** Why something that only a binary knows is not known. */
  readonly lack: string;
}

/** The oldest release of which the facts in `lib/qemu` hold. A lower version is some other project's. */
const OLDEST_MAJOR = 2;
const versions = new WeakMap<Side, Release | null>();

/** A `VERSION` file that cannot be read leaves the names of options unchecked, and the rest can still be judged. */
function readVersion(side: Side): Release | null {
  try {
    const version = versionOf(side, undefined);
    if (!version || version.major < OLDEST_MAJOR) return null;
    return { major: version.major, minor: version.minor, micro: version.patch };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function sourceVersionOf(side: Side): Release | null {
  if (!versions.has(side)) versions.set(side, readVersion(side));
  return versions.get(side)!;
}

/** What is left of a catalog for another target: the parameters of options are the same on all. */
const OF_NO_TARGET: Partial<Catalog> = {
  types: null,
  creatable: null,
  properties: new Map(),
  machines: null,
  cpuModels: null,
  options: null,
};

const archOf = (target: string): string =>
  X86_TARGETS.includes(target) || target === 'i686' ? 'x86' : target;

/** `target` is the one that a command line names, if it does. */
export function hostOf(side: Side, build: Build, target: string | null = null): Host {
  const catalog = catalogOf(side);
  if (!catalog)
    return {
      side,
      build,
      version: sourceVersionOf(side),
      catalog,
      lack: "a schema's source does not tell; a capture does",
    };
  const isForeign = target !== null && catalog.target !== null && archOf(target) !== archOf(catalog.target);
  return {
    side,
    build,
    version: catalog.version,
    catalog: isForeign ? { ...catalog, ...OF_NO_TARGET } : catalog,
    lack: isForeign
      ? `the command line is for another target than the dump's ${catalog.target}`
      : 'the dump does not tell',
  };
}
