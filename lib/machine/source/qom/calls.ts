// What the calls of the table in lib/qemu/source/calls.ts do to the model.
import { LIKELY_BASE, WRITABLE, type Meaning } from '../../../qemu/source/calls.js';
import type { Property } from '../../catalog/catalog.js';
import type { Call } from '../c/globals.js';
import { isFor } from '../build/masks.js';
import { both, IMPOSSIBLE } from '../c/guards.js';
import type { Site } from '../c/text.js';
import { UNGUARDED, type Guard } from '../c/tokens.js';
import {
  Aggregate,
  Pointer,
  pointerTo,
  stringOf,
  structOf,
  structsAt,
  Text,
  textOf,
  truthOf,
  Unknown,
  UNKNOWN,
  type Value,
} from '../c/values.js';
import { classProperty, cpuBaseOf, isA, type Class, type Instance } from './model.js';
import type { Objects } from './objects.js';
import { propertyOfStruct, SourceProperty } from './properties.js';

export function ownerOf(value: Value | undefined): Class | Instance | null {
  const meaning = structOf(value)?.meaning;
  if (meaning) return meaning instanceof SourceProperty ? null : (meaning as Class | Instance);
  const isBase = value instanceof Pointer && typeof value.key === 'string' && LIKELY_BASE.test(value.key);
  return isBase ? ownerOf(value.holder) : null;
}

/** `[*]` at the end of a name stands for the first number that is free. */
function numbered(name: string, { properties }: Class | Instance): string {
  if (!name.endsWith('[*]')) return name;
  let index = 0;
  while (properties.has(name.replace('[*]', `[${index}]`))) index++;
  return name.replace('[*]', `[${index}]`);
}

const countIn = (value: Value | undefined): number => (typeof value === 'number' ? value : Infinity);

export class Calls {
  constructor(private readonly objects: Objects) {}

  apply(meaning: Meaning, call: Call): Value | void {
    const { objects } = this;
    const { args } = call;
    const [first] = args;
    switch (meaning.does) {
      case 'register':
        for (const info of meaning.count === undefined
          ? [structOf(first)]
          : structsAt(first, countIn(args[meaning.count])))
          objects.register(info, call);
        return;
      case 'add':
        return this.add(meaning, call);
      case 'add-struct':
        return this.addStructs(ownerOf(first), [structOf(args[1])], call);
      case 'add-structs':
        return this.addStructs(
          ownerOf(first),
          args[1] instanceof Pointer ? structsAt(args[1], countIn(args[meaning.count ?? -1])) : [null],
          call,
        );
      case 'alias':
        return this.alias(call);
      case 'alias-all':
        return this.aliasAll(call);
      case 'delete':
        return void ownerOf(first)?.properties.delete(textOf(args[1]) ?? '');
      case 'find': {
        const [owner, name] = [ownerOf(first), textOf(args[1])];
        const property = owner && name !== null ? this.find(owner, name) : null;
        return property === null ? UNKNOWN : property ? this.handleOf(property) : 0;
      }
      case 'set':
        return this.set(call);
      case 'adopt':
        return this.addChild(call, ownerOf(args[2]));
      case 'compat':
        return objects.keep(args[1], countIn(args[2]), call);
      case 'default': {
        const property = structOf(first)?.meaning;
        return property instanceof SourceProperty
          ? property.setDefault(meaning.kind, args[1] ?? 0, objects.enums)
          : undefined;
      }
      case 'create': {
        const type = stringOf(args[meaning.type]);
        const fields = meaning.object === undefined ? new Aggregate() : structOf(args[meaning.object]);
        if (!type || !fields || fields.meaning) return UNKNOWN;
        const child = objects.instanceAt(fields, type);
        if (meaning.isChild) this.addChild(call, child);
        return pointerTo(fields);
      }
      case 'class-by-name':
        return this.pointer(stringOf(first) && objects.classNamed(stringOf(first)!));
      case 'class-of':
        return this.pointer(this.classOf(first));
      case 'parent-class':
        return this.pointer(this.classOf(first)?.lineage[1]);
      case 'type-name': {
        const owner = ownerOf(first);
        return owner
          ? new Text(owner.is === 'class' ? owner.registration.name : nameOf(owner), call.token)
          : UNKNOWN;
      }
      case 'is-abstract':
        return this.classOf(first)?.registration.info.get('abstract') ?? (ownerOf(first) ? 0 : UNKNOWN);
      case 'cast': {
        const [own, name] = [this.classOf(first), textOf(args[1])];
        return own && name !== null ? (isA(own, name) || own.interfaces.has(name) ? first! : 0) : UNKNOWN;
      }
      case 'enum-name': {
        const name = objects.enums.nameOf(first, args[1] ?? UNKNOWN);
        return name === undefined ? UNKNOWN : new Text(name, call.token);
      }
      case 'give':
        return meaning.value;
      case 'accelerator':
        return objects.askTarget(meaning.symbol, (target) => target.symbol(meaning.symbol) === IMPOSSIBLE)
          ? 0
          : new Unknown(`${call.token.text}()`);
      case 'architecture':
        return Number(objects.askTarget(first, (target) => isFor(target, first)));
      case 'target-macro': {
        const text = objects.askTarget(meaning.macro, (target) =>
          objects.stringOfMacro(target, meaning.header, meaning.macro),
        );
        return text === null ? UNKNOWN : new Text(text, call.token);
      }
      case 'accelerate': {
        const own = this.classOf(first);
        const accelerator = own && objects.classNamed(meaning.prefix + cpuBaseOf(own));
        const cpu = ownerOf(first);
        if (own && cpu?.is === 'instance') cpu.borrowsFrom.add(meaning.prefix + cpuBaseOf(own));
        return call.evaluator.call(accelerator?.fields.get(meaning.member), args);
      }
    }
  }

