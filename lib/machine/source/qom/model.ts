// QEMU's object model, as far as declarations go.
import { TYPES } from '../../../qemu/source/calls.js';
import type { Unread } from '../../catalog/declaration.js';
import type { Property } from '../../catalog/catalog.js';
import type { Variant } from '../answers.js';
import type { Chunk } from '../c/outline.js';
import type { Site, SourceText } from '../c/text.js';
import type { Guard } from '../c/tokens.js';
import { Pointer, structsAt, textOf, type Aggregate, type Text, type Value } from '../c/values.js';

/** Something that could not be read, with the declarations that led to it. */
export interface Gap extends Omit<Unread, 'at' | 'spoils'> {
  readonly site: Site;
  /** The file whose type was being read, where the site may be in another. */
  readonly within?: SourceText | undefined;
  readonly through: readonly Chunk[];
}

/** A type, as its file registers it. */
export interface Registration {
  readonly name: string;
  readonly parent: Text | null;
  /** A copy of its `TypeInfo`. */
  readonly info: Aggregate;
  /** The file that is compiled for it. */
  readonly source: SourceText;
  readonly site: Site;
  readonly guard: Guard;
  /** For a type in Rust. */
  readonly properties?: readonly Property[];
  readonly classes: Variant<Class>[];
}

/** What the constructors of one unit do. */
export interface Registered {
  readonly types: Registration[];
  /** The machine types that are declared with a constructor which leaves them out. */
  readonly expired: Registration[];
  readonly gaps: Gap[];
}

/** A class or an object, as the holder of properties. */
export interface Owner {
  /** The type whose code is being followed, and that so declares what is added. */
  by: string;
  readonly properties: Map<string, Property>;
  readonly gaps: Gap[];
  readonly fields: Aggregate;
}

export interface CompatValue {
  readonly driver: string;
  readonly property: string;
  readonly value: string;
  readonly site: Site;
  readonly array: string;
}

export interface Class extends Owner {
  readonly is: 'class';
  readonly registration: Registration;
  /** Itself first. */
  readonly lineage: Class[];
  readonly interfaces: ReadonlySet<string>;
  readonly compat: CompatValue[];
  readonly instances: Variant<Instance>[];
}

export interface Instance extends Owner {
  readonly is: 'instance';
  readonly type: Text | string;
  /** A child is initialized only if its parent asks for one of its properties. */
  isInitialized: boolean;
  /** The types that give it properties, and are not its ancestors: children of its own, and an accelerator's part. */
  readonly borrowsFrom: Set<string>;
  /** What code has given to its properties through their setters. */
  settings?: Map<string, Value>;
}

export function isA({ lineage }: Class, name: string): boolean {
  return lineage.some(({ registration }) => registration.name === name);
}

export function classProperty({ lineage }: Class, name: string): Property | undefined {
  return lineage.find(({ properties }) => properties.has(name))?.properties.get(name);
}

/** The target's own base type, such as `arm-cpu`, after which the types of its models are named. */
export function cpuBaseOf({ lineage }: Class): string {
  return lineage[lineage.findIndex(({ by }) => by === TYPES.cpu) - 1]?.by ?? TYPES.cpu;
}

export function compatValuesAt(entries: Value, count?: number): CompatValue[] {
  const array = (entries instanceof Pointer && entries.holder.name) || '';
  return structsAt(entries, count).flatMap((entry) => {
    const [driver, property, value] = ['driver', 'property', 'value'].map((key) => textOf(entry.get(key)));
    return driver && property && value != null && entry.site
      ? { driver, property, value, site: entry.site, array }
      : [];
  });
}
