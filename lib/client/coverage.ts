import type { Location } from '../base/diagnostic.js';
import { count } from '../base/markup/markup.js';
import type { Unchecked } from '../base/unchecked.js';
import type { Doubt } from '../machine/objection.js';
import type { Message } from './logs/pairing.js';

/** Gathers what the messages held that no verdict covers. */
export class Coverage {
  private readonly gaps = new Map<string, { why: string; times: number; first: Location }>();
  private readonly unused = new Set<string>();

  get unchecked(): Unchecked[] {
    return [...this.gaps].map(([what, { why, times, first }]) => {
      return { what, why: `${why} (${count(times, 'message')}, first at ${first.file}:${first.line})` };
    });
  }

  /** The parts of usages that no verdict covers. */
  get unjudged(): string[] {
    return [...this.gaps.keys()].filter((what) => !this.unused.has(what));
  }

  /** Notes something that the client does not rely on, so that leaving it out is no doubt. */
  leaveOut(what: string, why: string, first: Location): void {
    this.unused.add(what);
    this.miss(what, why, first);
  }

  has(what: string): boolean {
    return this.gaps.has(what);
  }

  miss(what: string, why: string, first: Location): void {
    const gap = this.gaps.get(what);
    if (gap) gap.times++;
    else this.gaps.set(what, { why, times: 1, first });
  }

  /** Notes what the trial of a message left open, each thing once. */
  see({ at, kind, isStray }: Message, doubts: readonly Doubt[]): void {
    const seen = doubts.length > 1 ? new Set<string>() : null;
    for (const doubt of doubts) {
      if (!seen?.has(doubt.what)) this.miss(doubt.what, doubt.why, doubt.at);
      seen?.add(doubt.what);
    }
    if (isStray && kind === 'reply')
      this.miss('replies with no request', 'there is no telling which command they answer', at);
  }
}
