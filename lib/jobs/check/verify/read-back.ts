import { ALWAYS, type Condition } from '../../../base/condition/formula.js';
import { startOf } from '../../../base/diagnostic.js';
import type { Guarded, Info } from '../../../generate/introspection.js';
import { parseCExpression } from '../../../language/syntax/conditions.js';

/** All else in the initializer is punctuation that C needs. */
const TOKEN = /"[^"]*"|QLIT_Q[DLN]|\{\}|\(true|\(false|#if .*/g;
const PLAIN_LOGIC = /^#if [!(]*defined\(\w+\)+(?: (?:&&|\|\|) [!(]*defined\(\w+\)+)*$/;

/**
 * Reads introspection data out of its generated C, knowing nothing of the schema that it came from.
 * `opaque` lists the expressions in its `#if` lines that are to be taken as one symbol each.
 */
export function readIntrospection(path: string, text: string, opaque: () => readonly string[]): Guarded[] {
  const tokens = text.match(TOKEN) ?? [];

  const conditions = new Map<string, Condition>();
  let position = 0;

  function conditionOf(line: string): Condition {
    let condition = conditions.get(line);
    if (!condition) {
      const longestFirst = PLAIN_LOGIC.test(line) ? [] : opaque().toSorted((a, b) => b.length - a.length);
      const plain = longestFirst.reduce(
        (rest, expression, index) => rest.replaceAll(expression, `q_opaque_${index}`),
        line.slice(4),
      );
      conditions.set(line, (condition = parseCExpression(plain, startOf(path))));
    }
    return condition;
  }

  function isAtEnd(): boolean {
    return position >= tokens.length || (tokens[position] === '{}' && ++position > 0);
  }

  function value(): Info {
    const token = tokens[position++] ?? '';
    if (token === 'QLIT_QL') {
      const elements: Guarded[] = [];
      while (!isAtEnd())
        elements.push({
          condition: tokens[position]!.startsWith('#') ? conditionOf(tokens[position++]!) : ALWAYS,
          value: value(),
        });
      return elements;
    }
    if (token === 'QLIT_QD') {
      const members: Record<string, Info> = {};
      while (!isAtEnd()) members[tokens[position++]!.slice(1, -1)] = value();
      return members;
    }
    return token.startsWith('"') ? token.slice(1, -1) : token === 'QLIT_QN' ? null : token === '(true';
  }

  return value() as Guarded[];
}
