/** A formula over preprocessor symbols: the builds in which something exists. */
export type Condition =
  | { readonly op: 'constant'; readonly value: boolean }
  /** An `opaque` symbol is a whole C expression that is not boolean logic. */
  | { readonly op: 'symbol'; readonly name: string; readonly opaque?: true }
  | { readonly op: 'not'; readonly operand: Condition }
  | { readonly op: 'all' | 'any'; readonly operands: readonly Condition[] };

export const ALWAYS: Condition = { op: 'constant', value: true };
export const NEVER: Condition = { op: 'constant', value: false };

export function symbol(name: string): Condition {
  return { op: 'symbol', name };
}

export function not(condition: Condition): Condition {
  if (condition.op === 'constant') return condition.value ? NEVER : ALWAYS;
  return condition.op === 'not' ? condition.operand : { op: 'not', operand: condition };
}

export function and(a: Condition, b: Condition): Condition {
  if (a === ALWAYS || b === NEVER) return b;
  if (b === ALWAYS || a === NEVER || a === b) return a;
  return { op: 'all', operands: [a, b] };
}

export function or(a: Condition, b: Condition): Condition {
  if (a === NEVER || b === ALWAYS) return b;
  if (b === NEVER || a === ALWAYS || a === b) return a;
  return { op: 'any', operands: [a, b] };
}

export function all(conditions: readonly Condition[]): Condition {
  return join('all', conditions, ALWAYS, NEVER);
}

export function any(conditions: readonly Condition[]): Condition {
  return join('any', conditions, NEVER, ALWAYS);
}

function join(
  op: 'all' | 'any',
  conditions: readonly Condition[],
  neutral: Condition,
  decisive: Condition,
): Condition {
  if (conditions.includes(decisive)) return decisive;
  const operands = conditions.filter((condition) => condition !== neutral);
  return operands.length > 1 ? { op, operands } : (operands[0] ?? neutral);
}

/** The builds in which `a` holds and `b` does not. Two formulas written alike cancel, however hard they are. */
export function without(a: Condition, b: Condition): Condition {
  return writtenAlike(a, b) ? NEVER : and(a, not(b));
}

export function writtenAlike(a: Condition, b: Condition): boolean {
  if (a === b) return true;
  switch (a.op) {
    case 'constant':
      return false;
    case 'symbol':
      return b.op === 'symbol' && a.name === b.name;
    case 'not':
      return b.op === 'not' && writtenAlike(a.operand, b.operand);
    case 'all':
    case 'any':
      return (
        b.op === a.op &&
        a.operands.length === b.operands.length &&
        a.operands.every((operand, index) => writtenAlike(operand, b.operands[index]!))
      );
  }
}

export function evaluate(condition: Condition, isOn: (symbol: string) => boolean): boolean {
  switch (condition.op) {
    case 'constant':
      return condition.value;
    case 'symbol':
      return isOn(condition.name);
    case 'not':
      return !evaluate(condition.operand, isOn);
    case 'all':
      return condition.operands.every((operand) => evaluate(operand, isOn));
    case 'any':
      return condition.operands.some((operand) => evaluate(operand, isOn));
  }
}

/** Adds the symbols that a condition names to `found`. */
export function symbolsOf(condition: Condition, found = new Set<string>()): Set<string> {
  if (condition.op === 'symbol') found.add(condition.name);
  else if (condition.op === 'not') symbolsOf(condition.operand, found);
  else if (condition.op !== 'constant') for (const operand of condition.operands) symbolsOf(operand, found);
  return found;
}
