// What the page has as JSON, for its script.
import type { Packed } from './thing.js';

export interface Embedded {
  readonly releases: readonly string[];
  /** The rows for all targets together. */
  readonly things: Packed;
  /** The worker's script and the timeline's files, as a `Cargo` in JSON, gzip and Base64. */
  readonly cargo: string;
}

export interface Cargo {
  readonly script: string;
  readonly facts: Readonly<Record<string, string>>;
}
