import type { Build } from '../../base/condition/build.js';
import type { Location } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/spelling.js';
import type { Side } from '../../project/side.js';
import { GROUPED_OPTIONS } from '../../qemu/option-groups.js';
import { FREE_TEXT_OPTIONS, SINCE, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import { knownOptions } from '../../qemu/options.js';
import { hasReached } from '../../qemu/release.js';
import type { CommandLine, Option } from '../../traffic/command-line/options.js';
import { hasOption } from '../../wire/catalog.js';
import { judgeDeviceOption } from './device.js';
import { judgeGlobal } from './global.js';
import { judgeGrouped } from './grouped.js';
import { hostOf } from './host.js';
import { judgeCpu, judgeMachine, MACHINE_OPTIONS, machineOf } from './machine.js';
import { judgeTyped } from './typed.js';
import { Verdict } from './verdict.js';

/** A verdict on something that stands at one place in the traffic. */
export interface PlacedVerdict {
  readonly at: Location;
  readonly verdict: Verdict;
}

const NOT_RUN = 'the script is not run';

/** Gives a verdict for each option, in their order, and then one for each variable. `at` is where the line starts. */
export function judgeCommandLine(line: CommandLine, at: Location, side: Side, build: Build): PlacedVerdict[] {
  const host = hostOf(side, build, line.target);
  const machine = machineOf(line, host.catalog);
  const lastCpu = line.options.findLast(({ name }) => name === '-cpu');
  const verdicts = line.options.map((option): PlacedVerdict => {
    const verdict = new Verdict(host, option.name);
    const isOverridden = option.name === '-cpu' && option !== lastCpu;
    if (judgeName(verdict, option, line) && option.argument !== null && !isOverridden)
      judgeArgument(verdict, option.argument, line, machine);
    for (const variable of option.variables) verdict.miss(`${variable} in ${option.name}`, NOT_RUN);
    return { at: option.at, verdict };
  });
  function miss(place: Location, what: string): void {
    const verdict = new Verdict(host, '');
    verdict.miss(what, NOT_RUN);
    verdicts.push({ at: place, verdict });
  }
  for (const variable of line.variables) miss(variable.at, `the arguments in ${variable.text}`);
  if (line.isPartial) miss(at, 'what is added to a command line in a variable');
  return verdicts;
}

/** False if the option is refused whatever its argument. */
function judgeName(verdict: Verdict, { name, argument }: Option, { isPartial }: CommandLine): boolean {
  const { catalog, version, side } = verdict.host;
  const known = knownOptions().get(name);
  const exists = hasOption(catalog?.options ?? null, version, name);
  if (exists === false) {
    const dates =
      known?.went && hasReached(version, known.went)
        ? `; it was removed in ${known.went}`
        : known?.came && hasReached(version, known.came) === false
          ? `; it came in ${known.came}`
          : '';
    const hint = known ? dates || ' in this build' : didYouMean(name, catalog?.options ?? []);
    verdict.object('unknown-option', `there is no option '${name}'${hint}`, name);
  } else if (known?.takesArgument && argument === null && !isPartial) {
    verdict.object('malformed', 'this option needs an argument');
  } else if (exists === null) {
    const source = side.analysis ? "a schema's source" : 'the dump';
    verdict.miss(
      known && version === null ? 'the names of options' : `the option ${name}`,
      `${source} has no help text${version ? '' : ', and no version'}`,
    );
  }
  return verdict.objections.length === 0;
}

function judgeArgument(verdict: Verdict, argument: string, line: CommandLine, machine: string | null): void {
  const name = verdict.path;
  const [typed, grouped] = [TYPED_OPTIONS.get(name), GROUPED_OPTIONS.get(name)];
  if (MACHINE_OPTIONS.includes(name)) judgeMachine(verdict, argument, machine);
  else if (name === '-cpu') judgeCpu(verdict, argument);
  else if (name === '-device') judgeDeviceOption(verdict, argument);
  else if (name === '-global') judgeGlobal(verdict, argument, line);
  else if (name === '-display' && argument.startsWith('vnc='))
    judgeGrouped(verdict, argument, GROUPED_OPTIONS.get('-vnc')!);
  else if (
    name === '-display' &&
    /^(?:sdl|gtk),/.test(argument) &&
    !hasReached(verdict.host.version, SINCE.typedDisplay)
  )
    verdict.miss(
      'the parameters of -display',
      `before ${SINCE.typedDisplay}, they are not all in the schema`,
    );
  else if (typed) judgeTyped(verdict, argument, typed);
  else if (grouped) judgeGrouped(verdict, argument, grouped);
  else if (!FREE_TEXT_OPTIONS.has(name)) verdict.miss(`the argument of ${name}`, 'QEMU does not describe it');
}
