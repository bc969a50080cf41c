import { inputError, type InputError, type Location } from '../../base/diagnostic.js';
import { isArray, isObject, stringifyJson, type Json, type JsonObject } from '../../base/json/value.js';
import type { SourceFile } from '../../base/tree.js';
import { FrameStream } from '../../traffic/stream.js';

/** A reply, with the request that it answers. */
export interface Answer {
  readonly command: string;
  readonly arguments: JsonObject;
  /** Undefined for an error. */
  readonly value: Json | undefined;
  readonly errorClass: Json | undefined;
  readonly at: Location;
}

/** The answers of a conversation. A greeting counts as one to `query-version`. */
export function* answersIn(
  { name, text }: SourceFile,
  onBroken: (error: InputError) => void,
): Generator<Answer> {
  let waiting = new Map<string, JsonObject[]>();
  for (const frame of new FrameStream(name, [text])) {
    const { at } = frame;
    if (frame.malformed !== undefined) {
      onBroken(inputError('json', `this is not valid JSON: ${frame.malformed}`, at));
      // It may have been a reply, and the next one must not take its place.
      waiting = new Map();
      continue;
    }
    const message = frame.value;
    if (!isObject(message)) continue;
    const { QMP: greeting, execute, return: value, error, id = null } = message;
    const key = stringifyJson(id);
    if (isObject(greeting)) {
      // QEMU was started again, and what it had been asked stays unanswered.
      waiting = new Map();
      yield {
        command: 'query-version',
        arguments: {},
        value: greeting['version'],
        errorClass: undefined,
        at,
      };
    } else if (typeof execute === 'string') {
      if (!waiting.get(key)?.push(message)) waiting.set(key, [message]);
    } else if (value !== undefined || error !== undefined) {
      const request = waiting.get(key)?.shift();
      const command = (request?.['execute'] as string | undefined) ?? commandByShape(value);
      const given = request?.['arguments'];
      const errorClass = isObject(error) ? error['class'] : undefined;
      if (command) yield { command, arguments: isObject(given) ? given : {}, value, errorClass, at };
    }
  }
}

/** libvirt's older files hold replies alone. A list of properties does not say whose it is, but the others tell. */
function commandByShape(value: Json | undefined): string | null {
  if (isObject(value)) return 'qemu' in value ? 'query-version' : 'arch' in value ? 'query-target' : null;
  const entries = isArray(value) ? value.filter(isObject) : [];
  const has = (key: string): boolean => entries.length > 0 && entries.every((entry) => key in entry);
  if (has('cpu-max')) return 'query-machines';
  if (has('option') && has('parameters')) return 'query-command-line-options';
  if (has('static') && has('name')) return 'query-cpu-definitions';
  return !has('type') && entries.some(({ name }) => name === 'container') ? 'qom-list-types' : null;
}
