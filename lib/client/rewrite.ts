// Judges a rewrite of one option by the whole command line that it gives.
import { groupBy } from '../base/group.js';
import { memoized, once } from '../base/memoized.js';
import type { CommandLine, Option } from '../machine/command-line/options.js';
import { settingsIn } from '../machine/command-line/settings.js';
import { isComplete } from '../machine/command-line/facts.js';
import type { Fix, Objection } from '../machine/objection.js';
import { MACHINE_OPTIONS, usualNameOf } from '../qemu/option-syntax.js';

export interface Surroundings {
  readonly line: CommandLine;
  /** The other options of the same file. Where the line is not known in full, any of them may be in it. */
  readonly nearby: readonly Option[];
  /** What the QEMUs that must work refuse in a line. */
  readonly refusalsOf: (line: CommandLine) => readonly Objection[];
}

function rewritten(option: Option, { words, edits }: Fix): Option {
  const [name = option.name, given] = words ?? [];
  const edited = edits.reduceRight(
    (argument, { start, end, text }) => argument.slice(0, start) + text + argument.slice(end),
    option.argument ?? '',
  );
  return { ...option, name, argument: given ?? (option.argument === null ? null : edited) };
}

const keysOf = ({ argument }: Option): string[] =>
  settingsIn(argument ?? '', '').flatMap(({ key }) => key.replaceAll('_', '-') || []);

/** With two values for one key, the order decides, and the old spelling may have had another rank. */
function clashOf(made: Option, fix: Fix, others: readonly Option[]): string | null {
  const brought = keysOf(made);
  const other = others.find(
    (each) =>
      fix.clashes.includes(each.name) ||
      (usualNameOf(each.name) === usualNameOf(made.name) &&
        keysOf(each).some((key) => brought.includes(key))),
  );
  return other ? `\`${made.name}\` and \`${other.name}\` would set the same thing` : null;
}

/** Only these decide whether another option is taken. */
const isDecisive = ({ name }: Option): boolean => MACHINE_OPTIONS.includes(name) || name === '-accel';

const gathered = memoized<readonly Option[], Map<string, Option[][]>>(() => new Map());

/** Those of a file that may bear on a rewrite, with the ones that are written alike together. There may be thousands. */
function bearingOn(made: Option, { clashes }: Fix, nearby: readonly Option[]): Option[][] {
  const [known, key] = [gathered(nearby), [made.name, ...clashes].join()];
  if (!known.has(key)) {
    const bears = (each: Option): boolean =>
      isDecisive(each) || clashes.includes(each.name) || usualNameOf(each.name) === usualNameOf(made.name);
    known.set(key, [
      ...groupBy(nearby.filter(bears), ({ name, argument }) => `${name} ${argument}`).values(),
    ]);
  }
  return known.get(key)!;
}

/** Null if the command means the same afterwards, and nothing more in it is refused. */
export function whyNotToRewrite(
  option: Option,
  fix: Fix,
  { line, nearby, refusalsOf }: Surroundings,
): string | null {
  const made = rewritten(option, fix);
  if (new Set(keysOf(made)).size < new Set(keysOf(option)).size) return 'the option has the new key already';
  if (fix.words === null) return null;
  const placed = new Set(line.options.map(({ at }) => at));
  const unplaced = isComplete(line)
    ? []
    : bearingOn(made, fix, nearby).flatMap((alike) => alike.find(({ at }) => !placed.has(at)) ?? []);
  const clash = clashOf(made, fix, [...line.options.filter((each) => each !== option), ...unplaced]);
  if (clash !== null) return clash;

  for (const more of [[], ...unplaced.filter(isDecisive).map((each) => [each])]) {
    const lineWith = (one: Option): CommandLine => ({
      ...line,
      options: [...line.options, ...more].map((each) => ({
        ...(each === option ? one : each),
        isRepeat: false,
      })),
    });
    const before = once(() => new Set(refusalsOf(lineWith(option)).map(({ message }) => message)));
    const refusal = refusalsOf(lineWith(made)).find(({ message }) => !before().has(message));
    if (refusal) return `QEMU would refuse the result: ${refusal.message}`;
  }
  return null;
}
