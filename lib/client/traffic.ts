import { decodeChunks } from '../base/decode.js';
import { inputError, startOf, type InputError } from '../base/diagnostic.js';
import { nameOfInput, readChunks } from '../base/folder.js';
import { LazyMap } from '../base/lazy-map.js';
import { isAgentCommand } from '../qemu/side-channels.js';
import type { Wire } from '../wire/model.js';
import { Coverage } from './coverage.js';
import { withoutEchoes } from './logs/echoes.js';
import { pairUp, type Message } from './logs/pairing.js';
import { CommandLines } from './logs/shapes/command-line.js';
import { FrameStream, type StreamOptions } from './logs/stream.js';

export { pairUp, type Message };

/** A path, `-` for standard input, or text in pieces. */
export type TrafficInput = string | { readonly name: string; readonly chunks: Iterable<string> };

export interface TrafficOptions extends Pick<StreamOptions, 'passOver'> {
  /** Is told now and then how many messages have been read. */
  readonly onProgress?: ((count: number) => void) | undefined;
}

const PROGRESS_STEP = 10_000;

/** One reading of a client's traffic: its messages, and afterwards what it held besides. */
export class Traffic {
  readonly coverage = new Coverage();
  /** How many messages have been read, echoes aside. */
  messages = 0;
  private readonly name: string;
  private readonly frames: FrameStream;
  private readonly commands: Wire['commands'];
  private hasAgent: boolean | undefined;

  /** `wires` are the schemas that the traffic may be meant for, the likeliest first. */
  constructor(
    input: TrafficInput,
    wires: readonly Wire[],
    private readonly options: TrafficOptions = {},
  ) {
    const { name, chunks } =
      typeof input === 'string'
        ? { name: nameOfInput(input), chunks: decodeChunks(readChunks(input)) }
        : input;
    const commands = new LazyMap(
      (word) => wires.find((wire) => wire.commands.has(word))?.commands.get(word),
      () => [...new Set(wires.flatMap((wire) => [...wire.commands.keys()]))],
    );
    const { passOver } = options;
    this.frames = new FrameStream(name, chunks, {
      passOver,
      commands: new CommandLines((what, why, at) => this.coverage.miss(what, why, at)),
      isCommand: (word) => commands.has(word),
      onCommentedOut: (at) =>
        this.coverage.leaveOut('messages in comments', "their lines start with '#'", at),
    });
    [this.name, this.commands] = [name, commands];
  }

  get passedOver(): number {
    return this.frames.proseLines;
  }

  /** Each message once, but for those that the schemas are not meant for. */
  *[Symbol.iterator](): Generator<Message> {
    for (const message of pairUp(withoutEchoes(this.frames), { commands: this.commands }))
      if (this.admit(message)) yield message;
    if (this.messages === 0) throw this.nothingRead();
  }

  /** Every place that has a message, for writing the text out again. Nothing is counted. */
  withEchoes(): Iterable<Message> {
    return pairUp(this.frames, { commands: this.commands });
  }

  /** Counts a message, or else names it as not checked. */
  admit(message: Message): boolean {
    if (this.isForAgent(message)) {
      this.coverage.miss("the guest agent's messages", "this is not the agent's schema", message.frame.at);
      return false;
    }
    if (++this.messages % PROGRESS_STEP === 0) this.options.onProgress?.(this.messages);
    return true;
  }

  /** A manager's log has its talk with the guest agent among that with the monitor. */
  isForAgent({ frame, entity }: Message): boolean {
    if (frame.logPoint === undefined || entity === null || !isAgentCommand(entity)) return false;
    return !(this.hasAgent ??= [...this.commands.keys()].some(isAgentCommand));
  }

  nothingRead(why?: string): InputError {
    const [other] = this.coverage.unchecked;
    const cause = other
      ? `it holds only ${other.what}, and ${other.why}`
      : 'the file is empty, or holds no QMP message and no command line of QEMU';
    const hint = "; to look for QEMU's options and commands in source code, use 'qapi-compat scan'";
    return inputError('no-traffic', (why ?? cause) + hint, startOf(this.name));
  }
}
