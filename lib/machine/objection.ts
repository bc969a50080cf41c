import type { Location } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import type { SpecialFeature } from '../language/ir/features.js';
import type { WireElement } from '../wire/model.js';
import type { FaultCode, Pointer } from '../wire/validate.js';

type RefusalCode =
  FaultCode | 'malformed' | `unknown-${'option' | 'machine' | 'cpu-model' | 'device' | 'property'}`;

/** Something that one QEMU has against one usage. */
export interface Objection {
  /** A mark is no refusal. And QEMU only warns of an `idle-global`, or passes over it. */
  readonly code: RefusalCode | SpecialFeature | 'idle-global';
  /** The command, event or option. */
  readonly entity: string | null;
  /** Such as `-device.scsi` or `migrate.arguments.blk`. */
  readonly path: string;
  /** The same as data, where it is the schema that objects to a message. */
  readonly pointer?: Pointer;
  readonly message: string;
  /** The name that is unknown, missing or marked. */
  readonly name: string | null;
  /** The element of the schema that is marked. */
  readonly element?: WireElement;
  readonly at: Location;
}

/** A part of a usage that could not be judged. */
export interface Doubt extends Unchecked {
  readonly at: Location;
}

export function isRefusal({ code }: Pick<Objection, 'code'>): boolean {
  return code !== 'deprecated' && code !== 'unstable' && code !== 'idle-global';
}
