import { setFlagsFromString } from 'node:v8';
import { whenInputExceeds } from '../lib/index.js';

/** More than twice what a check of two QEMU releases reads. */
const LONG_JOB_BYTES = 4 * 1024 * 1024;

const LARGE_NURSERY = '--semi-space-growth-factor=16';
const FULL_OPTIMIZER = '--turbo-inlining --max-bytecode-size-for-early-opt=81';
/** V8 would let a heap grow to four times what is alive. */
const TIGHT_HEAP = '--heap-growing-percent=50';

/** Each starts once so many more bytes have been counted. */
type Stage = readonly [bytes: number, flags: string];

const STAGES: readonly Stage[] = [
  [LONG_JOB_BYTES, `${LARGE_NURSERY} --parallel-scavenge ${FULL_OPTIMIZER}`],
  [20 * LONG_JOB_BYTES, TIGHT_HEAP],
];

const FLAGS_OF_SCAN = [
  // The optimizer and the collector share the cores with the scan's own threads.
  '--interrupt-budget=500000 --no-turbo-loop-peeling --max-bytecode-size-for-early-opt=0',
  '--no-parallel-scavenge --heap-growing-percent=250',
  // Most patterns run many times, so V8 would compile each twice.
  '--regexp-tier-up-ticks=0',
];

/** A scan runs much code, and none of it very often. Each of its threads has a heap. */
const STAGES_OF_SCAN: readonly Stage[] = [
  [LONG_JOB_BYTES / 4, LARGE_NURSERY],
  [2 * LONG_JOB_BYTES, TIGHT_HEAP],
  [24 * LONG_JOB_BYTES, FULL_OPTIMIZER],
];

function inStages([stage, ...later]: readonly Stage[]): void {
  if (!stage) return;
  whenInputExceeds(stage[0], () => {
    setFlagsFromString(stage[1]);
    inStages(later);
  });
}

/** V8's flags differ from release to release, so only those that were measured are tuned. */
export function tune(command: string | undefined): void {
  const { v8 } = process.versions;
  if (v8.startsWith('11.3.')) {
    // Node 20. Most runs end before the optimizer has paid for itself, or a larger nursery for the fresh memory that
    // it touches.
    setFlagsFromString('--no-turbo-inlining --interrupt-budget=1000000 --semi-space-growth-factor=1');
    // For these, it is not worth starting the optimizer for a small function, or waking threads to clear the nursery.
    if (command === 'check' || command === 'supports')
      setFlagsFromString('--max-bytecode-size-for-early-opt=0 --no-parallel-scavenge');
    // Its heap stays small, but ends just past the size at which V8 would begin to mark it in steps.
    if (command === 'supports') setFlagsFromString('--no-incremental-marking');
    if (command === 'scan') setFlagsFromString(FLAGS_OF_SCAN.join(' '));
    inStages(command === 'scan' ? STAGES_OF_SCAN : STAGES);
  } else if (v8.startsWith('13.6.')) {
    // Node 24 would let the nursery take more memory than a job's data does.
    setFlagsFromString('--semi-space-growth-factor=1');
    if (command === 'scan') setFlagsFromString(TIGHT_HEAP);
  }
}
