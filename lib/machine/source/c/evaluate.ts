// The values of C's expressions, as far as they are fixed before the program runs.
import { LIMITS, pastLimit } from '../../../base/limits.js';
import { areSame, binary, converted, isIntegerType, unary } from './arithmetic.js';
import { Initializer, typeOf } from './initializers.js';
import { load, Memory } from './memory.js';
import type { Chunk } from './outline.js';
import type { Expression, Statement, Variable } from './syntax.js';
import { UnreadableC, type Site } from './text.js';
import { UNGUARDED, type Guard, type Token } from './tokens.js';
import type { Binding, Unit } from './unit.js';
import {
  Aggregate,
  Pointer,
  pointerTo,
  Routine,
  Text,
  truthOf,
  Unknown,
  UNKNOWN,
  type Value,
} from './values.js';

export interface Call {
  readonly args: readonly Value[];
  readonly token: Token;
  readonly evaluator: Evaluator;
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

export const frameOf = (unit: Unit): Frame => ({ unit, locals: new Aggregate(), result: undefined });

const EVALUATED: Expression = { is: 'opaque', text: '?' };
const NOTHING: Intrinsic = () => UNKNOWN;

export abstract class Evaluator {
  readonly memory = new Memory();
  /** The builds that have the code which is being followed. */
  guard: Guard = UNGUARDED;
  /** The declarations of the functions that are being followed, the innermost last. */
  readonly running: Chunk[] = [];
  protected steps: number = LIMITS.steps;
  /** The last call, for a message. */
  protected site: Site | null = null;
  private depth = 0;

  constructor(private readonly host: Host) {}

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

