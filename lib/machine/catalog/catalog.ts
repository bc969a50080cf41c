import type { InputError, Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import { usualAlias } from '../../qemu/devices.js';
import { knownOptions, upstreamHasOption } from '../../qemu/options.js';
import type { Version } from '../../qemu/version.js';
import type { WireType } from '../../wire/model.js';
import type { Declaration, PropertyDeclaration, SourceFacts } from './declaration.js';

/** What one binary offers beyond its schema. A part is null where the dump does not have it. */
export interface Catalog {
  readonly at: Location;
  /** The first message that cannot be read. A log may have such, and still serve for what else it says. */
  readonly damage: InputError | null;
  readonly version: Version | null;
  /** Such as `x86_64`. */
  readonly target: string | null;
  /** The types that are not abstract. All devices are among them, and in libvirt's list other objects too. */
  readonly types: Listing<ListedType> | null;
  /** The parent of each type, as far as it is known. */
  readonly parents: ReadonlyMap<string, string>;
  /** Whether `parents` has the abstract types, and so every chain to its top. */
  readonly knowsBases: boolean;
  /** The devices that a user can create, and their aliases, each with the device for which it stands. */
  readonly creatable: ReadonlyMap<string, string> | null;
  /** By the name of the type, for those that were asked about. Null if QEMU said that it has no such type. */
  readonly properties: ReadonlyMap<string, Listing<Property> | null>;
  /** Why `capture` could not ask about a type. */
  readonly unasked: ReadonlyMap<string, string>;
  /** An alias is an entry of its own. */
  readonly machines: Listing<Model> | null;
  readonly cpuModels: Listing<Model> | null;
  /** What `-help` lists. */
  readonly options: ReadonlySet<string> | null;
  /** The parameters of each group of `query-command-line-options`, with their types. */
  readonly groups: Listing<ReadonlyMap<string, string>> | null;
  /** Only in a catalog that was read from a source tree. */
  readonly source?: SourceFacts;
  /** Only in a built-in release: the names that it may have or lack. No listing has them. */
  readonly unsure?: Unsure;
}

/** For a catalog that knows those of no type, so that nobody need search it. */
export const NO_PROPERTIES: Catalog['properties'] = new Map();

export type UnsureKind = 'device' | 'machine' | 'cpu-model';
export type Unsure = Readonly<Record<UnsureKind, ReadonlyMap<string, true>>>;

/** The entries of one reply by name, and where it stands. */
export interface Listing<T> {
  readonly at: Location;
  readonly entries: ReadonlyMap<string, T>;
}

export interface ListedType {
  /** Null where the list does not tell. */
  readonly isDevice: boolean | null;
  /** Whether `-object` takes it. Like `declared`, it is known only from source. */
  readonly isObject?: boolean;
  /** The type of the bus that a device goes on. */
  readonly bus?: string | null;
  readonly declared?: Declaration;
}

/** A machine type or a CPU model. */
export interface Model {
  /** For an alias, that of the machine type for which it stands. */
  readonly name: string;
  readonly typename: string | null;
  readonly isDeprecated: boolean;
  readonly isDefault: boolean;
  readonly declared?: Declaration;
}

export interface Property {
  readonly name: string;
  /** What QEMU calls its type: free text, which need not be what it takes. */
  readonly label: string;
  readonly description: string | null;
  readonly default: Json | undefined;
  /** From source: the value that the code of its owner gives it in place of `default`. */
  readonly initial?: Json | undefined;
  /** That code gives it one which only a run tells. */
  readonly unreadInitial?: boolean;
  /** What its `qapi-type` names in the schema. */
  readonly schemaType: WireType | null;
  readonly declared?: PropertyDeclaration;
}

/** Whether the binary has a type that is not abstract; null if the dump does not tell. */
export function hasType({ types, properties, unsure }: Catalog, name: string): boolean | null {
  if (unsure?.device.has(name)) return null;
  return types?.entries.has(name) ?? (properties.has(name) ? properties.get(name) !== null : null);
}

/** The type that `-device` takes a name for. */
export function resolveDevice(catalog: Catalog, name: string): string {
  if (hasType(catalog, name)) return name;
  return (catalog.creatable ? catalog.creatable.get(name) : usualAlias(name, catalog.target)) ?? name;
}

/** A type and its known ancestors, nearest first. */
export function lineageOf({ parents }: Pick<Catalog, 'parents'>, name: string): string[] {
  const chain = new Set([name]);
  for (const type of chain) chain.add(parents.get(type) ?? type);
  return [...chain];
}

/** By the help text where there is one, else by upstream's release; null if neither tells. */
export function hasOption(listed: Catalog['options'], version: Version | null, name: string): boolean | null {
  if (listed?.has(name)) return true;
  return !listed || knownOptions().get(name)?.isUnlisted ? upstreamHasOption(name, version) : false;
}
