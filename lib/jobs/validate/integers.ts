import { isArray, isObject, type Json } from '../../base/json/value.js';
import type { Usage } from '../../client/usage.js';
import { TYPED_OPTIONS } from '../../qemu/option-syntax.js';

/** The members of a message that the schema types. */
const PAYLOADS = ['arguments', 'return', 'data'];

function hasInteger(value: Json | undefined): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  return isArray(value) ? value.some(hasInteger) : isObject(value) && Object.values(value).some(hasInteger);
}

/** Whether a usage gives the schema an integer to judge. */
export function usesInteger(usage: Usage): boolean {
  if (usage.kind === 'command-line')
    return usage.line.options.some(
      ({ name, argument }) => TYPED_OPTIONS.has(name) && /[=:] ?-?\d/.test(argument ?? ''),
    );
  const value = 'value' in usage ? usage.value : null;
  return isObject(value) && PAYLOADS.some((key) => hasInteger(value[key]));
}
