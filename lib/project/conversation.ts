import { inputError, type InputError } from '../base/diagnostic.js';
import { isArray, isObject, stringifyJson, type Json, type JsonObject } from '../base/json/value.js';
import type { SourceFile } from '../base/tree.js';
import { FrameStream } from '../client/logs/stream.js';
import type { Answer } from '../machine/catalog/from-answers.js';
import { TELLING_ENTRIES, TELLING_KEYS, TYPE_LIST, VERSION_COMMAND } from '../qemu/reply-shapes.js';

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
        command: VERSION_COMMAND,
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
  if (isObject(value)) return TELLING_KEYS.find(([, key]) => key in value)?.[0] ?? null;
  const entries = isArray(value) ? value.filter(isObject) : [];
  const has = (key: string): boolean => entries.length > 0 && entries.every((entry) => key in entry);
  const isTypeList = !has(TYPE_LIST.notKey) && entries.some(({ name }) => name === TYPE_LIST.name);
  return TELLING_ENTRIES.find(([, keys]) => keys.every(has))?.[0] ?? (isTypeList ? TYPE_LIST.command : null);
}
