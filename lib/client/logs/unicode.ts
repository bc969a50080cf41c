import { STRAY_BYTE } from '../../base/stray-bytes.js';
import { isObject, isArray, type Json } from '../../base/json/value.js';

const MAY_BE_REFUSED = /[\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]|\\[uU]/;

/** QEMU reads "modified" UTF-8, in which these two bytes are NUL. */
const OVERLONG_NUL = /\udcc0\udc80/gu;

/** Why QEMU's parser refuses the characters of a request, written as `text`; null if it does not. */
export function unicodeFault(request: Json, text: string): string | null {
  const character = MAY_BE_REFUSED.test(text) ? refusedIn(request) : undefined;
  if (character === undefined) return null;
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  return STRAY_BYTE.test(character)
    ? `a string has the byte 0x${hex.slice(2)}, which is not valid UTF-8 there`
    : `a string has U+${hex}, which is not a character`;
}

function refusedIn(value: Json): string | undefined {
  // As a constant, this pattern would load Unicode's tables at the start of every command.
  if (typeof value === 'string')
    return /[\p{Noncharacter_Code_Point}\p{Surrogate}]/u.exec(value.replace(OVERLONG_NUL, ''))?.[0];
  for (const part of isArray(value) ? value : isObject(value) ? Object.entries(value).flat() : []) {
    const character = refusedIn(part);
    if (character !== undefined) return character;
  }
  return undefined;
}
