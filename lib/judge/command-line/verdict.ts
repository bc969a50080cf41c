import { isArray, isObject, setMember, type Json } from '../../base/json/value.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { SpecialFeature } from '../../language/ir/features.js';
import { isUnknown } from '../../traffic/command-line/settings.js';
import { UNKNOWN } from '../../traffic/command-line/words.js';
import type { WireElement, WireType } from '../../wire/model.js';
import { Inspection, printPointer, type FaultCode, type Pointer } from '../../wire/validate.js';
import type { Host } from './host.js';

export type LaunchCode =
  FaultCode | 'malformed' | `unknown-${'option' | 'machine' | 'cpu-model' | 'device' | 'property'}`;

/** Something to be said against an option, or against a `device_add`. */
export interface Objection {
  /** A mark is no fault. And QEMU only warns of an `idle-global`, or passes over it. */
  readonly code: LaunchCode | SpecialFeature | 'idle-global';
  /** Such as `-device.scsi`. */
  readonly path: string;
  readonly message: string;
  /** The name that is unknown, missing or marked. */
  readonly name: string | null;
  /** The element of the schema that is marked. */
  readonly element?: WireElement;
}

export function isRefusal({ code }: Objection): boolean {
  return code !== 'deprecated' && code !== 'unstable' && code !== 'idle-global';
}

/** Gathers what is found of one option or request. */
export class Verdict {
  readonly objections: Objection[] = [];
  readonly unchecked: Unchecked[] = [];

  /** `path` leads to what is being judged. */
  constructor(
    readonly host: Host,
    readonly path: string,
  ) {}

  object(code: Objection['code'], message: string, name: string | null = null, pointer: Pointer = []): void {
    this.objections.push({ code, path: this.path + printPointer('', pointer), message, name });
  }

  miss(what: string, why = this.host.lack): void {
    this.unchecked.push({ what, why });
  }

  /** Holds a value against a type. With `isPartial`, a variable may have further members. */
  inspect(value: Json, type: WireType, key?: string, isPartial = false): void {
    const containers = new Set<object>();
    const known = this.withoutVariables(value, containers, isPartial);
    const inspection = new Inspection('send', {
      build: this.host.build,
      elided: { containers, value: UNKNOWN },
    });
    inspection.at(key ?? '', known, type);
    const { faults, usages, untyped = [] } = inspection.finish();
    const pathOf = (pointer: Pointer): string =>
      this.path + printPointer('', pointer.slice(key === undefined ? 1 : 0));
    for (const { code, pointer, message, name } of faults)
      this.objections.push({ code, path: pathOf(pointer), message, name });
    for (const { subject, pointer, element, marks } of usages) {
      const { name } = element;
      for (const code of marks)
        this.objections.push({
          code,
          path: pathOf(pointer),
          message: `${subject} '${name}' is ${code}`,
          name,
          element,
        });
    }
    for (const { pointer } of untyped)
      this.miss(`the value of ${pathOf(pointer)}`, 'the schema takes anything there');
  }

  private withoutVariables(value: Json, partial: Set<object>, isPartial: boolean): Json {
    if (typeof value === 'string') return isUnknown(value) ? UNKNOWN : value;
    if (isArray(value)) return value.map((element) => this.withoutVariables(element, partial, isPartial));
    if (!isObject(value)) return value;
    const known: Record<string, Json> = {};
    if (isPartial) partial.add(known);
    for (const [key, member] of Object.entries(value))
      if (!isUnknown(key)) setMember(known, key, this.withoutVariables(member, partial, isPartial));
    return known;
  }
}
