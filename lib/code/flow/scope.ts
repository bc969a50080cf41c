// The names of a module or of a running function.
import type { Form } from '../forms.js';
import type { Cell } from './flow.js';
import { mergedValues } from './lists.js';
import type { SourceFile } from './sources.js';
import type { Closure } from './things.js';
import type { Value } from './value.js';

export interface Variable extends Cell<Value | undefined> {
  /** For a parameter: it has been given another value, so what is added to it is no longer added to the argument. */
  isReplaced?: boolean;
  /** The variable or member that holds the very same list, as that is written in its scope. */
  twin?: Form | undefined;
}

/** What is known of a file as a whole. */
export interface Module {
  readonly file: SourceFile;
  /** The offset of its first character. */
  readonly base: number;
  /** The modules that it takes every name from. */
  readonly wildcards: string[];
  /** By class and name, also those that are written outside their class. */
  readonly methods: Map<string, Map<string, Closure>>;
  /** By declared type, the constants that have it. */
  readonly constants: Map<string, Value[]>;
  /** By name, the texts that a field of any object is set to. */
  readonly fields: Map<string, Value[]>;
  /** What each name that the file does not define stands for. */
  readonly strangers: Map<string, Variable>;
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly top: Scope;

  constructor(
    readonly module: Module,
    readonly outer: Scope | null = null,
  ) {
    this.top = outer?.top ?? this;
  }

  static of(file: SourceFile, base: number): Scope {
    const methods = new Map();
    const constants = new Map();
    const fields = new Map();
    const strangers = new Map();
    return new Scope({ file, base, wildcards: [], methods, constants, fields, strangers });
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  /** The variable of this very scope, which is made if there is none. */
  own(name: string): Variable {
    return this.variables.get(name) ?? this.variables.set(name, variableOf(undefined)).get(name)!;
  }
}

export function variableOf(value: Value | undefined): Variable {
  return { value, merge: mergedValues, isGone: false, isReplaced: false, twin: undefined };
}

export function addTo<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
