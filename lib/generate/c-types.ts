import { cName, constantPrefix, underscored } from '../language/ir/c-name.js';
import {
  allMembers,
  type Command,
  type EnumType,
  type Event,
  type Feature,
  type Member,
  type Type,
} from '../language/ir/ir.js';

/** As in `visit_type_NAME`. A built-in keeps its name though it is a C keyword. */
export function typeName(type: Type): string {
  if (type.kind === 'builtin') return type.name;
  return type.kind === 'array' ? `${underscored(type.element.name)}List` : cName(type.name);
}

export function cType(type: Type): string {
  if (type.kind === 'builtin') return type.cType;
  return type.kind === 'enum' ? typeName(type) : `${typeName(type)} *`;
}

/** Such as `char *name` or `bool flag`. */
export function declarator(type: string, name: string): string {
  return type.endsWith('*') ? type + name : `${type} ${name}`;
}

/** A pointer is null when its member is absent. An array is null when it is empty, so it needs the flag too. */
export function hasFlag({ optional, type }: Member): boolean {
  return (
    optional &&
    (type.kind === 'array' || type.kind === 'enum' || (type.kind === 'builtin' && !type.cType.endsWith('*')))
  );
}

export function enumPrefix({ name, prefix }: Pick<EnumType, 'name' | 'prefix'>): string {
  return prefix === null ? constantPrefix(name) : underscored(prefix);
}

export function enumConstant(prefix: string, value: string): string {
  return `${prefix}_${underscored(value).toUpperCase()}`;
}

export const FEATURE_PREFIX = 'QAPI_FEATURE';

/** The runtime's set of features. It has no notion of a feature with an `if`. */
export function featureBits(features: readonly Feature[]): string {
  return features.map(({ name }) => `1ull << ${enumConstant(FEATURE_PREFIX, name)}`).join(' | ') || '0';
}

export interface Parameter {
  readonly type: string;
  readonly name: string;
}

/** How a handler gets its arguments, or an event's sender its data. */
export function parametersOf({ data, boxed }: Command | Event): Parameter[] {
  if (!data) return [];
  if (boxed) return [{ type: cType(data), name: 'arg' }];
  return allMembers(data).flatMap((member) => {
    const name = cName(member.name);
    const value = { type: member.type.name === 'str' ? 'const char *' : cType(member.type), name };
    return hasFlag(member) ? [{ type: 'bool', name: `has_${name}` }, value] : [value];
  });
}

export function parameterList(parameters: readonly Parameter[]): string {
  return parameters.map(({ type, name }) => declarator(type, name)).join(', ') || 'void';
}
