// Whether the tests that a use stands under keep it from a release.
import { memoized } from '../../../base/memoized.js';
import { possibleArms, type Answer, type Oracle } from '../../../code/flow/tests.js';
import type { Fork, Hole, Path, Test } from '../../../code/flow/value.js';
import type { Version } from '../../../qemu/version.js';
import { answerOfProbe, isProbe } from './probes.js';
import { answerOfVersionCall, answerOfVersionTest } from './versions.js';

/** What the tests of a program say when it runs with this release, which lacks the name. */
class WithRelease implements Oracle {
  hasAnswered = false;

  constructor(
    private readonly version: Version,
    private readonly name: string,
  ) {}

  test(test: Test): Answer {
    return this.noted(answerOfVersionTest(test, this.version) ?? answerOfProbe(test, this.name));
  }

  hole(hole: Hole): Answer {
    return this.noted(
      answerOfVersionCall(hole, this.version) ?? (isProbe(hole, this.name) ? false : undefined),
    );
  }

  private noted(answer: Answer): Answer {
    this.hasAnswered ||= answer !== undefined;
    return answer;
  }
}

interface Outcome {
  readonly arms: readonly number[];
  readonly hasAnswered: boolean;
}

/** Many uses stand under one fork. */
const outcomesAt = memoized<Fork, Map<string, Outcome>>(() => new Map());

function outcomeOf(fork: Fork, version: Version, name: string): Outcome {
  const known = outcomesAt(fork);
  const key = `${version.major}.${version.minor} ${name}`;
  if (!known.has(key)) {
    const oracle = new WithRelease(version, name);
    const arms = possibleArms(fork, oracle);
    known.set(key, { arms, hasAnswered: oracle.hasAnswered });
  }
  return known.get(key)!;
}

export interface Guarding {
  /** Some test over it asks for QEMU's version, or for this name. */
  readonly isUnderTest: boolean;
  readonly isGuarded: boolean;
}

const LATER: Version = { major: 99, minor: 0, micro: 0 };

/** With `isGone`, later releases lack the name too. */
export function guardingOf(path: Path, version: Version, name: string, isGone = false): Guarding {
  let isUnderTest = false;
  let isGuarded = false;
  for (const { fork, arm, isPassed } of path) {
    const { arms, hasAnswered } = outcomeOf(fork, version, name);
    // To turn a release away as too old is no help if the newer ones refuse the name as well.
    const isRuledOut =
      !arms.includes(arm) && !(isGone && isPassed && outcomeOf(fork, LATER, name).arms.includes(arm));
    // A script that first turns old releases away does not put all that follows under that test.
    isUnderTest ||= hasAnswered && (!isPassed || isRuledOut);
    // A variable that is set to false is a setting, which the user may change.
    isGuarded ||= isRuledOut && hasAnswered && possibleArms(fork, IGNORANT).includes(arm);
  }
  return { isUnderTest, isGuarded };
}

const IGNORANT: Oracle = { test: () => undefined, hole: () => undefined };
