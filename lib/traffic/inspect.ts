import { validateMessage } from '../wire/messages.js';
import type { Wire } from '../wire/model.js';
import type { ValidateOptions, Validation } from '../wire/validate.js';
import { COMMAND_LINE } from './frame.js';
import type { Message } from './pairing.js';

function refuse(message: string): Validation {
  return { faults: [{ code: 'envelope', pointer: [], message, name: null }], usages: [] };
}

/**
 * Judges a message against one side: that it could be read, goes the way its arrow says, and fits the schema.
 * Every command that reads traffic judges it here. Devices and command lines need more than a schema, and
 * are left to `judgeLaunch`.
 */
export function inspect({ frame, kind, entity }: Message, wire: Wire, options: ValidateOptions): Validation {
  if (frame.logPoint === COMMAND_LINE)
    return frame.malformed === undefined
      ? { faults: [], usages: [] }
      : refuse(`in this command line, ${frame.malformed}`);
  if (frame.malformed !== undefined) return refuse(`this is not valid JSON: ${frame.malformed}`);
  if (frame.sender === 'client' && kind !== null && kind !== 'request')
    return refuse(`only a server sends this ${kind}`);
  if (frame.sender === 'server' && kind === 'request') return refuse('only a client sends a request');
  if (frame.sender === 'server' && kind === null)
    return refuse("a server's message has 'return', 'error' or 'event'");
  return validateMessage(wire, frame.value, entity, options);
}

/** Of the schemas of one project, the first that has the message's command or event; else the first of all. */
export function schemaFor<T>(
  { kind, entity }: Message,
  schemas: readonly T[],
  wiresOf: (each: T) => readonly Wire[],
): T {
  const knows = (wire: Wire): boolean => (kind === 'event' ? wire.events : wire.commands).has(entity ?? '');
  return (schemas.length > 1 && schemas.find((each) => wiresOf(each).some(knows))) || schemas[0]!;
}
