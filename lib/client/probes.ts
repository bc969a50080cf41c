import { isRefusalOf } from '../qemu/side-channels.js';
import { errorIn, type Message } from './logs/pairing.js';
import { MOST_WAITING } from './logs/waiting.js';

/** A request that some QEMU refuses. */
export interface Refused {
  /** The names that are objected to. */
  readonly names: readonly (string | null)[];
  /** The schemas say that the recorded server cannot have taken it either, so any error will do. */
  readonly isHopeless: boolean;
  /** Is called once. */
  readonly settle: (isProbe: boolean) => void;
}

/**
 * A client that was refused and went on does not need the thing. This holds requests until their replies say
 * whether the server that was recorded refused them too.
 */
export class Probes {
  private readonly held = new Map<number, Refused>();
  /** A map is slow to give its first key once many have been deleted, so an iterator is kept while it overflows. */
  private oldest: Iterator<number> | null = null;

  hold({ serial }: Message, request: Refused): void {
    this.held.set(serial, request);
    if (this.held.size > MOST_WAITING)
      this.settle((this.oldest ??= this.held.keys()).next().value as number, null);
    else this.oldest = null;
  }

  see(message: Message): void {
    if (message.kind === 'reply' && this.held.has(message.serial))
      this.settle(message.serial, errorIn(message));
  }

  finish(): void {
    for (const serial of this.held.keys()) this.settle(serial, null);
  }

  private settle(serial: number, error: ReturnType<typeof errorIn>): void {
    const { names, isHopeless, settle } = this.held.get(serial)!;
    settle(error !== null && (isHopeless || names.some((name) => isRefusalOf(name, error))));
    this.held.delete(serial);
  }
}
