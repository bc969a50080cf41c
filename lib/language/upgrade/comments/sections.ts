// Lays out one part of a comment. A part that is sound keeps its lines.
import { indentOf } from '../../syntax/blanks.js';
import { exampleFrom } from './examples.js';
import { filled, fitsOnceSpaced } from './fill.js';
import { indented, marginOf, markerOf } from './margins.js';
import { firstWordsOf, type Part } from './parts.js';
import { isPicture } from './pictures.js';

const DESCRIPTION_INDENT = 4;
const NOTE = '.. note::';

export function laidOut(part: Part): Part {
  switch (part.kind) {
    case 'features':
      return part;
    case 'text':
      return { ...part, lines: filled(part.lines) };
    case 'example':
      return { ...part, lines: exampleFrom(part) };
    case 'note':
      return { ...part, lines: filled(under(NOTE, bodyOf(part), '.. '.length, true), '.. '.length) };
    default: {
      const label = part.lines[0]!.slice(0, part.lines[0]!.indexOf(':') + 1);
      const lines = isSound(part) ? part.lines : under(label, bodyOf(part), DESCRIPTION_INDENT, false);
      return { ...part, lines: filled(lines, DESCRIPTION_INDENT) };
    }
  }
}

/** The same words, in a form that is no section: a description as an item of a list, and a tag in italics. */
export function asText(part: Part): Part {
  const isDescription = part.kind === 'member' || part.kind === 'feature';
  const lines = isDescription
    ? under(`- @${part.word}:`, bodyOf(part), '- '.length, true)
    : under(`*${part.word}:*`, bodyOf(part), 0, true);
  return { ...part, kind: 'text', word: '', lines };
}

/** Any indentation will do, if the first sentence keeps it and no later line has less. */
function isSound({ lines }: Part): boolean {
  const rest = lines.slice(1).filter((line) => line !== '');
  const margin = marginOf(rest);
  const isEven = [...rest.slice(0, 1), ...sentenceIn(lines.slice(1))].every(
    (line) => margin > 0 && indentOf(line) === margin,
  );
  return isEven && fitsOnceSpaced(lines);
}

/** The lines up to a blank one or a list. */
function sentenceIn(lines: readonly string[]): string[] {
  const end = lines.findIndex((line) => line === '' || markerOf(line) > 0);
  return lines.slice(0, end < 0 ? lines.length : end);
}

/** The text of a part without its label, at the left margin. */
function bodyOf(part: Part): string[] {
  const first = firstWordsOf(part);
  const rest = part.lines.slice(1);
  if (first === '') return indented(rest.slice(rest.findIndex((line) => line !== '')), -marginOf(rest));

  // Old comments go on below the first word, at the left edge, or now here and now there.
  const column = markerOf(first) > 0 ? part.lines[0]!.length - first.length : Infinity;
  const margin = Math.min(column, marginOf(rest.filter((line) => indentOf(line) > 0)));
  const sentence = markerOf(first) > 0 ? [] : sentenceIn(rest);
  if (isPicture(sentence)) return [first, ...indented(rest, -margin)];
  const others = rest.slice(sentence.length);
  // Only a paragraph that was announced is meant to stand deeper than the text.
  const isAnnounced = (sentence.at(-1) ?? first).endsWith(':');
  const depth = isAnnounced || markerOf(first) > 0 ? margin : marginOf(others);
  return [first, ...sentence.map((line) => line.trimStart()), ...indented(others, -depth)];
}

/** A body behind its label. A list, a table, and text whose margin the next line would not show, start below it. */
function under(label: string, body: readonly string[], indent: number, isParagraph: boolean): string[] {
  const [first = '', ...rest] = body;
  const next = rest.find((line) => line !== '') ?? '';
  const isBlock =
    markerOf(first) > 0 || indentOf(first) > 0 || /^(?:\.\. |::$)/.test(first) || isPicture([first, next]);
  if (!isBlock && (isParagraph || indentOf(next) === 0))
    return [`${label} ${first}`, ...indented(rest, indent)];
  return [label, ...(isParagraph ? [''] : []), ...indented([first.trimStart(), ...rest], indent)];
}
