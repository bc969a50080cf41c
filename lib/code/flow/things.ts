// The values that are no text, and what is known of a hole.
import type { ClassForm, FunctionForm } from '../forms.js';
import type { Cell } from './flow.js';
import type { Scope } from './scope.js';
import type { Call } from './trace.js';
import type { Test, Value } from './value.js';

/** Its items are `Item`s, holes for any number of them, and choices of those. */
export interface List {
  readonly kind: 'list';
  readonly items: Value;
}

export interface Item {
  readonly kind: 'item';
  readonly value: Value;
}

export interface Member {
  readonly key: Value;
  /** Undefined in the branches that have not set it. */
  readonly cell: Cell<Value | undefined>;
  /** How many calls had been made when it was first set. */
  readonly since: number;
}

/** A dictionary or an object. Unlike all other values, it is changed in place. */
export interface RecordValue {
  readonly kind: 'record';
  readonly at: number;
  /** By the text of the key. A key that is not known has a name that no text has. */
  readonly members: Map<string, Member>;
  /** The name of its struct or class, and where that name means what it does. */
  readonly type?: TypeName | undefined;
  /** It may have members that the code was not seen to set. */
  isOpen: boolean;
}

export interface TypeName {
  readonly name: string;
  readonly scope: Scope;
}

export interface Closure {
  readonly kind: 'function';
  readonly form: FunctionForm;
  readonly scope: Scope;
  /** The class of a method. */
  readonly owner?: string | undefined;
  readonly self?: Value | undefined;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly form: ClassForm;
  readonly scope: Scope;
}

/** The result of a comparison. */
export interface Truth {
  readonly kind: 'truth';
  readonly test: Test;
}

export type Thing = List | Item | RecordValue | Closure | ClassValue | Truth;

/** Where a hole comes from. */
export interface Origin {
  /** The variable, member or parameter that it is the value of. */
  readonly name?: string | undefined;
  /** The module that it is imported from. */
  readonly module?: string | undefined;
  readonly type?: TypeName | undefined;
  /** The call that it is the result of. */
  readonly call?: Call | undefined;
  /** What it was worked out from: the object of a member first, or else any operands. */
  readonly from?: readonly Value[] | undefined;
  /** What it may be, by other files and other functions. That takes time, so it is only asked where it matters. */
  readonly lookFurther?: (() => Value | null) | undefined;
}