  classOf(value: Value | undefined): Class | null {
    const owner = ownerOf(value);
    return owner?.is === 'instance' ? this.objects.classNamed(owner.type) : owner;
  }

  pointer(owner: Class | Instance | null | undefined): Value {
    return owner ? pointerTo(owner.fields) : UNKNOWN;
  }

  private handleOf(property: Property): Value {
    const handle = new Aggregate();
    handle.meaning = property;
    return pointerTo(handle);
  }

  private find(owner: Class | Instance, name: string): Property | undefined {
    const own = owner.is === 'class' ? owner : this.objects.classNamed(owner.type);
    const found = owner.properties.get(name) ?? (own ? classProperty(own, name) : undefined);
    if (found || owner.is === 'class' || owner.isInitialized) return found;
    this.objects.initialize(owner);
    return owner.properties.get(name);
  }

  /** Null if the name is not known, which is noted. What is added to an object that is not followed is no type's. */
  private declare(
    owner: Class | Instance | null,
    name: Value | undefined,
    call: Call,
    guard: Guard = UNGUARDED,
    site?: Site,
  ): ((label: string, isWritable: boolean) => SourceProperty) | null {
    const text = stringOf(name);
    if (!text && name !== 0)
      this.objects.miss(site ?? call.token, 'its name is computed as QEMU runs', 'a property');
    if (!owner || !text) return null;
    const whole = both(both(call.evaluator.guard, guard), text.token.guard);
    return (label, isWritable) => {
      const property = new SourceProperty(
        numbered(text.text, owner),
        label,
        text.token,
        whole,
        owner.by,
        isWritable,
      );
      owner.properties.set(property.name, property);
      return property;
    };
  }

