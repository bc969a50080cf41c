// `explain` as a job: it reads logs and starts programs, which `answer.ts` leaves to it.
import { decodeChunks } from '../../base/decode.js';
import { inputError } from '../../base/diagnostic.js';
import { nameOfInput, readChunks } from '../../base/folder.js';
import type { BinaryOptions } from '../../project/binary/installed.js';
import { explainText, LONGEST_TERM, type Explanation } from './answer.js';
import type { Installed } from './diagnosis/diagnosis.js';
import { askInstalled } from './installed.js';
import { explainLines, type LogExplanation } from './log.js';

const binariesOf = ({ binaries = [], timeout }: BinaryOptions): Installed[] =>
  [...new Set(binaries)].map((program) => askInstalled(program, timeout));

/** The life of a name, or the causes of an error line. */
export function explain(term: string, options: BinaryOptions = {}): Explanation {
  return explainText(term, { binaries: binariesOf(options) });
}

/** A guest's console, or a crash, may leave some stray bytes in a log. Compressed data and programs are full of them. */
function isBinary(start: string): boolean {
  // eslint-disable-next-line no-control-regex
  const strays = start.match(/[\0-\x06\x0e-\x1a\x1c-\x1f\udc80-\udcff]/gu)?.length ?? 0;
  return strays * 5 > start.length || (start.includes('\0') && !/^[^\0]*\n/.test(start));
}

/** Of a line of any length, only the end is kept. */
function* linesIn(path: string): Generator<string> {
  let [rest, isFirst] = ['', true];
  for (const chunk of decodeChunks(readChunks(path))) {
    if (isFirst && isBinary(chunk))
      throw inputError(
        'binary',
        `'${nameOfInput(path)}' is binary, and no log; if it is compressed, unpack it first`,
      );
    isFirst &&= chunk === '';
    const lines = (rest + chunk).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop()!.slice(-LONGEST_TERM);
    yield* lines;
  }
  if (isFirst)
    throw inputError(
      'empty',
      `'${nameOfInput(path)}' is empty; QEMU prints its errors on standard error, so a pipe needs 2>&1`,
    );
  if (rest !== '') yield rest;
}

/** The causes of each distinct error and warning of QEMU's in a log, which is read as a stream. `-` is standard input. */
export function explainLog(path: string, options: BinaryOptions = {}): LogExplanation {
  return explainLines(linesIn(path), { file: nameOfInput(path), binaries: binariesOf(options) });
}
