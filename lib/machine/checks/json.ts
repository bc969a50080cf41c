import { JsonReader, MalformedJson } from '../../base/json/reader.js';
import type { JsonObject } from '../../base/json/value.js';
import { hasReached } from '../../qemu/version.js';
import { isUnknown } from '../command-line/word.js';
import type { Check } from './check.js';

/** Reads an argument that starts with a brace. `since` is the release from which the option takes JSON, if any. */
export function jsonArgument(check: Check, text: string, since: string | null): JsonObject | null {
  if (since === null || hasReached(check.emulator.version, since) === false) {
    check.object('malformed', `this option takes no JSON${since === null ? '' : ` before ${since}`}`);
    return null;
  }
  try {
    const reader = new JsonReader(text, 0);
    const value = reader.read() as JsonObject;
    if (!Number.isNaN(reader.peek())) throw reader.unexpected('the end');
    return value;
  } catch (error) {
    if (!(error instanceof MalformedJson)) throw error;
    if (!isUnknown(text)) check.object('malformed', `this is not valid JSON: ${error.message}`);
    return null;
  }
}
