import { ALWAYS, NEVER, type Condition } from '../base/condition/formula.js';
import { formatLocation, inputError, type InputError, type Location } from '../base/diagnostic.js';
import type { JsonKind } from '../base/json/value.js';
import type { Definition, Element, Feature } from '../language/ir/ir.js';

export type Direction = 'send' | 'receive';

/** The kinds of element. */
export type Subject = 'command' | 'event' | 'member' | 'value' | 'entry';

/** All that can travel between a client and a server, in every build. No type has a name here. */
export interface Wire {
  readonly commands: ReadonlyMap<string, WireCommand>;
  readonly events: ReadonlyMap<string, WireEvent>;
  /** The types that were named as travelling outside any command, by name and direction. */
  readonly entries?: ReadonlyMap<string, WireEntry>;
  /** The symbols on which any of it depends. */
  readonly symbols: ReadonlySet<string>;
  /** The start of the schema, as the place of what it lacks. */
  readonly at: Location;
  /** A dump has no integer widths, and no `allow-preconfig`, `success-response` or `gen`. */
  readonly isDump: boolean;
  /** False for a dump from before 6.2. */
  readonly showsValueFeatures: boolean;
}

/** A command, event, member or enum value. */
export interface WireElement extends Element {
  /** The builds in which it is marked so. */
  readonly deprecated: Condition;
  readonly unstable: Condition;
  /** The definition whose comment describes it. */
  readonly definition: Definition | null;
}

export interface WireCommand extends WireElement {
  readonly kind: 'command';
  readonly arguments: WireObject | MissingType;
  readonly returns: WireType;
  /** It accepts arguments beyond those listed. */
  readonly open: boolean;
  readonly oob: boolean;
  /** Null where a dump cannot tell. */
  readonly preconfig: boolean | null;
  readonly successResponse: boolean | null;
}

export interface WireEvent extends WireElement {
  readonly kind: 'event';
  readonly data: WireObject | MissingType;
}

export type WireEntity = WireCommand | WireEvent;

/** A type that is read from a command line or a file, or written to one. */
export interface WireEntry extends WireElement {
  readonly direction: Direction;
  readonly type: WireType;
}

export interface WireMember extends WireElement {
  readonly optional: boolean;
  readonly type: WireType;
}

export type WireType =
  | { readonly kind: 'any' | 'string' | 'boolean' | 'null' | 'number' }
  | WireInteger
  | WireEnum
  | WireArray
  | WireObject
  | WireAlternate
  | MissingType;

/** A dump may name a type that its build lacks. That is an error only when the type is needed. */
export interface MissingType {
  readonly kind: 'missing';
  readonly name: string;
  readonly at: Location;
}

export function missingTypeError({ name, at }: MissingType): InputError {
  return inputError('dump', `the dump uses the type '${name}' here, but does not define it`, at);
}

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export interface WireInteger {
  readonly kind: 'integer';
  readonly name: string;
  /** Null where a dump cannot tell. */
  readonly range: Readonly<Record<Direction, Range>> | null;
}

/** A type that is defined somewhere, and may have features. */
export interface Defined {
  readonly at: Location;
  readonly features: readonly Feature[];
}

export interface WireEnum extends Defined {
  readonly kind: 'enum';
  readonly values: ReadonlyMap<string, WireElement>;
}

export interface WireArray {
  readonly kind: 'array';
  readonly element: WireType;
}

export interface WireObject extends Defined {
  readonly kind: 'object';
  /** With those of its bases. */
  readonly members: ReadonlyMap<string, WireMember>;
  readonly union: WireUnion | null;
  /** What it was made from; none in a dump. */
  readonly source?: Definition;
  /** Set on a branch that stands in for a type that the dump lacks. */
  readonly missing?: MissingType;
}

export interface WireUnion {
  /** One of the object's members. Its values exist just where their cases do. */
  readonly tag: WireMember & { readonly type: WireEnum };
  /** What each value of the tag adds to the object. */
  readonly branches: ReadonlyMap<string, WireObject>;
}

export interface Alternative {
  readonly type: WireType;
  readonly condition: Condition;
}

export interface WireAlternate extends Defined {
  readonly kind: 'alternate';
  readonly alternatives: readonly Alternative[];
}

export const JSON_KINDS: readonly JsonKind[] = ['null', 'boolean', 'number', 'string', 'array', 'object'];

/** Null for a type that has several, or is not known. */
export function jsonKind({ kind }: WireType): JsonKind | null {
  if (kind === 'any' || kind === 'alternate' || kind === 'missing') return null;
  return kind === 'integer' ? 'number' : kind === 'enum' ? 'string' : kind;
}

/** A plain type is an alternate of one. */
export function alternativesOf(type: WireType): readonly Alternative[] {
  return type.kind === 'alternate' ? type.alternatives : [{ type, condition: ALWAYS }];
}

export function alternativeFor(type: WireType, kind: JsonKind): Alternative | undefined {
  if (type.kind !== 'alternate') return jsonKind(type) === kind ? { type, condition: ALWAYS } : undefined;
  return type.alternatives.find((alternative) => jsonKind(alternative.type) === kind);
}

export function emptyObject(at: Location): WireObject {
  return { kind: 'object', at, features: [], members: new Map(), union: null };
}

export function featureCondition({ features }: Pick<Element, 'features'>, name: string): Condition {
  return (features.length > 0 && features.find((feature) => feature.name === name)?.condition) || NEVER;
}

/** Until a schema uses the feature `unstable`, an `x-` name stands for it. */
export function wireElement(
  element: Element,
  usesUnstable: boolean,
  definition: Definition | null,
): WireElement {
  const { name, at, condition, features } = element;
  const byName = !usesUnstable && (name.startsWith('x-') || name.startsWith('x_'));
  const unstable = byName ? ALWAYS : featureCondition(element, 'unstable');
  return {
    name,
    at,
    condition,
    features,
    deprecated: featureCondition(element, 'deprecated'),
    unstable,
    definition,
  };
}

/** Written out, since a spread costs several times as much. */
export function wireMember(element: WireElement, optional: boolean, type: WireType): WireMember {
  const { name, at, condition, features, deprecated, unstable, definition } = element;
  return { name, at, condition, features, deprecated, unstable, definition, optional, type };
}

/** The branches of a union, and those of the unions among them, each once. */
export function nestedBranches(union: WireUnion): Set<WireObject> {
  const found = new Set(union.branches.values());
  for (const branch of found) for (const inner of branch.union?.branches.values() ?? []) found.add(inner);
  return found;
}

/** Equal for an element and its copies, and for no other element of the same schema. */
export function keyOfElement(element: WireElement): string {
  return `${formatLocation(element.at)} ${'optional' in element ? '.' : ''}${element.name}`;
}
