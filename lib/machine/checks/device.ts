import type { Location } from '../../base/diagnostic.js';
import { Decimal, memberOf, type Json, type JsonObject } from '../../base/json/value.js';
import { DEVICE_ADD, DEVICE_KEYS, SINCE } from '../../qemu/option-syntax.js';
import { retirementOn } from '../../qemu/retirements/all.js';
import { phaseOf } from '../../releases/life/retired.js';
import { settingsIn, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { withdrawalOf } from '../../releases/life/creatable.js';
import { datesOf } from '../../releases/life/wording.js';
import { hasType, resolveDevice } from '../catalog/catalog.js';
import { asThing, pairsInJson } from '../history/mentions.js';
import { tellingOf } from '../history/verdicts.js';
import { isRefusal, type Objection } from '../objection.js';
import type { Emulator } from './emulator.js';
import { jsonArgument } from './json.js';
import { judgeProperty, type Form } from './property.js';
import { Check, type Judgement } from './check.js';
import { objectToUnlisted } from './upstream.js';

function objectToInternal(check: Check, name: string, pointer: string[]): void {
  const removed = withdrawalOf(name, check.emulator);
  const dated = removed && {
    term: { kind: 'device', owner: '', name } as const,
    history: datesOf({ deprecated: null, removed }),
    advice: 'QEMU still has it, but only as a part that a board makes itself.',
  };
  check.object('unknown-device', `a user cannot create the device '${name}'`, name, pointer, dated ?? {});
}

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
  const type = catalog ? resolveDevice(catalog, driver) : driver;
  const exists = catalog && hasType(catalog, type);
  if (!catalog || exists === null) return check.miss('devices and their properties');
  if (!exists || catalog.types?.entries.get(type)?.isDevice === false) {
    const known = (): Iterable<string> => catalog.creatable?.keys() ?? catalog.types?.entries.keys() ?? [];
    return check.lack('unknown-device', { kind: 'device', owner: '', name: driver }, pointer, known);
  }
  check.vouch('device', driver);
  if (catalog.creatable?.has(type) === false) return objectToInternal(check, driver, pointer);
  if (driver.startsWith('x-')) check.object('unstable', `device '${driver}' is unstable`, driver, pointer);

  const settings = Object.entries(given).filter(([key]) => !DEVICE_KEYS.includes(key));
  const title = `device '${driver}'`;
  const properties = catalog.properties.get(type)?.entries;
  if (properties)
    for (const [key, value] of settings)
      judgeProperty(check, { kind: 'device', name: driver, title, properties }, key, value, form);
  else if (settings.length > 0) check.miss(`the properties of ${title}`, 'QEMU was not asked about it');
}

/** The driver that an argument of `-device` names, read without judging. */
export function driverIn(argument: string): string | undefined {
  return argument.startsWith('{')
    ? /["']driver["']\s*:\s*["']([^"']*)/.exec(argument)?.[1]
    : settingsIn(argument, 'driver').findLast(({ key }) => key === 'driver')?.value;
}

export function judgeDeviceOption(check: Check, argument: string, isPartial: boolean): void {
  const form = argument.startsWith('{') ? 'json' : 'text';
  const settings = form === 'text' ? settingsIn(argument, 'driver') : [];
  if (wantsHelp(settings, 'driver')) return;
  const given =
    form === 'json'
      ? jsonArgument(check, argument, SINCE.jsonDevice)
      : Object.fromEntries(settings.map(({ key, value }) => [key, value]));
  const driver = given && memberOf(given, 'driver');
  if (typeof driver === 'string') judgeDevice(check, driver, given!, form);
  else if (given && !isPartial && !isUnknown(argument))
    check.object('missing-member', 'the driver is missing', 'driver');
}

/** Before 9.2, each scalar becomes text, and anything else is dropped. */
function asText(value: Json): string | null {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (value instanceof Decimal) return String(Number(value.text));
  return typeof value === 'object' ? null : String(value);
}

function judgeForm(emulator: Emulator, driver: string, given: JsonObject, at: Location, form: Form): Check {
  const check = new Check(emulator, DEVICE_ADD, at, `${DEVICE_ADD}.arguments`, '-device');
  const texts = Object.entries(given).map(([key, value]) => [key, asText(value)] as const);
  const read = form === 'json' ? given : Object.fromEntries(texts.filter(([, text]) => text !== null));
  judgeDevice(check, driver, read, form, ['driver']);
  return check;
}

/** Judges the device and its properties in the arguments of a `device_add`. The schema judges the rest. */
export function judgeDeviceAdd(emulator: Emulator, given: JsonObject, at: Location): Judgement {
  const driver = memberOf(given, 'driver');
  if (typeof driver !== 'string') return { objections: [], unchecked: [] };
  const retirement = retirementOn('mistyped-property');
  const phase = phaseOf(retirement, emulator.version);
  const check = judgeForm(emulator, driver, given, at, phase === 'refused' ? 'json' : 'text');
  if (phase === 'open' && emulator.catalog?.properties.size)
    check.miss(
      "the JSON types in 'device_add'",
      `they count from ${retirement.removedIn}, and the dump does not say whether it is that new`,
    );

  const isMistyped = ({ code }: Objection): boolean => code === 'wrong-type';
  if (phase === 'deprecated' || (phase === 'refused' && check.objections.some(isMistyped))) {
    const other = judgeForm(emulator, driver, given, at, phase === 'refused' ? 'text' : 'json');
    const [typed, lax] = phase === 'refused' ? [check, other] : [other, check];
    for (const finding of typed.objections.filter(isMistyped)) {
      if (lax.objections.some((each) => isRefusal(each) && each.path === finding.path)) continue;
      const told = { ...finding, ...tellingOf(retirement) };
      if (phase === 'refused') check.objections[check.objections.indexOf(finding)] = told;
      else
        check.objections.push({
          ...told,
          code: 'deprecated',
          message: `${retirement.title} is deprecated: ${finding.message}`,
        });
    }
  }
  const mentions = asThing(pairsInJson(given, true), 'device', 'driver');
  objectToUnlisted(check, mentions);
  return check.finish(mentions, { line: null, option: null });
}