  private calleeOf(name: string, unit: Unit, count: number, isByPointer = false): Intrinsic | Binding {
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
  private global(token: Token, unit: Unit): Pointer | { readonly value: Value } {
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

  private place(expression: Expression, frame: Frame): Pointer | null {
    switch (expression.is) {
      case 'local':
        return new Pointer(frame.locals, expression.slot);
      case 'global': {
        const found = this.global(expression.token, frame.unit);
        return found instanceof Pointer ? found : pointerTo(found.value);
      }
      case 'member': {
        const outer = this.place(expression.of, frame);
        if (this.host.isBase(expression.name)) return outer;
        const struct = outer?.target();
        return struct ? new Pointer(struct, expression.name) : null;
      }
      case 'element': {
        const at = this.addressOf(expression, frame);
        return at instanceof Pointer ? at : null;
      }
      default:
        return pointerTo(this.evaluate(expression, frame));
    }
  }

  private addressOf({ of, index }: Extract<Expression, { is: 'element' }>, frame: Frame): Value {
    if (!index) return this.evaluate(of, frame);
    // What is indexed and was never written is an array.
    const outer = of.is === 'member' || of.is === 'element' ? this.place(of, frame) : undefined;
    const inner = outer?.target();
    if (inner && inner.length === null) [inner.length, inner.isLengthUnknown] = [0, true];
    const start = outer === undefined ? this.evaluate(of, frame) : outer ? load(outer) : UNKNOWN;
    const offset = this.evaluate(index, frame);
    if (
      start instanceof Pointer &&
      offset instanceof Unknown &&
      start.holder.entries.has(offset.spelling) &&
      offset !== UNKNOWN
    )
      return new Pointer(start.holder, offset.spelling);
    return offset === 0 ? start : binary('+', start, offset);
  }

  protected evaluate(expression: Expression, frame: Frame): Value {
    this.tick();
    switch (expression.is) {
      case 'literal':
        return expression.value;
      case 'local': {
        const value = frame.locals.entries.get(expression.slot) ?? 0;
        return value instanceof Aggregate && value.length !== null ? new Pointer(value, 0) : value;
      }
      case 'global':
      case 'member': {
        const place = this.place(expression, frame);
        return place ? load(place) : UNKNOWN;
      }
      case 'element': {
        const at = this.addressOf(expression, frame);
        if (at instanceof Text) return at.text.charCodeAt(0) || 0;
        return at instanceof Pointer ? load(at) : at instanceof Routine ? at : UNKNOWN;
      }
      case 'address': {
        const { of } = expression;
        if (of.is === 'element') return this.addressOf(of, frame);
        if (of.is !== 'global') return this.place(of, frame) ?? UNKNOWN;
        const found = this.global(of.token, frame.unit);
        return found instanceof Pointer ? found : found.value;
      }
      case 'call':
        return this.evaluateCall(expression, frame);
      case 'unary':
        return unary(expression.op, this.evaluate(expression.of, frame));
      case 'binary':
        return this.evaluateBinary(expression, frame);
      case 'assign':
        return this.assign(expression, frame);
      case 'choice': {
        const { yes, no } = expression;
        const test = this.evaluate(expression.test, frame);
        const ways = [() => (yes ? this.evaluate(yes, frame) : test), () => this.evaluate(no, frame)];
        if (truthOf(test) !== null) return ways[truthOf(test) ? 0 : 1]!();
        const [one, other] = this.memory.explore(ways);
        return areSame(one, other) ? one! : UNKNOWN;
      }
      case 'cast': {
        const value = this.evaluate(expression.of, frame);
        return expression.type.isPointer ? value : converted(value, expression.type.name);
      }
      case 'compound':
        return load(
          pointerTo(
            new Initializer(frame.unit, (each) => this.evaluate(each, frame)).valueOf(
              expression.type,
              expression.list,
            ),
          ),
        );
      case 'length': {
        const value = this.evaluate(expression.of, frame);
        if (value instanceof Pointer && !value.holder.isLengthUnknown) return value.holder.length ?? UNKNOWN;
        const declared = typeOf(expression.of, frame.unit)?.lengths[0];
        return declared ? this.evaluate(declared, frame) : UNKNOWN;
      }
      case 'statements': {
        const last = expression.body.at(-1);
        this.runBody(last?.is === 'expression' ? expression.body.slice(0, -1) : expression.body, frame);
        return last?.is === 'expression' ? this.evaluate(last.of, frame) : UNKNOWN;
      }
      case 'opaque':
        return expression.text === '?' ? UNKNOWN : new Unknown(expression.text);
    }
  }

  private evaluateBinary(expression: Extract<Expression, { is: 'binary' }>, frame: Frame): Value {
    // A long run of operators nests to the left, and would use up the stack.
    const chain = [expression];
    for (let inner; (inner = chain.at(-1)!.left).is === 'binary';) chain.push(inner);
    let value = this.evaluate(chain.at(-1)!.left, frame);
    for (let link; (link = chain.pop());) {
      const { op, right } = link;
      if (op === ',') value = this.evaluate(right, frame);
      else if (op !== '&&' && op !== '||') value = binary(op, value, this.evaluate(right, frame));
      else {
        const [decisive, first] = [op === '||', truthOf(value)];
        const second = first === decisive ? Number(decisive) : this.evaluate(right, frame);
        if (truthOf(second) === decisive) value = Number(decisive);
        else if (first !== null) value = second instanceof Unknown ? second : Number(!decisive);
        else if (second instanceof Unknown) value = binary(op, value, second);
      }
    }
    return value;
  }

  private assign(
    { op, to, value: right, givesOld }: Extract<Expression, { is: 'assign' }>,
    frame: Frame,
  ): Value {
    const given = this.evaluate(right, frame);
    const place = to.is === 'element' ? this.addressOf(to, frame) : this.place(to, frame);
    if (place instanceof Text && typeof given === 'number' && !op) place.put(0, given);
    if (!(place instanceof Pointer)) return op ? UNKNOWN : given;
    const old = op ? load(place) : 0;
    const value = op ? binary(op, old, given) : given instanceof Aggregate ? given.copy(place.holder) : given;
    this.memory.store(place.holder, place.key, value);
    return givesOld ? old : value;
  }

  private evaluateCall({ callee, args, token }: Extract<Expression, { is: 'call' }>, frame: Frame): Value {
    const target = callee.is === 'global' ? this.calleeOf(token.text, frame.unit, args.length) : null;
    const isPointer = !target || (typeof target !== 'function' && target.definition.is !== 'function');
    const routine = isPointer ? this.evaluate(callee, frame) : undefined;
    const values = args.map((each) => this.evaluate(each, frame));
    if (isPointer) return this.call(routine, values, token);
    if (typeof target !== 'function') return this.run(target, values);
    const result = target({ args: values, token, evaluator: this });
    // What is not followed may have written to a variable whose address it got.
    if (result === UNKNOWN) {
      for (const value of values)
        if (
          value instanceof Pointer &&
          value.holder === frame.locals &&
          !(load(value) instanceof Aggregate) &&
          frame.locals.entries.has(value.key)
        )
          this.memory.store(value.holder, value.key, UNKNOWN);
    }
    return result ?? UNKNOWN;
  }
}
