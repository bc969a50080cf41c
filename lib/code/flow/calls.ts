// Follows a call into its function, or else notes what it is given.
import type { Call as CallForm, Form } from '../forms.js';
import { setTarget } from './assignments.js';
import { MOST_DEPTH } from './budget.js';
import { DISSECTS } from './dissected.js';
import type { Evaluator } from './evaluator.js';
import { followFunction, overloadFor, type Given, type Outcome } from './functions.js';
import { isList, itemOf, itemsOf, listOf, mergedValues } from './lists.js';
import { entriesOf, fill, memberOf, objectOf } from './members.js';
import { byListMethod } from './methods.js';
import { isOwnMember } from './names.js';
import type { ClassValue, Closure, Origin } from './things.js';
import type { Call } from './trace.js';
import { fieldsOf, methodOf, typeNamed, valuesOfType } from './types.js';
import { hole, holeFrom, literalOf, run, soleOf, type Atom, type Value } from './value.js';

/** An argument that is a variable or a member. */
interface Passed {
  readonly form: Form;
  readonly value: Value;
}

/** Where a call is written, and what of it. */
interface Site extends Pick<Call, 'name' | 'nameAt' | 'at'> {
  readonly end?: number;
  readonly receiver?: Value | undefined;
  readonly purpose?: CallForm['purpose'];
  /** For a function that adds to one of them. */
  readonly variables?: readonly Passed[];
  /** It was passed over, and now a reader wants its result. */
  readonly isAsked?: boolean;
}

const valuesIn = ({ items, keywords }: Given): Value[] => [
  listOf(items),
  ...keywords.flatMap(({ key, value }) => [key, value]),
];

const isInSome = ({ items, keywords }: Given, test: (value: Value) => boolean): boolean =>
  test(items) || keywords.some(({ key, value }) => test(key) || test(value));

/** Null if the function is not followed: it is running already, or the budget does not allow it. */
export function invoked(
  evaluator: Evaluator,
  called: Closure,
  given: Given,
  at: number,
  isAsked = false,
): Outcome | null {
  const closure = called.overloads ? overloadFor(called, given) : called;
  const { frame, budget, trace, matters } = evaluator;
  for (let each: typeof frame | null = frame; each; each = each.outer)
    if (each.form === closure.form) return null;
  if (frame.depth < MOST_DEPTH && !budget.isSpent)
    return isInSome(given, matters) ||
      budget.isWorthFollowing(closure.form, isInSome(given, evaluator.hasText), isAsked)
      ? followFunction(evaluator, closure, given, at)
      : null;
  if (isInSome(given, evaluator.leadsFar))
    trace.gaps.push({ start: at, end: at, why: 'the calls from here on are too many or too deep to follow' });
  return null;
}

function constructed(evaluator: Evaluator, found: ClassValue, given: Given, at: number): Value | null {
  const type = { name: found.form.name, scope: found.scope };
  const [first] = given.items;
  if (found.form.isEnum)
    return first?.kind === 'item' && literalOf(first.value) ? first.value : valuesOfType(evaluator, type, at);
  const far = isInSome(given, evaluator.leadsFar) ? evaluator : undefined;
  const [record, constructor] = [objectOf(evaluator, type, at, false), methodOf(type, 'constructor', far)];
  if (constructor) return invoked(evaluator, { ...constructor, self: [record] }, given, at) && [record];
  const fields = fieldsOf(type, far);
  // A type with no fields, such as Go's `type Driver string`, converts its argument.
  const converts = found.form.bases.length === 0 && given.items.length === 1 && first?.kind === 'item';
  if (fields.length === 0 && converts) return first.value;
  if (fields.length === 0) return given.items.length + given.keywords.length > 0 ? null : [record];
  for (const [index, item] of given.items.entries()) {
    const declared = fields[index];
    const key =
      declared && run(declared.field.name.text, declared.scope.module.base + declared.field.name.start);
    if (key && item.kind === 'item') fill(evaluator, record, [key], item.value);
  }
  for (const { key, value } of given.keywords) fill(evaluator, record, key, value);
  return [record];
}

/** What a call gives where its function is known. */
function followed(evaluator: Evaluator, callee: Atom | undefined, given: Given, site: Site): Value | null {
  if (callee?.kind === 'class') return constructed(evaluator, callee, given, site.at);
  if (
    callee?.kind === 'choice' &&
    callee.arms.length <= 8 &&
    callee.arms.some((arm) => soleOf(arm)?.kind === 'function')
  ) {
    const results: (Value | null)[] = [];
    evaluator.flow.branch(callee.fork, site.at, (arm) => {
      results.push(callee.arms[arm] ? calledWith(evaluator, callee.arms[arm], given, site) : null);
    });
    return mergedValues(callee.fork, results, site.at);
  }
  const outcome =
    callee?.kind === 'function' ? invoked(evaluator, callee, given, site.at, site.isAsked) : null;
  for (const { form, value } of site.variables ?? []) {
    const extended = outcome?.extended.get(value);
    if (extended) setTarget(evaluator, form, extended, 'extend');
  }
  return outcome?.result ?? null;
}

