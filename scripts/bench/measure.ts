import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BIN } from '../conformance/tool.js';

/** A command line, and the folder in which it runs. */
export interface Job {
  readonly command: readonly string[];
  readonly folder?: string;
}

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory; NaN without GNU time. */
  readonly mebibytes: number;
}

export const SCRATCH = mkdtempSync(join(tmpdir(), 'qapi-compat-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Is emptied before each run, so that a generator always has all its files to write. */
export const OUTPUT = join(SCRATCH, 'output');

const GNU_TIME = '/usr/bin/time';
const hasGnuTime = existsSync(GNU_TIME) && spawnSync(GNU_TIME, ['--version']).status === 0;

/** The first slows the start of Node, and the second makes Python compile the peer anew for each run. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PYTHONDONTWRITEBYTECODE: undefined };

export function ours(...args: string[]): Job {
  return { command: [process.execPath, BIN, ...args] };
}

function secondsOf({ command, folder }: Job): number {
  rmSync(OUTPUT, { recursive: true, force: true });
  const [program, ...args] = command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program!, args, {
    cwd: folder,
    env: ENVIRONMENT,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  // A gate that fails has done its job, and says nothing on standard error.
  if (status !== 0 && (status !== 1 || stderr.length > 0))
    throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return seconds;
}

function peakOf({ command, folder }: Job): number {
  const usage = join(SCRATCH, 'usage');
  secondsOf({
    command: hasGnuTime ? [GNU_TIME, '-q', '-f', '%M', '-o', usage, ...command] : command,
    folder,
  });
  return hasGnuTime ? Number(readFileSync(usage, 'utf8')) / 1024 : NaN;
}

/**
 * Runs the jobs in turn, round after round, so that all meet the same noise, and gives the median time. A first round,
 * which is not timed, warms the file cache and takes the memory, since GNU time would add to a short job's time.
 */
export function measure(jobs: readonly Job[], rounds: number): Measurement[] {
  const peaks = jobs.map(peakOf);
  const all = Array.from({ length: rounds }, () => jobs.map(secondsOf));
  return peaks.map((mebibytes, index) => {
    const own = all.map((round) => round[index]!).sort((a, b) => a - b);
    return { seconds: own[own.length >> 1]!, mebibytes };
  });
}
