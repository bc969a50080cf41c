import { spawnSync } from 'node:child_process';
import { closeSync, fstatSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, inputError, InputError } from '../../base/diagnostic.js';
import { LIMITS } from '../../base/limits.js';

export interface Program {
  readonly path: string;
  /** How long one run may take. */
  readonly seconds: number;
}

/** One run of a program, which has ended. */
export interface Run {
  readonly output: string;
  readonly errors: string;
  /** It was killed when its time was up. */
  readonly isLate: boolean;
  readonly isClean: boolean;
  /** How it ended, as the rest of a sentence. */
  readonly ending: string;
}

const MOST_PIPED = 4 * 1024 * 1024;
const LONGEST_QUOTE = 200;

/** All input is given at the start, so a QEMU that outlives us still comes to its `quit`. */
export function run({ path, seconds }: Program, args: readonly string[], input = '', into?: number): Run {
  if (path === '' || path.includes('\0')) throw inputError('usage', 'capture needs the path of a program');
  const { stdout, stderr, status, signal, error } = spawnSync(path, args, {
    input,
    stdio: ['pipe', into ?? 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: MOST_PIPED,
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOBUFS') throw floodError(path);
  if (error && status === null && signal === null)
    throw inputError('capture', `cannot start '${path}': ${causeOf(error)}`);
  const lastWords = stderr.trim().split('\n').at(-1)!.slice(0, LONGEST_QUOTE);
  const how = signal ? `died of ${signal}` : `ended with status ${status}`;
  return {
    output: stdout ?? '',
    errors: stderr,
    isLate: code === 'ETIMEDOUT',
    isClean: status === 0,
    ending: lastWords === '' ? how : `${how} (${lastWords})`,
  };
}

/** For long replies. When QEMU quits, it drops what a full pipe has not taken yet, and a file is never full. */
export function runIntoFile(program: Program, args: readonly string[], input: string): Run {
  let folder: string | undefined;
  let descriptor: number | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
    const path = join(folder, 'replies');
    descriptor = openSync(path, 'w');
    const ended = run(program, args, input, descriptor);
    if (fstatSync(descriptor).size > LIMITS.fileBytes) throw floodError(program.path);
    return { ...ended, output: readFileSync(path, 'utf8') };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError('unwritable', `cannot keep a scratch file in '${tmpdir()}': ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

function floodError(path: string): InputError {
  return inputError('capture', `'${path}' is no QEMU system emulator: it prints without end`);
}
