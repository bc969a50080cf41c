// The options that `query-command-line-options` describes.
import { didYouMean } from '../../base/spelling.js';
import { ID_KEY, PARAMETER_TYPES, type GroupedOption } from '../../qemu/option-groups.js';
import {
  CHARDEV_ALIASES,
  CHARDEV_KINDS,
  DRIVE,
  DRIVE_ALIASES,
  SINCE,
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
  const { wire, version } = check.emulator;
  if (CHARDEV_ALIASES.includes(backend) && !hasReached(version, SINCE.noChardevAliases)) return;
  const union = argumentsOf(wire, CHARDEV_KINDS.command)?.members.get(CHARDEV_KINDS.member)?.type;
  const kinds = union?.kind === 'object' ? union.union?.tag.type : undefined;
  if (kinds) check.inspect(backend, kinds, 'backend');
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

export function judgeGrouped(
  check: Check,
  argument: string,
  { group, impliedKey, isOpen, hasBackend }: GroupedOption,
): void {
  const option = check.path;
  const settings = settingsIn(argument, impliedKey);
  if (wantsHelp(settings, impliedKey)) return;
  const backend = hasBackend ? valueOf(settings, impliedKey!) : undefined;
  if (backend !== undefined) judgeBackend(check, backend);
  const parameters = check.emulator.catalog?.groups?.entries.get(group);
  if (!parameters?.size)
    return check.miss(
      `the parameters of ${check.emulator.catalog?.groups ? option : '-drive, -m and the like'}`,
    );

  for (const { key, value } of settings) {
    if (isUnknown(key) || key === ID_KEY) continue;
    const builtin = PARAMETER_TYPES.get(parameters.get(key) ?? '');
    const type = builtin && builtinNamed(builtin);
    const isTaken = parameters.has(key) || (isOpen && driverTakes(check, key, settings));
    if (type) check.inspect(fromText(value, type), type, key);
    else if (isTaken === null)
      check.miss(`what ${option} hands on to its driver`, 'QEMU does not describe it');
    else if (!isTaken)
      check.object(
        'unknown-member',
        `there is no parameter '${key}'${didYouMean(key, parameters.keys())}`,
        key,
        [key],
      );
  }
}
