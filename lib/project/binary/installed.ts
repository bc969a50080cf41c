// A program that is installed, as a side.
import { basename } from 'node:path';
import { schemaFromText, type Side } from '../side.js';
import { capture, type CaptureOptions } from './capture.js';

export interface BinaryOptions {
  /** Emulators, storage daemons or guest agents to ask now. Each counts only for its own target. */
  readonly binaries?: readonly string[] | undefined;
  /** The seconds without an answer after which one of them counts as hung; 10 unless it is set. */
  readonly timeout?: number | undefined;
}

/** Its label is the program as it was given. */
export function installedSide(program: string, options: CaptureOptions): Side {
  return { ...schemaFromText({ [basename(program)]: capture(program, options).text }), label: program };
}
