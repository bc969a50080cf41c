import { readFileSync, statSync, writeFileSync } from 'node:fs';

/**
 * V8 takes bytecode from any Node that has the same version of V8, and crashes on it, since Node patches V8. So the
 * file starts with a line that tells its runtime from every other, down to the size of the program.
 */
function stamp(): Buffer {
  const { versions, arch, platform, execPath } = process;
  return Buffer.from(`${JSON.stringify([versions, arch, platform, statSync(execPath).size])}\n`);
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
