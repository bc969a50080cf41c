import { didYouMean } from '../../base/spelling.js';
import {
  builtInDevices,
  DRIVE_DEVICES,
  familyOf,
  innerDeviceOf,
  isCpuType,
  VGA_DEVICES,
} from '../../qemu/devices.js';
import type { CommandLine } from '../command-line/options.js';
import { settingsIn, valueOf } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { lineageOf, resolveDevice, type Catalog } from '../catalog/catalog.js';
import { driverIn } from './device.js';
import type { Emulator } from './emulator.js';
import { machineOf } from './machine.js';
import { judgeProperty } from './property.js';
import { isRefusal } from '../objection.js';
import { Check } from './check.js';

const SHORT_FORM = /^([^.=]+)\.([^=]+)=(.*)$/s;

function partsOf(argument: string): (string | undefined)[] {
  const settings = settingsIn(argument);
  return (
    SHORT_FORM.exec(argument)?.slice(1) ??
    ['driver', 'property', 'value'].map((key) => valueOf(settings, key))
  );
}

/** Each command line has an emulator of its own. */
const makers = new WeakMap<Emulator, (type: string) => boolean>();

/** Tells whether a command line may make a device of a type: by naming it, or with its machine. */
function makerOf(line: CommandLine, catalog: Catalog): (type: string) => boolean {
  const machine = machineOf(line, catalog);
  const model = catalog.machines?.entries.get(machine ?? '');
  const builtIn = model ? builtInDevices(familyOf(model.name)) : null;
  const named = line.options.flatMap(({ name, argument }) => {
    if (argument === null) return [];
    if (name === '-vga') return VGA_DEVICES.get(argument) ?? [];
    if (name === '-nic' || name === '-net') return valueOf(settingsIn(argument, 'type'), 'model') ?? [];
    if (name === '-drive') return DRIVE_DEVICES.get(valueOf(settingsIn(argument), 'if') ?? '') ?? [];
    return name === '-device' ? (driverIn(argument) ?? []) : [];
  });
  const added = named.map((name) => resolveDevice(catalog, name));
  const made = new Set([...added, ...added.map(innerDeviceOf), ...(builtIn ?? [])]);
  const hasCpu = machine !== 'none' || line.options.some(({ name }) => name === '-cpu');
  // Of a machine that is not known, any device that no user can create may be a part.
  return (type) => made.has(type) || (isCpuType(type) ? hasCpu : !builtIn && !catalog.creatable?.has(type));
}

/** QEMU applies a `-global` when it makes a device of that type, so only then is a wrong one refused. */
export function judgeGlobal(check: Check, argument: string, line: CommandLine): void {
  const { catalog } = check.emulator;
  const [driver, key, value] = partsOf(argument);
  if (driver === undefined || key === undefined || value === undefined) {
    if (!isUnknown(argument)) check.object('malformed', 'expected DRIVER.PROPERTY=VALUE');
    return;
  }
  if (isUnknown(driver)) return;
  if (!catalog?.types) return check.miss('devices and their properties');
  const types = [...catalog.types.entries.keys()].filter((type) => lineageOf(catalog, type).includes(driver));
  if (types.length === 0 && !catalog.knowsBases)
    return check.miss(`-global ${driver}`, 'it is no device, and the dump does not list all base types');
  if (types.length === 0) {
    const message = `there is no device '${driver}', so this has no effect${didYouMean(driver, catalog.types.entries.keys())}`;
    return check.object('idle-global', message, driver);
  }

  if (!makers.has(check.emulator)) makers.set(check.emulator, makerOf(line, catalog));
  const inUse = types.filter(makers.get(check.emulator)!);
  // Of the types that may be made, one that takes it is enough.
  const trials = (inUse.length > 0 ? inUse : types).flatMap((type) => {
    const [trial, properties] = [
      new Check(check.emulator, check.entity, check.at),
      catalog.properties.get(type)?.entries,
    ];
    if (properties) judgeProperty(trial, { title: `device '${driver}'`, properties }, key, value, 'text');
    return properties ? [trial] : [];
  });
  const best = trials.find(({ objections }) => !objections.some(isRefusal)) ?? trials[0];
  if (!best) return check.miss(`the properties of device '${driver}'`, 'QEMU was not asked about it');
  check.unchecked.push(...best.unchecked);
  for (const objection of best.objections) {
    const message = `${objection.message}; QEMU refuses that once such a device is added`;
    check.objections.push(
      inUse.length === 0 && isRefusal(objection) ? { ...objection, code: 'idle-global', message } : objection,
    );
  }
}
