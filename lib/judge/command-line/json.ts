import { JsonReader, MalformedJson } from '../../base/json/reader.js';
import type { JsonObject } from '../../base/json/value.js';
import { hasReached } from '../../qemu/release.js';
import { isUnknown } from '../../traffic/command-line/settings.js';
import type { Verdict } from './verdict.js';

/** Reads an argument that starts with a brace. `since` is the release from which the option takes JSON, if any. */
export function jsonArgument(verdict: Verdict, text: string, since: string | null): JsonObject | null {
  if (since === null || hasReached(verdict.host.version, since) === false) {
    verdict.object('malformed', `this option takes no JSON${since === null ? '' : ` before ${since}`}`);
    return null;
  }
  try {
    const reader = new JsonReader(text, 0);
    const value = reader.read() as JsonObject;
    if (!Number.isNaN(reader.peek())) throw reader.unexpected('the end');
    return value;
  } catch (error) {
    if (!(error instanceof MalformedJson)) throw error;
    if (!isUnknown(text)) verdict.object('malformed', `this is not valid JSON: ${error.message}`);
    return null;
  }
}
