import { all, ALWAYS, any, NEVER, not, type Condition } from './formula.js';
import { satisfiable } from './logic.js';

/** A set of builds. Unless `others` is `any`, it is a single one. */
export interface Build {
  /** The symbols that are named, and whether each is defined. */
  readonly symbols: ReadonlyMap<string, boolean>;
  readonly others: 'on' | 'off' | 'any';
}

export const ANY_BUILD: Build = { symbols: new Map(), others: 'any' };
export const ALL_ON: Build = { symbols: new Map(), others: 'on' };

/** The build with just these symbols on. */
export function buildWith(defines: Iterable<string>): Build {
  return { symbols: new Map([...defines].map((name) => [name, true])), others: 'off' };
}

export function isAnyBuild(build: Build): boolean {
  return build.others === 'any' && build.symbols.size === 0;
}

export function valueIn(build: Build, symbol: string): boolean | undefined {
  return build.symbols.get(symbol) ?? (build.others === 'any' ? undefined : build.others === 'on');
}

/** What is left of a condition once the symbols that `build` fixes are filled in. */
export function restrict(condition: Condition, build: Build): Condition {
  if (condition.op === 'constant' || isAnyBuild(build)) return condition;
  switch (condition.op) {
    case 'symbol': {
      const value = valueIn(build, condition.name);
      return value === undefined ? condition : value ? ALWAYS : NEVER;
    }
    case 'not':
      return not(restrict(condition.operand, build));
    case 'all':
      return all(condition.operands.map((operand) => restrict(operand, build)));
    case 'any':
      return any(condition.operands.map((operand) => restrict(operand, build)));
  }
}

/** Whether the condition may hold in one of the builds. */
export function holdsIn(condition: Condition, build: Build): boolean {
  return condition === ALWAYS || satisfiable(restrict(condition, build));
}
