// Follows the body of a function.
import type { Parameter } from '../forms.js';
import { hoist } from './definitions.js';
import type { Evaluator, Frame } from './evaluator.js';
import { jumpsAfter, landed } from './flow.js';
import { anyItemOf, isList, itemAt, itemOf, itemsCell, listOf, mergedValues } from './lists.js';
import { emptyRecord, fill } from './members.js';
import { Scope, variableOf, type Variable } from './scope.js';
import type { Closure } from './things.js';
import type { Call } from './trace.js';
import { holeOfType, typeNamed } from './types.js';
import { hole, literalOf, soleOf, UNKNOWN_TEST, type Value } from './value.js';

export type Given = Pick<Call, 'items' | 'keywords'>;

export interface Outcome {
  readonly result: Value;
  /** What has become of each argument that the function has added to. */
  readonly extended: ReadonlyMap<Value, Value>;
}

const TEXT_TYPE = /^(?:String|string|str|char|QString|CharSequence)$/;

/** Of the methods with one name, the one whose parameters fit the arguments best. */
export function overloadFor(closure: Closure, { items, keywords }: Given): Closure {
  const values = [
    ...items.map((item) => (item.kind === 'item' ? item.value : [item])),
    ...keywords.map(({ value }) => value),
  ];
  function fitOf({ form: { parameters } }: Closure): number {
    const needed = parameters.filter(({ fallback, rest }) => !fallback && !rest).length;
    if (values.length < needed || (values.length > parameters.length && !parameters.at(-1)?.rest)) return -1;
    const named = keywords.filter(({ key }) => parameters.some(({ name }) => name === literalOf(key)));
    const typed = values.filter(
      ([atom], index) => atom?.kind === 'run' && TEXT_TYPE.test(parameters[index]?.type ?? ''),
    );
    return 2 * named.length + typed.length;
  }
  const best = (closure.overloads ?? []).reduce(
    (one, other) => (fitOf(other) > fitOf(one) ? other : one),
    closure,
  );
  return best === closure ? closure : { ...best, self: closure.self };
}

/** A keyword that names no parameter is a label, as in Swift, and stands in its parameter's place. */
function withoutLabels(parameters: readonly Parameter[], { items, keywords }: Given): Given {
  if (keywords.length === 0) return { items, keywords };
  const isLabel = ({ key }: Given['keywords'][number]): boolean =>
    !parameters.some(({ name, rest }) => rest === 'record' || name === literalOf(key));
  const labelled = parameters.some(({ rest }) => rest) ? [] : keywords.filter(isLabel);
  return {
    items: [...items, ...labelled.map(({ value }) => itemOf(value))],
    keywords: keywords.filter((each) => !labelled.includes(each)),
  };
}

/** Null where nothing is given for the parameter. */
function argumentFor(
  evaluator: Evaluator,
  parameters: readonly Parameter[],
  position: number,
  given: Given,
  at: number,
): Value | null {
  const { name, rest } = parameters[position]!;
  const { items, keywords } = given;
  if (rest === 'record') {
    const record = emptyRecord(at, evaluator.flow.path);
    for (const { key, value } of keywords)
      if (!parameters.some((each) => each.name === literalOf(key))) fill(evaluator, record, key, value);
    return [record];
  }
  if (keywords.length === 0 && !rest && itemAt(items, position)) return itemAt(items, position);
  const byKeyword = keywords.find(({ key }) => literalOf(key) === name)?.value;
  if (byKeyword) return byKeyword;
  // A keyword may stand for a parameter before this one, as Swift's labels do.
  const index =
    position -
    parameters.slice(0, position).filter((each) => keywords.some(({ key }) => literalOf(key) === each.name))
      .length;
  const sure = items.findIndex((item) => item.kind !== 'item' || item.isSplit);
  if (rest === 'list') return listOf(items.slice(sure < 0 ? index : Math.min(index, sure)));
  return itemAt(items, index) ?? (sure < 0 ? null : anyItemOf(items.slice(sure), at));
}

/** With no arguments, the function may be called with anything. */
function bind(
  evaluator: Evaluator,
  { form: { parameters } }: Closure,
  given: Given | null,
  at: number,
): Value[] {
  const { frame } = evaluator;
  return parameters.map((parameter, position) => {
    const { name, type, fallback } = parameter;
    const any = (): Value => [
      holeOfType(evaluator, typeNamed(type, frame.scope), name, evaluator.placeOf(parameter)),
    ];
    let value = given && argumentFor(evaluator, parameters, position, given, at);
    const atom = soleOf(value);
    if (atom?.kind === 'hole' && atom.origin) atom.origin.type ??= typeNamed(type, frame.scope);
    if (value) frame.isPartial ||= fallback?.kind === 'literal';
    else if (!fallback || (!given && fallback.kind === 'constant')) value = any();
    else {
      const usual = evaluator.value(fallback);
      evaluator.keep(usual, name);
      value = given ? usual : mergedValues({ tests: [UNKNOWN_TEST] }, [usual, any()], at);
    }
    frame.scope.variables.set(name, variableOf(value));
    return value;
  });
}

export function followFunction(
  evaluator: Evaluator,
  closure: Closure,
  given: Given | null,
  at: number,
): Outcome {
  const { frame: outer, flow, budget, trace } = evaluator;
  const { form, owner, self } = closure;
  const scope = new Scope(closure.scope.module, closure.scope);
  const depth = given ? outer.depth + 1 : 0;
  const frame: Frame = {
    scope,
    form,
    owner,
    self,
    outer,
    depth,
    end: { jumps: [] },
    results: [],
    loops: [],
    said: itemsCell(),
    isPartial: false,
  };
  const { steps } = budget;
  const { path, isOver } = flow;
  const kept = trace.kept.length;
  evaluator.frame = frame;
  const initial = bind(evaluator, closure, given && withoutLabels(form.parameters, given), at);
  const parameters = form.parameters.map(({ name }): Variable => scope.own(name));
  if (form.gaps)
    for (const gap of form.gaps) trace.gaps.push({ ...gap, start: scope.module.base + gap.start });
  hoist(evaluator, [form.body]);
  flow.isOver = false;
  flow.landing(frame.end, at, () => {
    evaluator.run(form.body);
    scope.variables.forEach(
      (variable) => (variable.isGone = variable.isReplaced || !parameters.includes(variable)),
    );
  });
  if (frame.said.value.length > 0)
    evaluator.keep(listOf([itemOf([hole('', at)]), ...frame.said.value]), '', true);
  frame.said.isGone = true;
  const extended = new Map<Value, Value>();
  for (let position = 0; position < parameters.length; position++) {
    const variable = parameters[position]!;
    const { value, isReplaced } = variable;
    if (
      !isReplaced &&
      value &&
      value !== initial[position] &&
      !form.parameters[position]!.rest &&
      soleOf(value)?.kind !== 'record'
    )
      extended.set(initial[position]!, value);
    variable.isGone = true;
  }
  evaluator.frame = outer;
  flow.path = path;
  flow.isOver = isOver;
  if (!frame.isPartial) evaluator.covered.add(form);
  const results = jumpsAfter(path, frame.results);
  const result = landed(results, null, (fork, arms) => mergedValues(fork, arms, at)) ?? [hole('', at)];
  const yields =
    budget.hasYielded(form) ||
    evaluator.matters(result) ||
    trace.kept.slice(kept).some(({ value }) => isList(value) && evaluator.matters(value));
  budget.charge(form, budget.steps - steps, yields);
  return { result, extended };
}
