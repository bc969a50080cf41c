import { MOST_WAITING } from './waiting.js';
import { errorIn, type Message } from './pairing.js';

/** Holds what is known of requests until their replies say how the server that was recorded took them. */
export class Undecided<T> {
  private readonly held = new Map<number, T>();
  /** A map is slow to give its first key once many have been deleted, so an iterator is kept while it overflows. */
  private oldest: Iterator<number> | null = null;

  /** `decide` is called once for each request, with the error that it got; with null if the traffic shows none. */
  constructor(private readonly decide: (request: T, error: ReturnType<typeof errorIn>) => void) {}

  hold({ serial }: Message, request: T): void {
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
    this.decide(this.held.get(serial)!, error);
    this.held.delete(serial);
  }
}
