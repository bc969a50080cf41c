import type { Build } from '../base/condition/build.js';
import { InputError } from '../base/diagnostic.js';
import { LazyMap } from '../base/lazy-map.js';
import { memoized } from '../base/memoized.js';
import type { Catalog } from '../machine/catalog/catalog.js';
import type { Emulator } from '../machine/checks/emulator.js';
import { builtInSide, type BuiltIn } from '../project/built-in.js';
import { catalogOf, programOf } from '../project/catalog.js';
import { entryOf, withEntries } from '../project/entries.js';
import type { Side } from '../project/side.js';
import { versionOf } from '../project/version.js';
import { hasTarget, targetOfMachine } from '../qemu/timeline/targets.js';
import { versionOfRelease, versionOfTag, type Version } from '../qemu/version.js';
import { isAhead, releaseOf, type Vantage } from '../releases/life/status.js';
import type { WireEntry } from '../wire/model.js';

/** The oldest release of which the facts in `lib/qemu` hold. A lower version is some other project's. */
const OLDEST_MAJOR = 2;

function sourceVersionOf(side: Side): Version | null {
  const version = versionOf(side, undefined);
  if (!version || version.major < OLDEST_MAJOR) return null;
  return { major: version.major, minor: version.minor, micro: version.patch };
}

/** A version that cannot be read leaves unchecked what depends on it, and the rest can still be judged. */
function readVantage(side: Side): Vantage {
  const { builtIn, revision, remark, wire } = side;
  if (builtIn) return { origin: 'release', version: versionOfRelease(builtIn.release), target: null };
  const origin = wire.isDump ? 'binary' : 'tree';
  const tagged = wire.isDump || !revision || remark ? null : versionOfTag(revision.name);
  if (releaseOf(tagged) !== undefined && !isAhead(tagged))
    return { origin: 'release', version: tagged, target: null };
  // The timeline is the emulator's, and the daemon has only a part of what that has.
  if (programOf(side) === 'storage-daemon') return { origin, version: null, target: null };
  try {
    const catalog = catalogOf(side);
    return {
      origin,
      version: catalog ? catalog.version : sourceVersionOf(side),
      target: catalog?.target ?? null,
    };
  } catch (error) {
    if (error instanceof InputError) return { origin, version: null, target: null };
    throw error;
  }
}

/** How a side stands to upstream's releases. */
export const vantageOf = memoized(readVantage);

const typesOf = memoized((side: Side) => {
  const entryNamed = (name: string): WireEntry[] => [
    ...(withEntries(side, [entryOf([name])]).wire.entries?.values() ?? []),
  ];
  return new LazyMap(
    (name) => entryNamed(name).filter((each) => each.name === name),
    () => [],
  );
});

interface EmulatorOptions {
  readonly build: Build;
  readonly terse?: boolean;
}

/** Each usage asks for one. */
const emulators = new WeakMap<
  Side,
  { options: EmulatorOptions; target: string | null; emulator: Emulator }[]
>();
const MOST_KEPT = 16;

/** A side as a QEMU that can be started. A release's tag takes its devices from the timeline. */
export function emulatorOf(side: Side, options: EmulatorOptions, target: string | null = null): Emulator {
  const known = emulators.get(side) ?? [];
  const same = known.find(
    (each) =>
      each.target === target && each.options.build === options.build && each.options.terse === options.terse,
  );
  if (same) return same.emulator;
  const emulator = newEmulator(side, options, target);
  emulators.set(side, [{ options, target, emulator }, ...known.slice(0, MOST_KEPT)]);
  return emulator;
}

function newEmulator(side: Side, options: EmulatorOptions, target: string | null): Emulator {
  const vantage = vantageOf(side);
  const isRelease = vantage.origin === 'release';
  const source = isRelease && !side.builtIn ? builtInSide(releaseOf(vantage.version)!) : side;
  const [{ builtIn }, catalog] = [source, catalogOf(source, target)];
  return {
    ...vantage,
    target: target ?? vantage.target,
    wire: side.wire,
    build: options.build,
    isTerse: options.terse ?? false,
    catalog,
    typeNamed: (name) => typesOf(side).get(name)![0]?.type,
    lack: lackOf(isRelease, catalog),
    builtFor: builtIn && ((named, machine) => emulatorOf(side, options, targetIn(builtIn, named, machine))),
  };
}

/** A target that the release lacks is refused by itself, and the rest of its line is then held against any other. */
function targetIn({ table, release }: BuiltIn, named: string | null, machine: string | null): string | null {
  if (named === null) return targetOfMachine(table, release, machine ?? '');
  return hasTarget(table, release, named) === false ? null : named;
}

function lackOf(isRelease: boolean, catalog: Catalog | null): string {
  if (!catalog) return "a schema's source does not tell; a capture does";
  if (!isRelease) return 'the dump does not tell';
  const which = catalog.target === null ? '' : ` for ${catalog.target}`;
  return `the built-in release does not tell${catalog.types ? '' : which}; a capture does`;
}
