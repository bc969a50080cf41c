// The names of a module or of a running function.
import type { Cell } from './flow.js';
import type { SourceFile } from './sources.js';
import type { Value } from './value.js';

export interface Scope {
  readonly file: SourceFile;
  readonly base: number;
  readonly outer: Scope | null;
  readonly cells: Map<string, Cell<Value | undefined>>;
}
