// The form in which one release answers for the names of one kind.
import type { Table } from './table.js';

/** What one release says of a name. */
export interface Entry {
  readonly isDeprecated: boolean;
  readonly isUnstable: boolean;
  /** The type of a member or parameter, or the label of a property. An array is `[str]`. */
  readonly type?: string;
  /** For a member. */
  readonly isOptional?: boolean;
  /** The builds that have it, where some do not. */
  readonly condition?: string;
  /** The name for which it stands. */
  readonly aliasOf?: string;
}

/** The names of one kind, in one release. */
export interface Scope {
  /** Undefined if the release lacks the name, and null if the table cannot tell of this one. */
  readonly find: (name: string) => Entry | undefined | null;
  readonly names: () => readonly string[];
}

export interface Question {
  readonly table: Table;
  readonly release: string;
  readonly target: string | null;
  /** Empty for a kind that has no owner. */
  readonly owner: string;
}

/** Null where the table cannot tell. */
export type Opener = (question: Question) => Scope | null;

export const EMPTY: Scope = { find: () => undefined, names: () => [] };

export function entry(name: string, more: Partial<Record<keyof Entry, string | boolean | null>> = {}): Entry {
  const made: typeof more = {
    isDeprecated: false,
    isUnstable: name.startsWith('x-') || name.startsWith('x_'),
  };
  let key: keyof Entry;
  for (key in more) if (more[key] !== '' && more[key] !== null) made[key] = more[key]!;
  return made as Entry;
}
