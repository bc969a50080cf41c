import {
  familyOf,
  innerDeviceOf,
  isCpuType,
  partsOfMachine,
  DRIVE_DEVICES,
  VGA_DEVICES,
} from '../../qemu/devices.js';
import { lineageOf, resolveDevice, type Catalog } from '../catalog/catalog.js';
import type { CommandLine } from '../command-line/options.js';
import { globalIn, settingsIn, valueOf } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { isRefusal } from '../objection.js';
import { Check } from './check.js';
import { driverIn } from './device.js';
import { machineOf } from './machine.js';
import { judgeProperty } from './property.js';

/** The devices that a command line names, in any way. */
function namedIn({ options }: CommandLine): string[] {
  return options.flatMap(({ name, argument }) => {
    if (argument === null) return [];
    if (name === '-vga') return VGA_DEVICES.get(argument) ?? [];
    if (name === '-nic' || name === '-net') return valueOf(settingsIn(argument, 'type'), 'model') ?? [];
    if (name === '-drive') return DRIVE_DEVICES.get(valueOf(settingsIn(argument), 'if') ?? '') ?? [];
    return name === '-device' ? (driverIn(argument) ?? []) : [];
  });
}

/** The types of which a command line may make a device: by naming them, or with its machine. */
function madeBy(
  line: CommandLine,
  catalog: Catalog,
): { made: ReadonlySet<string>; mayMake: (type: string) => boolean } {
  const machine = machineOf(line, catalog);
  const model = catalog.machines?.entries.get(machine ?? '');
  const added = namedIn(line).map((name) => resolveDevice(catalog, name));
  const given = line.options.map(({ name, argument }) => ({
    name,
    kind: name === '-drive' ? valueOf(settingsIn(argument ?? ''), 'if') : (argument ?? undefined),
  }));
  const builtIn = model ? partsOfMachine(familyOf(model.name), given, added) : null;
  const made = new Set([...added, ...added.map(innerDeviceOf), ...(builtIn ?? [])]);
  const hasCpu = machine !== 'none' || line.options.some(({ name }) => name === '-cpu');
  // Of a machine that is not known, any device that no user can create may be a part.
  return {
    made,
    mayMake: (type) =>
      made.has(type) || (isCpuType(type) ? hasCpu : !builtIn && !catalog.creatable?.has(type)),
  };
}

/** QEMU applies a `-global` when it makes a device of that type, so only then is a wrong one refused. */
export function judgeGlobal(check: Check, argument: string, line: CommandLine): void {
  const { catalog } = check.emulator;
  const [driver, key, value] = globalIn(argument);
  if (driver === undefined || key === undefined || value === undefined) {
    if (!isUnknown(argument)) check.object('malformed', 'expected DRIVER.PROPERTY=VALUE');
    return;
  }
  if (isUnknown(driver)) return;
  if (!catalog?.types) return check.miss('devices and their properties');
  const { made, mayMake } = madeBy(line, catalog);
  const { entries } = catalog.types;
  const below = (names: Iterable<string>): string[] =>
    [...names].filter((type) => entries.has(type) && lineageOf(catalog, type).includes(driver));
  // To go through all types takes long, and only an abstract one needs it.
  const types = below(entries.has(driver) ? [driver, ...made] : entries.keys());
  if (types.length === 0 && !catalog.knowsBases)
    return check.miss(`-global ${driver}`, 'it is no device, and the dump does not list all base types');
  if (types.length === 0) {
    const message = `there is no device '${driver}', so this has no effect`;
    const term = { kind: 'device', owner: '', name: driver } as const;
    return check.lack('idle-global', term, [], () => entries.keys(), message);
  }

  const inUse = types.filter(mayMake);
  // Of the types that may be made, one that takes it is enough.
  const trials = (inUse.length > 0 ? inUse : types).flatMap((type) => {
    const trial = new Check(check.emulator, check.entity, check.at);
    const properties = catalog.properties.get(type)?.entries;
    if (properties)
      judgeProperty(
        trial,
        { kind: 'device', name: driver, title: `device '${driver}'`, properties },
        key,
        value,
        'text',
      );
    return properties ? [trial] : [];
  });
  const best = trials.find(({ objections }) => !objections.some(isRefusal)) ?? trials[0];
  if (!best) return check.miss(`the properties of device '${driver}'`, 'QEMU was not asked about it');
  check.unchecked.push(...best.unchecked);
  if (best.lists({ kind: 'device-property', owner: driver, name: key })) check.vouch('device-property', key);
  const later = '; QEMU refuses that once such a device is added';
  for (const finding of best.objections) {
    const { message, undated } = finding;
    const idle = {
      code: 'idle-global',
      message: message + later,
      undated: undated && ((): string => undated() + later),
    } as const;
    check.objections.push(inUse.length === 0 && isRefusal(finding) ? { ...finding, ...idle } : finding);
  }
}
