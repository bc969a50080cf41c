// The options that `query-command-line-options` describes.
import { didYouMean } from '../../base/spelling.js';
import type { GroupedOption } from '../../qemu/option-groups.js';
import { CHARDEV_ALIASES, DRIVE_ALIASES, SINCE, TYPED_DRIVE_FORMATS } from '../../qemu/option-syntax.js';
import { hasReached } from '../../qemu/release.js';
import {
  isUnknown,
  settingsIn,
  valueOf,
  wantsHelp,
  type Setting,
} from '../../traffic/command-line/settings.js';
import { fromText, memberType } from '../../wire/from-text.js';
import type { Wire, WireObject } from '../../wire/model.js';
import { builtinNamed } from '../../wire/property-type.js';
import type { Verdict } from './verdict.js';

const TYPES = new Map([
  ['boolean', builtinNamed('bool')],
  ['number', builtinNamed('uint64')],
  ['size', builtinNamed('size')],
]);

function argumentsOf({ commands }: Wire, command: string): WireObject | null {
  const type = commands.get(command)?.arguments;
  return type?.kind === 'object' ? type : null;
}

/** The kinds of character device are those of `chardev-add`. */
function judgeBackend(verdict: Verdict, backend: string): void {
  const { side, version } = verdict.host;
  if (CHARDEV_ALIASES.includes(backend) && !hasReached(version, SINCE.noChardevAliases)) return;
  const union = argumentsOf(side.wire, 'chardev-add')?.members.get('backend')?.type;
  const kinds = union?.kind === 'object' ? union.union?.tag.type : undefined;
  if (kinds) verdict.inspect(backend, kinds, 'backend');
  else verdict.miss('the backend of -chardev', 'the schema does not list them');
}

/** Whether the block driver takes a key that `-drive` does not describe; null if that is not known. */
function driverTakes({ host }: Verdict, key: string, settings: readonly Setting[]): boolean | null {
  if (DRIVE_ALIASES.test(key)) return true;
  const type = argumentsOf(host.side.wire, 'blockdev-add');
  if (key.includes('.') || !type?.union) return null;
  const takes = (driver: string): boolean => memberType(type, { driver }, key) !== undefined;
  const format = valueOf(settings, 'format') ?? valueOf(settings, 'driver');
  if (format !== undefined) return TYPED_DRIVE_FORMATS.includes(format) ? takes(format) : null;
  // The image will tell its format, so only a key that no driver has is sure to be refused.
  const isProbed =
    /^(?!json:)./.test(valueOf(settings, 'file') ?? '') && !settings.some((each) => isUnknown(each.key));
  return isProbed && ![...type.union.branches.keys()].some(takes) ? false : null;
}

export function judgeGrouped(
  verdict: Verdict,
  argument: string,
  { group, impliedKey, isOpen }: GroupedOption,
): void {
  const option = verdict.path;
  const settings = settingsIn(argument, impliedKey);
  if (wantsHelp(settings, impliedKey)) return;
  const backend = option === '-chardev' ? valueOf(settings, 'backend') : undefined;
  if (backend !== undefined) judgeBackend(verdict, backend);
  const parameters = verdict.host.catalog?.groups?.entries.get(group);
  if (!parameters?.size)
    return verdict.miss(
      `the parameters of ${verdict.host.catalog?.groups ? option : '-drive, -m and the like'}`,
    );

  for (const { key, value } of settings) {
    if (isUnknown(key) || key === 'id') continue;
    const type = TYPES.get(parameters.get(key) ?? '');
    const isTaken = parameters.has(key) || (isOpen && driverTakes(verdict, key, settings));
    if (type) verdict.inspect(fromText(value, type), type, key);
    else if (isTaken === null)
      verdict.miss(`what ${option} hands on to its driver`, 'QEMU does not describe it');
    else if (!isTaken)
      verdict.object(
        'unknown-member',
        `there is no parameter '${key}'${didYouMean(key, parameters.keys())}`,
        key,
        [key],
      );
  }
}