/** The function that a hole stands for, by other files. */
function definitionOf(
  evaluator: Evaluator,
  callee: Atom | undefined,
  { name, receiver }: Site,
): Atom | undefined {
  if (callee?.kind !== 'hole') return callee;
  const object = soleOf(receiver);
  const type =
    object?.kind === 'record' ? object.type : object?.kind === 'hole' ? object.origin?.type : undefined;
  const method = type && methodOf(type, name, evaluator);
  return method ? { ...method, self: receiver } : soleOf(callee.origin?.lookFurther?.());
}

export function calledWith(evaluator: Evaluator, callee: Value, given: Given, site: Site): Value {
  const { trace, flow, frame } = evaluator;
  const { name, nameAt, at, receiver, purpose } = site;
  const [time, { path }, own] = [++evaluator.time, flow, soleOf(callee)];
  const isWorthReading = !purpose && isInSome(given, evaluator.matters);
  // If the function loses it in a way that is not followed, it is still a value that goes somewhere.
  for (const value of isWorthReading
    ? [listOf([itemOf([hole('', at)]), ...given.items]), ...given.keywords.map((each) => each.value)]
    : [])
    evaluator.keep(value, '');
  const result = followed(
    evaluator,
    isWorthReading && isInSome(given, evaluator.leadsFar) ? definitionOf(evaluator, own, site) : own,
    given,
    site,
  );
  const call: Call = {
    at,
    end: site.end ?? at,
    name,
    nameAt,
    callee,
    items: given.items,
    keywords: given.keywords,
    path,
    isFollowed: result !== null,
    time,
  };
  if (!purpose || result) trace.calls.push(call);
  else (purpose === 'message' ? trace.shown : trace.looked).push(...valuesIn(given));

  const declared = own?.kind === 'function' ? typeNamed(own.form.type, own.scope) : undefined;
  if (result) {
    // That a test was made by this call may say more than how it was made.
    const atom = soleOf(result);
    const isAnswer =
      atom?.kind === 'truth' ||
      (atom?.kind === 'choice' &&
        !evaluator.matters(result) &&
        !atom.arms.some((arm) => arm?.[0]?.kind === 'record'));
    const isPassedOn =
      atom?.kind !== 'hole' || atom.origin?.members !== undefined || atom.origin?.call === undefined;
    if (!isAnswer && isPassedOn) return result;
    const type = declared ?? (atom?.kind === 'hole' ? atom.origin?.type : undefined);
    return [holeFrom({ call, result, type, lookFurther: () => result }, name, at)];
  }
  let later: Value | null | undefined;
  const lookFurther: Origin['lookFurther'] = () => {
    if (later !== undefined) return later;
    later = null;
    const follow = (): Value | null =>
      followed(evaluator, definitionOf(evaluator, own, site), given, { name, nameAt, at, isAsked: true });
    return (later = evaluator.aside(evaluator.modules.frameOf(frame.scope), () =>
      evaluator.flow.apart(follow),
    ));
  };
  const unknown = holeFrom(
    { call, type: declared, lookFurther: purpose ? undefined : lookFurther },
    name,
    at,
  );
  if (!purpose && receiver && soleOf(receiver)?.kind !== 'record') evaluator.keep(receiver, '', true);
  if (!purpose) evaluator.series.add(call, unknown, receiver, flow);
  return [unknown];
}

function givenBy(evaluator: Evaluator, { args }: CallForm): Given & { variables: Passed[] } {
  const [variables, keywords]: [Passed[], Given['keywords'][number][]] = [[], []];
  let items: Atom[] = [];
  for (const { name, value: form } of args) {
    const value = evaluator.value(form);
    if (form.kind === 'name' || form.kind === 'member') variables.push({ form, value });
    if (name) keywords.push({ key: evaluator.runsOf(name), value });
    else if (form.kind !== 'spread') items.push(itemOf(value));
    else {
      const kind = soleOf(value)?.kind;
      if (kind !== 'record') items = items.concat(itemsOf(value));
      if (kind === 'record' || kind === 'hole') keywords.push(...entriesOf(value));
    }
  }
  return { items, keywords, variables };
}

/** With `isMessage`, it makes an error, and is not followed. */
export function called(evaluator: Evaluator, form: CallForm, isMessage = false): Value {
  const [{ callee: written, purpose }, at] = [form, evaluator.placeOf(form)];
  const name = written.kind === 'member' || written.kind === 'name' ? written.name : '';
  const isOwn = written.kind === 'name' && isOwnMember(evaluator, name);
  const receiver =
    written.kind === 'member' ? evaluator.value(written.object) : isOwn ? evaluator.frame.self : undefined;
  const given = givenBy(evaluator, form);
  if (DISSECTS.test(name)) {
    if (receiver) evaluator.dissect(receiver);
    evaluator.trace.counted.push(
      ...given.items.flatMap((each) => (each.kind === 'item' && isList(each.value) ? [each.value] : [])),
    );
  }
  const made = receiver && !isMessage && byListMethod(evaluator, receiver, name, given, form);
  if (made) return made;
  const callee = isMessage
    ? []
    : receiver
      ? memberOf(evaluator, receiver, name, at, true)
      : evaluator.value(written);
  const nameAt = evaluator.placeOf(written) + written.end - written.start - name.length;
  return calledWith(evaluator, callee, given, {
    name,
    nameAt,
    at,
    end: at + form.end - form.start,
    receiver,
    purpose,
    variables: given.variables,
  });
}
