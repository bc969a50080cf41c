// Shares the files of a large tree with other threads. This thread blocks for their last files, so `scan` stays synchronous.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { FileScanner, ScannedFile, Task } from './file.js';
import type { RangeOptions } from './panel.js';

/** The build puts `worker.ts` beside the bundles. Where the source runs unbuilt, there is one thread. */
export const WORKER_FILE = 'scan-worker.cjs';

export interface Order {
  readonly task: Task;
  readonly range: Pick<RangeOptions, 'from' | 'to' | 'deprecated'>;
  /** Its one element counts the files that some thread has taken. */
  readonly taken: Int32Array;
  /** Its one element counts the other threads that are at work. */
  readonly working: Int32Array;
  readonly port: MessagePort;
}

export type Delivery = readonly (readonly [index: number, file: ScannedFile])[];

/** Another thread must compile all code again, so it pays only in a project with this much to parse, or so many files. */
const [LEAST_SOURCE, LEAST_FILES] = [150_000, 2000];
const LEAST_LEFT = 20;
/** Each has its own copy of the timeline. */
const MOST_WORKERS = 3;
const PROGRESS_STEP = 200;
/** A thread that runs out of memory ends without a word. */
const PATIENCE_MILLISECONDS = 10_000;

const sharedCounter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** The file that a thread still has is often the largest, and to scan it here too would double its time and memory. */
function waitFor(working: Int32Array): void {
  const end = Date.now() + PATIENCE_MILLISECONDS;
  for (let count = Atomics.load(working, 0); count > 0 && Date.now() < end; count = Atomics.load(working, 0))
    Atomics.wait(working, 0, count, end - Date.now());
}

function startWorkers(order: Omit<Order, 'port'>): { worker: Worker; port: MessagePort }[] {
  const path = fileURLToPath(new URL(WORKER_FILE, import.meta.url));
  const count = existsSync(path) ? Math.min(MOST_WORKERS, availableParallelism() - 1) : 0;
  return Array.from({ length: count }, () => {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(path, {
      workerData: { ...order, port: port2 },
      transferList: [port2],
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    // What a worker fails to deliver is scanned here, and fails here if it must.
    worker.on('error', () => {}).unref();
    return { worker, port };
  });
}

/** In the order of the task's files. With no `range`, this thread does all. */
export function scanFiles(
  task: Task,
  scanner: FileScanner,
  range: Order['range'] | null,
  onProgress?: (done: number, total: number) => void,
): ScannedFile[] {
  const { files } = task;
  const [scanned, taken, working] = [new Array<ScannedFile>(files.length), sharedCounter(), sharedCounter()];
  let workers: ReturnType<typeof startWorkers> | undefined;
  let [told, source] = [0, 0];
  function share(length: number): void {
    const isWorthIt = (source += length) >= LEAST_SOURCE || files.length >= LEAST_FILES;
    if (range && isWorthIt && files.length - Atomics.load(taken, 0) > LEAST_LEFT)
      workers ??= startWorkers({ task, range, taken, working });
  }
  function collect(): void {
    for (const { port } of workers ?? [])
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port))
        for (const [index, file] of got.message as Delivery) scanned[index] ??= file;
  }
  try {
    share(0);
    for (let index = 0; (index = Atomics.add(taken, 0, 1)) < files.length;) {
      if (index >= told + PROGRESS_STEP) onProgress?.((told = index), files.length);
      scanned[index] = scanner.scan(files[index]!, share);
    }
    waitFor(working);
    for (const [index, listed] of files.entries()) {
      if (!scanned[index]) collect();
      scanned[index] ??= scanner.scan(listed);
    }
    return scanned;
  } finally {
    for (const { worker, port } of workers ?? []) {
      port.close();
      void worker.terminate();
    }
  }
}
