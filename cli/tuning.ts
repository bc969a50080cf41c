import { setFlagsFromString } from 'node:v8';
import { whenInputExceeds } from '../lib/index.js';

/** More than twice what a check of two QEMU releases reads. */
const LONG_JOB_BYTES = 4 * 1024 * 1024;

/**
 * Most runs end before V8's optimizer has paid for itself, or a larger nursery for the fresh memory that it
 * touches. These flags are those of Node 20; other versions are left as they are.
 */
export function tune(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--no-turbo-inlining --interrupt-budget=1000000 --semi-space-growth-factor=1');
  whenInputExceeds(LONG_JOB_BYTES, () =>
    setFlagsFromString('--turbo-inlining --semi-space-growth-factor=16'),
  );
}
