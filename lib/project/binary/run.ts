import { closeSync, fstatSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { kill } from 'node:process';
import { causeOf, inputError, InputError } from '../../base/diagnostic.js';
import { LIMITS } from '../../base/limits.js';
import { runWatched, type Watched } from './watch.js';

export interface Program {
  readonly path: string;
  /** How long one run may take. */
  readonly seconds: number;
  /** The process groups of its runs so far. */
  readonly groups: number[];
}

const DEFAULT_SECONDS = 10;
const MOST_SECONDS = 86_400;

/** If `ask` fails, all that the program started is ended. Else a wrapper's helpers are its own affair. */
export function withProgram<T>(path: string, seconds = DEFAULT_SECONDS, ask: (program: Program) => T): T {
  if (!(seconds > 0 && seconds <= MOST_SECONDS))
    throw inputError('usage', `the timeout must be a number of seconds above 0, and ${MOST_SECONDS} at most`);
  if (path === '' || path.includes('\0')) throw inputError('usage', 'give the path of a program');
  const program: Program = { path, seconds, groups: [] };
  try {
    return ask(program);
  } catch (error) {
    program.groups.forEach(endGroup);
    throw error;
  }
}

function endGroup(group: number): void {
  try {
    kill(-group, 'SIGKILL');
  } catch {
    // Nothing is left of it.
  }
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

const LONGEST_QUOTE = 200;

/**
 * All input is given at the start, so a QEMU that outlives us still comes to its `quit`. The output goes to files: when
 * QEMU quits, it drops what a full pipe has not taken yet.
 */
export function run(program: Program, args: readonly string[], input = ''): Run {
  return withScratch((folder) => runIn(folder, program, args, { input }));
}

export function withScratch<T>(use: (folder: string) => T): T {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
    return use(folder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError('unwritable', `cannot keep a scratch file in '${tmpdir()}': ${causeOf(error)}`);
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

export function runIn(
  folder: string,
  { path, seconds, groups }: Program,
  args: readonly string[],
  given: Pick<Watched, 'input' | 'socket' | 'environment'>,
): Run {
  const files = ['output', 'errors'].map((name) => join(folder, name));
  const descriptors: number[] = [];
  try {
    for (const file of files) descriptors.push(openSync(file, 'a'));
    const limits = { milliseconds: Math.ceil(seconds * 1000), mostBytes: LIMITS.fileBytes };
    const outcome = runWatched({ path, args, ...given, descriptors, ...limits });
    if ('failure' in outcome) {
      const { message, code } = outcome.failure;
      throw inputError(
        'capture',
        `cannot start '${path}': ${causeOf(Object.assign(new Error(message), { code }))}`,
      );
    }
    if (outcome.group !== null) groups.push(outcome.group);
    if (descriptors.some((each) => fstatSync(each).size > limits.mostBytes)) throw floodError(path);
    const [output = '', errors = ''] = files.map((file) => readFileSync(file, 'utf8'));
    const { status, signal, isLate } = outcome;
    const lastWords = errors.trim().split('\n').at(-1)!.slice(0, LONGEST_QUOTE);
    const how = signal ? `died of ${signal}` : `ended with status ${status}`;
    return {
      output,
      errors,
      isLate,
      isClean: status === 0,
      ending: lastWords === '' ? how : `${how} (${lastWords})`,
    };
  } finally {
    descriptors.forEach((each) => closeSync(each));
  }
}

function floodError(path: string): InputError {
  return inputError('capture', `'${path}' is no QEMU system emulator: it prints without end`);
}
