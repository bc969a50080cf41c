import { InputError } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Tag } from '../../project/git/repository.js';
import { expectReleases, sideAt, type Origin } from '../../project/releases.js';
import type { Side } from '../../project/side.js';

/** To start git costs more than to have it give a few releases too many. */
const NEIGHBOURS = 7;

/** The schema as each release had it, read when it is first asked for. */
export class Shelf {
  /** The releases that were asked for and cannot be read. */
  readonly unread: Unchecked[] = [];
  private readonly sides = new Map<string, Side | null>();
  private readonly fetched = new Set<string>();

  /** Null if the release has no such schema, or it cannot be read. Its neighbours in `tags` are likely to be next. */
  sideAt(origin: Origin, tag: Tag, tags: readonly Tag[]): Side | null {
    const keyOf = ({ commit }: Tag): string => `${commit} ${origin.path}`;
    if (!this.fetched.has(keyOf(tag))) {
      const index = tags.indexOf(tag);
      const near = tags.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
      expectReleases(origin, near);
      for (const each of near) this.fetched.add(keyOf(each));
    }
    if (!this.sides.has(keyOf(tag))) this.sides.set(keyOf(tag), this.read(origin, tag));
    return this.sides.get(keyOf(tag))!;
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
