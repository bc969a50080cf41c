import type { Build } from '../../base/condition/build.js';
import { X86_TARGETS } from '../../qemu/devices.js';
import { targetNamed } from '../../qemu/target-names.js';
import type { Vantage } from '../../releases/life/status.js';
import type { Wire, WireType } from '../../wire/model.js';
import type { Catalog } from '../catalog/catalog.js';
import { isUnknown } from '../command-line/word.js';

/** The QEMU that a command line or a `device_add` is held against. */
export interface Emulator extends Vantage {
  readonly wire: Wire;
  readonly build: Build;
  /** Leaves out what was probably meant by an unknown name. */
  readonly isTerse: boolean;
  /** Null for a schema's source, unless that is a release. */
  readonly catalog: Catalog | null;
  /** A type that an option has and no command does. A dump has none. */
  readonly typeNamed: (name: string) => WireType | undefined;
  /** Why something that only a binary knows is not known. */
  readonly lack: string;
  /** A release has an emulator for each target. Where that is not named, the machine type may tell it. */
  readonly builtFor?: (target: string | null, machine: string | null) => Emulator;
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

export function archOf(written: string): string {
  const target = targetNamed(written);
  return X86_TARGETS.includes(target) ? 'x86' : target;
}

/** What an emulator still tells of a command line for a target, which may not be its own. */
export function forTarget(
  emulator: Emulator,
  written: string | null,
  machine: string | null = null,
): Emulator {
  const { catalog, builtFor } = emulator;
  const target = written === null ? null : targetNamed(written);
  if (builtFor) return builtFor(target, machine);
  if (target === null) return emulator;
  if (!catalog?.target || archOf(target) === archOf(catalog.target)) return { ...emulator, target };
  return {
    ...emulator,
    target,
    catalog: { ...catalog, ...OF_NO_TARGET },
    lack: isUnknown(target)
      ? 'the target differs from branch to branch of the script'
      : `the command line is for another target than the dump's ${catalog.target}`,
  };
}
