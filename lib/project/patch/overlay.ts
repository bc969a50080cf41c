// The files of OLD after some edits. A hunk is applied only once its file is read, and no version in between is kept.
import { posix } from 'node:path';
import { withoutUtf16 } from '../../base/decode.js';
import { FilePool } from '../../base/file-pool.js';
import { bytesOf, NO_SUCH_FILE, type SourceFile, type Unreadable } from '../../base/tree.js';
import type { TreePath } from '../tree-path.js';
import { applyBinary } from './binary.js';
import { bufferOf, byteTextOf, decoded } from './byte-text.js';
import { refusal, type Edit } from './edits.js';
import { applyHunks, linesOf, textOf, type Line } from './hunks.js';

const MOST_LINKS = 40;
const GONE: Unreadable = { cause: NO_SUCH_FILE };

/** What an edit does to one path. */
interface Touch {
  readonly edit: Edit;
  readonly writes: boolean;
}

/** A file's lines, and those that each edit took out on the way. */
export interface Patched {
  readonly lines: readonly Line[];
  readonly removed: ReadonlyMap<number, readonly Line[]>;
}

/** Each method takes the `count` of edits that are to hold. */
export class Overlay {
  private readonly byName = new Map<string, Edit[]>();
  private readonly touches = new Map<string, Touch[]>();
  private readonly files = new FilePool();

  constructor(
    private readonly base: TreePath,
    private readonly edits: readonly Edit[],
  ) {
    for (const edit of edits) {
      for (const name of new Set([edit.from, edit.to].map((path) => posix.basename(path ?? ''))))
        (this.byName.get(name) ?? this.byName.set(name, []).get(name)!).push(edit);
    }
  }

  read(written: string, count: number): SourceFile | Unreadable {
    const path = this.follow(written, count);
    if (typeof path !== 'string') return path;
    const touch = this.lastTouch(path, count);
    if (!touch) {
      const file = this.original(path);
      return path === written || 'cause' in file ? file : this.files.get(written, () => bytesOf(file));
    }
    if (touch.writes)
      return this.files.get(
        written,
        () => bufferOf(textOf(this.replay(touch.edit, path).lines)),
        `${touch.edit.index}`,
      );
    if (touch.edit.to === null) this.replay(touch.edit, path);
    return GONE;
  }

  /** Null for a file that no edit wrote. */
  patched(path: string, count: number): Patched | null {
    const touch = this.lastTouch(path, count);
    return touch?.writes ? this.replay(touch.edit, path) : null;
  }

  isGone(path: string, count: number): boolean {
    return this.lastTouch(path, count)?.writes === false;
  }

  /** Whether a name in a patch is that of a path, or of what the path leads to by OLD's links. */
  isAt(name: string | null, path: string): boolean {
    if (name === null || name === path) return name === path;
    const { tree } = this.base;
    const spelt = (each: string): string =>
      posix.join(tree.identify(posix.dirname(each)), posix.basename(each));
    const names = [path, tree.identify(path)].map((each) => posix.basename(each));
    return names.includes(posix.basename(name)) && [spelt(path), tree.identify(path)].includes(spelt(name));
  }

  private original(path: string): SourceFile | Unreadable {
    const { file, tree } = this.base;
    return file?.path === path ? file : tree.read(path);
  }

  private touchesOf(path: string): Touch[] {
    let touches = this.touches.get(path);
    if (touches) return touches;
    const names = new Set([path, this.base.tree.identify(path)].map((each) => posix.basename(each)));
    const edits = new Set([...names].flatMap((name) => this.byName.get(name) ?? []));
    touches = [];
    for (const edit of [...edits].sort((a, b) => a.index - b.index)) {
      const writes = this.isAt(edit.to, path);
      // The diffs of one patch hold at once: it may put a file where it takes another away, as in a swap.
      const last = touches.at(-1);
      const isReplaced = last?.writes && last.edit.step === edit.step && (edit.move || last.edit.move);
      if (writes || (edit.move !== 'copy' && !isReplaced && this.isAt(edit.from, path)))
        touches.push({ edit, writes });
    }
    this.touches.set(path, touches);
    return touches;
  }

  private lastTouch(path: string, count: number): Touch | undefined {
    const touches = this.touchesOf(path);
    let [low, high] = [0, touches.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (touches[middle]!.edit.index < count) low = middle + 1;
      else high = middle;
    }
    return touches[low - 1];
  }

