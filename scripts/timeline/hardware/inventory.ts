// What one emulator of one release offers. A capture, the table and a source tree each give one.
import type { Model } from '../../../lib/machine/catalog/catalog.js';
import type { TypeKind } from '../../../lib/qemu/timeline/hardware.js';

/** By name: the label, the default and the values. */
export type Properties = ReadonlyMap<string, readonly [string, string, string]>;

export interface KnownType {
  readonly kind: TypeKind;
  readonly parent: string;
  readonly isAbstract: boolean;
  readonly isCreatable: boolean;
  /** The binary lacks it, and another build has it. */
  readonly isFromSource: boolean;
  /** Null if they are not known. */
  readonly properties: Properties | null;
}

export interface Inventory {
  readonly target: string;
  readonly types: ReadonlyMap<string, KnownType>;
  readonly aliases: ReadonlyMap<string, string>;
  readonly machines: ReadonlyMap<string, Model>;
  readonly cpuModels: ReadonlyMap<string, Model>;
}

/** By group, the type of each parameter. */
export type Parameters = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** The type that all of a kind implement. */
export const BASES: ReadonlyMap<string, TypeKind> = new Map([
  ['device', 'device'],
  ['machine', 'machine'],
  ['user-creatable', 'object'],
  ['accel', 'accelerator'],
]);

/** The entries of the first map, and those of the second that it lacks and that pass a test. */
export function joined<V>(
  first: ReadonlyMap<string, V>,
  second: ReadonlyMap<string, V>,
  test: (name: string, value: V) => boolean,
): Map<string, V> {
  return new Map([...first, ...[...second].filter(([name, value]) => !first.has(name) && test(name, value))]);
}
