// A value that a later one replaces is never read, so nothing can be wrong with it.
import { ID_KEY } from '../../qemu/option-groups.js';
import { OVERRIDING_OPTIONS, usualNameOf } from '../../qemu/option-syntax.js';
import { hasReached, type Version } from '../../qemu/version.js';
import type { CommandLine, Option } from './options.js';
import { settingsIn, type Setting } from './settings.js';
import { UNKNOWN } from './word.js';

interface Placed {
  readonly option: Option;
  readonly setting: Setting;
}

function overriddenIn({ options }: CommandLine): Placed[] {
  const [latest, overridden] = [new Map<string, Placed>(), [] as Placed[]];
  for (const [index, option] of options.entries()) {
    const syntax = OVERRIDING_OPTIONS.get(usualNameOf(option.name));
    if (!syntax || option.argument === null) continue;
    for (const setting of settingsIn(option.argument, syntax.impliedKey)) {
      const key = `${syntax.isMerged ? usualNameOf(option.name) : index} ${setting.key}`;
      const earlier = latest.get(key);
      if (earlier && earlier.setting.bare === undefined) overridden.push(earlier);
      latest.set(key, { option, setting });
    }
  }
  return overridden;
}

function isUnread({ option, setting: { key } }: Placed, version: Version | null): boolean {
  const { since, always, never } = OVERRIDING_OPTIONS.get(usualNameOf(option.name))!;
  // Of several ids, it is the first that counts.
  if (key === ID_KEY || never?.test(key)) return false;
  return since === undefined || always?.includes(key) || hasReached(version, since) !== false;
}

/** Each character of the value becomes a hole, so that all else keeps its place. */
function blanked(argument: string, { key, start, end, isImplied }: Setting): string {
  const from = isImplied ? start : start + key.length + 1;
  return argument.slice(0, from) + UNKNOWN.repeat(end - from) + argument.slice(end);
}

/** One line is tried on many releases, and most have no such value. */
const known = new WeakMap<CommandLine, readonly Placed[]>();

/** The line as a version reads it. */
export function withoutOverridden(line: CommandLine, version: Version | null): CommandLine {
  if (!known.has(line)) known.set(line, overriddenIn(line));
  const changed = new Map<Option, string>();
  for (const each of known.get(line)!) {
    const { option, setting } = each;
    if (isUnread(each, version))
      changed.set(option, blanked(changed.get(option) ?? option.argument!, setting));
  }
  if (changed.size === 0) return line;
  const options = line.options.map((option) =>
    changed.has(option) ? { ...option, argument: changed.get(option)! } : option,
  );
  return { ...line, options };
}
