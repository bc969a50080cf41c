import type { Location } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/spelling.js';
import { GROUPED_OPTIONS } from '../../qemu/option-groups.js';
import { DISPLAY, FREE_TEXT_OPTIONS, SINCE, TYPED_OPTIONS } from '../../qemu/option-syntax.js';
import { knownOptions } from '../../qemu/options.js';
import { hasReached } from '../../qemu/version.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { hasOption } from '../catalog/catalog.js';
import { judgeDeviceOption } from './device.js';
import { judgeGlobal } from './global.js';
import { judgeGrouped } from './grouped.js';
import { forTarget, type Emulator } from './emulator.js';
import { judgeCpu, judgeMachine, MACHINE_OPTIONS, machineOf } from './machine.js';
import { judgeTyped } from './typed.js';
import { Check } from './check.js';

const NOT_RUN = 'the script is not run';

/** Gives a check for each option, in their order, and then one for each variable. `at` is where the line starts. */
export function judgeCommandLine(line: CommandLine, at: Location, given: Emulator): Check[] {
  const emulator = forTarget(given, line.target);
  const machine = machineOf(line, emulator.catalog);
  const lastCpu = line.options.findLast(({ name }) => name === '-cpu');
  const checks = line.options
    .filter(({ isRepeat }) => !isRepeat)
    .map((option) => {
      const check = new Check(emulator, option.name, option.at);
      const isOverridden = option.name === '-cpu' && option !== lastCpu;
      if (judgeName(check, option, line) && option.argument !== null && !isOverridden)
        judgeArgument(check, option.argument, line, machine);
      for (const variable of option.variables) check.miss(`${variable} in ${option.name}`, NOT_RUN);
      return check;
    });
  function miss(place: Location, what: string): void {
    const check = new Check(emulator, '', place);
    check.miss(what, NOT_RUN);
    checks.push(check);
  }
  for (const variable of line.variables)
    if (!variable.isRepeat) miss(variable.at, `the arguments in ${variable.text}`);
  if (line.isPartial) miss(at, 'what is added to a command line in a variable');
  return checks;
}

/** False if the option is refused whatever its argument. */
function judgeName(check: Check, { name, argument }: Option, { isPartial }: CommandLine): boolean {
  const { catalog, version, wire } = check.emulator;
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
    check.object('unknown-option', `there is no option '${name}'${hint}`, name);
  } else if (known?.takesArgument && argument === null && !isPartial) {
    check.object('malformed', 'this option needs an argument');
  } else if (exists === null) {
    const source = wire.isDump ? 'the dump' : "a schema's source";
    check.miss(
      known && version === null ? 'the names of options' : `the option ${name}`,
      `${source} has no help text${version ? '' : ', and no version'}`,
    );
  }
  return check.objections.length === 0;
}

function judgeArgument(check: Check, argument: string, line: CommandLine, machine: string | null): void {
  const name = check.path;
  const [typed, grouped] = [TYPED_OPTIONS.get(name), GROUPED_OPTIONS.get(name)];
  if (MACHINE_OPTIONS.includes(name)) judgeMachine(check, argument, machine);
  else if (name === '-cpu') judgeCpu(check, argument);
  else if (name === '-device') judgeDeviceOption(check, argument);
  else if (name === '-global') judgeGlobal(check, argument, line);
  else if (name === '-display' && DISPLAY.vnc.test(argument))
    judgeGrouped(check, argument, GROUPED_OPTIONS.get('-vnc')!);
  else if (
    name === '-display' &&
    DISPLAY.typedLate.test(argument) &&
    !hasReached(check.emulator.version, SINCE.typedDisplay)
  )
    check.miss('the parameters of -display', `before ${SINCE.typedDisplay}, they are not all in the schema`);
  else if (typed) judgeTyped(check, argument, typed);
  else if (grouped) judgeGrouped(check, argument, grouped);
  else if (!FREE_TEXT_OPTIONS.has(name)) check.miss(`the argument of ${name}`, 'QEMU does not describe it');
}
