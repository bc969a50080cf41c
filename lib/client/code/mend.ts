// From the rewrite of an option to the edits of the file in which it was found.
import { memoized } from '../../base/memoized.js';
import type { Edit } from '../../code/edit/edit.js';
import { flagsBefore, nextWordAfter } from '../../code/edit/neighbours.js';
import { isInSizedString, type Place } from '../../code/edit/place.js';
import { prefixed } from '../../code/edit/prefix.js';
import { split } from '../../code/edit/split.js';
import type { Span } from '../../code/forms.js';
import type { Fix } from '../../machine/objection.js';
import { withOneDash } from '../../qemu/binary.js';
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import { knownOptions } from '../../qemu/options.js';
import type { ReadFile } from './read.js';
import type { WrittenOption } from './sighting.js';
import type { Text } from './text.js';

const UNSURE = 'it is not sure that the new words would reach QEMU as they must';

/** Where the file has all of a text, letter for letter and in one piece. */
function stretchOf({ value, runs }: Text, source: string): Span | null {
  const start = runs.find(({ text }) => text !== '')?.start ?? -1;
  const isVerbatim = start >= 0 && source.startsWith(value, start);
  return isVerbatim ? { start, end: start + value.length } : null;
}

/** After a key with no value, this may bring the value or the rest of the key. */
const MAY_GO_ON = /^(?:[$%{]|#\{|["'`]+(?:\$|\s*(?:\+|\.\.?(?=[\s$])|<>)(?!\s*["'`][, ])))/;

/** A word by itself may have other uses, so a comma or `=` must touch it, unless it stands at `argumentStart`. */
function settingEdit(
  argument: Text,
  { start, end, text }: Edit,
  source: string,
  argumentStart: number | null,
): Edit | null {
  const stretch = stretchOf(argument.slice(start, end), source);
  if (!stretch) return null;
  const next = source.slice(stretch.end, stretch.end + 40);
  const isSetting = /[,=]/.test(source.slice(Math.max(0, stretch.start - 1), stretch.end + 1));
  const isArgument = argumentStart !== null && /^["']?$/.test(source.slice(argumentStart, stretch.start));
  const isKnown = isSetting || (isArgument && argumentStart <= stretch.start);
  return isKnown && !MAY_GO_ON.test(next) ? { ...stretch, text } : null;
}

const packerIn = memoized(({ text }: Place['file']) => ({ isPackers: /\bqemuargs\b/.test(text) }));

/** An option in Packer's `qemuargs` replaces Packer's own of the same name, which has the machine type. */
function renamed(place: Place, [name, argument]: readonly string[]): Edit[] | null {
  if (argument === undefined) return [{ start: place.start, end: place.end, text: name! }];
  const isPackers = name === MACHINE_OPTIONS[0] && packerIn(place.file).isPackers;
  return split(place, [isPackers ? MACHINE_OPTIONS[1]! : name!, argument]);
}

function editsOf(fix: Fix, { argument }: WrittenOption, place: Place | null, source: string): Edit[] | null {
  const inName = fix.words ? place && renamed(place, fix.words) : [];
  const argumentStart = place && nextWordAfter(place);
  const isInNextWord = ({ start }: Edit): boolean =>
    argumentStart !== null && argumentStart <= start && !/\s/.test(source.slice(argumentStart, start));
  const inArgument = fix.edits.map((edit) => {
    if (edit.end === 0) return place && prefixed(place, edit.text);
    const made = argument && settingEdit(argument, edit, source, argumentStart);
    // Where the option changes too, a variable that holds its argument may serve another one.
    return made && fix.words && !isInNextWord(made) ? null : made;
  });
  return inName && inArgument.every((edit) => edit !== null) ? [...inName, ...inArgument] : null;
}

const IN_COMMENT = /(?:^|\s)(?:#|\/\/|\/?\*|;|<!--|rem )(?:\s|(?=\w))[^\n]*$/i;

const soughtIn = memoized<ReadFile, Map<string, boolean>>(() => new Map());

/** Whether the file has the old spelling in a place that is no option, where it may look for it. */
function isSought(old: string, file: ReadFile): boolean {
  const quoted = old.replace(/^--/, '-').replace(/[^\w-]/g, '\\$&');
  // A key is a common word, so it counts only beside the comma that it has in an option.
  const ends = old.includes('=') ? '(?!\\w)' : '(?![\\w=-])';
  const pattern = old.startsWith('-')
    ? `(?:(?<![\\w-]-?)${quoted}|(?<=["'/*])${quoted.slice(1)}(?=[/*]))(?![\\w-])`
    : `(?<=,)${quoted}${ends}|(?<=["'])${quoted}(?=,\\w)`;
  const [{ text, reach }, known] = [file, soughtIn(file)];
  const isOther = ({ index }: RegExpExecArray): boolean =>
    !reach.isOption(index + 1) && !IN_COMMENT.test(text.slice(text.lastIndexOf('\n', index) + 1, index));
  if (!known.has(old)) known.set(old, [...text.matchAll(new RegExp(pattern, 'g'))].some(isOther));
  return known.get(old)!;
}

/** The edits, or why there are none. All of the rewrite must be made, and must change nothing but what QEMU gets. */
export function editsFor(fix: Fix, option: WrittenOption, file: ReadFile): Edit[] | string {
  const { text, reach, sources } = file;
  const [name] = option.name.matches(/^-[^=]+/g);
  const stretch = name && stretchOf(name, text);
  const place = stretch ? { ...stretch, file: sources.first } : null;
  const edits = editsOf(fix, option, place, text);
  if (!edits) return UNSURE;
  if (place && flagsBefore(place).some((flag) => knownOptions().get(withOneDash(flag))?.takesArgument))
    return 'it may be the argument of the option before it';
  const changed = fix.words ? [place!] : edits;
  if (changed.some(({ start }) => reach.goesToOtherProgram(start))) return 'another program gets it too';
  if (changed.some(({ start, end }) => isSought(text.slice(start, end), file)))
    return 'the file has the old spelling in another place too';
  if (changed.some((each) => isInSizedString({ ...each, file: sources.first })))
    return 'its string has a fixed size';
  if (changed.some(({ start }) => reach.isCut(start))) return 'the code takes its text apart';
  const isLonger = fix.words !== null && fix.words.length > 1;
  return isLonger && reach.isCounted(place!.start)
    ? 'the code counts the words of its list, or picks from them'
    : edits;
}
