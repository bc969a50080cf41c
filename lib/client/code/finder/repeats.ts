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

const guarded = memoized((path: Path) => path.filter(({ fork }) => guarding(fork).isPossible).map(stepKeyOf));

/** The branches on a path whose tests may be guards. */
const guardsOn = (path?: Path): readonly number[] => (path?.length ? guarded(path) : []);

/** Under tests that may be guards, a literal is judged in so many ways at most. */
const MOST_GUARDED = 6;

export class Judged {
  private readonly ways = new Map<string, Map<number, (readonly number[])[]>>();

  /** Notes the literals of an option. False if each was judged before, after the same first value and under no other guards. */
  add(context: string, name: Text, argument: Text | null, path: Path): boolean {
    const head = argument?.value.split(',', 1)[0]!.replace(/=.*/s, '');
    let isNew = false;
    const key = `${context} ${name.value} ${head}`;
    const byPlace = this.ways.get(key) ?? this.ways.set(key, new Map()).get(key)!;
    const outer = guardsOn(path).concat(guardsOn(name.runs[0]!.under));
    for (const { start, under, piece } of name.runs.concat(argument?.runs ?? [])) {
      const known = byPlace.get(start) ?? byPlace.set(start, []).get(start)!;
      if (start < 0 || known.at(-1)?.length === 0) continue;
      const guards = outer.concat(guardsOn(under), guardsOn(piece?.kind === 'run' ? piece.path : undefined));
      const isAmong = (some: readonly number[]): boolean => some.every((step) => guards.includes(step));
      if (guards.length > 0 && (known.length >= MOST_GUARDED || known.some(isAmong))) continue;
      known.push(guards);
      isNew = true;
    }
    return isNew;
  }
}
