// The operators.
import type { Form, Operation, Span } from '../forms.js';
import { forkFor } from './control.js';
import type { Evaluator } from './evaluator.js';
import { isList, itemOf, itemsOf, joined, laterFrom, listOf, mapAtoms, mergedValues } from './lists.js';
import { emptyRecord, entriesOf, fill } from './members.js';
import { decided } from './tests.js';
import { quoted, replaced, split } from './texts.js';
import { followedBy, holeFrom, literalOf, soleOf, type Test, type Value } from './value.js';

const isNumber = (value: Value): boolean => {
  const atom = soleOf(value);
  return atom?.kind === 'run' && atom.constant === 'number';
};

export function added(evaluator: Evaluator, left: Value, right: Value, form: Span): Value {
  if (isList(left) || isList(right)) return listOf(followedBy(itemsOf(left), itemsOf(right)));
  const a = soleOf(left);
  const b = soleOf(right);
  if (a?.kind === 'record' && b?.kind === 'record') {
    const both = emptyRecord(a.at, evaluator.flow.path, a.type);
    for (const { key, value } of entriesOf([a, b])) fill(evaluator, both, key, value);
    return [both];
  }
  const isCount = (value: Value): boolean => isNumber(value) || soleOf(value)?.kind === 'hole';
  const isSum = (isNumber(left) || isNumber(right)) && isCount(left) && isCount(right);
  return isSum ? evaluator.unknown([left, right], form) : followedBy(left, right);
}

export function testOfValue(value: Value): Test {
  const atom = soleOf(value);
  return atom?.kind === 'truth' ? atom.test : { kind: 'truth', value };
}

/** Follows the second operand only where the first lets it run. */
function under<T>(evaluator: Evaluator, test: Test, holds: boolean, form: Form, follow: () => T): T {
  let result: T;
  if (form.kind === 'name' || form.kind === 'constant') return follow();
  evaluator.flow.branch(forkFor(evaluator, [test]), evaluator.placeOf(form), (arm) => {
    if ((arm === 0) === holds) result = follow();
  });
  return result!;
}

/** A form that is only asked whether it holds. */
export function testOf(evaluator: Evaluator, form: Form): Test {
  if (form.kind !== 'operation' || (form.operator !== 'and' && form.operator !== 'or')) {
    const value = evaluator.value(form);
    if (form.kind === 'literal') evaluator.trace.looked.push(value);
    return testOfValue(value);
  }
  const kind = form.operator === 'and' ? ('all' as const) : ('any' as const);
  const tests = [] as Test[];
  for (const operand of form.operands) {
    const follow = (): Test => testOf(evaluator, operand);
    const before = { kind, tests: [...tests] };
    tests.push(tests.length === 0 ? follow() : under(evaluator, before, kind === 'all', operand, follow));
  }
  return { kind, tests };
}

function either(evaluator: Evaluator, left: Value, operand: Form, isAnd: boolean): Value {
  const test = testOfValue(left);
  const holds = evaluator.frame.depth > 0 ? decided(test) : undefined;
  if (holds === !isAnd) {
    evaluator.frame.isPartial = true;
    return left;
  }
  const right = under(evaluator, test, isAnd, operand, () => evaluator.value(operand));
  if (holds === isAnd || (!isAnd && decided(test) === false)) return right;
  const kinds = [left, right].map((each) => soleOf(each)?.kind);
  if (kinds.includes('truth') && kinds.every((kind) => kind === 'truth' || kind === 'hole'))
    return [{ kind: 'truth', test: { kind: isAnd ? 'all' : 'any', tests: [test, testOfValue(right)] } }];
  const arms = operand.kind === 'jump' ? [left] : isAnd ? [right, []] : [left, right];
  return arms.length === 1
    ? left
    : mergedValues(forkFor(evaluator, [test]), arms, evaluator.placeOf(operand));
}

/** The keys, values or pairs of a record or a list. */
export function listed(whole: Value, what: 'keys' | 'values' | 'entries', at: number): Value {
  const one = (key: Value, value: Value): Value => [
    itemOf(what === 'keys' ? key : what === 'values' ? value : listOf([itemOf(key), itemOf(value)])),
  ];
  const items = mapAtoms(whole, (atom): Value => {
    if (atom.kind === 'list')
      return mapAtoms(atom.items, (item) =>
        item.kind === 'item' ? one([holeFrom({}, '', at)], item.value) : [item],
      );
    const known = entriesOf([atom]).flatMap(({ key, value }) => one(key, value));
    if (atom.kind !== 'hole') return known;
    return [{ ...laterFrom(atom, (further) => listed(further, what, at)), isMany: true }, ...known];
  });
  return listOf(items);
}

/** To hold a variable against a literal does not show what the variable is for. */
const isSubject = ({ kind }: Form, other: Form | undefined): boolean =>
  (kind === 'name' || kind === 'member') &&
  (other?.kind === 'literal' || other?.kind === 'constant' || other?.kind === 'list');

export function operated(evaluator: Evaluator, form: Operation): Value {
  const { operator, operands } = form;
  const at = evaluator.placeOf(form);
  if (operands.length === 0) return evaluator.unknown([], form);
  if (operator === 'not')
    return [{ kind: 'truth', test: { kind: 'not', test: testOf(evaluator, operands[0]!) } }];
  const first = evaluator.value(operands[0]!);
  if (operator === 'and' || operator === 'or')
    return operands
      .slice(1)
      .reduce((left, operand) => either(evaluator, left, operand, operator === 'and'), first);
  const rest = operands.slice(1).map((each) => evaluator.value(each));
  switch (operator) {
    case '+':
      return rest.reduce((left, right) => added(evaluator, left, right, form), first);
    case 'join':
      return joined(rest[1] ? quoted(itemsOf(first), rest[1]) : itemsOf(first), rest[0] ?? []);
    case 'split':
      evaluator.trace.looked.push(...rest);
      if (rest[0] && !/^\s*$/.test(literalOf(rest[0]) ?? ',')) evaluator.dissect(first);
      return split(first, rest[0]) ?? evaluator.unknown([first], form);
    case 'replace':
      evaluator.trace.looked.push(...rest.slice(0, 1));
      for (const value of rest.slice(1)) evaluator.keep(value, '');
      return replaced(first, rest[0] ?? [], rest[1] ?? []);
    case 'to-json':
    case 'from-json':
      return first;
    case 'keys':
    case 'values':
    case 'entries':
      return listed(evaluator.dissect(first), operator, at);
    default: {
      const right = rest[0] ?? [];
      if (!isSubject(operands[0]!, operands[1])) evaluator.trace.looked.push(first);
      if (rest.length > 0 && !isSubject(operands[1]!, operands[0])) evaluator.trace.looked.push(right);
      return [{ kind: 'truth', test: { kind: 'compare', operator, left: first, right } }];
    }
  }
}
