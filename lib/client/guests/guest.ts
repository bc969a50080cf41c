// From the settings of a guest to the command lines that QEMU gets for them.
import { itemOf, listOf } from '../../code/flow/lists.js';
import { HOLE, run, textOf, type Piece, type Value } from '../../code/flow/value.js';
import type { Gap } from '../../code/forms.js';
import { WORDS, type Passing, type Tool } from '../../qemu/guests/passing.js';
import { below, matchesIn, spelt, textsOf, type Part } from './parts.js';

export interface Guest {
  /** Each is a list of the emulator and some of its options, and `key` is the setting that gives those. */
  readonly lines: { readonly words: Value; readonly key: string }[];
  /** These go to QEMU only as the lines say. */
  readonly settled: Value[];
  readonly gaps: Gap[];
}

export const emptyGuest = (): Guest => ({ lines: [], settled: [], gaps: [] });

/** Text that no file has. */
export const made = (text: string): Piece => run(text, -1);

export const ANY_EMULATOR: Value = [made('qemu-kvm')];

export function lineOf(emulator: Value, ...words: readonly Value[]): Value {
  return listOf([emulator, ...words].map(itemOf));
}

export function emulatorOf(tool: Tool, top: Part): Value {
  const [emulator, architecture] = [tool.emulator, tool.architecture].map((path) =>
    path ? below(top, path)[0]?.value() : undefined,
  );
  if (emulator && /qemu-system-\w+(?:\.exe)?$/.test(spelt(emulator))) return emulator;
  return architecture && /^\w+$/.test(spelt(architecture))
    ? [made('qemu-system-'), ...architecture]
    : ANY_EMULATOR;
}

/** QEMU's names for a setting, where it is written. One that is not known goes to `onUnknown`. */
function namesFor(
  { value: path, parts, names, isOpen }: Passing,
  given: Part,
  onUnknown: (text: string) => void,
): Value[] {
  const value = path === '' ? [run(given.name, given.at)] : given.value();
  if (!parts && !names) return [value];
  const texts = textsOf(value).flatMap((text) => (parts ? matchesIn(text, parts) : [text]));
  return texts.flatMap((text): Value[] => {
    const [written, [first]] = [textOf(text), text];
    const name =
      names && Object.hasOwn(names, written) ? names[written] : !names || isOpen ? written : undefined;
    if (name === undefined && first && !written.includes(HOLE)) onUnknown(written);
    if (!name || !first) return [];
    // Only its first character has a place, so that nothing takes it for what the file says.
    return [
      name === written
        ? text
        : [{ ...first, kind: 'run', text: name[0]!, quoting: null }, made(name.slice(1))],
    ];
  });
}

/** The arguments that one thing, such as a disk, gives to the option of a passing. */
export function argumentsOf(passing: Passing, thing: Part, guest: Guest): Value[] {
  const { value: path, gives, when = {} } = passing;
  const given = below(thing, path);
  for (const each of given) guest.settled.push(each.value());
  const holds = ([other, pattern]: [string, RegExp]): boolean =>
    pattern.test(
      below(thing, other)
        .map((each) => spelt(each.value()))
        .join(' ')
        .trim(),
    );
  if (!Object.entries(when).every(holds)) return [];
  if (gives === WORDS) return given.map((each) => each.value());
  const [before, after] = gives.slice(gives.indexOf(' ') + 1).split('$') as [string, string];
  return given.flatMap((each) => {
    const onUnknown = (text: string): void =>
      void guest.gaps.push({
        start: each.at,
        end: each.at,
        why: `what QEMU gets for '${text}' in <${thing.name}> is not known`,
      });
    return namesFor(passing, each, onUnknown).map((name) => [made(before), ...name, made(after)]);
  });
}

export function addGuest(tool: Tool, top: Part, guest: Guest): void {
  const emulator = emulatorOf(tool, top);
  for (const passing of tool.passings)
    for (const thing of below(top, passing.each ?? '')) {
      const [values, key] = [argumentsOf(passing, thing, guest), passing.value];
      const option = [made(passing.gives.split(' ')[0]!)];
      if (passing.gives !== WORDS)
        for (const value of values) guest.lines.push({ words: lineOf(emulator, option, value), key });
      else if (values.length > 0) guest.lines.push({ words: lineOf(emulator, ...values), key });
    }
}
