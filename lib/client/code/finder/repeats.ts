// Which arguments say nothing new. A large program gives one literal to QEMU in very many ways.
import { memoized } from '../../../base/memoized.js';
import type { Fork, Path } from '../../../code/flow/value.js';
import type { Text } from '../text.js';
import { evidenceOf } from './evidence.js';
import { mayBeAnswer } from './probes.js';
import { valuesInTest } from './reach.js';
import { mayBeVersion } from './versions.js';

const guarding = memoized(({ tests }: Fork) => ({
  isPossible: tests
    .flatMap(valuesInTest)
    .map(evidenceOf)
    .some((each) => mayBeVersion(each) || mayBeAnswer(each)),
}));

const mayGuard = (path: Path = []): boolean => path.some(({ fork }) => guarding(fork).isPossible);

/** Under a test that may be a guard, a literal is judged in so many ways at most. */
const MOST_GUARDED = 6;

export class Judged {
  private readonly times = new Map<string, Map<number, number>>();

  /** Notes the literals of an option. False if each was judged before, after the same first value and with no guard. */
  add(context: string, name: Text, argument: Text | null, path: Path): boolean {
    const head = argument?.value.split(',', 1)[0]!.replace(/=.*/s, '');
    let isNew = false;
    const key = `${context} ${name.value} ${head}`;
    const byPlace = this.times.get(key) ?? this.times.set(key, new Map()).get(key)!;
    for (const { start, under, piece } of [...name.runs, ...(argument?.runs ?? [])]) {
      const times = byPlace.get(start) ?? 0;
      if (start < 0 || times === Infinity) continue;
      const paths = [path, under, name.runs[0]!.under, piece?.kind === 'run' ? piece.path : []];
      const isGuarded = paths.some(mayGuard);
      isNew ||= !isGuarded || times < MOST_GUARDED;
      byPlace.set(start, isGuarded ? times + 1 : Infinity);
    }
    return isNew;
  }
}
