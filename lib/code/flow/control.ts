// Branches, loops and jumps.
import type { Branch, Form, Jump, Loop } from '../forms.js';
import { setTarget } from './assignments.js';
import { called } from './calls.js';
import type { Evaluator } from './evaluator.js';
import { forEachArm, type Landing } from './flow.js';
import {
  anyItemOf,
  elementOf,
  itemOf,
  itemsCell,
  itemsOf,
  leavesOf,
  listOf,
  mergedValues,
  weightOf,
} from './lists.js';
import { listed, testOf } from './operations.js';
import { possibleArms } from './tests.js';
import { valuesOfType } from './types.js';
import {
  choice,
  followedBy,
  soleOf,
  UNKNOWN_TEST,
  type Choice,
  type Fork,
  type Test,
  type Value,
} from './value.js';

/** A loop is followed once for each element, if its body is this short or all rounds together are. */
const [SHORT_BODY, SHORT_ROUNDS] = [400, 20_000];

const MOST_ROUNDS = 200;

/** Null unless the value is short and has no choice. */
function keyOfValue(value: Value): string | null {
  let key = '';
  for (let index = 0; index < value.length; index++) {
    const atom = value[index]!;
    if (value.length > 4 || (atom.kind !== 'hole' && atom.kind !== 'run')) return null;
    key += atom.kind === 'hole' ? `#${atom.id}` : `"${atom.text.length}"${atom.text}`;
  }
  return key;
}

function keyOfTest(test: Test): string | null {
  if (test.kind === 'truth') return keyOfValue(test.value);
  if (test.kind !== 'not' && test.kind !== 'compare') return null;
  const start = test.kind === 'not' ? '!' : keyOfValue(test.left);
  const end = test.kind === 'not' ? keyOfTest(test.test) : keyOfValue(test.right);
  return start === null || end === null ? null : `${start}${test.kind === 'not' ? '' : test.operator}${end}`;
}

export function forkFor({ forks }: Evaluator, tests: readonly Test[]): Fork {
  const key = tests.length === 1 ? keyOfTest(tests[0]!) : null;
  if (key === null) return { tests };
  let fork = forks.get(key);
  if (!fork) forks.set(key, (fork = { tests }));
  return fork;
}

/**
 * Gives what `follow` gives for each arm. In a function that was called, the arguments may rule some out. Elsewhere
 * all are followed, since a variable that is set to false is a setting.
 */
function followArms(
  evaluator: Evaluator,
  form: Branch,
  follow: (evaluator: Evaluator, body: Form | null) => Value,
): Pick<Choice, 'fork' | 'arms'> {
  const { flow, frame } = evaluator;
  const fork = forkFor(
    evaluator,
    form.arms.map(({ test }) => testOf(evaluator, test)),
  );
  const possible = frame.depth > 0 ? possibleArms(fork) : null;
  const arms = forEachArm<Value | null>(fork, () => null);
  if (possible && possible.length < arms.length) frame.isPartial = true;
  if (possible?.length === 1) arms[possible[0]!] = follow(evaluator, bodyOf(form, possible[0]!));
  else
    flow.branch(fork, evaluator.placeOf(form), (arm) => {
      const value = possible?.includes(arm) === false ? null : follow(evaluator, bodyOf(form, arm));
      if (!value) flow.isOver = true;
      if (!flow.isOver) arms[arm] = value;
    });
  return { fork, arms };
}

const bodyOf = ({ arms, otherwise }: Branch, arm: number): Form | null =>
  arm < arms.length ? arms[arm]!.body : otherwise;

const valueOfBody = (evaluator: Evaluator, body: Form | null): Value => (body ? evaluator.value(body) : []);

function runBody(evaluator: Evaluator, body: Form | null): Value {
  if (body) evaluator.run(body);
  return [];
}

export function followBranch(evaluator: Evaluator, form: Branch, isTaken: boolean): Value {
  const { fork, arms } = followArms(evaluator, form, isTaken ? valueOfBody : runBody);
  return isTaken ? mergedValues(fork, arms, evaluator.placeOf(form)) : [];
}

/** What the body of a comprehension adds to its list. */
function collected(evaluator: Evaluator, body: Form | null): Value {
  if (body?.kind === 'block' && body.body.length > 0) {
    for (const each of body.body.slice(0, -1)) evaluator.run(each);
    return collected(evaluator, body.body.at(-1)!);
  }
  if (body?.kind !== 'branch') return body && body.kind !== 'block' ? evaluator.items([body]) : [];
  const { fork, arms } = followArms(evaluator, body, collected);
  return choice(fork, arms, '', evaluator.placeOf(body));
}

