import { ANY_BUILD } from '../../base/condition/build.js';
import { isObject, type Json } from '../../base/json/value.js';
import { FIRST_COMMAND } from '../../qemu/side-channels.js';
import { entityOf, kindOfMessage, type MessageKind } from '../../wire/messages.js';
import type { Wire } from '../../wire/model.js';
import { fits } from '../../wire/validate.js';
import type { Usage } from '../usage.js';
import { COMMAND_LINE, type Frame } from './frame.js';
import { Waiting, type Request } from './waiting.js';

/** A usage as a log has it. */
export type Message = Usage & {
  readonly frame: Frame;
  /** A reply that no request is waiting for. */
  readonly isStray: boolean;
  /** Its place among the messages; for a reply that is no stray, that of its request. */
  readonly serial: number;
};

/** A long log has seen many connections come and go, so the oldest are forgotten. */
const MOST_CONNECTIONS = 10_000;

/** Gives each reply the name of its command. */
export function* pairUp(frames: Iterable<Frame>, { commands }: Pick<Wire, 'commands'>): Generator<Message> {
  const connections = new Map<string, Waiting>();
  function couldAnswer(reply: Json, { command }: Request): boolean {
    const [result, type] = [
      isObject(reply) ? reply['return'] : undefined,
      commands.get(command ?? '')?.returns,
    ];
    return result === undefined || !type || fits(result, type, 'receive', { build: ANY_BUILD });
  }
  let count = 0;
  let wasGreeted = false;
  for (const frame of frames) {
    const { channel } = frame;
    const value = frame.malformed === undefined ? frame.value : null;
    const kind = kindOfMessage(value);
    let entity = entityOf(value);
    let waiting = connections.get(channel);
    // With no name for the connection, requests may have been sent before the greeting was read.
    const isNew =
      channel === ''
        ? entity === FIRST_COMMAND && wasGreeted && waiting?.hasHadReply
        : entity === FIRST_COMMAND || kind === 'greeting';
    if (!waiting || isNew) {
      connections.delete(channel);
      if (connections.size >= MOST_CONNECTIONS) connections.delete(connections.keys().next().value!);
      connections.set(detached(channel), (waiting = new Waiting(couldAnswer)));
    }
    wasGreeted = kind === 'greeting';
    let isStray = false;
    let serial = count++;
    // A message that cannot be read still takes its turn, so that those after it stay paired.
    const role = kind ?? guessedKind(frame);
    if (role === 'request') {
      const known = commands.get(entity ?? '');
      const command = known?.name ?? (entity && detached(entity));
      const isSilent = known?.successResponse === false;
      waiting.sent(
        { command, serial, isSilent, isLogged: frame.logPoint !== undefined },
        value,
        channel !== '',
      );
    } else if (role === 'reply') {
      const request = waiting.answered(value);
      entity = request?.command ?? null;
      isStray = request === undefined;
      serial = request?.serial ?? serial;
    }
    const { at, sender } = frame;
    if (frame.malformed !== undefined) {
      const of = frame.logPoint === COMMAND_LINE ? 'command-line' : 'message';
      yield { kind: 'unreadable', at, entity, of, why: frame.malformed, frame, isStray, serial };
    } else if (frame.usage) yield { ...frame.usage, frame, isStray, serial };
    else yield { kind: kind ?? 'other', at, entity, value: frame.value, sender, frame, isStray, serial };
  }
}

/** A copy, since a piece of the text would keep all of its chunk in memory. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

function guessedKind({ sender, text, logPoint }: Frame): MessageKind | null {
  if (logPoint === COMMAND_LINE) return null;
  if (sender === 'client' || /["']exec|^\(QEMU\)/.test(text)) return 'request';
  return /^\{\s*u?\\*["'](?:return|error)\\*["']/.test(text) ? 'reply' : null;
}

/** What a reply says went wrong; null if it is none, or reports success. */
export function errorIn(usage: Usage): { readonly class?: unknown; readonly desc?: unknown } | null {
  const value = usage.kind === 'reply' ? usage.value : null;
  const error = isObject(value) ? value['error'] : undefined;
  return isObject(error) ? error : null;
}
