// An old `Example:` section, which mixes messages with prose, as directives and paragraphs.
import { indentOf } from '../../syntax/blanks.js';
import { filled } from './fill.js';
import { asBlock, indented, marginOf, markerOf } from './margins.js';
import { firstWordsOf, type Part } from './parts.js';

const DIRECTIVE = '.. qmp-example::';
const [OPTION_INDENT, CONTENT_INDENT] = [3, 4];

/** A run of messages, or one paragraph of prose. */
interface Piece {
  readonly isCode: boolean;
  readonly lines: string[];
}

export function exampleFrom(part: Part): string[] {
  const first = firstWordsOf(part);
  const rest = part.lines.slice(1);
  // A message that starts behind the label goes on below its own column.
  const head =
    first === ''
      ? []
      : [' '.repeat(CODE.test(first) ? part.lines[0]!.length - first.length : marginOf(rest)) + first];
  const pieces = piecesOf([...head, ...rest].filter((line) => line.trim() !== '::'));
  if (!pieces.some(({ isCode }) => isCode)) {
    const body = pieces.flatMap(({ lines }) => ['', ...asBlock(lines, OPTION_INDENT)]);
    return [DIRECTIVE, '   :annotated:', ...body];
  }
  const blocks = pieces.flatMap(({ isCode, lines }, index) => {
    if (!isCode) return isTitle(pieces, index) ? [] : [filled(indented(lines, -marginOf(lines)))];
    const title = isTitle(pieces, index - 1) ? titleFrom(pieces[index - 1]!.lines) : [];
    return [[DIRECTIVE, ...title, '', ...asBlock(lines, CONTENT_INDENT)]];
  });
  return blocks.flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

const CODE = /^ *(?:->|<-|[{$|]|\[ *(?:[{"]|$)|\(qemu\))/;
const PROSE = /^ *(?:[\p{L}(@]|\d+[.)])/u;

function piecesOf(lines: readonly string[]): Piece[] {
  const pieces: Piece[] = [];
  let blanks = 0;
  for (const line of lines) {
    if (line === '') {
      blanks++;
      continue;
    }
    const last = pieces.at(-1);
    const isDeeper = last !== undefined && indentOf(line) > indentOf(last.lines[0]!);
    const goesOn = last?.isCode === true && (blanks === 0 || isDeeper || !PROSE.test(line));
    const isCode = goesOn || CODE.test(line);
    if (last?.isCode === isCode && (isCode || blanks === 0))
      last.lines.push(...Array<string>(blanks).fill(''), line);
    else pieces.push({ isCode, lines: [line] });
    blanks = 0;
  }
  return pieces;
}

/** A plain paragraph right above messages says what they show. */
function isTitle(pieces: readonly Piece[], index: number): boolean {
  const piece = pieces[index];
  if (!piece || piece.isCode || !pieces[index + 1]?.isCode) return false;
  const [first = '', ...rest] = piece.lines;
  return markerOf(first) > 0 || rest.every((line) => indentOf(line) === indentOf(first));
}

function titleFrom([first = '', ...rest]: readonly string[]): string[] {
  const lines = [`:title: ${first.trim()}`, ...rest.map((line) => `   ${line.trim()}`)];
  return indented(lines, OPTION_INDENT);
}
