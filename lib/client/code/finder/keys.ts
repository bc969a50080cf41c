// Which options and devices have had a key.
import { groupBy } from '../../../base/group.js';
import { memoizedByText, once } from '../../../base/memoized.js';
import { GROUPED_OPTIONS, ID_KEY, SOCKET_OPTIONS } from '../../../qemu/option-groups.js';
import {
  DEVICE_KEYS,
  DRIVE_ALIASES,
  MACHINE_KEYS,
  MACHINE_OPTIONS,
  TYPED_OPTIONS,
} from '../../../qemu/option-syntax.js';
import { allRetirements } from '../../../qemu/retirements/all.js';
import { typesWithProperty } from '../../../qemu/timeline/every.js';
import { appearancesOf, entryIn, type Appearances } from '../../../qemu/timeline/lookup.js';
import { timelineReleases } from '../../../qemu/timeline/releases.js';
import { isNamed } from './names.js';
import { retiredMachineKeys } from './retired.js';

export const DEVICE_OPTION = '-device';

/** `there`: the newest release has it, and has nothing against it whatever its value. */
export type KeyState = 'never' | 'gone' | 'there';

const retiredKeys = once(
  () =>
    new Set(
      allRetirements()
        .flatMap(({ matchers }) => matchers)
        .filter(({ values, when }) => !values && !when)
        .flatMap(({ owners = [], names }) =>
          owners.flatMap((owner) => names.map((name) => `${owner} ${name}`)),
        ),
    ),
);

/** A key may be known only from a retirement, since no listing shows it. */
const isRetired = (owner: string, key: string): boolean => retiredKeys().has(`${owner} ${key}`);

const typesWith = memoizedByText((key) => typesWithProperty(key));

const lasts = (seen: Appearances | null): boolean => seen?.releases.at(-1) === timelineReleases().at(-1);

const isStillOn = (owner: string, key: string): boolean =>
  !!entryIn(timelineReleases().at(-1)!, { kind: 'device-property', owner }, key);

function stateOf(option: string, key: string): KeyState {
  if (key === ID_KEY) return 'there';
  if (isRetired(option, key)) return 'gone';
  if (SOCKET_OPTIONS.includes(option)) return keyOf('-chardev', key);
  if (option === DEVICE_OPTION) {
    const device = DEVICE_KEYS.includes(key) ? null : lastDeviceWith(key);
    if (!device) return DEVICE_KEYS.includes(key) ? 'there' : 'never';
    return isStillOn(device, key) ? 'there' : 'gone';
  }
  if (MACHINE_OPTIONS.includes(option)) {
    const dashed = key.replaceAll('_', '-');
    if (retiredMachineKeys().has(dashed)) return 'gone';
    const isMachines = (type: string): boolean => type.endsWith('machine');
    return MACHINE_KEYS.includes(dashed) || typesWith(dashed).some(isMachines) ? 'there' : 'never';
  }
  if (option === '-drive' && DRIVE_ALIASES.test(key)) return 'there';
  const command = TYPED_OPTIONS.get(/^-(?:net|nic)$/.test(option) ? '-netdev' : option)?.command;
  const seen =
    appearancesOf({ kind: 'parameter', owner: option }, key) ??
    (command ? appearancesOf({ kind: 'argument', owner: command }, key) : null);
  return seen === null ? 'never' : lasts(seen) ? 'there' : 'gone';
}

const statesOf = memoizedByText((option) =>
  memoizedByText((key) => (/^[A-Za-z][\w.-]*$/.test(key) ? stateOf(option, key) : 'never')),
);

export const keyOf = (option: string, key: string): KeyState => statesOf(option)(key);

/** The keys whose value says what an option makes. */
const TYPE_KEY = /^(?:driver|backend|fsdriver|type)$/;

let retiredTypes: Map<string, { option: string; key: string }[]> | undefined;

/** The options of which a word was once the type, as `tty` was of `-chardev`, each with the key for that. */
export function formerOwnersOf(type: string): readonly { option: string; key: string }[] {
  retiredTypes ??= groupBy(
    allRetirements()
      .flatMap(({ matchers }) => matchers)
      .flatMap(({ kind, owners = [], names, values = [] }) => {
        const key = kind === 'parameter' ? names.find((name) => TYPE_KEY.test(name)) : undefined;
        return key && !(values instanceof RegExp)
          ? values.flatMap((value) => owners.map((option) => ({ option, key, value })))
          : [];
      }),
    ({ value }) => value,
  );
  return retiredTypes.get(type) ?? [];
}

export const hasHadType = (option: string, type: string): boolean =>
  formerOwnersOf(type).some((each) => each.option === option);

/** The options whose argument has keys. */
export const optionsWithKeys = once((): readonly string[] => [
  ...new Set([DEVICE_OPTION, ...GROUPED_OPTIONS.keys(), ...TYPED_OPTIONS.keys(), '-net', '-nic', '-machine']),
]);

const retiredNames = once(
  () => new Set(allRetirements().flatMap(({ matchers }) => matchers.flatMap(({ names }) => names))),
);

/** Whether any option or type has had a key. */
export const isAnyKey = (key: string): boolean =>
  retiredNames().has(key) ||
  typesWith(key).length > 0 ||
  optionsWithKeys().some((option) => keyOf(option, key) !== 'never');

function lastOf(key: string, among: readonly string[] | undefined): string | null {
  const devices = among ?? typesWith(key).filter((type) => isNamed('device', type));
  const lasting = devices.find((device) => isStillOn(device, key));
  if (lasting !== undefined) return lasting;
  const releases = timelineReleases();
  let best: string | null = null;
  let bestRank: number = -1;
  for (const device of devices) {
    const seen = appearancesOf({ kind: 'device-property', owner: device }, key);
    const rank = seen ? releases.indexOf(seen.releases.at(-1)!) : isRetired(device, key) ? 0 : -1;
    if (rank > bestRank) [best, bestRank] = [device, rank];
  }
  return best;
}

/** Whether one device has had all of some properties. */
export function hasDeviceWith(keys: readonly string[]): boolean {
  const [first, ...others] = keys
    .filter((key) => key !== ID_KEY && !DEVICE_KEYS.includes(key))
    .map(typesWith);
  return others.length === 0 || first!.some((type) => others.every((types) => types.includes(type)));
}

const lastDevices = new Map<string, string | null>();

/** Of some devices, the one that kept a property longest: what it refuses, they all do. Null if none ever had it. */
export function lastDeviceWith(key: string, among?: readonly string[]): string | null {
  const question = `${key} ${among?.join()}`;
  if (!lastDevices.has(question)) lastDevices.set(question, lastOf(key, among));
  return lastDevices.get(question)!;
}
