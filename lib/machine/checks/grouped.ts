// The options that `query-command-line-options` describes.
import { ID_KEY, PARAMETER_TYPES, GROUPED_OPTIONS } from '../../qemu/option-groups.js';
import {
  asksForHelp,
  SINCE,
  CHARDEV_KINDS,
  DRIVE,
  DRIVE_ALIASES,
  DATED_KEYS,
  KEY_VALUES,
  UNTYPED_DRIVE_FORMATS,
  TYPED_DRIVE_FORMATS,
} from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/version.js';
import { settingsIn, valueOf, wantsHelp, type Setting } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import { fromText, memberType } from '../command-line/from-text.js';
import type { Wire, WireObject } from '../../wire/model.js';
import { builtinNamed } from '../catalog/property-type.js';
import type { Check } from './check.js';

function argumentsOf({ commands }: Wire, command: string): WireObject | null {
  const type = commands.get(command)?.arguments;
  return type?.kind === 'object' ? type : null;
}

/** The kinds of character device are those of `chardev-add`. */
function judgeBackend(check: Check, backend: string): void {
  const { wire } = check.emulator;
  const union = argumentsOf(wire, CHARDEV_KINDS.command)?.members.get(CHARDEV_KINDS.member)?.type;
  const kinds = union?.kind === 'object' ? union.union?.tag.type : undefined;
  if (kinds) check.inspect(backend, kinds, { key: CHARDEV_KINDS.member });
  else check.miss('the backend of -chardev', 'the schema does not list them');
}

/** Whether the block driver takes a key that `-drive` does not describe; null if that is not known. */
function driverTakes({ emulator }: Check, key: string, settings: readonly Setting[]): boolean | null {
  if (DRIVE_ALIASES.test(key)) return true;
  const type = argumentsOf(emulator.wire, DRIVE.command);
  if (key.includes('.') || !type?.union) return null;
  const takes = (driver: string): boolean => memberType(type, { driver }, key) !== undefined;
  const format = DRIVE.formatKeys.map((each) => valueOf(settings, each)).find((each) => each !== undefined);
  if (format !== undefined) return TYPED_DRIVE_FORMATS.includes(format) ? takes(format) : null;
  // The image will tell its format, so only a key that no driver has is sure to be refused.
  const isProbed =
    DRIVE.probedImage.test(valueOf(settings, DRIVE.imageKey) ?? '') &&
    !settings.some((each) => isUnknown(each.key));
  return isProbed && ![...type.union.branches.keys()].some(takes) ? false : null;
}

function judgeListedValue(check: Check, owner: string, { key, value }: Setting): void {
  const values = KEY_VALUES.get(`${owner} ${key}`);
  const isDate = DATED_KEYS.includes(`${owner} ${key}`) && /^\d+-\d+-\d/.test(value);
  if (values && !values.includes(value) && !isUnknown(value) && !isDate)
    check.lack('unknown-value', { kind: 'parameter', owner, name: key, value }, [key], () => values);
}

function judgeDriveValue(check: Check, { key, value }: Setting): void {
  if (isUnknown(value)) return;
  const type = key === DRIVE.asyncKey && argumentsOf(check.emulator.wire, DRIVE.command);
  const modes = type && memberType(type, { driver: DRIVE.imageKey }, key);
  if (modes) check.inspect(value, modes, { key });
  if (
    !DRIVE.formatKeys.some((each) => each === key) ||
    asksForHelp(value) ||
    UNTYPED_DRIVE_FORMATS.includes(value)
  )
    return;
  // Every release has these, and to ask each for its drivers would take longer than all else on most lines.
  if (check.emulator.origin === 'release' && TYPED_DRIVE_FORMATS.includes(value)) return;
  const formats = argumentsOf(check.emulator.wire, DRIVE.command)?.union?.tag.type;
  // A schema from before 2.9 lacks drivers that the emulator has.
  const isWhole =
    formats &&
    (hasReached(check.emulator.version, SINCE.allBlockDrivers) !== false ||
      (formats.kind === 'enum' && formats.values.has(value)));
  if (isWhole) check.inspect(value, formats, { key });
  else if (!TYPED_DRIVE_FORMATS.includes(value))
    check.miss('the format of -drive', 'the schema does not list them all');
}

/** `owner` is the option that has the group, which may be another than the one at hand. */
export function judgeParameters(check: Check, settings: readonly Setting[], owner: string): void {
  const { group, isOpen } = GROUPED_OPTIONS.get(owner)!;
  const parameters = check.emulator.catalog?.groups?.entries.get(group);
  // To count them takes longer than to find one.
  if (!parameters || (!settings.some(({ key }) => parameters.has(key)) && parameters.size === 0))
    return check.miss(
      `the parameters of ${check.emulator.catalog?.groups ? owner : '-drive, -m and the like'}`,
    );

  for (const { key, value } of settings) {
    if (isUnknown(key) || key === ID_KEY) continue;
    const builtin = PARAMETER_TYPES.get(parameters.get(key) ?? '');
    const type = builtin && builtinNamed(builtin);
    const isTaken = parameters.has(key) || (isOpen && driverTakes(check, key, settings));
    if (isTaken) check.vouch('parameter', key);
    if (type) check.inspect(fromText(value, type), type, { key });
    else if (isTaken === null)
      check.miss(`what ${owner} hands on to its driver`, 'QEMU does not describe it');
    else if (!isTaken)
      check.lack('unknown-member', { kind: 'parameter', owner, name: key }, [key], () => parameters.keys());
  }
}

export function judgeGrouped(check: Check, argument: string, owner: string): void {
  const { impliedKey, hasBackend } = GROUPED_OPTIONS.get(owner)!;
  const settings = settingsIn(argument, impliedKey);
  if (wantsHelp(settings, impliedKey)) return;
  const backend = hasBackend ? valueOf(settings, impliedKey!) : undefined;
  if (backend !== undefined) judgeBackend(check, backend);
  for (const setting of settings) {
    judgeListedValue(check, owner, setting);
    if (owner === DRIVE.option) judgeDriveValue(check, setting);
  }
  judgeParameters(check, settings, owner);
}
