// Breaks the long lines of one paragraph. What does not fit goes to the next line only if that continues the sentence.
import { isTooLong, LONGEST_FIT, narrowGapIn } from '../../lint/prose.js';
import { indentOf } from '../../syntax/blanks.js';
import { ADORNMENT } from '../../syntax/headings.js';
import { markerOf } from './margins.js';

export function spaced(line: string): string {
  let [text, done] = ['', 0];
  for (let gap = narrowGapIn(line); gap >= 0; gap = narrowGapIn(line, gap + 1)) {
    text += `${line.slice(done, gap)} `;
    done = gap;
  }
  return text + line.slice(done);
}

/** `hang` is the indentation that continues the first line, if its own does not tell. */
export function wrapped(paragraph: readonly string[], hang?: number): string[] {
  const lines = withItemsAligned(paragraph);
  const isOutcomes = /^(?:\*?(?:Returns|Errors):| *If )/.test(paragraph[0] ?? '');
  const done: string[] = [];
  let carried = '';
  lines.forEach((written, index) => {
    const next = lines[index + 1] ?? '';
    const indent = index === 0 && hang !== undefined ? hang : hangOf(written);
    const line = spaced(
      carried === '' ? written : written.replace(/^ */, (margin) => `${margin}${carried} `),
    );
    // A heading has to stay on one line.
    const pieces = ADORNMENT.test(next) ? [line] : broken(line, indent);
    const tail = pieces.length > 1 ? pieces.at(-1)!.trimStart() : '';
    carried = tail !== '' && indentOf(next) >= indent && goesOn(tail, next, isOutcomes) ? tail : '';
    for (const piece of carried === '' ? pieces : pieces.slice(0, -1)) done.push(piece);
  });
  return done;
}

function broken(line: string, indent: number): string[] {
  const pieces: string[] = [];
  let rest = line;
  for (let cut; isTooLong(rest) && (cut = breakIn(rest));) {
    pieces.push(cut[0]);
    rest = ' '.repeat(indent) + cut[1];
  }
  return [...pieces, rest];
}

function hangOf(line: string): number {
  return indentOf(line) + (/^ *\.\. /.test(line) ? '.. '.length : markerOf(line));
}

/** Old lists have no markers at times: each line starts a sentence, or gives a term and its meaning. */
function goesOn(tail: string, next: string, isOutcomes: boolean): boolean {
  const words = next.trimStart();
  if (words === '' || markerOf(words) > 0 || /^(?:\.\. |::$|[^\s(]+(?::| -| =|(?<![.?!]) ) )/.test(words))
    return false;
  return /[.?!]$/.test(tail)
    ? !(isOutcomes && words.startsWith('If '))
    : !/^[A-Z][a-z]+\b(?![-\w])/.test(words);
}

/** The lines of an item that has to be wrapped start below its first word. */
function withItemsAligned(paragraph: readonly string[]): string[] {
  const items: string[][] = [];
  for (const line of paragraph) {
    if (items.length === 0 || markerOf(line) > 0 || line === '') items.push([line]);
    else items.at(-1)!.push(line);
  }
  return items.flatMap(([first = '', ...rest]) => {
    const isMoved = markerOf(first) > 0 && [first, ...rest].some((line) => isTooLong(spaced(line)));
    return [first, ...rest.map((line) => (isMoved ? ' '.repeat(hangOf(first)) + line.trimStart() : line))];
  });
}

/** At the start of a line, these would begin a list, a directive, a section or a message. */
const MARKUP =
  /^(?:(?:[-*+|]|\d+[.)]|[a-z]\)|\(\d+\)|\.\.|::|->|<-|\$|\{|[A-Z]\w*:)(?: |$)|@\S*:|[=*~^"'#+-]{3,}$)/;

/** The last place to break that leaves a short line, or else the first; null if the line is one word. */
function breakIn(line: string): [head: string, tail: string] | null {
  const start = indentOf(line) + markerOf(line);
  const cuts: [string, string][] = [];
  for (const { index, 0: gap } of line.matchAll(/ +/g)) {
    if (index > start) cuts.push([line.slice(0, index), line.slice(index + gap.length)]);
    if (index > LONGEST_FIT && cuts.length > 0) break;
  }
  const fitting = cuts.filter(([head]) => !isTooLong(head));
  const isSafe = ([head, tail]: [string, string]): boolean => !MARKUP.test(tail) && !/^ *\.\.$/.test(head);
  return fitting.findLast(isSafe) ?? fitting.at(-1) ?? cuts[0] ?? null;
}
