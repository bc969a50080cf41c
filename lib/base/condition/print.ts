import type { Condition } from './formula.js';

/** As reports show it: `CONFIG_A && !CONFIG_B`. */
export function printCondition(condition: Condition): string {
  return print(condition, (name) => name, null);
}

/** For a report: null where the condition always holds. */
export function printWhen(condition: Condition): string | null {
  return condition.op === 'constant' && condition.value ? null : printCondition(condition);
}

/** As the operand of `#if`: `defined(CONFIG_A) && !defined(CONFIG_B)`. */
export function printForC(condition: Condition): string {
  return print(condition, (name) => `defined(${name})`, null);
}

function print(condition: Condition, test: (name: string) => string, within: Condition['op'] | null): string {
  switch (condition.op) {
    case 'constant':
      return condition.value ? '1' : '0';
    case 'symbol':
      if (!condition.opaque) return test(condition.name);
      return within === null ? condition.name : `(${condition.name})`;
    case 'not':
      return `!${print(condition.operand, test, 'not')}`;
    case 'all':
    case 'any': {
      const operands = condition.operands.map((operand) => print(operand, test, condition.op));
      const text = operands.join(condition.op === 'all' ? ' && ' : ' || ');
      return within === null || within === condition.op ? text : `(${text})`;
    }
  }
}
