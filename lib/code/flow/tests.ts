// Whether a test holds, as far as the values tell.
import { leavesOf } from './lists.js';
import {
  isNull,
  literalOf,
  soleOf,
  type Choice,
  type Fork,
  type Hole,
  type Test,
  type Value,
} from './value.js';

/** Undefined where it cannot be told. */
export type Answer = boolean | undefined;

/** Knows what the values do not, such as the release that a version stands for. */
export interface Oracle {
  /** Of a test that has no further tests in it. */
  test(test: Test): Answer;
  hole(hole: Hole): Answer;
}

const MOST_STEPS = 400;

function agreed(answers: readonly Answer[]): Answer {
  return answers.every((each) => each === answers[0]) ? answers[0] : undefined;
}

/** Every text that a value may be; null if one is not known. */
function textsOf(value: Value): string[] | null {
  const atom = soleOf(value);
  if (atom?.kind !== 'choice') return literalOf(value) === null ? null : [literalOf(value)!];
  if (atom.arms.length > 8) return null;
  const texts = atom.arms.map((arm) => arm && literalOf(arm));
  return texts.every((each) => each !== null) ? texts : null;
}

const isSomething = ([first]: Value): boolean =>
  first !== undefined && first.kind !== 'hole' && first.kind !== 'choice' && first.kind !== 'derived';

function compared({ operator, left, right }: Extract<Test, { kind: 'compare' }>): Answer {
  const texts = textsOf(left);
  const whole = soleOf(right);
  if (operator === 'in') {
    if (!texts || whole?.kind !== 'list' || whole.items.some(({ kind }) => kind !== 'item')) return undefined;
    const items = leavesOf(whole.items).map((item) => (item.kind === 'item' ? literalOf(item.value) : null));
    return agreed(texts.map((text) => items.includes(text) || (items.includes(null) ? undefined : false)));
  }
  if (operator !== '==' && operator !== '!=') return undefined;
  const others = textsOf(right);
  if (isNull(right) && isSomething(left)) return isNull(left) === (operator === '==');
  if (!texts || !others) return undefined;
  return agreed(texts.map((text) => agreed(others.map((other) => (text === other) === (operator === '==')))));
}

class Decision {
  private steps = 0;

  constructor(private readonly oracle?: Oracle) {}

  test(test: Test): Answer {
    if (++this.steps > MOST_STEPS) return undefined;
    switch (test.kind) {
      case 'not': {
        const answer = this.test(test.test);
        return answer === undefined ? answer : !answer;
      }
      case 'all':
      case 'any': {
        const answers = test.tests.map((each) => this.test(each));
        const decisive = test.kind === 'any';
        return answers.includes(decisive) ? decisive : answers.includes(undefined) ? undefined : !decisive;
      }
      case 'truth':
        return this.truth(test.value);
      case 'compare':
        return this.oracle ? (this.oracle.test(test) ?? this.flag(test)) : compared(test);
      default:
        return this.oracle?.test(test);
    }
  }

  /** The arms that a fork may take. */
  arms({ tests }: Fork): number[] {
    const arms: number[] = [];
    for (let arm = 0; arm < tests.length; arm++) {
      const answer = tests[arm]!.kind === 'unknown' ? undefined : this.test(tests[arm]!);
      if (answer !== false) arms.push(arm);
      if (answer) return arms;
    }
    arms.push(tests.length);
    return arms;
  }

  /** A test may have been made earlier, and its result kept as one of two texts. */
  private flag(test: Extract<Test, { kind: 'compare' }>): Answer {
    const atom = soleOf(test.left);
    if (atom?.kind === 'truth' && /^(?:true|false)$/.test(literalOf(test.right) ?? '')) {
      const answer = this.test(atom.test);
      return answer === undefined
        ? answer
        : (answer === (literalOf(test.right) === 'true')) === (test.operator === '==');
    }
    if (atom?.kind !== 'choice') return undefined;
    const arms = this.arms(atom.fork).flatMap((arm) => (atom.arms[arm] ? [atom.arms[arm]] : []));
    if (arms.length === atom.arms.filter(Boolean).length) return undefined;
    return agreed(arms.map((left) => compared({ ...test, left })));
  }

  private truth(value: Value): Answer {
    const atom = soleOf(value);
    if (++this.steps > MOST_STEPS) return undefined;
    if (value.length === 0) return false;
    switch (atom?.kind) {
      case 'truth':
        return this.test(atom.test);
      case 'hole': {
        const { result } = atom.origin ?? {};
        return (result && this.truth(result)) ?? this.oracle?.hole(atom);
      }
      case 'choice':
        return this.truthOfChoice(atom);
      case 'run':
        return !(atom.constant ? /^(?:false|null|0)$/ : /^$/).test(atom.text);
      case 'list':
        return atom.items.some(({ kind }) => kind === 'item') || undefined;
      default:
        return value.some((each) => each.kind === 'run' && each.text !== '') || undefined;
    }
  }

  private truthOfChoice({ fork, arms }: Choice): Answer {
    const possible = this.arms(fork).filter((arm) => arms[arm]);
    return agreed(possible.map((arm) => this.truth(arms[arm]!)));
  }
}

export function decided(test: Test, oracle?: Oracle): Answer {
  return new Decision(oracle).test(test);
}

export function possibleArms(fork: Fork, oracle?: Oracle): number[] {
  return new Decision(oracle).arms(fork);
}