  /** Goes by the links that the edits make. A folder that was a link or a submodule is gone with that. */
  private follow(path: string, count: number, links = 0): string | Unreadable {
    if (links > MOST_LINKS) return { cause: 'its symbolic links form a loop' };
    const parts = path.split('/');
    for (let depth = 1; depth <= parts.length; depth++) {
      const start = parts.slice(0, depth).join('/');
      const touch = (start === path || this.byName.has(parts[depth - 1]!)) && this.lastTouch(start, count);
      if (!touch) continue;
      const { edit, writes } = touch;
      if (edit.flaw) throw refusal(this.base, edit, start, edit.flaw);
      if (edit.kind === 'submodule')
        throw refusal(this.base, edit, start, 'it is a submodule, whose files are not in the patch');
      if (edit.kind === 'link' && writes) {
        const added = edit.hunks[0]?.lines.find((line) => line[0] === '+') ?? '+';
        const target = decoded(added.slice(1)).trimEnd();
        if (posix.isAbsolute(target))
          throw refusal(this.base, edit, start, 'it makes a link to an absolute path');
        return this.follow(posix.join(start, '..', target, ...parts.slice(depth)), count, links + 1);
      }
      if (!writes && !this.lastTouch(path, count)) return GONE;
    }
    return path;
  }

  /** The edit that wrote what another starts from, or else the path of that in OLD; null if it is gone. */
  private sourceOf({ from, move, step, index }: Edit, path: string): Edit | string | null {
    const source = move ? from! : path;
    let count = index;
    while (move && this.edits[count - 1]?.step === step) count--;
    // A rename or copy takes its source as it was before the whole patch, if it was there then.
    const before = this.lastTouch(source, count);
    const wasThere = before ? before.writes : move && 'text' in this.original(source);
    const touch = wasThere ? before : this.lastTouch(source, index);
    return touch ? (touch.writes ? touch.edit : null) : source;
  }

  /** Whether an edit that makes a file finds one in its way, which its patch does not take away. */
  private isBlocked({ step, index }: Edit, path: string): boolean {
    const name = posix.basename(path);
    const leaves = (other: Edit): boolean =>
      other.step === step && (other.to === null || other.move === 'rename') && this.isAt(other.from, path);
    if (this.byName.get(name)?.some(leaves)) return false;
    const touch = this.lastTouch(path, index);
    const file = touch ? null : this.original(path);
    return file ? 'text' in file && file.text !== '' : touch!.writes;
  }

  /** Applies the edits that lead up to one, from the file in OLD on. */
  private replay(last: Edit, path: string): Patched {
    const chain: Edit[] = [];
    let source: Edit | string | null = last;
    while (source !== null && typeof source !== 'string') {
      const edit: Edit = source;
      const at = edit === last ? path : edit.to!;
      if (edit.flaw) throw refusal(this.base, edit, at, edit.flaw);
      if ((edit.from === null || edit.move) && this.isBlocked(edit, at))
        throw refusal(this.base, edit, at, 'it makes a file that is there already');
      chain.push(edit);
      source = edit.from === null ? null : this.sourceOf(edit, at);
    }
    const first = chain.at(-1)!;
    const refuse = (edit: Edit, cause: string): never => {
      throw refusal(this.base, edit, edit === last && !edit.move ? path : (edit.from ?? edit.to!), cause);
    };
    const file = source === null ? GONE : this.original(source);
    if ('cause' in file && first.from !== null && !first.mayMake) refuse(first, file.cause);
    const bytes = 'cause' in file ? Buffer.alloc(0) : bytesOf(file);

    let lines = linesOf(byteTextOf(first.hunks.length > 0 ? withoutUtf16(bytes) : bytes), null);
    const removed = new Map<number, Line[]>();
    for (const edit of chain.reverse()) {
      if (edit.kind === 'link') continue;
      if (edit.binary) {
        const result = applyBinary(bufferOf(textOf(lines)), edit.binary);
        lines = typeof result === 'string' ? refuse(edit, result) : linesOf(byteTextOf(result), null);
      }
      const result = applyHunks(lines, edit.hunks, edit.index);
      if ('heading' in result) refuse(edit, `the lines of the hunk ${result.heading} are not there`);
      else removed.set(edit.index, result);
      if (edit.to === null && edit.hunks.length > 0 && lines.length > 0)
        refuse(edit, 'it deletes the file, which has more lines than it shows');
    }
    return { lines, removed };
  }
}
