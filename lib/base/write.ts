import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, inputError } from './diagnostic.js';
import { realPathOf } from './folder.js';

/**
 * Writes files by path, and returns those that changed. Every one is written in full beside its place before
 * any takes that place, so a full disk leaves the old ones whole. A file that is already right is not touched.
 */
export function writeFiles(files: Iterable<readonly [string, string | Buffer]>): string[] {
  const staged: { path: string; temporary: string; target: string }[] = [];
  const folders = new Set<string>();
  const run = Math.random().toString(36).slice(2);
  let current = '';
  try {
    for (const [path, content] of files) {
      current = path;
      const bytes = typeof content === 'string' ? Buffer.from(content) : content;
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        // A device or a pipe cannot be replaced, only written to.
        writeFileSync(path, bytes);
        continue;
      }
      if (existing?.size === bytes.length && readFileSync(path).equals(bytes)) continue;
      const target = existing ? realPathOf(path) : path;
      const folder = dirname(target);
      if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
      folders.add(folder);
      const temporary = join(folder, `.${run}.${staged.length}`);
      staged.push({ path, temporary, target });
      writeFileSync(temporary, bytes, { flag: 'wx' });
      if (existing) chmodSync(temporary, existing.mode);
    }
    for (const { path, temporary, target } of staged) {
      current = path;
      renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw inputError('unwritable', `cannot write '${current}': ${causeOf(error)}`);
  }
  return staged.map(({ path }) => path);
}
