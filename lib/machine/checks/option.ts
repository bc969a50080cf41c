// Judges one option: its name, and then its argument by the syntax that it has.
import {
  GROUPED_OPTIONS,
  PLAIN_CHARACTER_DEVICE,
  SOCKET_ADDRESS,
  SOCKET_OPTIONS,
} from '../../qemu/option-groups.js';
import {
  BROKEN_IN,
  CHARDEV_KINDS,
  DISPLAY,
  FREE_TEXT_OPTIONS,
  LASTING_ARGUMENTS,
  MACHINE_OPTIONS,
  SINCE,
  TYPED_OPTIONS,
} from '../../qemu/option-syntax.js';
import { knownOptions } from '../../qemu/options.js';
import { hasReached, nextRelease } from '../../qemu/version.js';
import { arrivalIn } from '../../releases/life/wording.js';
import { hasOption } from '../catalog/catalog.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { settingsIn } from '../command-line/settings.js';
import { absurdityIn, countsIn } from '../history/topology.js';
import { judgeAccelerator } from './accelerator.js';
import { judgeNetworkCard, judgeSoundCard } from './cards.js';
import type { Check } from './check.js';
import { judgeDeviceOption } from './device.js';
import { judgeGlobal } from './global.js';
import { judgeGrouped, judgeParameters } from './grouped.js';
import { judgeCpu, judgeMachine } from './machine.js';
import { judgeTyped } from './typed.js';
import { askUpstream } from './upstream.js';

/** False if the option is refused whatever its argument. */
export function judgeName(check: Check, { name, argument }: Option, isPartial: boolean): boolean {
  const { catalog, origin, version, wire } = check.emulator;
  const known = knownOptions().get(name);
  const term = { kind: 'option', owner: '', name } as const;
  const listed = origin === 'binary' ? catalog?.options : null;
  const exists = hasOption(listed ?? null, version, name);
  const hasGone = known?.went !== undefined && hasReached(version, known.went);
  if (origin === 'release' && BROKEN_IN.get(name) === `${version!.major}.${version!.minor}.${version!.micro}`)
    check.object('unknown-option', `the option '${name}' does not work`, name, [], {
      term,
      history: arrivalIn(nextRelease(version!)),
    });
  else if (origin === 'release') askUpstream(check, term);
  else if (exists) check.vouch('option', name);
  else if (exists === false && (origin === 'binary' || hasGone))
    check.lack('unknown-option', term, [], () => listed ?? []);
  else if (exists === false)
    check.miss(`the option ${name}`, `upstream brought it in ${known?.came}, but this may be a fork`);
  else {
    const source = wire.isDump ? 'the dump' : "a schema's source";
    check.miss(
      known && version === null ? 'the names of options' : `the option ${name}`,
      `${source} has no help text${version ? '' : ', and no version'}`,
    );
  }
  if (check.objections.length === 0 && known?.takesArgument && argument === null && !isPartial)
    check.object('malformed', 'this option needs an argument');
  return check.objections.length === 0;
}

/** An argument that means the same whatever else the command line has, as a monitor command's may too. */
export function judgeOnItsOwn(check: Check, argument: string, isPartial: boolean): void {
  const { option: name } = check;
  const typed = TYPED_OPTIONS.get(name);
  if (name === '-device') judgeDeviceOption(check, argument, isPartial);
  else if (name === '-display' && DISPLAY.vnc.test(argument)) judgeGrouped(check, argument, '-vnc');
  else if (
    name === '-display' &&
    DISPLAY.typedLate.test(argument) &&
    !hasReached(check.emulator.version, SINCE.typedDisplay)
  )
    check.miss('the parameters of -display', `before ${SINCE.typedDisplay}, they are not all in the schema`);
  else if (typed) judgeTyped(check, argument, typed, isPartial);
  else if (GROUPED_OPTIONS.has(name)) judgeGrouped(check, argument, name);
  else if (SOCKET_OPTIONS.includes(name) && SOCKET_ADDRESS.test(argument)) {
    const settings = settingsIn(argument, 'address').slice(1);
    if (settings.length > 0) judgeParameters(check, settings, CHARDEV_KINDS.option);
  } else if (
    !FREE_TEXT_OPTIONS.has(name) &&
    !LASTING_ARGUMENTS.get(name)?.test(argument) &&
    !(SOCKET_OPTIONS.includes(name) && PLAIN_CHARACTER_DEVICE.test(argument))
  )
    check.miss(`the argument of ${name}`, 'QEMU does not describe it');
}

export function judgeArgument(check: Check, option: Option, argument: string, line: CommandLine): void {
  const { name } = option;
  if (MACHINE_OPTIONS.includes(name)) judgeMachine(check, option, line);
  else if (name === '-cpu') judgeCpu(check, argument);
  else if (name === '-global') judgeGlobal(check, argument, line);
  else if (name === '-accel') judgeAccelerator(check, argument);
  else judgeOnItsOwn(check, argument, line.isPartial);

  if (name === '-nic' || name === '-net') judgeNetworkCard(check, argument);
  else if (name === '-audio') judgeSoundCard(check, argument, line.isPartial);
  else if (name === '-smp' && option === line.options.findLast((each) => each.name === name)) {
    const counts = countsIn(line);
    const absurdity = counts && absurdityIn(counts);
    if (absurdity) check.object('out-of-range', absurdity);
  }
}
