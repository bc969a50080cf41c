// What the script is given: a revision of a clone, and emulators or captures of them.
import { accessSync, constants, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { inputError } from '../../lib/base/diagnostic.js';
import type { SourceTree } from '../../lib/base/tree.js';
import { capture } from '../../lib/jobs/capture/index.js';
import { Repository } from '../../lib/project/git/repository.js';
import { gitTree } from '../../lib/project/git/tree.js';
import { capturedIn, type Captured } from './hardware/from-capture.js';

/** Enough to tell QEMU's commits apart. */
const COMMIT_DIGITS = 12;

export function treeAt(clone: string, revision: string): { tree: SourceTree; commit: string } {
  if (!existsSync(clone)) throw inputError('usage', `there is no folder '${clone}'`);
  const repository = Repository.open(clone);
  if (typeof repository === 'string') throw inputError('usage', `'${clone}' is no clone: ${repository}`);
  const commit = repository.find(revision);
  if (commit === null) throw inputError('usage', `the clone '${clone}' has no revision '${revision}'`);
  return { tree: gitTree(repository, commit), commit: commit.slice(0, COMMIT_DIGITS) };
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return !path.endsWith('.qmp');
  } catch {
    return false;
  }
}

function ask(program: string): Captured {
  console.log(`Asking ${program}`);
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
  try {
    const path = join(folder, `${basename(program)}.qmp`);
    writeFileSync(path, capture(program, { objects: true }).text);
    return capturedIn(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each path is an emulator or a capture. A package may link several names to one emulator, which is asked once. */
export function capturesOf(paths: readonly string[]): Captured[] {
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) throw inputError('usage', `there is no file '${missing}'`);
  const distinct = new Map(paths.map((path) => [realpathSync(path), path]));
  return [...distinct.values()].map((path) => (isProgram(path) ? ask(path) : capturedIn(path)));
}
