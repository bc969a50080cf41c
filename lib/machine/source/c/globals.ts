// What the functions, variables and constants of a program stand for, and the budget for finding that out.
import { LIMITS, pastLimit } from '../../../base/limits.js';
import { binary, isIntegerType } from './arithmetic.js';
import { Initializer } from './initializers.js';
import { load, Memory } from './memory.js';
import type { Chunk } from './outline.js';
import type { Expression, Statement, Variable } from './syntax.js';
import { UnreadableC, type Site } from './text.js';
import { UNGUARDED, type Guard, type Token } from './tokens.js';
import type { Binding, Unit } from './unit.js';
import { Aggregate, Pointer, Routine, Unknown, UNKNOWN, type Value } from './values.js';

export interface Call {
  readonly args: readonly Value[];
  readonly token: Token;
  readonly evaluator: Globals;
}

/** A function whose effect is known, and that is not followed. */
export type Intrinsic = (call: Call) => Value | void;

/** The rest of the program. */
export interface Host {
  intrinsic(name: string): Intrinsic | undefined;
  /** Whether a function of another file is not worth following. */
  isInert(name: string): boolean;
  /** For a function that no file has. */
  undefinedFunction(name: string, count: number): Intrinsic | undefined;
  /** The definition in another unit, of a name that `prototype` declares. */
  link(name: string, prototype: Chunk, from: Unit): Binding | null;
  /** Is told of each function that is called, and of each variable that is read. */
  notice(binding: Binding): void;
  /** Whether a member is the struct itself, seen as its base. */
  isBase(member: string): boolean;
}

export interface Frame {
  readonly unit: Unit;
  readonly locals: Aggregate;
  result: Value | undefined;
}

const frameOf = (unit: Unit): Frame => ({ unit, locals: new Aggregate(), result: undefined });

const EVALUATED: Expression = { is: 'opaque', text: '?' };
const NOTHING: Intrinsic = () => UNKNOWN;

export abstract class Globals {
  readonly memory = new Memory();
  /** The builds that have the code which is being followed. */
  guard: Guard = UNGUARDED;
  /** The declarations of the functions that are being followed, the innermost last. */
  readonly running: Chunk[] = [];
  protected steps: number = LIMITS.steps;
  /** The last call, for a message. */
  protected site: Site | null = null;
  private depth = 0;

  constructor(protected readonly host: Host) {}

  protected abstract evaluate(expression: Expression, frame: Frame): Value;
  protected abstract runBody(body: readonly Statement[], frame: Frame): void;

  protected tick(count = 1): void {
    if ((this.steps -= count) < 0) throw new UnreadableC(pastLimit('steps'), this.site!);
  }

  /** Does one piece of work with a budget of its own. Work that is begun inside other work is as if begun outside. */
  task<T>(site: Site, guard: Guard, work: () => T): T {
    const { steps, guard: outer } = this;
    [this.steps, this.guard, this.site] = [LIMITS.steps, guard, site];
    try {
      return this.deeper(site, () => this.memory.apart(work));
    } finally {
      [this.steps, this.guard] = [steps, outer];
    }
  }

