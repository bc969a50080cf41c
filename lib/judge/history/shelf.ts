import { InputError } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Tag } from '../../project/git.js';
import { sideAt, type Origin } from '../../project/releases.js';
import type { Side } from '../../project/side.js';

/** The schema as each release had it, read when it is first asked for. */
export class Shelf {
  /** The releases that were asked for and cannot be read. */
  readonly unread: Unchecked[] = [];
  private readonly sides = new Map<string, Side | null>();

  /** Null if the release has no such schema, or it cannot be read. */
  sideAt(origin: Origin, tag: Tag): Side | null {
    const key = `${tag.commit} ${origin.path}`;
    if (!this.sides.has(key)) this.sides.set(key, this.read(origin, tag));
    return this.sides.get(key)!;
  }

  private read(origin: Origin, tag: Tag): Side | null {
    try {
      return sideAt(origin, tag);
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
