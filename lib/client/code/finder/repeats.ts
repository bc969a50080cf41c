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

/** The sets of guards under which a literal has been judged. */
type Ways = readonly (readonly number[])[];

const NONE: Ways = [];
const ALWAYS: Ways = [[]];

const joined = (one: readonly number[], other: readonly number[]): readonly number[] =>
  other.length === 0 ? one : one.length === 0 ? other : one.concat(other);

const isAmong = (some: readonly number[], all: readonly number[]): boolean =>
  some.every((step) => all.includes(step));

export class Judged {
  private readonly ways = new Map<string, Map<number, Ways>>();

  /** Notes the literals of an option. False if each was judged before, after the same first value and under no other guards. */
  add(context: string, name: Text, argument: Text | null, path: Path): boolean {
    const head = argument && /^[^,=]*/.exec(argument.value)![0];
    const key = `${context} ${name.value} ${head}`;
    const byPlace = this.ways.get(key) ?? this.ways.set(key, new Map()).get(key)!;
    let outer: readonly number[] | undefined;
    let isNew = false;
    for (const { start, under, piece } of argument ? name.runs.concat(argument.runs) : name.runs) {
      const known = start < 0 ? ALWAYS : (byPlace.get(start) ?? NONE);
      if (known === ALWAYS) continue;
      outer ??= joined(guardsOn(path), guardsOn(name.runs[0]!.under));
      const guards = joined(
        joined(outer, guardsOn(under)),
        guardsOn(piece?.kind === 'run' ? piece.path : undefined),
      );
      if (guards.length > 0 && (known.length >= MOST_GUARDED || known.some((some) => isAmong(some, guards))))
        continue;
      byPlace.set(start, guards.length === 0 ? ALWAYS : [...known, guards]);
      isNew = true;
    }
    return isNew;
  }
}
