import { Diagram, FALSE, TRUE, withinBudget } from './diagram.js';
import { ALWAYS, NEVER, type Condition } from './formula.js';

function isPlain(condition: Condition): boolean {
  return condition.op === 'not' ? condition.operand.op === 'symbol' : !('operands' in condition);
}

/** Whether some build meets the condition; undefined if that is too hard to decide. */
export function decide(condition: Condition): boolean | undefined {
  if (isPlain(condition)) return condition !== NEVER;
  return withinBudget(() => new Diagram().add(condition) !== FALSE);
}

/** Whether some build may meet the condition. One that is too hard to decide may. */
export function satisfiable(condition: Condition): boolean {
  return decide(condition) ?? true;
}

/** The fewest symbols to switch on for the condition to hold; null if no such build is found. */
export function exampleBuild(condition: Condition): string[] | null {
  if (condition.op === 'constant') return condition.value ? [] : null;
  const example = withinBudget(() => {
    const diagram = new Diagram();
    const node = diagram.add(condition);
    return node === FALSE ? null : diagram.example(node);
  });
  return example ?? null;
}

/** A short equivalent: exactly `NEVER` or `ALWAYS` where it is one of those; undefined if too hard to decide. */
export function simplify(condition: Condition): Condition | undefined {
  if (isPlain(condition)) return condition;
  const diagram = new Diagram();
  const node = withinBudget(() => diagram.add(condition));
  if (node === undefined) return undefined;
  if (node === FALSE) return NEVER;
  if (node === TRUE) return ALWAYS;
  const sum = withinBudget(() => diagram.terms(node, false));
  if (sum && isPlain(sum)) return sum;
  // The first form may have used up the budget, so the second gets its own.
  const dual = sum ? diagram : new Diagram();
  const product = withinBudget(() => dual.terms(dual.not(sum ? node : dual.add(condition)), true));
  const forms = [sum, product, condition].filter((form) => form !== undefined);
  return forms.reduce((best, form) => (sizeOf(form) < sizeOf(best) ? form : best));
}

/** How many times the condition names a symbol. */
export function sizeOf(condition: Condition): number {
  if (condition.op === 'not') return sizeOf(condition.operand);
  return 'operands' in condition ? condition.operands.reduce((sum, each) => sum + sizeOf(each), 0) : 1;
}
