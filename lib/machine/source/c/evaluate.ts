// The values of C's expressions, as far as they are fixed before the program runs.
import { areSame, binary, converted, unary } from './arithmetic.js';
import { Globals, type Frame } from './globals.js';
import { Initializer, typeOf } from './initializers.js';
import { load } from './memory.js';
import type { Expression } from './syntax.js';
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

export abstract class Evaluator extends Globals {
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
