// Tells which options need no second judgement. A check that reads the rest of a command line must be known here, and
// the tests of this file fail for one that is not.
import { memoizedByText } from '../../base/memoized.js';
import { OVERRIDING_OPTIONS, usualNameOf } from '../../qemu/option-syntax.js';
import { machineNamedIn } from '../command-line/facts.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { matchesOf } from '../history/match.js';
import { mentionsInOption } from '../history/mentions.js';
import { repeatsIn } from './identifiers.js';

/** Several options of such a name are read together. */
const isJoint = (name: string): boolean =>
  ['-cpu', '-accel'].includes(name) || OVERRIDING_OPTIONS.get(name)?.isMerged === true;

type Likeness = [name: string, argument: string | null, isPartial: boolean, machine: string | null];

const hasCircumstance = memoizedByText((likeness) => {
  const [name, argument, isPartial, machine] = JSON.parse(likeness) as Likeness;
  return mentionsInOption({ name, argument } as Option, isPartial, machine).some((mention) =>
    matchesOf(mention).some(({ matcher: { when } }) => when !== undefined && when !== 'no-value'),
  );
});

/** The same for two options on which every QEMU has the same verdict. Null if other options of the line have a say. */
export function likenessOfOption(option: Option, line: CommandLine): string | null {
  const { name, argument } = option;
  const usual = usualNameOf(name);
  if (name === '-global' || repeatsIn(line).has(option)) return null;
  if (isJoint(usual) && line.options.some((each) => each !== option && usualNameOf(each.name) === usual))
    return null;
  const own: Likeness = [name, argument, line.isPartial, machineNamedIn(line)];
  const likeness = JSON.stringify([...own, line.target, line.program]);
  return hasCircumstance(likeness) ? null : likeness;
}
