// QEMU's generator as a black box, and whether `lint` has its verdicts.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { schemaWithComment } from '../../lib/__tests__/random/doc-comments.js';
import { lint } from '../../lib/index.js';
import type { Trial } from './tool.js';

const COMMENTS = 1000;

/** Runs a job in a folder that is deleted afterwards. */
export async function inScratch<T>(job: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-conformance-'));
  try {
    return await job(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Null if it builds the schema. Else its last line, since a traceback would show its source. */
export function refusalBy(generator: string, root: string, output: string): Promise<string | null> {
  return new Promise((resolve, reject) => {
    execFile('python3', [generator, '-o', output, root], (error, _, stderr) => {
      if (error && error.code !== 1) reject(new Error(`cannot run ${generator}: ${error.code}`));
      else resolve(error ? stderr.trim().split('\n').at(-1)! : null);
    });
  });
}

/** `SEED` gives other comments. */
export function commentTrials(generator: string | undefined): Trial[] {
  if (generator === undefined) return [];
  const seed = Number(process.env['SEED'] ?? 1);
  const schemas = fc.gen().map((draw) => schemaWithComment((sides) => draw(fc.nat, sides - 1)));
  return fc.sample(schemas, { seed, numRuns: COMMENTS, unbiased: true }).map((text, index) => ({
    group: "lint's verdict on random doc comments",
    name: `comment ${index}`,
    run: () =>
      inScratch(async (folder) => {
        const root = join(folder, 'schema.json');
        writeFileSync(root, text);
        const theirs = await refusalBy(generator, root, folder);
        const ours = lint(root).find(({ severity }) => severity === 'error');
        return (theirs === null) === (ours === undefined) ? [] : [`${theirs ?? ours!.message}\n${text}`];
      }),
  }));
}
