// Which arguments say nothing new. A large program gives one literal to QEMU in very many ways.
import { memoized } from '../../../base/memoized.js';
import type { Fork, Path } from '../../../code/flow/value.js';
import type { Text } from '../text.js';
import { stepKeyOf } from './commands.js';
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

/** Empty if no test on a path may be a guard. */
const guardsOn = memoized((path: Path) => ({
  key: path
    .filter(({ fork }) => guarding(fork).isPossible)
    .map((step) => `${stepKeyOf(step)} `)
    .join(''),
}));

const keyOf = (path?: Path): string => (path?.length ? guardsOn(path).key : '');

/** Under tests that may be guards, a literal is judged in so many ways at most. */
const MOST_GUARDED = 6;

export class Judged {
  private readonly ways = new Map<string, Map<number, string[]>>();

  /** Notes the literals of an option. False if each was judged before, after the same first value and with these guards or none. */
  add(context: string, name: Text, argument: Text | null, path: Path): boolean {
    const head = argument?.value.split(',', 1)[0]!.replace(/=.*/s, '');
    let isNew = false;
    const key = `${context} ${name.value} ${head}`;
    const byPlace = this.ways.get(key) ?? this.ways.set(key, new Map()).get(key)!;
    const outer = keyOf(path) + keyOf(name.runs[0]!.under);
    for (const { start, under, piece } of name.runs.concat(argument?.runs ?? [])) {
      const known = byPlace.get(start) ?? byPlace.set(start, []).get(start)!;
      if (start < 0 || known.at(-1) === '') continue;
      const guards = outer + keyOf(under) + (piece?.kind === 'run' ? keyOf(piece.path) : '');
      if (guards !== '' && (known.length >= MOST_GUARDED || known.includes(guards))) continue;
      known.push(guards);
      isNew = true;
    }
    return isNew;
  }
}
