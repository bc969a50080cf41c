// Runs a program until it ends. `spawnSync` would wait for its pipes too, which a helper that it started may hold for
// ever, and cannot limit a file. So the output goes to files, and a thread watches over them and over the time.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

export interface Watched {
  readonly path: string;
  readonly args: readonly string[];
  readonly input: string;
  /** The open files for standard output and error. */
  readonly descriptors: readonly number[];
  readonly milliseconds: number;
  readonly mostBytes: number;
  /** Is added to our own. */
  readonly environment?: Readonly<Record<string, string>> | undefined;
  /** Where the program will listen. The input then goes there, and the program is ended once it has answered a line. */
  readonly socket?: string | undefined;
}

export type Outcome =
  | { readonly failure: { readonly code?: string; readonly message: string } }
  | {
      readonly status: number | null;
      readonly signal: string | null;
      /** It was killed when its time was up. */
      readonly isLate: boolean;
      /** The process group that it led, in which its helpers may live on. */
      readonly group: number | null;
    };

/**
 * As text, since the bundles have no file of their own for a thread. The program leads a process group, so that a wrapper
 * is killed with all that it started. Such a group does not get the terminal's Ctrl-C. So a shell stands by, and kills the
 * group if its own input ends without a line, as it does when we die.
 */
const WATCHER = `
Promise.all(['child_process', 'fs', 'net', 'worker_threads'].map((name) => import('node:' + name))).then(
  ([{ spawn }, { fstatSync, writeSync }, { connect }, { workerData }]) => {
    const { path, args, input, descriptors, milliseconds, mostBytes, environment, socket, port, bell } = workerData;
    const detached = process.platform !== 'win32';
    let isLate = false, isOver = false, timers = [], guard;
    function report(outcome) {
      if (isOver) return;
      isOver = true;
      timers.forEach(clearTimeout);
      const ring = () => {
        port.postMessage(outcome);
        Atomics.store(bell, 0, 1);
        Atomics.notify(bell, 0);
      };
      if (!guard?.pid || guard.exitCode !== null || guard.signalCode !== null) return ring();
      guard.on('exit', ring).stdin.end('\\n');
    }
    const fail = ({ code, message }) => report({ failure: { code, message } });
    function talk(stop) {
      if (isOver) return;
      const line = connect(socket, () => line.write(input));
      line.on('error', () => timers.push(setTimeout(talk, 10, stop)));
      line.on('data', (bytes) => {
        if (isOver) return;
        writeSync(descriptors[0], bytes);
        if (bytes.includes(10)) stop();
      });
    }
    try {
      const env = { ...process.env, ...environment };
      const child = spawn(path, args, { stdio: ['pipe', ...descriptors], detached, env });
      const group = (detached && child.pid) || null;
      child.on('error', fail).on('exit', (status, signal) => report({ status, signal, isLate, group }));
      if (group) {
        const script = 'read -r line || kill -9 -' + group;
        guard = spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'], detached });
        guard.on('error', () => {}).stdin.on('error', () => {});
      }
      // A program need not read its input.
      child.stdin?.on('error', () => {}).end(socket ? '' : input);
      function stop() {
        try {
          return process.kill(group ? -group : child.pid, 'SIGKILL');
        } catch {
          return false;
        }
      }
      const isFlooding = () => descriptors.some((each) => fstatSync(each).size > mostBytes);
      timers = [setTimeout(() => (isLate = stop()), milliseconds), setInterval(() => isFlooding() && stop(), 10)];
      if (socket) talk(stop);
    } catch (error) {
      fail(error);
    }
  },
);`;

/** For the thread to start, and for a killed program to go. */
const GRACE_MILLISECONDS = 30_000;

export function runWatched(job: Watched): Outcome {
  const bell = new Int32Array(new SharedArrayBuffer(4));
  const { port1: ours, port2: port } = new MessageChannel();
  new Worker(WATCHER, {
    eval: true,
    execArgv: [],
    workerData: { ...job, port, bell },
    transferList: [port],
  }).unref();
  Atomics.wait(bell, 0, 0, job.milliseconds + GRACE_MILLISECONDS);
  const outcome = receiveMessageOnPort(ours)?.message as Outcome | undefined;
  ours.close();
  return outcome ?? { status: null, signal: 'SIGKILL', isLate: true, group: null };
}
