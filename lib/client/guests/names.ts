// From a tool's name for something to QEMU's.
import { HOLE, run, textOf, type Value } from '../../code/flow/value.js';
import type { Passing } from '../../qemu/guests/passing.js';
import { inAnyCase } from '../../releases/life/spelling.js';
import { made, matchesIn, textsOf, type Part } from './parts.js';

/** Undefined if it is not known. */
function nameOf({ names, isOpen, isCaseless }: Passing, written: string): string | null | undefined {
  if (!names) return (isCaseless && inAnyCase(written)[0]) || written;
  const key = isCaseless ? written.toLowerCase() : written;
  return Object.hasOwn(names, key) ? names[key] : isOpen && written;
}

/** QEMU's names for a setting, where it is written. One that is not known goes to `onUnknown`. */
export function namesFor(
  passing: Passing,
  given: Part,
  varied: (name: string) => string,
  onUnknown: (text: string) => void,
): Value[] {
  const { value: path, parts, names } = passing;
  const value = path === '' ? [run(given.name, given.at)] : given.value();
  if (!parts && !names) return [value];
  const texts = textsOf(value).flatMap((text) => (parts ? matchesIn(text, parts) : [text]));
  return texts.flatMap((text): Value[] => {
    const [written, [first]] = [textOf(text), text];
    const usual = nameOf(passing, written);
    if (usual === undefined && first && !written.includes(HOLE)) onUnknown(written);
    const name = usual && varied(usual);
    if (!name || !first) return [];
    // Only its first character has a place, so that nothing takes it for what the file says.
    return [
      name === written
        ? text
        : [{ ...first, kind: 'run', text: name[0]!, quoting: null }, made(name.slice(1))],
    ];
  });
}