  private deeper<T>(site: Site, work: () => T): T {
    if (this.depth >= LIMITS.callDepth) throw new UnreadableC(pastLimit('callDepth'), site);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  call(routine: Value | undefined, args: readonly Value[], token?: Token): Value {
    if (!(routine instanceof Routine)) return UNKNOWN;
    const callee = this.calleeOf(routine.token.text, routine.unit, args.length, true);
    if (typeof callee === 'function')
      return callee({ args, token: token ?? routine.token, evaluator: this }) ?? UNKNOWN;
    return this.run(callee, args);
  }

  run(binding: Binding, args: readonly Value[]): Value {
    const { definition, unit } = binding;
    if (definition.is !== 'function') return UNKNOWN;
    this.host.notice(binding);
    const { parameters, body } = definition.code();
    const frame = frameOf(unit);
    for (let slot = 0; slot < parameters; slot++) {
      const value = args[slot] ?? UNKNOWN;
      frame.locals.entries.set(slot, value instanceof Aggregate ? value.copy() : value);
    }
    this.site = definition.token;
    this.running.push(binding.chunk);
    try {
      this.deeper(definition.token, () => this.runBody(body, frame));
    } finally {
      this.running.pop();
    }
    return frame.result ?? UNKNOWN;
  }

  protected calleeOf(name: string, unit: Unit, count: number, isByPointer = false): Intrinsic | Binding {
    const intrinsic = this.host.intrinsic(name);
    if (intrinsic) return intrinsic;
    const prototype = unit.declarationOf(name);
    if (prototype && !unit.parts.includes(prototype.source) && !isByPointer && this.host.isInert(name))
      return NOTHING;
    const known = unit.find(name);
    if (known) return known;
    if (!prototype) return this.host.undefinedFunction(name, count) ?? unit.findGenerated(name) ?? NOTHING;
    const isOwn = /\bstatic\b/.test(prototype.head);
    return (isOwn ? unit.findGenerated(name) : this.host.link(name, prototype, unit)) ?? NOTHING;
  }

  /** The value of a global variable or constant. */
  valueOf(binding: Binding): Value {
    const { definition, unit } = binding;
    if (definition.is === 'variable') return load(new Pointer(this.cellOf(binding, definition.variable), 0));
    if (definition.is === 'function') return new Routine(definition.token, unit);
    if (definition.is !== 'enumerator') return UNKNOWN;
    if (binding.value === undefined) {
      const { base, distance, name } = definition.enumerator;
      binding.value = new Unknown(name);
      const value = binary(
        '+',
        base ? this.deeper(binding.chunk, () => this.evaluate(base, frameOf(unit))) : 0,
        distance,
      );
      if (!(value instanceof Unknown)) binding.value = value;
    }
    return binding.value;
  }

  private cellOf(binding: Binding, variable: Variable): Aggregate {
    this.host.notice(binding);
    if (binding.cell) return binding.cell;
    const cell = (binding.cell = new Aggregate());
    cell.fill = () => {
      const value = this.task(variable.token, UNGUARDED, () => this.initial(variable, frameOf(binding.unit)));
      // The syntax of the tables is a quarter of all that a whole tree takes in memory.
      variable.value &&= EVALUATED;
      return value;
    };
    return cell;
  }

  protected initial({ token, type, value }: Variable, frame: Frame): Value {
    const made = new Initializer(frame.unit, (each) => this.evaluate(each, frame)).valueOf(type, value);
    if (made instanceof Aggregate) made.name = token.text;
    return made;
  }

  /** Where a global variable is; else the value of the name. */
  protected global(token: Token, unit: Unit): Pointer | { readonly value: Value } {
    const name = token.text;
    const given = unit.preprocessor.value(name);
    if (given !== undefined) return { value: given };
    const chunk = unit.declarationOf(name);
    if (chunk?.kind === 'function' || (chunk?.kind === 'prototype' && /\w\s*\((?!\s*\*)/.test(chunk.head)))
      return { value: new Routine(token, unit) };
    if (chunk?.kind === 'prototype') return new Pointer(this.external(name, chunk, unit), 0);
    const binding = chunk ? this.later(name, chunk, unit) : unit.findGenerated(name);
    if (binding instanceof Aggregate) return new Pointer(binding, 0);
    if (binding?.definition.is === 'variable')
      return new Pointer(this.cellOf(binding, binding.definition.variable), 0);
    return { value: binding ? this.valueOf(binding) : new Unknown(name) };
  }

  /** A struct is mostly named only for its address, so it is not parsed until something in it is read. */
  private later(name: string, chunk: Chunk, unit: Unit): Binding | Aggregate | null {
    if (
      chunk.kind !== 'variable' ||
      !/(?:\bconst\b[^*[{]*|\b[A-Z]\w*(?:Description|Ops|Info)\s+\w+\s*)$/.test(chunk.head) ||
      chunk.names.length > 1
    )
      return unit.find(name) ?? unit.findGenerated(name);
    return unit.standIn(name, () => this.contentOf(unit.find(name) ?? unit.findGenerated(name), name));
  }

  private contentOf(binding: Binding | null, name: string): Value {
    if (binding?.definition.is !== 'variable') return new Unknown(name);
    return this.cellOf(binding, binding.definition.variable).get(0)!;
  }

  /** A number or pointer of another unit that can change is the program's state. */
  private external(name: string, prototype: Chunk, unit: Unit): Aggregate {
    const { head } = prototype;
    const isState =
      !/\bconst\b|\[/.test(head) && (head.includes('*') || head.split(/\s+/).some(isIntegerType));
    return unit.standIn(name, () =>
      isState ? new Unknown(name) : this.contentOf(this.host.link(name, prototype, unit), name),
    );
  }
}
