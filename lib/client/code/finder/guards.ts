// Whether the tests that a use stands under keep it from a release.
import { possibleArms, type Answer, type Oracle } from '../../../code/flow/tests.js';
import type { Hole, Path, Test } from '../../../code/flow/value.js';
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

export interface Guarding {
  /** Some test over it asks for QEMU's version, or for this name. */
  readonly isUnderTest: boolean;
  readonly isGuarded: boolean;
}

export function guardingOf(path: Path, version: Version, name: string): Guarding {
  let [isUnderTest, isGuarded] = [false, false];
  for (const { fork, arm, isPassed } of path) {
    const oracle = new WithRelease(version, name);
    const isRuledOut = !possibleArms(fork, oracle).includes(arm);
    // A script that first turns old releases away does not put all that follows under that test.
    isUnderTest ||= oracle.hasAnswered && (!isPassed || isRuledOut);
    // A variable that is set to false is a setting, which the user may change.
    isGuarded ||= isRuledOut && oracle.hasAnswered && possibleArms(fork, IGNORANT).includes(arm);
  }
  return { isUnderTest, isGuarded };
}

const IGNORANT: Oracle = { test: () => undefined, hole: () => undefined };
