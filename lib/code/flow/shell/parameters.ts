// What `${name...}` does to a variable.
import type { ParameterExpansionPart } from 'unbash';
import { joined, sliceOf, tokensIn, type Token } from './tokens.js';
import {
  BREAK,
  choice,
  derived,
  holesIn,
  run,
  type Flat,
  type Hole,
  type Piece,
  type Value,
} from '../value.js';
import { patternOf } from '../world.js';
import { asList, type Variable } from './variables.js';
import {
  type Scope,
  type Context,
  expandWhole,
  expandIn,
  holeFor,
  elementsOf,
  named,
  fitted,
  split,
} from './expand.js';

export function expandParameter(part: ParameterExpansionPart, context: Context, scope: Scope): Value {
  const { parameter, index, operation } = part;
  const variable = named(parameter, index, part, scope);
  const unknown = holeFor(part, scope, {
    from: [variable.value],
    // An edit is likely to leave most of the text.
    lookFurther: part.prefix || operation?.type === 'Slice' ? undefined : () => variable.value,
  });
  const fit = (variable: Variable): Value =>
    fitted(variable, (index?.text ?? parameter) === '*', context, part, scope);
  if (part.prefix || (operation && operation.type !== 'Default')) scope.dissect(variable);
  if (part.prefix) return fit({ value: [unknown], isList: false });
  const { value, isList } = variable;
  if (!operation) return fit(variable);
  switch (operation.type) {
    case 'Default': {
      const { operator, operand } = operation;
      if (operator.endsWith('?')) return fit(variable);
      const other = (): Value => {
        const given = expandIn(operand, context, scope);
        scope.keep(parameter, given);
        if (context !== 'split') return given;
        const isBare = (item: Value[number]): boolean =>
          item.kind === 'run' && !item.quote && item.text !== '';
        return given.flatMap((item): Value => (isBare(item) ? split([item as Piece], ' \t\n') : [item]));
      };
      const isAlternative = operator.endsWith('+');
      if (!operator.startsWith(':') && !isList && scope.variable(parameter) && !variable.isUnset)
        return isAlternative ? other() : fit(variable);
      const fork = { tests: [{ kind: 'match', value, patterns: [[]] } as const] };
      const either = (ifEmpty: Value, otherwise: Value): Value =>
        choice(fork, [ifEmpty, otherwise], unknown.written, unknown.at);
      if (operator.endsWith('=') && !isList)
        scope.assign(parameter, { value: either(expandWhole(operand, scope), value), isList });
      return isAlternative ? either([], other()) : either(other(), fit(variable));
    }
    case 'Slice': {
      const [start, count] = [operation.offset, operation.length].map((word) =>
        word ? Number(/^\s*-?\d+\s*$/.exec(word.text)?.[0]) : Infinity,
      ) as [number, number];
      const first = /^[@*]$/.test(parameter) && start >= 0 ? start - 1 : start;
      if (Number.isNaN(start) || !(count >= 0) || (start === 0 && first < 0)) break;
      if (isList) return fit({ value: elementsOf(value, first, count, unknown), isList });
      const cut = ({ pieces, text }: Token): Piece[] => {
        const from = start < 0 ? text.length + start : start;
        return from < 0 ? [] : sliceOf(pieces, from, from + count);
      };
      return fit(edited(variable, [], unknown, cut));
    }
    case 'Remove': {
      const { operator } = operation;
      return fit(
        edited(
          variable,
          [expandIn(operation.operand, 'pattern', scope)],
          unknown,
          ({ pieces, text }, pattern) => {
            const source = patternOf(pattern!);
            if (source === null || text.length > 1000) return null;
            const whole = new RegExp(`^${source}$`);
            const isHead = operator.startsWith('#');
            const cuts = Array.from({ length: text.length + 1 }, (_, at) => at).filter((at) =>
              whole.test(isHead ? text.slice(0, at) : text.slice(at)),
            );
            const cut = cuts.at(operator === '#' || operator === '%%' ? 0 : -1);
            return cut === undefined ? [...pieces] : isHead ? sliceOf(pieces, cut) : sliceOf(pieces, 0, cut);
          },
        ),
      );
    }
    case 'Replace': {
      const { operator } = operation;
      const operands = [
        expandIn(operation.pattern, 'pattern', scope),
        expandWhole(operation.replacement, scope),
      ];
      return fit(
        edited(variable, operands, unknown, ({ pieces, text }, pattern, replacement) => {
          const source = patternOf(pattern!);
          if (source === null || text.length > 1000 || (source === '' && !/[#%]/.test(operator))) return null;
          const anchored = operator === '/#' ? `^${source}` : operator === '/%' ? `${source}$` : source;
          const found = [...text.matchAll(new RegExp(anchored, 'g'))].slice(
            0,
            operator === '//' ? undefined : 1,
          );
          let from = 0;
          const parts = found.flatMap(({ 0: match, index: at }) => {
            const before = sliceOf(pieces, from, at);
            from = at + match.length;
            return [...before, ...joined(tokensIn(replacement!))];
          });
          return [...parts, ...sliceOf(pieces, from)];
        }),
      );
    }
    default:
      break;
  }
  return fit({ value: isList ? [BREAK, { ...unknown, isMany: true }] : [unknown], isList });
}

/** Edits a text, or each element of a list. One that has a hole, or that `edit` gives up on, becomes `unknown`. */
function edited(
  variable: Variable,
  operands: readonly Value[],
  unknown: Hole,
  edit: (token: Token, ...operands: (Flat | undefined)[]) => Piece[] | null,
): Variable {
  const value = derived([asList(variable), ...operands], (flat, ...given) =>
    tokensIn(flat).flatMap((token) => {
      const holes = holesIn(token.pieces);
      const pieces = (holes.length === 0 && edit(token, ...given)) || [unknown];
      return variable.isList ? [BREAK, run('', unknown.at), ...pieces] : pieces;
    }),
  );
  return { value, isList: variable.isList };
}
