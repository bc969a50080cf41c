import { ALWAYS } from '../base/condition/formula.js';
import { startOf } from '../base/diagnostic.js';
import { isObject, memberOf, type Json, type JsonObject } from '../base/json/value.js';
import { didYouMean } from '../base/spelling.js';
import {
  emptyObject,
  wireElement,
  type Wire,
  type WireMember,
  type WireObject,
  type WireType,
} from './model.js';
import { SCALARS } from './scalars.js';
import { Inspection, type ValidateOptions, type Validation } from './validate.js';

export type MessageKind = 'request' | 'reply' | 'event' | 'greeting';

export function kindOfMessage(message: Json): MessageKind | null {
  if (!isObject(message)) return null;
  if (message['execute'] !== undefined || message['exec-oob'] !== undefined) return 'request';
  if (message['return'] !== undefined || message['error'] !== undefined) return 'reply';
  return message['event'] !== undefined ? 'event' : message['QMP'] !== undefined ? 'greeting' : null;
}

/** The command or event that a message names. */
export function entityOf(message: Json): string | null {
  const name = isObject(message) ? (message['execute'] ?? message['exec-oob'] ?? message['event']) : null;
  return typeof name === 'string' ? name : null;
}

function protocolObject(types: Readonly<Record<string, WireType>>): WireObject {
  const at = startOf('<protocol>');
  const members = Object.entries(types).map(([name, type]): [string, WireMember] => {
    return [
      name,
      { ...wireElement({ name, at, condition: ALWAYS, features: [] }, true, null), optional: false, type },
    ];
  });
  return { ...emptyObject(at), members: new Map(members) };
}

const ERROR = protocolObject({ class: SCALARS.string, desc: SCALARS.string });
const TIMESTAMP = protocolObject({ seconds: SCALARS.int, microseconds: SCALARS.int });

function checkKeys(inspection: Inspection, message: JsonObject, what: string, keys: readonly string[]): void {
  if (inspection.options.lenient) return;
  for (const key of Object.keys(message)) {
    if (!keys.includes(key))
      inspection.fault('envelope', `${what} has no member '${key}'${didYouMean(key, keys)}`, key);
  }
}

/** A message may leave out `arguments` or `data` if it has nothing to put there. */
function checkPayload(
  inspection: Inspection,
  message: JsonObject,
  key: string,
  type: WireType,
  open: boolean,
): void {
  const payload = memberOf(message, key);
  if (payload === undefined && inspection.options.elided?.containers.has(message)) return;
  inspection.at(key, payload === undefined ? {} : payload, type, open);
}

export function validateRequest(wire: Wire, message: Json, options: ValidateOptions): Validation {
  const inspection = new Inspection('send', options);
  if (!isObject(message)) {
    inspection.fault('envelope', 'a message must be a JSON object');
    return inspection.finish();
  }
  const verb = Object.hasOwn(message, 'exec-oob') ? 'exec-oob' : 'execute';
  checkKeys(inspection, message, `a request with '${verb}'`, [verb, 'arguments', 'id']);
  const name = message[verb];
  if (typeof name !== 'string')
    inspection.fault('envelope', `a request needs '${verb}', with the name of a command`, verb);
  const command = typeof name === 'string' && inspection.find(wire.commands, 'command', name, verb);
  if (command) {
    if (verb === 'exec-oob' && !command.oob)
      inspection.fault('envelope', `'${name}' cannot run out of band`, verb);
    checkPayload(inspection, message, 'arguments', command.arguments, command.open);
  }
  return inspection.finish();
}

/** Without the name of its command, only the reply's frame can be checked. */
function validateReply(
  wire: Wire,
  name: string | null,
  message: JsonObject,
  options: ValidateOptions,
): Validation {
  const inspection = new Inspection('receive', options);
  const key = Object.hasOwn(message, 'return') ? 'return' : 'error';
  checkKeys(inspection, message, `a reply with '${key}'`, [key, 'id']);
  const value = message[key] ?? null;
  const command = name === null ? undefined : wire.commands.get(name);
  if (key === 'error') inspection.at(key, value, ERROR, true);
  else if (command?.successResponse === false)
    inspection.fault('envelope', `'${name}' sends no reply when it succeeds`, key);
  else if (command) inspection.at(key, value, command.returns);
  return inspection.finish();
}

function validateEvent(wire: Wire, message: JsonObject, options: ValidateOptions): Validation {
  const inspection = new Inspection('receive', options);
  checkKeys(inspection, message, 'an event', ['event', 'data', 'timestamp']);
  const { event: name, timestamp } = message;
  if (timestamp !== undefined) inspection.at('timestamp', timestamp, TIMESTAMP);
  if (typeof name !== 'string') inspection.fault('envelope', "'event' must be the name of an event", 'event');
  const event = typeof name === 'string' && inspection.find(wire.events, 'event', name, 'event');
  if (event) checkPayload(inspection, message, 'data', event.data, false);
  const { faults, used } = inspection.finish();
  return { faults: options.lenient ? faults.filter(({ code }) => code !== 'unknown-event') : faults, used };
}

/** Checks any message. For a reply, `command` names what it answers. A greeting is not described by the schema. */
export function validateMessage(
  wire: Wire,
  message: Json,
  command: string | null,
  options: ValidateOptions,
): Validation {
  switch (kindOfMessage(message)) {
    case 'reply':
      return validateReply(wire, command, message as JsonObject, options);
    case 'event':
      return validateEvent(wire, message as JsonObject, options);
    case 'greeting':
      return { faults: [], used: [] };
    case 'request':
    case null:
      return validateRequest(wire, message, options);
  }
}
