import {
  BUILTIN_ARRAYS,
  BUILTIN_TYPES,
  EMPTY_OBJECT,
  QTYPE,
  type Schema,
  type Type,
} from '../language/ir/ir.js';

/** The built-in types, each followed by its array, and then the other types that every schema has. */
export const PREDEFINED_TYPES: readonly Type[] = [
  ...BUILTIN_ARRAYS.flatMap((array) => [array.element, array]),
  EMPTY_OBJECT,
  QTYPE,
];

const INT = BUILTIN_TYPES.find(({ name }) => name === 'int')!;
const INT_ARRAY = BUILTIN_ARRAYS.find(({ element }) => element === INT)!;

/** The type that stands for this one in introspection, where all integer types are `int`. */
export function shownType(type: Type): Type {
  const isInteger = (each: Type): boolean => each.kind === 'builtin' && each.jsonType === 'int';
  return isInteger(type) ? INT : type.kind === 'array' && isInteger(type.element) ? INT_ARRAY : type;
}

/** Gives the name by which introspection refers to a type. */
export type TypeNamer = (type: Type) => string;

function nameOf(type: Type, unmask: boolean, namer: TypeNamer, number: () => number): string {
  if (type.kind === 'array') return `[${namer(type.element)}]`;
  return type.kind === 'builtin' || unmask ? type.name : String(number());
}

/** Numbers types as they are first asked for. `names` has those so far, an array before its element. */
export function namesByFirstUse(unmask: boolean): { namer: TypeNamer; names: ReadonlyMap<Type, string> } {
  const names = new Map<Type, string>();
  let numbered = 0;
  const next = (): number => numbered++;
  const namer: TypeNamer = (written) => {
    const type = shownType(written);
    let name = names.get(type);
    if (name === undefined) {
      names.set(type, '');
      names.set(type, (name = nameOf(type, unmask, namer, next)));
    }
    return name;
  };
  return { namer, names };
}

/** Numbers each type by its place among all types, whether or not anything uses it. */
export function namesByPlace({ entries }: Schema, unmask: boolean): TypeNamer {
  const places = new Map<Type, number>(PREDEFINED_TYPES.map((type, place) => [type, place]));
  for (const entry of entries)
    if (entry.kind !== 'include' && entry.kind !== 'command' && entry.kind !== 'event')
      places.set(entry, places.size);
  const namer: TypeNamer = (type) => nameOf(shownType(type), unmask, namer, () => places.get(type)!);
  return namer;
}
