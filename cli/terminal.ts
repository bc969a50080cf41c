import { fstatSync, statSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import {
  causeOf,
  encodeKeepingBytes,
  formatDiagnostic,
  inputError,
  printable,
  whenReady,
  type Diagnostic,
} from '../lib/index.js';

const [STDOUT, STDERR] = [1, 2];

/** The reader of our output has gone away. */
export class ClosedPipe extends Error {}

let isShowingProgress = false;

/** The first test spares a pipe, a file and `/dev/null` the time that it takes to load `node:tty`. */
function isTerminal(descriptor: number): boolean {
  const status = fstatSync(descriptor);
  const isNull = (): boolean =>
    process.platform !== 'win32' && status.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  return status.isCharacterDevice() && !isNull() && isatty(descriptor);
}

/** Writing is synchronous, so that a failure is known before the exit status is, and memory stays flat. */
function writeAll(descriptor: number, text: string): void {
  const bytes = encodeKeepingBytes(text);
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

export function print(text: string): void {
  endProgress();
  try {
    writeAll(STDOUT, text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') throw new ClosedPipe();
    throw inputError('unwritable', `cannot write to standard output: ${causeOf(error)}`);
  }
}

/** Prints a whole result. The status is set first, so that it stands if the reader leaves early. */
export function finish(text: string, verdict: 'pass' | 'fail' = 'pass'): void {
  process.exitCode = verdict === 'pass' ? 0 : 1;
  print(text);
}

export function printError(text: string): void {
  endProgress();
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to say so.
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  printError(diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic)}\n`).join(''));
}

const CLEAR_LINE = '\r\x1b[K';

/** Shows one line on a terminal, until the next output takes its place. */
export function showProgress(text: string): void {
  if (!isTerminal(STDERR) || process.env['TERM'] === 'dumb') return;
  isShowingProgress = false;
  printError(CLEAR_LINE + printable(text));
  isShowingProgress = true;
}

function endProgress(): void {
  if (!isShowingProgress) return;
  isShowingProgress = false;
  printError(CLEAR_LINE);
}

/** Whether the user would see twice what is written to both. */
export function showsBothStreams(): boolean {
  const [output, errors] = [fstatSync(STDOUT), fstatSync(STDERR)];
  return output.ino === errors.ino && output.dev === errors.dev;
}

export function wantsColor(): boolean {
  return !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb' && isTerminal(STDOUT);
}

const BATCH = 64 * 1024;

/** Gathers many small pieces into few writes. A terminal gets each piece at once. */
export class Printer {
  private pending = '';
  private readonly batch = isTerminal(STDOUT) ? 0 : BATCH;

  readonly write = (text: string): void => {
    if ((this.pending += text).length > this.batch) this.flush();
  };

  flush(): void {
    const text = this.pending;
    this.pending = '';
    print(text);
  }
}
