import type { Location } from '../base/diagnostic.js';
import { count } from '../base/markup/markup.js';
import type { Unchecked } from '../base/unchecked.js';
import { HUMAN_MONITOR_COMMAND } from '../qemu/side-channels.js';
import { printPointer, type Validation } from '../wire/validate.js';
import type { Message } from './pairing.js';

interface Gaps {
  readonly unchecked: readonly (Unchecked & { readonly at: Location })[];
}

/** Gathers what the messages held that no verdict covers. */
export class Coverage {
  private readonly gaps = new Map<string, { why: string; times: number; first: Location }>();

  get unchecked(): Unchecked[] {
    return [...this.gaps].map(([what, { why, times, first }]) => {
      return { what, why: `${why} (${count(times, 'message')}, first at ${first.file}:${first.line})` };
    });
  }

  has(what: string): boolean {
    return this.gaps.has(what);
  }

  miss(what: string, why: string, first: Location): void {
    const gap = this.gaps.get(what);
    if (gap) gap.times++;
    else this.gaps.set(what, { why, times: 1, first });
  }

  /** Notes the parts of a message that a schema took without looking. `closer` is a look at more than the schema. */
  see(
    { frame: { at }, kind, entity, isStray }: Message,
    { untyped }: Validation,
    closer: Gaps | null = null,
  ): void {
    const gaps = closer && new Map(closer.unchecked.toReversed().map((gap) => [gap.what, gap]));
    for (const gap of closer?.unchecked ?? [])
      if (gaps!.get(gap.what) === gap) this.miss(gap.what, gap.why, gap.at);
    if (isStray && kind === 'reply')
      this.miss('replies with no request', 'there is no telling which command they answer', at);
    if (kind !== 'request') return;
    if (entity === HUMAN_MONITOR_COMMAND)
      this.miss(`what '${entity}' runs`, 'the schema does not have the commands of the human monitor', at);
    if (!untyped || closer) return;
    const names = untyped.map(({ kind, pointer }) =>
      kind === 'any'
        ? `the value of '${printPointer(entity, pointer, true)}'`
        : `the properties given to '${entity}'`,
    );
    for (const what of new Set(names)) this.miss(what, 'the schema takes anything there', at);
  }
}
