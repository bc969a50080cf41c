import { ALWAYS } from '../../../base/condition/formula.js';
import type { Location } from '../../../base/diagnostic.js';
import type { Json } from '../../../base/json/value.js';
import { DEFAULT_KINDS, type DefaultKind } from '../../../qemu/source/calls.js';
import type { Property } from '../../catalog/catalog.js';
import type { Needs, PropertyDeclaration } from '../../catalog/declaration.js';
import { converted } from '../c/arithmetic.js';
import { locationAt, type Site } from '../c/text.js';
import type { Guard } from '../c/tokens.js';
import {
  isInteger,
  Routine,
  structOf,
  textOf,
  truthOf,
  Unknown,
  type Aggregate,
  type Value,
} from '../c/values.js';
import type { Enums } from './enums.js';

/** Of a name that needs no more than its owner does, but for the `#if` lines around it. */
function needsUnder({ needs }: Guard): Needs {
  return needs === ALWAYS ? NO_NEEDS : { ...NO_NEEDS, options: needs };
}

const NO_NEEDS: Needs = { options: ALWAYS, devices: [], libraries: [], module: null };

/** Lines are counted only for the few properties whose place is asked for. */
class Declared implements PropertyDeclaration {
  unreadDefault?: string;

  constructor(
    readonly site: Site,
    readonly guard: Guard,
    readonly by: string,
    readonly isWritable: boolean,
  ) {}

  get at(): Location {
    return locationAt(this.site);
  }

  get needs(): Needs {
    return needsUnder(this.guard);
  }
}

/** Where an object keeps the value of a property. */
export interface Storage {
  readonly kind: DefaultKind;
  /** A getter, an address, or the way through the members of the object. */
  readonly place: Value | readonly string[] | undefined;
}

export class SourceProperty implements Property {
  readonly description = null;
  readonly schemaType = null;
  readonly declared: Declared;
  default: Json | undefined;
  /** The `QEnumLookup` of an enum. */
  lookup: Value | undefined;
  initial: Json | undefined;
  unreadInitial = false;
  storage: Storage | null = null;

  constructor(
    readonly name: string,
    readonly label: string,
    ...declared: ConstructorParameters<typeof Declared>
  ) {
    this.declared = new Declared(...declared);
  }

  /** A copy for one type whose code gives it a value. Null if that changes nothing. */
  startingWith(value: Value, enums: Enums): SourceProperty | null {
    const kind = this.storage?.kind;
    // To a string, a null pointer is no value. A setter takes the name of an enum's value.
    const initial =
      kind === 'enum' && textOf(value) !== null
        ? textOf(value)!
        : kind && defaultOf(kind, value, this.lookup, enums);
    const unreadInitial = initial === undefined && value instanceof Unknown;
    if (!unreadInitial && initial === (this.initial ?? this.default)) return null;
    return Object.assign(Object.create(SourceProperty.prototype) as SourceProperty, this, {
      initial,
      unreadInitial,
    });
  }

  setDefault(kind: DefaultKind, value: Value, enums: Enums): void {
    this.default = defaultOf(kind, value, this.lookup, enums);
    if (this.default === undefined)
      this.declared.unreadDefault = value instanceof Unknown ? value.spelling : '?';
  }
}

function defaultOf(
  kind: DefaultKind,
  value: Value,
  lookup: Value | undefined,
  enums: Enums,
): Json | undefined {
  switch (kind) {
    case 'boolean':
      return truthOf(value) ?? undefined;
    case 'signed':
    case 'unsigned': {
      const number = converted(value, kind === 'signed' ? 'int64_t' : 'uint64_t');
      return isInteger(number) ? number : undefined;
    }
    case 'string':
      return textOf(value) ?? undefined;
    case 'enum':
      return enums.nameOf(lookup, value);
    case 'list':
      return [];
    case 'auto':
      return kind;
  }
}

/** From a struct of `Property`, whose name is known. */
export function propertyOfStruct(
  struct: Aggregate,
  make: (label: string, isWritable: boolean) => SourceProperty,
  enums: Enums,
  follow: (setter: Value, property: SourceProperty) => void,
): SourceProperty {
  const info = structOf(struct.get('info'));
  const link = info?.get('create') ? textOf(struct.get('link_type')) : null;
  const label =
    link === null ? (textOf(info?.get('type')) ?? textOf(info?.get('name')) ?? '') : `link<${link}>`;
  const property = make(label, !info || link !== null || Boolean(info.get('set')));
  property.lookup = info?.get('enum_table');
  if (!truthOf(struct.get('set_default'))) return property;
  const [setter, given] = [info?.get('set_default_value'), structOf(struct.get('defval'))];
  const kind =
    setter instanceof Routine
      ? DEFAULT_KINDS.find(([pattern]) => pattern.test(setter.token.text))?.[1]
      : undefined;
  const value = given?.get('u') ?? given?.get('i') ?? 0;
  const offset = struct.get('offset');
  // One bit of a member is not the member.
  const isWhole = offset instanceof Unknown && struct.get('bitnr') === undefined;
  const member = isWhole ? /offsetof\(([\w.]+)\)/.exec(offset.spelling)?.[1] : undefined;
  if (kind && kind !== 'list' && kind !== 'auto') property.storage = { kind, place: member?.split('.') };
  if (kind) property.setDefault(kind, value, enums);
  else if (setter) follow(setter, property);
  if (property.default === undefined)
    property.declared.unreadDefault =
      value instanceof Unknown ? value.spelling : isInteger(value) ? String(value) : '?';
  return property;
}
