import type { Location } from '../../base/diagnostic.js';
import { machineNamedIn } from '../command-line/facts.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { withoutOverridden } from '../command-line/overridden.js';
import { mentionsInOption, type Mention } from '../history/mentions.js';
import { isRefusal } from '../objection.js';
import { judgeAccelerators } from './accelerator.js';
import { judgeAgentOption } from './agent.js';
import { Check, type Judgement } from './check.js';
import { forTarget, type Emulator } from './emulator.js';
import { judgeIdentifier } from './identifiers.js';
import { judgeArgument, judgeName } from './option.js';
import { judgeTarget } from './target.js';
import { objectToUnlisted } from './upstream.js';

const NOT_RUN = 'the script is not run';

/** One line is tried on many releases. */
const mentioned = new WeakMap<CommandLine, Map<Option, readonly Mention[]>>();

function mentionsOf(option: Option, line: CommandLine): readonly Mention[] {
  const known = mentioned.get(line) ?? mentioned.set(line, new Map()).get(line)!;
  if (!known.has(option)) known.set(option, mentionsInOption(option, line.isPartial, machineNamedIn(line)));
  return known.get(option)!;
}

function judgeOption(check: Check, option: Option, line: CommandLine): Judgement {
  const { name, argument } = option;
  const isOverridden = name === '-cpu' && option !== line.options.findLast((each) => each.name === name);
  const isRead = judgeName(check, option, line.isPartial) && argument !== null && !isOverridden;
  const mentions = isRead ? mentionsOf(option, line) : mentionsOf(option, line).slice(0, 1);
  if (isRead) judgeArgument(check, option, argument, line);
  if (isRead) judgeIdentifier(check, option, line);
  objectToUnlisted(check, mentions);
  const { objections, unchecked } = check.finish(mentions, { line, option });
  if (name !== '-global' || unchecked.length === 0) return { objections, unchecked };
  // With no listing, it is not known whether such a device is ever made.
  return {
    objections: objections.map((each) => (isRefusal(each) ? { ...each, code: 'idle-global' } : each)),
    unchecked,
  };
}

/** What another branch of a script has too is judged there, and is only context here. */
const isOwn = ({ isRepeat }: Pick<Option, 'isRepeat'>): boolean => !isRepeat;

/** Gives a judgement on the emulator and on each option, in their order, and then the doubts on the line. `at` is where it starts. */
export function judgeCommandLine(written: CommandLine, at: Location, given: Emulator): Judgement[] {
  const line = withoutOverridden(written, given.version);
  const emulator = forTarget(given, line.target, machineNamedIn(line));
  const judge = (option: Option): Judgement =>
    (line.program === 'agent' ? judgeAgentOption : judgeOption)(
      new Check(emulator, option.name, option.at),
      option,
      line,
    );
  const accelerators = judgeAccelerators(line, judge);
  const judgements = line.options.filter(isOwn).map((option) => {
    const { objections, unchecked } = accelerators.get(option) ?? judge(option);
    const holes = option.variables.map((variable) => ({
      what: `${variable} in ${option.name}`,
      why: NOT_RUN,
      at: option.at,
    }));
    return { objections, unchecked: [...unchecked, ...holes] };
  });
  const unchecked = line.variables.filter(isOwn).map(({ text, at: place }) => ({
    what: `the arguments in ${text}`,
    why: NOT_RUN,
    at: place,
  }));
  if (line.isPartial)
    unchecked.push({ what: 'what is added to a command line in a variable', why: NOT_RUN, at });
  return [...judgeTarget(line, at, given), ...judgements, { objections: [], unchecked }];
}
