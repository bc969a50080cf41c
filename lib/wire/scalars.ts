import { BUILTIN_TYPES, type BuiltinType } from '../language/ir/ir.js';
import type { Direction, Range, WireInteger, WireType } from './model.js';

/** What fits in 64 bits, signed or not. */
const WIDEST: Range = { min: -(2n ** 63n), max: 2n ** 64n - 1n };

/** By the `json-type` of introspection. */
export const SCALARS: Readonly<Record<BuiltinType['jsonType'], WireType>> = {
  string: { kind: 'string' },
  number: { kind: 'number' },
  int: { kind: 'integer', name: 'int', range: null },
  boolean: { kind: 'boolean' },
  null: { kind: 'null' },
  value: { kind: 'any' },
};

function integerType({ name, cType }: BuiltinType): WireInteger {
  const bits = BigInt(cType.replace(/\D/g, ''));
  const signed = cType.startsWith('int');
  const range = signed
    ? { min: -(2n ** (bits - 1n)), max: 2n ** (bits - 1n) - 1n }
    : { min: 0n, max: 2n ** bits - 1n };
  // The server wraps a negative number round into a uint64, though into no smaller type.
  return { kind: 'integer', name, range: { send: cType === 'uint64_t' ? WIDEST : range, receive: range } };
}

export const BUILTINS: ReadonlyMap<BuiltinType, WireType> = new Map(
  BUILTIN_TYPES.map((type) => [type, type.jsonType === 'int' ? integerType(type) : SCALARS[type.jsonType]]),
);

/** The integers that may travel; for a type of unknown width, all that could. */
export function rangeOf({ range }: WireInteger, direction: Direction): Range {
  return range?.[direction] ?? WIDEST;
}
