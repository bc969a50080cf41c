import type { Build } from '../base/condition/build.js';
import { InputError } from '../base/diagnostic.js';
import type { Catalog } from '../machine/catalog/catalog.js';
import type { Emulator } from '../machine/checks/emulator.js';
import { catalogOf } from '../project/catalog.js';
import { entryOf, withEntries } from '../project/entries.js';
import type { Side } from '../project/side.js';
import { versionOf } from '../project/version.js';
import { TYPED_OPTIONS } from '../qemu/option-syntax.js';
import type { Version } from '../qemu/version.js';

const ENTRIES = [...TYPED_OPTIONS.values()].flatMap(({ typeName }) => (typeName ? entryOf([typeName]) : []));

/** The oldest release of which the facts in `lib/qemu` hold. A lower version is some other project's. */
const OLDEST_MAJOR = 2;
const versions = new WeakMap<Side, Version | null>();

/** A `VERSION` file that cannot be read leaves the names of options unchecked, and the rest can still be judged. */
function readVersion(side: Side): Version | null {
  try {
    const version = versionOf(side, undefined);
    if (!version || version.major < OLDEST_MAJOR) return null;
    return { major: version.major, minor: version.minor, micro: version.patch };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function sourceVersionOf(side: Side): Version | null {
  if (!versions.has(side)) versions.set(side, readVersion(side));
  return versions.get(side)!;
}

/** A side as a QEMU that can be started. */
export function emulatorOf(side: Side, build: Build, target: string | null = null): Emulator {
  const catalog = catalogOf(side, target);
  return {
    wire: side.wire,
    build,
    version: catalog ? catalog.version : sourceVersionOf(side),
    catalog,
    typeNamed: (name) =>
      [...(withEntries(side, ENTRIES).wire.entries?.values() ?? [])].find((each) => each.name === name)?.type,
    lack: lackOf(side, catalog),
    ...(side.builtIn && { builtFor: (other) => emulatorOf(side, build, other) }),
  };
}

function lackOf({ builtIn }: Side, catalog: Catalog | null): string {
  if (!catalog) return "a schema's source does not tell; a capture does";
  if (!builtIn) return 'the dump does not tell';
  const which = catalog.target === null ? '' : ` for ${catalog.target}`;
  return `the built-in release does not tell${catalog.types ? '' : which}; a capture does`;
}
