import type { Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import type { WireType } from '../../wire/model.js';
import { Inspection, printPointer, type Pointer } from '../../wire/validate.js';
import { withHoles } from '../holes.js';
import type { Doubt, Objection } from '../objection.js';
import type { Emulator } from './emulator.js';

/** Gathers what is found of one option or request. */
export class Check {
  readonly objections: Objection[] = [];
  readonly unchecked: Doubt[] = [];

  /** `path` leads to what is being judged. */
  constructor(
    readonly emulator: Emulator,
    readonly entity: string,
    readonly at: Location,
    readonly path = entity,
  ) {}

  object(code: Objection['code'], message: string, name: string | null = null, pointer: Pointer = []): void {
    const { entity, at } = this;
    this.objections.push({ code, entity, path: this.path + printPointer('', pointer), message, name, at });
  }

  miss(what: string, why = this.emulator.lack): void {
    this.unchecked.push({ what, why, at: this.at });
  }

  /** Holds a value against a type. With `isPartial`, a variable may have further members. */
  inspect(value: Json, type: WireType, key?: string, isPartial = false): void {
    const { known, elided } = withHoles(value, isPartial);
    const inspection = new Inspection('send', { build: this.emulator.build, elided });
    inspection.at(key ?? '', known, type);
    const { faults, used, untyped = [] } = inspection.finish();
    const pathOf = (pointer: Pointer): string =>
      this.path + printPointer('', pointer.slice(key === undefined ? 1 : 0));
    const { entity, at } = this;
    for (const { code, pointer, message, name } of faults)
      this.objections.push({ code, entity, path: pathOf(pointer), message, name, at });
    for (const { subject, pointer, element, marks } of used) {
      const { name } = element;
      for (const code of marks) {
        const message = `${subject} '${name}' is ${code}`;
        this.objections.push({ code, entity, path: pathOf(pointer), message, name, element, at });
      }
    }
    for (const { pointer } of untyped)
      this.miss(`the value of ${pathOf(pointer)}`, 'the schema takes anything there');
  }
}
