// Follows a call into its function, or else notes what it is given.
import type { Call as CallForm } from '../forms.js';
import { setTarget } from './assignments.js';
import { MOST_DEPTH } from './budget.js';
import { DISSECTS } from './dissected.js';
import type { Evaluator } from './evaluator.js';
import { followFunction, overloadFor, type Given, type Outcome } from './functions.js';
import { isList, itemOf, itemsOf, listOf, mergedValues } from './lists.js';
import { entriesOf, fill, memberOf, objectOf } from './members.js';
import { byListMethod } from './methods.js';
import { isOwnMember } from './names.js';
import type { Scope } from './scope.js';
import type { ClassValue, Closure, Origin } from './things.js';
import type { Call } from './trace.js';
import { fieldsOf, methodOf, typeNamed, valuesOfType } from './types.js';
import { hole, holeFrom, literalOf, run, soleOf, type Atom, type Value } from './value.js';

/** The arguments of a call, each with its value. */
interface Passed extends Given {
  readonly args: CallForm['args'];
  readonly values: readonly Value[];
}

/** Where a call is written, and what of it. */
interface Site extends Pick<Call, 'name' | 'nameAt' | 'at'> {
  readonly end?: number;
  readonly receiver?: Value | undefined;
  readonly purpose?: CallForm['purpose'];
  /** For a function that adds to a variable or a member among them. */
  readonly passed?: Passed;
  /** It was passed over, and now a reader wants its result. */
  readonly isAsked?: boolean;
}

function isInSome({ items, keywords }: Given, test: (value: Value) => boolean): boolean {
  for (let index = 0; index < keywords.length; index++)
    if (test(keywords[index]!.key) || test(keywords[index]!.value)) return true;
  return test(items);
}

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
  const record = objectOf(evaluator, type, at, false);
  const constructor = methodOf(type, 'constructor', far);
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
  const { passed } = site;
  if (passed && outcome?.extended.size)
    for (const [index, { value: form }] of passed.args.entries()) {
      const extended = outcome.extended.get(passed.values[index]!);
      if (extended && (form.kind === 'name' || form.kind === 'member'))
        setTarget(evaluator, form, extended, 'extend');
    }
  return outcome?.result ?? null;
}

/** The function that a hole stands for, by other files. */
function definitionOf(
  evaluator: Evaluator,
  callee: Atom | undefined,
  { name, receiver }: Pick<Site, 'name' | 'receiver'>,
): Atom | undefined {
  if (callee?.kind !== 'hole') return callee;
  const object = soleOf(receiver);
  const type =
    object?.kind === 'record' ? object.type : object?.kind === 'hole' ? object.origin?.type : undefined;
  const method = type && methodOf(type, name, evaluator);
  return method ? { ...method, self: receiver } : soleOf(callee.origin?.lookFurther?.());
}

/** Follows a call that was passed over, once a reader wants its result. */
function askingLater(
  evaluator: Evaluator,
  callee: Atom | undefined,
  call: Call,
  receiver: Value | undefined,
  scope: Scope,
): Origin['lookFurther'] {
  let later: Value | null | undefined;
  return () => {
    if (later !== undefined) return later;
    later = null;
    const { name, nameAt, at } = call;
    const follow = (): Value | null =>
      followed(evaluator, definitionOf(evaluator, callee, { name, receiver }), call, {
        name,
        nameAt,
        at,
        isAsked: true,
      });
    return (later = evaluator.aside(evaluator.modules.frameOf(scope), () => evaluator.flow.apart(follow)));
  };
}

export function calledWith(evaluator: Evaluator, callee: Value, given: Given, site: Site): Value {
  const { trace, flow, frame } = evaluator;
  const { name, nameAt, at, receiver, purpose } = site;
  const time = ++evaluator.time;
  const { path } = flow;
  const own = soleOf(callee);
  const isWorthReading = !purpose && isInSome(given, evaluator.matters);
  // If the function loses it in a way that is not followed, it is still a value that goes somewhere.
  if (isWorthReading) {
    evaluator.keep(listOf([itemOf([hole('', at)]), ...given.items]), '');
    for (const { value } of given.keywords) evaluator.keep(value, '');
  }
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
  else {
    const values = purpose === 'message' ? trace.shown : trace.looked;
    values.push(listOf(given.items));
    for (const { key, value } of given.keywords) values.push(key, value);
  }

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
  const lookFurther = purpose ? undefined : askingLater(evaluator, own, call, receiver, frame.scope);
  const unknown = holeFrom(
    { name: undefined, call, type: declared, members: undefined, lookFurther },
    name,
    at,
  );
  if (!purpose && receiver && soleOf(receiver)?.kind !== 'record') evaluator.keep(receiver, '', true);
  if (!purpose) evaluator.series.add(call, unknown, receiver, flow);
  return [unknown];
}

const NO_KEYWORDS: Given['keywords'] = [];

const isPlain = ({ name, value }: CallForm['args'][number]): boolean => !name && value.kind !== 'spread';

function givenBy(evaluator: Evaluator, { args }: CallForm): Passed {
  const values = new Array<Value>(args.length);
  if (args.every(isPlain)) {
    for (let index = 0; index < args.length; index++) values[index] = evaluator.value(args[index]!.value);
    return { items: values.map(itemOf), keywords: NO_KEYWORDS, args, values };
  }
  const keywords: Given['keywords'][number][] = [];
  let items: Atom[] = [];
  for (const [index, { name, value: form }] of args.entries()) {
    const value = (values[index] = evaluator.value(form));
    if (name) keywords.push({ key: evaluator.runsOf(name), value });
    else if (form.kind !== 'spread') items.push(itemOf(value));
    else {
      const kind = soleOf(value)?.kind;
      if (kind !== 'record') items = items.concat(itemsOf(value));
      if (kind === 'record' || kind === 'hole') keywords.push(...entriesOf(value));
    }
  }
  return { items, keywords, args, values };
}

/** With `isMessage`, it makes an error, and is not followed. */
export function called(evaluator: Evaluator, form: CallForm, isMessage = false): Value {
  const { callee: written, purpose } = form;
  const at = evaluator.placeOf(form);
  const name = written.kind === 'member' || written.kind === 'name' ? written.name : '';
  const isOwn = written.kind === 'name' && isOwnMember(evaluator, name);
  const receiver =
    written.kind === 'member' ? evaluator.value(written.object) : isOwn ? evaluator.frame.self : undefined;
  const given = givenBy(evaluator, form);
  if (DISSECTS.test(name)) {
    if (receiver) evaluator.dissect(receiver);
    for (const each of given.items)
      if (each.kind === 'item' && isList(each.value)) evaluator.trace.counted.push(each.value);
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
    passed: given,
  });
}
