// From the rewrite of an option to the edits of the file in which it was found.
import type { Fix } from '../../../machine/objection.js';
import { MACHINE_OPTIONS } from '../../../qemu/option-syntax.js';
import type { Language } from '../languages/index.js';
import type { WrittenOption } from '../sighting.js';
import { argumentStartOf, prefixed, settingEdit, stretchOf } from './argument.js';
import type { Edit } from './edit.js';
import { renamed, type Place } from './name.js';

/** An option in Packer's `qemuargs` replaces Packer's own of the same name, which has the machine type. */
function wordsIn(source: string, words: readonly string[]): readonly string[] {
  const [name, otherName] = MACHINE_OPTIONS;
  return words[0] === name && /\bqemuargs\b/.test(source) ? words.with(0, otherName!) : words;
}

/** Null if the file does not have the name as QEMU gets it. */
function placeOf({ name, list }: WrittenOption, source: string, language: Language): Place | null {
  const [written] = name.matches(/^-[^=]+/g);
  const stretch = written && stretchOf(written, source);
  if (!stretch) return null;
  // A name that came out of a variable has the literal of the place where that is used.
  const { literal } = written.runs[0]!;
  const isAround = literal !== null && literal.start <= stretch.start && stretch.end <= literal.end;
  return { source, language, ...stretch, literal: isAround ? literal : null, list };
}

/** Null unless all of the rewrite can be made, and is sure to reach QEMU as it is meant. */
export function editsFor(fix: Fix, option: WrittenOption, source: string, language: Language): Edit[] | null {
  const { argument } = option;
  const place = placeOf(option, source, language);
  const inName = fix.words ? place && renamed(place, wordsIn(source, fix.words)) : [];
  const argumentStart = place && argumentStartOf(place);
  const inArgument = fix.edits.map((edit) => {
    if (edit.end === 0) return place && prefixed(place, edit.text);
    const made = argument && settingEdit(argument, edit, source, argumentStart);
    // Where the option changes too, a variable that holds its argument may serve another one.
    const isElsewhere = made && fix.words && !isOneWord(source, argumentStart, made.start);
    return isElsewhere ? null : made;
  });
  return inName && inArgument.every((edit) => edit !== null) ? [...inName, ...inArgument] : null;
}

function isOneWord(source: string, from: number | null, to: number): boolean {
  return from !== null && from <= to && !/\s/.test(source.slice(from, to));
}
