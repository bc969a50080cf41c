// The parts of a matcher that depend on the rest of the command line, or on the emulator.
import { LOW_MEMORY } from '../../qemu/devices.js';
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import type { Circumstance, Matcher } from '../../qemu/retirements/retirement.js';
import { architectureOf } from '../../qemu/timeline/releases.js';
import type { Vantage } from '../../releases/life/status.js';
import { isComplete, machineNamedIn, settingsOf } from '../command-line/facts.js';
import { sizeIn } from '../command-line/from-text.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { globalIn, valueOf } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { mentionsInOption, type Mention } from './mentions.js';
import { countsIn, missesCpus } from './topology.js';

/** Where a mention stands. A monitor's command has no line. */
export interface Scene {
  readonly vantage: Vantage;
  readonly line: CommandLine | null;
  readonly option: Option | null;
}

type Test = (mention: Mention, scene: Scene & { readonly line: CommandLine }) => boolean;

/** The values that some key has in each option of a name. Null for an option in which a hole may have it. */
function valuesOf(line: CommandLine, name: string, key: string): (string | undefined | null)[] {
  return line.options
    .filter((option) => option.name === name)
    .map((option) => {
      const [, first] = mentionsInOption(option, false, null);
      return first ? first.beside(key) : null;
    });
}

const ON_A_LINE: Readonly<Record<Exclude<Circumstance, 'no-value' | 'mistyped-property'>, Test>> = {
  'wrong-topology'(_, { line, option, vantage }) {
    const counts = option === line.options.findLast(({ name }) => name === '-smp') ? countsIn(line) : null;
    return counts !== null && missesCpus(counts, vantage.version);
  },
  'no-node-memory': (_, { line }) =>
    isComplete(line) &&
    ['mem', 'memdev'].every((key) => valuesOf(line, '-numa', key).every((value) => value === undefined)),
  'no-default-audio'(_, { line }) {
    const models = valuesOf(line, '-audio', 'model');
    const isGlobal = ({ name, argument }: Option): boolean =>
      name === '-global' && globalIn(argument ?? '')[1] === 'audiodev';
    if (!isComplete(line) || line.options.some(isGlobal) || models.some((model) => typeof model !== 'string'))
      return false;
    return (
      models.length > 0 || line.options.some(({ name }) => name === '-audiodev' || name === '-nodefaults')
    );
  },
  'drive-of-device'({ beside }, { line }) {
    const id = beside('id');
    return typeof id === 'string' && !isUnknown(id) && valuesOf(line, '-device', 'drive').includes(id);
  },
  'drive-of-board'({ beside }, { line }) {
    const id = beside('id');
    const mayBeIt = (drive: string | undefined | null): boolean =>
      drive !== undefined && (drive === null || drive === id || isUnknown(drive));
    return (
      id === undefined ||
      (id !== null && isComplete(line) && !valuesOf(line, '-device', 'drive').some(mayBeIt))
    );
  },
  'more-memory-than-fits'(_, { line }) {
    const size = valueOf(settingsOf(line, ['-m'], 'size'), 'size') ?? '';
    // A number with no unit counts mebibytes.
    return (sizeIn(/^\d+$/.test(size) ? `${size}M` : size) ?? 0) > LOW_MEMORY;
  },
  'with-kvm': (_, { line }) =>
    line.options.some(({ name }) => name === '-enable-kvm') ||
    [settingsOf(line, ['-accel'], 'accel'), settingsOf(line, MACHINE_OPTIONS, 'type')].some((settings) =>
      valueOf(settings, 'accel')?.startsWith('kvm'),
    ),
  'accelerator-of-machine': (_, { line, option }) =>
    option === line.options.find(({ name }) => name === '-accel') &&
    (line.options.some(({ name }) => name === '-enable-kvm') ||
      valueOf(settingsOf(line, MACHINE_OPTIONS, 'type'), 'accel') !== undefined),
  'default-machine': (_, { line, option }) =>
    machineNamedIn(line) === '' &&
    option === line.options.find(({ name }) => name === '-kernel' || name === '-bios'),
};

/** What is not known does not hold. The check of `device_add` finds a mistyped property itself. */
export function holdsIn(
  { architectures, targets, machines, when }: Matcher,
  mention: Mention,
  scene: Scene,
): boolean {
  const { line, vantage } = scene;
  const { target } = vantage;
  if (architectures && (target === null || !architectures.includes(architectureOf(target)))) return false;
  if (targets && !targets.includes(target ?? '')) return false;
  if (machines) {
    const machine = line && machineNamedIn(line);
    if (machine === null || isUnknown(machine) || !machines.test(machine)) return false;
  }
  if (when === undefined) return true;
  if (when === 'no-value') return mention.setting?.bare !== undefined;
  return when !== 'mistyped-property' && line !== null && ON_A_LINE[when](mention, { ...scene, line });
}
