import { readFileSync, statSync, writeFileSync } from 'node:fs';

/**
 * V8 takes bytecode from any Node that has the same version of V8, and crashes on it, since Node patches V8. So the
 * file starts with a line that tells its runtime from every other, down to the size of the program.
 */
function stamp(): Buffer {
  const { versions, arch, platform, execPath } = process;
  const line = JSON.stringify([versions, arch, platform, statSync(execPath).size]);
  // V8 would copy bytecode that does not start at a multiple of eight.
  return Buffer.from(`${line.padEnd(line.length | 7)}\n`);
}

export function saveBytecode(path: string, bytecode: Buffer): void {
  writeFileSync(path, Buffer.concat([stamp(), bytecode]));
}

/** Undefined unless this very runtime saved it. */
export function savedBytecode(path: string): Buffer | undefined {
  try {
    const [file, own] = [readFileSync(path), stamp()];
    return own.equals(file.subarray(0, own.length)) ? file.subarray(own.length) : undefined;
  } catch {
    // It only saves time.
    return undefined;
  }
}
