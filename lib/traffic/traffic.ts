import { decodeChunks } from '../base/decode.js';
import { inputError, startOf } from '../base/diagnostic.js';
import { nameOfInput, readChunks } from '../base/folder.js';
import { entityOf, kindOfMessage, validateMessage, type MessageKind } from '../wire/messages.js';
import type { Wire } from '../wire/model.js';
import type { ValidateOptions, Validation } from '../wire/validate.js';
import { Pairing } from './pairing.js';
import { FrameStream, type Frame, type StreamOptions } from './stream.js';

/** A path, `-` for standard input, or text in pieces. */
export type TrafficInput = string | { readonly name: string; readonly chunks: Iterable<string> };

export interface Message {
  readonly frame: Frame;
  /** Null if it is malformed, or none of the protocol's kinds. */
  readonly kind: MessageKind | null;
  /** The command or event that it is about. */
  readonly entity: string | null;
  /** A reply that no request is waiting for. */
  readonly isStray: boolean;
}

export interface TrafficOptions extends Pick<StreamOptions, 'passOver'> {
  /** Is told now and then how many messages have been read. */
  readonly onProgress?: ((count: number) => void) | undefined;
}

const PROGRESS_STEP = 10_000;

export function* readTraffic(
  input: TrafficInput,
  wire: Wire,
  { passOver, onProgress }: TrafficOptions = {},
): Generator<Message> {
  const { name, chunks } =
    typeof input === 'string' ? { name: nameOfInput(input), chunks: decodeChunks(readChunks(input)) } : input;
  let count = 0;
  for (const message of pairUp(new FrameStream(name, chunks, { passOver }), wire)) {
    yield message;
    if (++count % PROGRESS_STEP === 0) onProgress?.(count);
  }
  if (count === 0)
    throw inputError('no-traffic', 'the file is empty, or holds no QMP message', startOf(name));
}

/** Gives each reply the name of its command. */
export function* pairUp(frames: Iterable<Frame>, wire: Wire): Generator<Message> {
  const connections = new Map<string, Pairing>();
  for (const frame of frames) {
    const value = frame.malformed === undefined ? frame.value : undefined;
    const kind = value === undefined ? null : kindOfMessage(value);
    let pairing = connections.get(frame.channel);
    if (!pairing || (kind === 'greeting' && frame.channel !== ''))
      connections.set(frame.channel, (pairing = new Pairing()));
    let entity = value === undefined ? null : entityOf(value);
    let isStray = false;
    // A message that cannot be read still takes its turn, so that those after it stay paired.
    const role = kind ?? guessedKind(frame);
    if (role === 'request') {
      const command = entity === null ? undefined : wire.commands.get(entity);
      // The name is copied, since a piece of the text would keep all of its chunk in memory.
      pairing.sent(
        command?.name ?? (entity && Buffer.from(entity).toString()),
        value,
        command?.successResponse === false,
      );
    } else if (role === 'reply') {
      const command = pairing.answered(value);
      [entity, isStray] = [command ?? null, command === undefined];
    }
    yield { frame, kind, entity, isStray };
  }
}

function guessedKind({ sender, text }: Frame): MessageKind | null {
  if (sender === 'client' || /["']exec/.test(text)) return 'request';
  return /^\{\s*["'](?:return|error)["']/.test(text) ? 'reply' : null;
}

/** Checks a message that could be read, and that it goes the way its arrow says. */
export function inspect({ frame, kind, entity }: Message, wire: Wire, options: ValidateOptions): Validation {
  const refuse = (message: string): Validation => ({
    faults: [{ code: 'envelope', pointer: [], message, name: null }],
    usages: [],
  });
  if (frame.malformed !== undefined) return refuse(`this is not valid JSON: ${frame.malformed}`);
  if (frame.sender === 'client' && kind !== null && kind !== 'request')
    return refuse(`only a server sends this ${kind}`);
  if (frame.sender === 'server' && kind === 'request') return refuse('only a client sends a request');
  if (frame.sender === 'server' && kind === null)
    return refuse("a server's message has 'return', 'error' or 'event'");
  return validateMessage(wire, frame.value, entity, options);
}
