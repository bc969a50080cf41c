// C's statements. Nothing is run: values are followed in a model, and a test that cannot be decided is taken both ways.
import { not, type Condition } from '../../../base/condition/formula.js';
import { areSame, binary } from './arithmetic.js';
import { Evaluator } from './evaluate.js';
import type { Frame } from './globals.js';
import { both } from './guards.js';
import type { Expression, Statement } from './syntax.js';
import { Aggregate, truthOf, Unknown, UNKNOWN, type Value } from './values.js';

/** How a statement ends: by going on, by one of three words, or by a jump to a label. */
type Ending = null | 'break' | 'continue' | 'return' | { readonly label: string };

type Of<Kind extends Statement['is']> = Extract<Statement, { is: Kind }>;

/** A loop that may have been left goes on for this many rounds, since its end may depend on the same unknown. */
const DOUBTFUL_ROUNDS = 1024;

export class Interpreter extends Evaluator {
  private readonly statics = new WeakMap<Statement, Value>();
  /** Counts the times that only some of the ways through a statement left it. */
  private doubts = 0;

  protected runBody(body: readonly Statement[], frame: Frame): void {
    const { doubts } = this;
    this.block(body, frame);
    this.doubts = doubts;
  }

  private block(body: readonly Statement[], frame: Frame, start = 0): Ending {
    for (let index = start; index < body.length; index++) {
      const ending = this.execute(body[index]!, frame);
      if (ending === null) continue;
      const target =
        typeof ending === 'string'
          ? -1
          : body.findIndex((each) => each.is === 'label' && each.name === ending.label);
      if (target < 0) return ending;
      index = target;
    }
    return null;
  }

  private execute(statement: Statement, frame: Frame): Ending {
    this.tick();
    switch (statement.is) {
      case 'expression':
        this.evaluate(statement.of, frame);
        return null;
      case 'declare':
        this.declare(statement, frame);
        return null;
      case 'block':
        return this.block(statement.body, frame);
      case 'guarded':
        return this.guarded(statement, frame);
      case 'if': {
        const { yes, no } = statement;
        const test = this.evaluate(statement.test, frame);
        if (!(test instanceof Unknown))
          return test !== 0 ? this.execute(yes, frame) : no && this.execute(no, frame);
        const needs: Condition = {
          op: 'symbol',
          name: test === UNKNOWN ? 'a test as QEMU runs' : test.spelling,
          opaque: true,
        };
        const way = (body: Statement | null, when: Condition) => (): Ending =>
          body && this.guarded({ guard: { needs: when, isUsual: true }, body }, frame);
        return this.anyOf([way(yes, needs), way(no, not(needs))], frame);
      }
      case 'loop':
        return this.loop(statement, frame);
      case 'switch':
        return this.switchOn(statement, frame);
      case 'return': {
        const value = statement.value ? this.evaluate(statement.value, frame) : UNKNOWN;
        // An earlier way may have returned something else.
        frame.result = frame.result === undefined || areSame(frame.result, value) ? value : UNKNOWN;
        return 'return';
      }
      case 'goto':
        return { label: statement.name };
      case 'break':
      case 'continue':
        return statement.is;
      case 'case':
      case 'label':
        return null;
    }
  }

  private declare(statement: Of<'declare'>, frame: Frame): void {
    const { slot, variable, isStatic } = statement;
    let value = this.statics.get(statement);
    if (variable.value || variable.type.lengths.length > 0) value ??= this.initial(variable, frame);
    if (isStatic && value instanceof Aggregate) this.statics.set(statement, value);
    this.memory.store(frame.locals, slot, value);
  }

  private guarded({ guard, body }: Omit<Of<'guarded'>, 'is'>, frame: Frame): Ending {
    const outer = this.guard;
    this.guard = both(outer, guard);
    try {
      if (guard.isUsual || body.is === 'declare') return this.execute(body, frame);
      // What another host declares counts, and what it computes does not.
      const { result } = frame;
      this.memory.attempt(() => this.execute(body, frame));
      frame.result = result;
      return null;
    } finally {
      this.guard = outer;
    }
  }

  private anyOf(ways: readonly (() => Ending)[], frame: Frame): Ending {
    const endings = this.memory.explore(ways, frame.locals, (ending) => ending === 'return');
    if (endings.every((ending) => ending === endings[0])) return endings[0]!;
    this.doubts++;
    return endings.includes(null) ? null : (endings.find((ending) => ending !== 'return') ?? null);
  }

  private loop({ test, step, body, testsFirst }: Of<'loop'>, frame: Frame): Ending {
    const { doubts } = this;
    const round = (): Ending => {
      const ending = this.execute(body, frame);
      if (ending !== null && ending !== 'continue') return ending;
      if (step) this.evaluate(step, frame);
      return null;
    };
    for (
      let count = 0;
      this.doubts === doubts || count < (test && test.is !== 'literal' ? DOUBTFUL_ROUNDS : 2);
      count++
    ) {
      const truth = test && (testsFirst || count > 0) ? truthOf(this.evaluate(test, frame)) : true;
      if (truth === false) break;
      if (truth === null) {
        // The first try makes unknown what a round changes, and the second meets the names that are made from that.
        this.memory.explore([() => step && this.evaluate(step, frame), () => null]);
        for (let again = step ? 1 : 2; again > 0; again--) this.anyOf([round, () => null], frame);
        break;
      }
      const ending = round();
      if (ending !== null) return ending === 'break' ? null : ending;
    }
    return null;
  }

  private switchOn({ on, body }: Of<'switch'>, frame: Frame): Ending {
    const value = this.evaluate(on, frame);
    const from = (start: number) => (): Ending => {
      const ending = start < 0 ? null : this.block(body, frame, start);
      return ending === 'break' ? null : ending;
    };
    const test = (op: string, bound: Expression): boolean | null => {
      const other = this.evaluate(bound, frame);
      // Two constants of a generated enum are equal just if they are spelt alike.
      if (
        op === '==' &&
        value instanceof Unknown &&
        other instanceof Unknown &&
        value.isConstant &&
        other.isConstant
      )
        return value.spelling === other.spelling;
      return truthOf(binary(op, value, other));
    };
    const ways: (() => Ending)[] = [];
    let last = body.findIndex((each) => each.is === 'case' && !each.from);
    for (const [index, each] of body.entries()) {
      if (each.is !== 'case' || !each.from) continue;
      const matches = each.to ? test('>=', each.from) && test('<=', each.to) : test('==', each.from);
      if (matches === null && body[index + 1]?.is !== 'case') ways.push(from(index));
      if (!matches) continue;
      last = index;
      break;
    }
    return ways.length === 0 ? from(last)() : this.anyOf([...ways, from(last)], frame);
  }
}
