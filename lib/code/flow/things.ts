// The values that are no text, and what is known of a hole.
import type { ClassForm, FunctionForm } from '../forms.js';
import type { Cell } from './flow.js';
import type { Scope } from './scope.js';
import type { Call } from './trace.js';
import type { Path, Test, Tested, Value } from './value.js';

/** Its items are `Item`s, holes for any number of them, and choices of those. */
export interface List extends Tested {
  readonly kind: 'list';
  readonly items: Value;
}

export interface Item {
  readonly kind: 'item';
  readonly value: Value;
  /** It stands for the words of its text, as a shell would split them. */
  readonly isSplit?: boolean;
}

export interface Member {
  key: Value;
  /** Undefined in the branches that have not set it. */
  readonly cell: Cell<Value | undefined>;
  /** All that it was ever set to, each with how many calls had been made by then. */
  settings: { readonly value: Value; readonly time: number; readonly path: Path }[];
}

/** A dictionary or an object. Unlike all other values, it is changed in place. */
export interface RecordValue extends Tested {
  readonly kind: 'record';
  readonly at: number;
  /** The branches in which it is made. */
  readonly path: Path;
  /** By the text of the key. A key that is not known has a name that no text has. */
  readonly members: Map<string, Member>;
  /** The name of its struct or class, and where that name means what it does. */
  readonly type?: TypeName | undefined;
  /** It stands for any object of its class, so other methods may have changed its members. */
  readonly isAny?: boolean | undefined;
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
  readonly owner?: TypeName | undefined;
  readonly self?: Value | undefined;
  /** The other methods of its class that have its name. */
  readonly overloads?: readonly Closure[];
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
  name?: string | undefined;
  /** The module that it is imported from. */
  readonly module?: string | undefined;
  type?: TypeName | undefined;
  /** The call that it is the result of. */
  readonly call?: Call | undefined;
  /** What that call gave, where it was followed. */
  readonly result?: Value | undefined;
  /** The object that it is a member or an element of. */
  readonly object?: Value | undefined;
  /** What else it was worked out from. */
  readonly from?: readonly Value[] | undefined;
  /** The members that the code has read or set. */
  members?: RecordValue | undefined;
  /** What it may be, by other files and other functions. That takes time, so it is only asked where it matters. */
  readonly lookFurther?: (() => Value | null) | undefined;
}
