// One text that is being searched: a file, or a script or a message inside one of its strings.
import type { Location } from '../../../base/diagnostic.js';
import type { Nodes } from '../outline/expressions.js';
import type { Guard } from '../outline/guards.js';
import type { Purpose } from '../outline/purpose.js';
import type { Node } from '../outline/tree.js';
import type { Values } from '../outline/values.js';
import type { Sighting } from '../sighting.js';
import type { Text } from '../text.js';

/** A string, with all that is joined to it. */
export interface Phrase {
  /** Without blanks at its ends. */
  readonly text: Text;
  readonly nodes: Nodes;
  /** Its first literal. */
  readonly string: Node;
  readonly purpose: Purpose;
}

/** What all readings of one file share. */
export interface SourceFile {
  /** It names QEMU, or has several of its options, so that a name which could be anything is likely to be QEMU's. */
  readonly isAboutQemu: boolean;
  readonly name: string;
  readonly locate: (offset: number) => Location;
  readonly sightings: Sighting[];
  /** The options so far that take an argument. */
  readonly optionsSeen: { readonly name: string; readonly start: number; readonly argument: Text | null }[];
  /** 1 for each character that is known to be part of an option or a request. */
  readonly claimed: Uint8Array;
}

export interface Reading {
  readonly file: SourceFile;
  readonly values: Values;
  readonly phrases: readonly Phrase[];
  /** The string that this text is, where it is not the file. */
  readonly outer: Phrase | null;
  readonly guardsAt: (offset: number) => readonly Guard[];
}

export function claim({ claimed }: SourceFile, { runs }: Text): void {
  for (const { start, text, hole } of runs)
    if (start >= 0 && !hole) claimed.fill(1, start, start + text.length);
}

export function isClaimed({ claimed }: SourceFile, { runs }: Text): boolean {
  return runs.some(
    ({ start, text, hole }) =>
      start >= 0 && !hole && claimed.subarray(start, start + text.length).includes(1),
  );
}