/** Follows `round` for each item in turn, with the branches that the item is in. Gives the items that it gives. */
export function forEachItem(
  evaluator: Evaluator,
  items: Value,
  length: number,
  at: number,
  round: (element: Value) => Value,
): Value {
  const { flow, budget } = evaluator;
  const made = itemsCell();
  const once = (element: Value): void => {
    const more = round(element);
    if (more.length > 0) flow.set(made, followedBy(made.value, more));
  };
  const maybe = (element: Value): void =>
    flow.branch({ tests: [UNKNOWN_TEST] }, at, (arm) => arm === 0 && once(element));
  function inTurn(some: Value): void {
    for (const atom of some) {
      if (atom.kind === 'group') inTurn(atom.value);
      else if (budget.isSpent) return maybe(anyItemOf(some, at));
      else if (atom.kind === 'item') once(atom.value);
      else if (atom.kind === 'hole') maybe([elementOf(atom)]);
      else if (atom.kind === 'choice') flow.branch(atom.fork, at, (arm) => inTurn(atom.arms[arm] ?? []));
    }
  }
  const count = weightOf(items);
  const isShort =
    (length <= SHORT_BODY && count <= 2 * leavesOf(items).length) || length * count <= SHORT_ROUNDS;
  // Loops in loops would multiply.
  const isPlain = evaluator.rounds * count <= MOST_ROUNDS || evaluator.rounds === 1;
  const { rounds } = evaluator;
  evaluator.rounds *= isShort && isPlain ? Math.max(1, count) : 1;
  if (count === 0 && evaluator.frame.depth > 0) evaluator.frame.isPartial = true;
  else if (count === 1 || (isShort && isPlain && evaluator.matters(items))) inTurn(items);
  else maybe(anyItemOf(items, at));
  made.isGone = true;
  evaluator.rounds = rounds;
  return made.value;
}

/** A loop goes through the elements of a list, the keys of a record, or the members of an enum. */
function elementsOf(evaluator: Evaluator, over: Value, at: number): Value {
  const atom = soleOf(over);
  if (atom?.kind === 'record') return itemsOf(listed(over, 'keys', at));
  if (atom?.kind !== 'class') return itemsOf(over);
  const members = valuesOfType(evaluator, { name: atom.form.name, scope: atom.scope }, at);
  return members ? [itemOf(members)] : [];
}

export function followLoop(evaluator: Evaluator, form: Loop): Value {
  const { each, test, body, collects } = form;
  const { flow, frame } = evaluator;
  const at = evaluator.placeOf(form);
  const end: Landing = { jumps: [] };
  function round(element: Value | null): Value {
    const next: Landing = { jumps: [] };
    let items: Value = [];
    if (each && element) setTarget(evaluator, each.target, element, 'declare');
    frame.loops.push({ next, end });
    flow.landing(next, at, () => (collects ? (items = collected(evaluator, body)) : evaluator.run(body)));
    frame.loops.pop();
    return items;
  }
  let items: Value = [];
  const { path } = flow;
  flow.landing(end, at, () => {
    const elements = each && elementsOf(evaluator, evaluator.dissect(evaluator.value(each.over)), at);
    if (elements) items = forEachItem(evaluator, elements, body.end - body.start, at, round);
    else {
      const fork = {
        tests: [
          { kind: 'all', tests: [UNKNOWN_TEST, test ? testOf(evaluator, test) : UNKNOWN_TEST] } as const,
        ],
      };
      flow.branch(fork, at, (arm) => arm === 0 && round(null));
    }
  });
  // What one round has passed says nothing after the loop.
  flow.path = path;
  return collects ? listOf(items) : [];
}

export function followJump(evaluator: Evaluator, { to, value: given }: Jump): Value {
  const { flow, frame, trace } = evaluator;
  if (to === 'throw') {
    if (given?.kind === 'call') called(evaluator, { ...given, purpose: 'message' }, true);
    else if (given) trace.shown.push(evaluator.value(given));
    // To give up on some releases does not make what follows fit them, so the arm is not taken for a dead end.
    return [];
  }
  if (to !== 'return') {
    const loop = frame.loops.at(-1);
    if (loop) flow.jump(to === 'break' ? loop.end : loop.next);
    return [];
  }
  const value = given ? evaluator.value(given) : null;
  if (value) evaluator.keep(value, frame.form?.name ?? '', frame.depth === 0);
  if (value && frame.said.value.length > 0) evaluator.say(value);
  if (value && !flow.isOver) frame.results.push({ path: flow.path, value });
  if (frame.form) flow.jump(frame.end);
  return [];
}
