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
}

export type Outcome =
  | { readonly failure: { readonly code?: string; readonly message: string } }
  | {
      readonly status: number | null;
      readonly signal: string | null;
      /** It was killed when its time was up. */
      readonly isLate: boolean;
    };

/** As text, since the bundles have no file of their own for a thread. */
const WATCHER = `
Promise.all([import('node:child_process'), import('node:fs'), import('node:worker_threads')]).then(
  ([{ spawn }, { fstatSync }, { workerData }]) => {
    const { path, args, input, descriptors, milliseconds, mostBytes, port, bell } = workerData;
    let isLate = false, timers = [];
    function report(outcome) {
      timers.forEach(clearTimeout);
      port.postMessage(outcome);
      Atomics.store(bell, 0, 1);
      Atomics.notify(bell, 0);
    }
    const fail = ({ code, message }) => report({ failure: { code, message } });
    try {
      const child = spawn(path, args, { stdio: ['pipe', ...descriptors] });
      child.on('error', fail).on('exit', (status, signal) => report({ status, signal, isLate }));
      // A program need not read its input.
      child.stdin?.on('error', () => {}).end(input);
      const stop = () => child.kill('SIGKILL');
      const isFlooding = () => descriptors.some((each) => fstatSync(each).size > mostBytes);
      timers = [setTimeout(() => (isLate = stop()), milliseconds), setInterval(() => isFlooding() && stop(), 10)];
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
  return outcome ?? { status: null, signal: 'SIGKILL', isLate: true };
}
