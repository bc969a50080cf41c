// Changes to the argument of an option.
import type { Fix } from '../../../machine/objection.js';
import type { Text } from '../text.js';
import { insertion, type Edit } from './edit.js';
import { surroundingsOf, type Place } from './name.js';

/** Where the file has all of a text, letter for letter and in one piece. */
export function stretchOf({ value, runs }: Text, source: string): { start: number; end: number } | null {
  const start = runs[0]?.start ?? -1;
  const isVerbatim = start >= 0 && source.startsWith(value, start) && runs.every(({ hole }) => !hole);
  return isVerbatim ? { start, end: start + value.length } : null;
}

/** What may part an option from its argument: in a command, in a list, in a chain of calls, in YAML and in XML. */
const GAP =
  /^(?:\s*,\s*|\s*<<\s*|\)\s*\.arg\(|[ \t]*\n[ \t]*- +|\s*\/>\s*<[\w:]*arg\s+value=|(?:[ \t]|\\\n)+(?!\s))/;

/** Where the word or the expression after the option's name is written, whatever variables it has. */
export function argumentStartOf(place: Place): number | null {
  const from = place.end + surroundingsOf(place).quote.length;
  const gap = GAP.exec(place.source.slice(from, from + 400))?.[0];
  return gap === undefined ? null : from + gap.length;
}

const PLAIN_EXPRESSION = /^[$@]?[A-Za-z_](?:[\w.]|->|\[[\w.'"-]+\]|\{[\w'"-]+\})*(?=\s*[,)\]};\n])/;

/** The text goes where the argument is written, and not into a variable, which may have other uses. */
export function prefixed(place: Place, prefix: string): Edit | null {
  const { source, language, list, literal } = place;
  const at = argumentStartOf(place);
  if (at === null) return null;
  const rest = source.slice(at, at + 400);
  const opening = (list ? /^[fFrRuUb]{0,2}(?:"""|'''|["'`])/ : /^\\*["']/).exec(rest)?.[0] ?? '';
  if (list && !opening) {
    const value = PLAIN_EXPRESSION.exec(rest)?.[0];
    const text = value && language.prefixed?.(prefix, value, literal!.quote);
    return text ? { start: at, end: at + value.length, text } : null;
  }
  const word = rest.slice(opening.length);
  // The string may end here. And systemd fills in `$NAME` only where that is a whole word.
  const endsString = opening !== '' && literal?.end === at + opening.length;
  const isMethodCall = list && /^[^"'`]*["'`]+\.(?!format\b|to_|into\b)/.test(word);
  const isUnsure = /^(?:$|[\s#-]|\{%|\$\{?[@*]|\$\{\w+\[)/.test(word) || endsString || isMethodCall;
  if (isUnsure || (language.dialect === 'unit' && /^\$\w/.test(word))) return null;
  return insertion(at + opening.length, prefix);
}

/** After a key with no value, this may bring the value or the rest of the key. */
const MAY_GO_ON = /^(?:[$%{]|#\{|["'`]+(?:\$|\s*(?:\+|\.\.?(?=[\s$])|<>)(?!\s*["'`][, ])))/;

/** A word by itself may have other uses, so a comma or `=` must touch it, unless it stands at `argumentStart`. */
export function settingEdit(
  argument: Text,
  { start, end, text }: Fix['edits'][number],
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
