// The `id` that an option gives to what it makes.
import { ID_KEY } from '../../qemu/option-groups.js';
import { IDENTIFIED_OPTIONS, IDENTIFIER } from '../../qemu/option-syntax.js';
import type { CommandLine, Option } from '../command-line/options.js';
import { settingsIn, wantsHelp } from '../command-line/settings.js';
import { isUnknown } from '../command-line/word.js';
import type { Check } from './check.js';

/** Of several in one option, the first counts. */
function idOf({ argument }: Option): string | undefined {
  if (argument === null || argument.startsWith('{')) return undefined;
  return settingsIn(argument).find(({ key }) => key === ID_KEY)?.value;
}

const repeats = new WeakMap<CommandLine, ReadonlySet<Option>>();

/** The options whose id an earlier one of their name has taken. */
export function repeatsIn(line: CommandLine): ReadonlySet<Option> {
  if (!repeats.has(line)) {
    const seen = new Set<string>();
    const isTaken = (option: Option): boolean => {
      const id = option.argument?.includes(ID_KEY) ? idOf(option) : undefined;
      return id !== undefined && seen.size === seen.add(`${option.name} ${id}`).size;
    };
    repeats.set(line, new Set(line.options.filter(isTaken)));
  }
  return repeats.get(line)!;
}

export function judgeIdentifier(check: Check, option: Option, line: CommandLine): void {
  const syntax = IDENTIFIED_OPTIONS.get(option.name);
  if (!syntax) return;
  const id = idOf(option);
  const argument = option.argument!;
  if (id === undefined) {
    const isWhole = !line.isPartial && !isUnknown(argument) && !argument.startsWith('{');
    if (syntax.needsOne && isWhole && !wantsHelp(settingsIn(argument)))
      check.object('missing-member', 'the id is missing', ID_KEY);
  } else if (isUnknown(id)) return;
  else if (!IDENTIFIER.test(id))
    check.object(
      'malformed',
      "an id starts with a letter, and has only letters, digits, '-', '.' and '_'",
      id,
      [ID_KEY],
    );
  else if (!line.isPartial && repeatsIn(line).has(option))
    check.object('malformed', `an earlier ${option.name} has the id '${id}'`, id, [ID_KEY]);
}
