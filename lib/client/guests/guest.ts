// From the settings of a guest to the command lines that QEMU gets for them.
import { itemOf, itemsOf, listOf, mapAtoms } from '../../code/flow/lists.js';
import type { Value } from '../../code/flow/value.js';
import type { Gap } from '../../code/forms.js';
import { WORDS, type Passing, type Tool } from '../../qemu/guests/passing.js';
import { namesFor } from './names.js';
import { below, holds, made, spelt, type Part } from './parts.js';
import { restated } from './restated.js';

export interface Guest {
  /** Each is a list of the emulator and some of its options, and `key` is the setting that gives those. */
  readonly lines: { readonly words: Value; readonly key: string; readonly isWhole?: boolean }[];
  /** These go to QEMU only as the lines say. */
  readonly settled: Value[];
  readonly gaps: Gap[];
}

export const emptyGuest = (): Guest => ({ lines: [], settled: [], gaps: [] });

export const ANY_EMULATOR: Value = [made('qemu-kvm')];

export function lineOf(emulator: Value, ...words: readonly Value[]): Value {
  return listOf([emulator, ...words].map(itemOf));
}

export function emulatorOf(tool: Tool, top: Part): Value {
  const [emulator, architecture] = [tool.emulator, tool.architecture].map((path) =>
    path ? below(top, path)[0]?.value() : undefined,
  );
  if (emulator && /qemu-system-\w+(?:\.exe)?$/.test(spelt(emulator))) return emulator;
  if (!emulator && tool.usualEmulator) return [made(tool.usualEmulator)];
  return architecture && /^\w+$/.test(spelt(architecture))
    ? [made('qemu-system-'), ...architecture]
    : ANY_EMULATOR;
}

/** With the pieces of each row's argument as one word. */
function joinedRows(rows: Value): Value {
  return listOf(
    mapAtoms(itemsOf(rows), (row) => {
      const items = row.kind === 'item' ? itemsOf(row.value) : [];
      const [option = [], ...pieces] = items.flatMap((each) => (each.kind === 'item' ? [each.value] : []));
      const isSplit = pieces.length > 1 && pieces.length === items.length - 1;
      return [isSplit ? itemOf(listOf([option, pieces.flat()].map(itemOf))) : row];
    }),
  );
}

/** The arguments that one thing, such as a disk, gives to the option of a passing. */
export function argumentsOf(passing: Passing, thing: Part, top: Part, guest: Guest): Value[] {
  const { value: path, gives, when, variants = [], hasRows } = passing;
  const given = below(thing, path);
  for (const each of given) guest.settled.push(each.value());
  if (given.length === 0 || !holds(when, thing, top)) return [];
  if (gives === WORDS) return given.map((each) => (hasRows ? joinedRows(each.value()) : each.value()));
  const [before, after] = gives.slice(gives.indexOf(' ') + 1).split('$') as [string, string];
  const varied = (usual: string): string =>
    variants.reduce(
      (name, each) =>
        each.from.test(name) && holds(each.when, thing, top) ? name.replace(each.from, each.to) : name,
      usual,
    );
  return given.flatMap((each) => {
    const onUnknown = (text: string): void =>
      void guest.gaps.push({
        start: each.at,
        end: each.at,
        why: `what QEMU gets for '${text}' in <${thing.name}> is not known`,
      });
    return namesFor(passing, each, varied, onUnknown).map((name) => [made(before), ...name, made(after)]);
  });
}

/** Gives whether the guest is QEMU's. */
export function addGuest(tool: Tool, given: Part, guest: Guest): boolean {
  const top = tool.restates ? restated(given, tool.restates, guest.settled) : given;
  if (!holds(tool.when, top)) return false;
  const emulator = emulatorOf(tool, top);
  for (const passing of tool.passings)
    for (const thing of below(top, passing.each ?? '')) {
      const [values, key] = [argumentsOf(passing, thing, top, guest), passing.value];
      const [option, { isWhole = false }] = [[made(passing.gives.split(' ')[0]!)], passing];
      if (passing.gives !== WORDS)
        for (const value of values)
          guest.lines.push({ words: lineOf(emulator, option, value), key, isWhole });
      else if (values.length > 0) guest.lines.push({ words: lineOf(emulator, ...values), key });
    }
  return true;
}
