/**
 * JSON with nothing lost. An integer is a `number` where that is exact and else a `bigint`;
 * a number written with a fraction or exponent is a `Decimal`, since `2.0` is no integer to QEMU.
 */
export type Json = null | boolean | number | bigint | string | Decimal | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

export class Decimal {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

export type JsonKind = 'string' | 'number' | 'boolean' | 'null' | 'object' | 'array';

export function kindOf(value: Json): JsonKind {
  if (typeof value !== 'object') return typeof value === 'bigint' ? 'number' : (typeof value as JsonKind);
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : value instanceof Decimal ? 'number' : 'object';
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Decimal);
}

export function isArray(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** An own member, so that `constructor` is a name like any other. */
export function memberOf(object: JsonObject, key: string): Json | undefined {
  // All that an object inherits is a function, but for `__proto__`.
  const value: unknown = object[key];
  const isInherited = typeof value === 'function' || (key === '__proto__' && !Object.hasOwn(object, key));
  return isInherited ? undefined : (value as Json | undefined);
}

/** Sets an own member, even one called `__proto__`. */
export function setMember(object: Record<string, Json>, key: string, value: Json): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Like `JSON.stringify`, but it keeps all 64 bits. With no `indent`, the text is one line in QMP's spacing. */
export function stringifyJson(value: unknown, indent = ''): string {
  function write(value: unknown, margin: string): string {
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (value instanceof Decimal) return value.text;
    const inner = margin + indent;
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const parts = Array.isArray(value)
      ? value.map((element) => write(element, inner))
      : Object.entries(value).flatMap(([key, member]) =>
          member === undefined ? [] : `${JSON.stringify(key)}: ${write(member, inner)}`,
        );
    if (indent === '' || parts.length === 0) return `${open}${parts.join(', ')}${close}`;
    return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
  }
  return write(value, '');
}
