import type { SourceTree } from '../../base/tree.js';
import type { Version } from '../../qemu/version.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Unread } from '../catalog/declaration.js';
import type { DeprecationWarning } from './warnings.js';

/** A tree of QEMU's. `top` is the folder in it that has `VERSION`, mostly `.`. */
export interface QemuTree {
  readonly tree: SourceTree;
  readonly top: string;
}

/** All that a tree declares. */
export interface TreeReading {
  readonly version: Version | null;
  /** By the target of each system emulator, such as `x86_64`. A catalog is made when it is asked for. */
  readonly catalogs: ReadonlyMap<string, Catalog>;
  /** What was met in the catalogs and properties that have been asked for so far. */
  unread(): readonly Unread[];
  warnings(): readonly DeprecationWarning[];
}

/** One target on both sides. Each catalog has only what the change may reach, and both cover the same. */
export interface CatalogPair {
  readonly target: string;
  /** Where a device is written in both languages, a further pair has those of a build with Rust. */
  readonly language: 'c' | 'rust';
  /** Null for a target that came or went. */
  readonly old: Catalog | null;
  readonly new: Catalog | null;
}

/** What the difference between two trees reaches. */
export interface ChangeReading {
  /** Empty if it touches no declaration. */
  readonly pairs: readonly CatalogPair[];
  /** The changed files of C, Rust and the build that were looked at. */
  readonly files: readonly string[];
  /** Only what the change touches, by its place in NEW, or in OLD if it is gone. Ask after comparing the pairs. */
  unread(): readonly Unread[];
}
