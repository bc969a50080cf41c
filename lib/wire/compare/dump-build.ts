import { restrict, type Build } from '../../base/condition/build.js';
import { and, evaluate, not, symbol, symbolsOf, type Condition } from '../../base/condition/formula.js';
import { exampleBuild, satisfiable } from '../../base/condition/logic.js';
import type { Wire } from '../model.js';
import { compare } from './compare.js';

/**
 * Guesses the build of a dump from a source schema: a symbol is off if the dump has none of what it guards.
 * What needs the symbol counts before what merely lists it among others, as a target's commands do.
 */
export function inferBuild(source: Wire, dump: Wire, named: Build['symbols']): Build {
  const present = new Set<Condition>();
  const absent = new Set<Condition>();
  const given: Build = { symbols: named, others: 'any' };
  compare(source, dump, {
    skipMissing: true,
    observe(written, dumped) {
      if (written && written.condition.op !== 'constant')
        (dumped ? present : absent).add(restrict(written.condition, given));
    },
  });

  const symbols = new Map(named);
  function settle(
    conditions: Iterable<Condition>,
    verdict: (condition: Condition, name: string) => boolean | undefined,
  ): void {
    for (const condition of conditions) {
      for (const name of symbolsOf(condition)) {
        const value = symbols.has(name) ? undefined : verdict(condition, name);
        if (value !== undefined) symbols.set(name, value);
      }
    }
  }
  const needs = (condition: Condition, name: string): boolean | undefined => {
    if (!satisfiable(and(condition, not(symbol(name))))) return true;
    return satisfiable(and(condition, symbol(name))) ? undefined : false;
  };
  const open = (condition: Condition): Condition => restrict(condition, { symbols, others: 'any' });

  settle(present, needs);
  // What is absent is explained by the symbols still open: first one that it needs, then any that it lists.
  settle(absent, (condition, name) => (needs(condition, name) ? false : undefined));
  settle(absent, (condition, name) => needs(not(open(condition)), name));
  settle(present, (condition, name) => needs(open(condition), name) ?? true);
  for (const condition of present) {
    if (evaluate(condition, (name) => symbols.get(name) === true)) continue;
    for (const name of exampleBuild(condition) ?? []) symbols.set(name, true);
  }
  for (const name of source.symbols) if (!symbols.has(name)) symbols.set(name, false);
  return { symbols, others: 'on' };
}
