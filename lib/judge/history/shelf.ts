import { InputError } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Tag } from '../../project/git.js';
import { sideAt, type Origin } from '../../project/releases.js';
import type { Wire } from '../../wire/model.js';

/** The schema as each release had it, read when it is first asked for. */
export class Shelf {
  /** The releases that were asked for and cannot be read. */
  readonly unread: Unchecked[] = [];
  private readonly wires = new Map<string, Wire | null>();

  /** Null if the release has no such schema, or it cannot be read. */
  wireAt(origin: Origin, tag: Tag): Wire | null {
    const key = `${tag.commit} ${origin.path}`;
    if (!this.wires.has(key)) this.wires.set(key, this.read(origin, tag));
    return this.wires.get(key)!;
  }

  private read(origin: Origin, tag: Tag): Wire | null {
    try {
      return sideAt(origin, tag)?.wire ?? null;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.unread.push({
        what: `dates and advice from ${tag.name}`,
        why: `its schema cannot be read: ${error.message.split('\n')[0]}`,
      });
      return null;
    }
  }
}
