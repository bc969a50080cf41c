// What the mutated code calls. `MUTANT` switches one mutation on. Without it, each probe notes whether its mutation
// would have given another value, since only a test in which it does can kill it.

// Some probed files also go into the bundle for a browser, which can import nothing of Node's.
const { appendFileSync } = process.getBuiltinModule('node:fs');

const { MUTANT, MUTATION_LOG } = process.env;
let [active, wasFelt, deadline, steps] = [Number(MUTANT ?? -1), false, Infinity, 0];
const felt = new Set<number>();

/** Switches to another mutation, and tells if the last one changed a value. Past its time, each probe throws. */
export function switchTo(id: number, seconds = Infinity): boolean {
  const result = wasFelt;
  [active, wasFelt, deadline] = [id, false, performance.now() + seconds * 1000];
  return result;
}

/** Adds to the log, which the processes of a test share. */
export function flush(): void {
  if (MUTATION_LOG && felt.size > 0) appendFileSync(MUTATION_LOG, `${[...felt].join(' ')} `);
  felt.clear();
}
process.on('exit', flush);

function either<T>(id: number, right: T, wrong: T, differs = right !== wrong): T {
  if (differs && MUTATION_LOG) felt.add(id);
  if (++steps % 4096 === 0 && performance.now() > deadline) {
    steps--;
    throw new Error('the mutation does not end');
  }
  if (id !== active) return right;
  wasFelt ||= differs;
  return wrong;
}

export const force = (id: number, value: unknown, forced: boolean): unknown =>
  either(id, value, forced, Boolean(value) !== forced);

/** For the last operand of `&&` or `||`, whose value may be used, and not only its truth. */
export const replace = (id: number, value: unknown, forced: boolean): unknown => either(id, value, forced);

export const flip = (id: number, value: boolean): boolean => either(id, value, !value);

const OPERATORS = {
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
};
type Operator = keyof typeof OPERATORS;

export const swap = (id: number, a: number, right: Operator, wrong: Operator, b: number): unknown =>
  either(id, OPERATORS[right](a, b), OPERATORS[wrong](a, b));

export const method = (id: number, right: string, wrong: string): string => either(id, right, wrong);
