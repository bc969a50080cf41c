// A process of git's that runs beside ours, and whose pipes can be waited for without giving way to the event loop.
import { spawn } from 'node:child_process';
import { closeSync, readSync, writeSync } from 'node:fs';
import { env } from 'node:process';
import type { GitPlace } from './process.js';

/** The oldest first. A caller may open one repository after another and never give way to the event loop. */
const running = new Set<RunningGit>();
const MOST_RUNNING = 12;

/** Node has no public way to make a pipe block, and on Windows a pipe has no descriptor. */
function descriptorOf(pipe: object | null | undefined): number | null {
  type Handle = { fd?: number; setBlocking?(isBlocking: boolean): number };
  const handle = (pipe as { _handle?: Handle } | null)?._handle;
  return handle?.fd !== undefined && handle.fd >= 0 && handle.setBlocking?.(true) === 0 ? handle.fd : null;
}

/** It is ended as soon as the event loop turns. */
export class RunningGit {
  private constructor(
    /** Where we write to it and where we read from it. */
    private readonly pipes: readonly [number, number],
    private readonly release: () => void,
  ) {}

  /**
   * Null where it cannot be run in this way. With `files` for its input and output, `read` gives its complaints, and
   * the files are closed at its end.
   */
  static start(
    place: GitPlace,
    args: readonly string[],
    files?: readonly [number, number],
  ): RunningGit | null {
    const child = spawn('git', args, {
      cwd: place.folder,
      env: { ...env, ...place.variables },
      stdio: files ? [...files, 'pipe'] : ['pipe', 'pipe', 'ignore'],
    }).on('error', () => {});
    const release = (): void => {
      for (const file of files ?? []) closeSync(file);
      for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe?.destroy();
      if (child.pid !== undefined) child.kill();
    };
    const output = descriptorOf(child.stdout ?? child.stderr);
    const input = files ? output : descriptorOf(child.stdin);
    if (child.pid === undefined || input === null || output === null) {
      release();
      return null;
    }
    const git = new RunningGit([input, output], release);
    if (running.add(git).size > MOST_RUNNING) running.values().next().value!.end();
    setImmediate(() => git.end());
    return git;
  }

  get hasEnded(): boolean {
    return !running.has(this);
  }

  write(text: string): void {
    this.transfer(() => writeSync(this.pipes[0], text));
  }

  /** Gives 0 once git has ended. */
  readonly read = (buffer: Buffer, offset: number): number =>
    this.transfer(() => readSync(this.pipes[1], buffer, offset, buffer.length - offset, null));

  /** A signal may interrupt the wait. Any other error means that git has gone. */
  private transfer(work: () => number): number {
    while (!this.hasEnded) {
      try {
        return work();
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EINTR') this.end();
      }
    }
    return 0;
  }

  end(): void {
    if (running.delete(this)) this.release();
  }
}
