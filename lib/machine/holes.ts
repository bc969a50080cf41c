import { isArray, isObject, setMember, type Json } from '../base/json/value.js';
import type { ValidateOptions } from '../wire/validate.js';
import { isUnknown, UNKNOWN } from './command-line/word.js';

/** A value as far as it is known, and what tells the schema to pass over the rest. A partial one may have more members. */
export function withHoles(
  whole: Json,
  isPartial: boolean,
): { known: Json; elided: ValidateOptions['elided'] } {
  const containers = new Set<object>();
  function knownOf(value: Json): Json {
    if (typeof value === 'string') return isUnknown(value) ? UNKNOWN : value;
    if (isArray(value)) return value.map(knownOf);
    if (!isObject(value)) return value;
    const known: Record<string, Json> = {};
    if (isPartial) containers.add(known);
    for (const [key, member] of Object.entries(value))
      if (!isUnknown(key)) setMember(known, key, knownOf(member));
    return known;
  }
  return { known: knownOf(whole), elided: { containers, value: UNKNOWN } };
}
