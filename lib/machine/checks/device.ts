import type { Location } from '../../base/diagnostic.js';
import { Decimal, memberOf, type Json, type JsonObject } from '../../base/json/value.js';
import { didYouMean } from '../../base/spelling.js';
import { DEVICE_ADD, DEVICE_KEYS, SINCE } from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/version.js';
import { settingsIn, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { hasType, resolveDevice } from '../catalog/catalog.js';
import type { Emulator } from './emulator.js';
import { jsonArgument } from './json.js';
import { judgeProperty, type Form } from './property.js';
import { Check } from './check.js';

/** `pointer` leads to the driver, where a request has it as a member. */
function judgeDevice(
  check: Check,
  driver: string,
  given: JsonObject,
  form: Form,
  pointer: string[] = [],
): void {
  const { catalog } = check.emulator;
  if (isUnknown(driver)) return;
  const type = catalog && resolveDevice(catalog, driver);
  const exists = catalog && hasType(catalog, type!);
  if (!catalog || type === null || exists === null) return check.miss('devices and their properties');
  if (!exists || catalog.types?.entries.get(type)?.isDevice === false) {
    const known = catalog.creatable?.keys() ?? catalog.types?.entries.keys() ?? [];
    return check.object(
      'unknown-device',
      `there is no device '${driver}'${didYouMean(driver, known)}`,
      driver,
      pointer,
    );
  }
  if (catalog.creatable?.has(type) === false)
    return check.object('unknown-device', `a user cannot create the device '${driver}'`, driver, pointer);
  if (driver.startsWith('x-')) check.object('unstable', `device '${driver}' is unstable`, driver, pointer);

  const settings = Object.entries(given).filter(([key]) => !DEVICE_KEYS.includes(key));
  const [title, properties] = [`device '${driver}'`, catalog.properties.get(type)?.entries];
  if (properties)
    for (const [key, value] of settings) judgeProperty(check, { title, properties }, key, value, form);
  else if (settings.length > 0) check.miss(`the properties of ${title}`, 'QEMU was not asked about it');
}

/** The driver that an argument of `-device` names, read without judging. */
export function driverIn(argument: string): string | undefined {
  return argument.startsWith('{')
    ? /["']driver["']\s*:\s*["']([^"']*)/.exec(argument)?.[1]
    : settingsIn(argument, 'driver').findLast(({ key }) => key === 'driver')?.value;
}

export function judgeDeviceOption(check: Check, argument: string): void {
  const form = argument.startsWith('{') ? 'json' : 'text';
  const settings = form === 'text' ? settingsIn(argument, 'driver') : [];
  if (wantsHelp(settings, 'driver')) return;
  const given =
    form === 'json'
      ? jsonArgument(check, argument, SINCE.jsonDevice)
      : Object.fromEntries(settings.map(({ key, value }) => [key, value]));
  const driver = given && memberOf(given, 'driver');
  if (typeof driver === 'string') judgeDevice(check, driver, given!, form);
  else if (given && !isUnknown(argument)) check.object('missing-member', 'the driver is missing', 'driver');
}

/** Before 9.2, each scalar becomes text, and anything else is dropped. */
function asText(value: Json): string | null {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (value instanceof Decimal) return String(Number(value.text));
  return typeof value === 'object' ? null : String(value);
}

/** Judges the device and its properties in the arguments of a `device_add`. The schema judges the rest. */
export function judgeDeviceAdd(emulator: Emulator, given: JsonObject, at: Location): Check {
  const check = new Check(emulator, DEVICE_ADD, at, `${DEVICE_ADD}.arguments`);
  const driver = memberOf(given, 'driver');
  if (typeof driver !== 'string') return check;
  const isTyped = hasReached(emulator.version, SINCE.typedDeviceAdd);
  const texts = Object.entries(given).map(([key, value]) => [key, asText(value)] as const);
  if (isTyped) judgeDevice(check, driver, given, 'json', ['driver']);
  else
    judgeDevice(check, driver, Object.fromEntries(texts.filter(([, text]) => text !== null)), 'text', [
      'driver',
    ]);
  if (isTyped === null && emulator.catalog?.properties.size)
    check.miss(
      "the JSON types in 'device_add'",
      `they count from ${SINCE.typedDeviceAdd}, and the dump does not say whether it is that new`,
    );
  return check;
}