  private add(meaning: Extract<Meaning, { does: 'add' }>, call: Call): Value {
    const { args } = call;
    const make = this.declare(ownerOf(args[0]), args[1], call);
    if (!make) return UNKNOWN;
    const flags = args[meaning.flags ?? -1];
    const isWritable =
      meaning.flags === undefined
        ? !meaning.isReadOnly && args[meaning.setter!] !== 0
        : typeof flags === 'number' && (flags & WRITABLE) !== 0;
    const property = make(
      meaning.label.replace('%', () => textOf(args[meaning.type ?? -1]) ?? ''),
      isWritable,
    );
    property.lookup = args[meaning.lookup ?? -1];
    if (meaning.value && isWritable)
      property.storage = { kind: meaning.value[1], place: args[meaning.value[0]] };
    return this.handleOf(property);
  }

  /** Until 5.0, the value came before the name. Two strings do not tell which is which, but the properties do. */
  private set({ args: [object, second, third], evaluator }: Call): void {
    const owner = ownerOf(object);
    if (owner?.is !== 'instance' || !owner.isInitialized) return;
    const isNameFirst = this.find(owner, textOf(second) ?? '') !== undefined;
    const [name, value] = isNameFirst ? [textOf(second), third] : [textOf(third), second];
    if (name !== null)
      (owner.settings ??= new Map()).set(name, evaluator.guard === UNGUARDED ? (value ?? UNKNOWN) : UNKNOWN);
  }

  addStructs(owner: Class | Instance | null, structs: readonly (Aggregate | null)[], call: Call): void {
    for (const struct of structs) {
      const name = struct ? struct.get('name') : UNKNOWN;
      if (truthOf(name) === false) break;
      const make = this.declare(owner, name, call, struct?.guard, struct?.site ?? undefined);
      if (make)
        propertyOfStruct(struct!, make, this.objects.enums, (setter, property) =>
          call.evaluator.call(setter, [this.handleOf(property), pointerTo(struct!)]),
        );
    }
  }

  /** A child is no setting, so one whose name is not known is no loss. */
  private addChild(call: Call, child: Class | Instance | null): void {
    const [parent, name] = call.args;
    if (stringOf(name))
      this.declare(
        ownerOf(parent),
        name,
        call,
      )?.(`child<${child?.is === 'instance' ? nameOf(child) : ''}>`, false);
  }

  private borrow(owner: Class | Instance | null, child: Class | Instance | null): void {
    if (owner?.is === 'instance' && child?.is === 'instance' && child !== owner)
      owner.borrowsFrom.add(nameOf(child));
  }

  /** It may be the child of a child that has not been initialized. */
  private childAt(value: Value | undefined): Class | Instance | null {
    for (let outer = structOf(value); outer && !ownerOf(value); outer = outer.outer) {
      const holder = ownerOf(outer);
      if (holder?.is === 'instance' && !holder.isInitialized) this.objects.initialize(holder);
    }
    return ownerOf(value);
  }

  private alias(call: Call): Value {
    const [owner, child] = [ownerOf(call.args[0]), this.childAt(call.args[2])];
    const name = textOf(call.args[3]);
    const original = child && name !== null ? this.find(child, name) : undefined;
    this.borrow(owner, child);
    const make = this.declare(owner, call.args[1], call);
    const property = make?.(
      original?.label.replace(/^child</, 'link<') ?? '',
      original?.declared?.isWritable ?? true,
    );
    if (!property) return UNKNOWN;
    property.default = original?.default;
    if (original?.declared?.unreadDefault) property.declared.unreadDefault = original.declared.unreadDefault;
    return this.handleOf(property);
  }

  private aliasAll(call: Call): void {
    const [owner, child] = [ownerOf(call.args[1]), this.childAt(call.args[0])];
    const inner = this.classOf(child?.fields);
    if (!inner)
      return this.objects.miss(
        call.token,
        'the device whose properties it takes over is not known',
        'the properties',
      );
    this.borrow(owner, child);
    for (const { properties } of inner.lineage)
      for (const [name, property] of properties)
        if (owner && !this.find(owner, name)) owner.properties.set(name, property);
  }
}

export function nameOf({ type }: Instance): string {
  return typeof type === 'string' ? type : type.text;
}
