// What `git cat-file --batch` prints.
import { LIMITS } from '../../base/limits.js';

export interface GitObject {
  readonly id: string;
  readonly type: string;
  readonly content: Buffer | 'too large';
}

/** Fills some of a buffer from an offset on, and gives how much: 0 at the end. */
export type Read = (buffer: Buffer, offset: number) => number;

const [USUAL_OBJECT, LARGEST_SLAB] = [16 * 1024, 2 * 1024 * 1024];

/** Many objects share one buffer. */
export class Replies {
  private readonly slabBytes: number;
  private slab: Buffer;
  private start = 0;
  private end = 0;

  constructor(
    private readonly read: Read,
    count: number,
  ) {
    this.slabBytes = Math.min(LARGEST_SLAB, count * USUAL_OBJECT);
    this.slab = Buffer.allocUnsafeSlow(this.slabBytes);
  }

  private has(count: number): boolean {
    if (this.start + count > this.slab.length) {
      const slab = Buffer.allocUnsafeSlow(Math.max(count, this.slabBytes));
      [this.end, this.start, this.slab] = [this.slab.copy(slab, 0, this.start, this.end), 0, slab];
    }
    for (let more; this.end - this.start < count; this.end += more)
      if ((more = this.read(this.slab, this.end)) === 0) return false;
    return true;
  }

  /** Null for a name that stands for nothing, and undefined once git has ended. Nothing follows one that is too large. */
  next(): GitObject | null | undefined {
    let length;
    while ((length = this.slab.subarray(this.start, this.end).indexOf(10)) < 0)
      if (!this.has(this.end - this.start + 1)) return undefined;
    const line = this.slab.toString('latin1', this.start, this.start + length);
    this.start += length + 1;
    const [, id, type = '', digits] = /^([\da-f]+) ([a-z]+) (\d+)$/.exec(line) ?? [];
    if (id === undefined) return null;
    const size = Number(digits);
    if (size > LIMITS.fileBytes) return { id, type, content: 'too large' };
    if (!this.has(size + 1)) return undefined;
    this.start += size + 1;
    return { id, type, content: this.slab.subarray(this.start - size - 1, this.start - 1) };
  }
}
