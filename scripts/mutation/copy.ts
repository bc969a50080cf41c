// A scratch copy of the project with probes in it, and its tests as bundles.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { hashOf, withProbes, type Mutation } from './mutations.js';

/** The code that decides a verdict. */
const MUTATED =
  /^(?:rules|lib\/(?:code|client|judge|wire\/compare|project\/patch|machine\/(?:compare|checks|history)|jobs\/scan(?!\/render)|releases\/lives))\/|^lib\/releases\/(?:history|address|dates|span|tags)\.ts/;

/** The tests that may run it. To leave one out can only lower the score. */
const TESTS =
  /^(?:cli|corpus|lib\/(?:__tests__|code|client|judge|wire|project|releases|machine|jobs\/(?:check|notes|migrate|scan|supports|validate)))\/.*\.test\.ts$/;

const FOLDERS = ['cli', 'corpus', 'docs', 'lib', 'rules', 'scripts'];

export interface TestFile {
  readonly file: string;
  readonly bundle: string;
  /** Changes with its text, and with the choice of files to mutate. */
  readonly version: number;
}

/** `only` picks among the files to mutate, and `chosen` among the test files. */
export function copyInto(
  scratch: string,
  only: RegExp,
  chosen: RegExp,
): { mutations: Mutation[]; tests: TestFile[] } {
  for (const name of [...FOLDERS, 'package.json', 'tsconfig.json']) {
    rmSync(join(scratch, name), { recursive: true, force: true });
    cpSync(name, join(scratch, name), { recursive: true });
  }
  if (!existsSync(join(scratch, 'node_modules')))
    symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'));
  const sources = ['cli', 'corpus', 'lib', 'rules']
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`),
    )
    .filter((file) => file.endsWith('.ts'))
    .sort();
  const helper = (name: string): string => JSON.stringify(join(scratch, 'scripts/mutation', name));
  const mutations: Mutation[] = [];
  for (const file of sources) {
    let text = readFileSync(file, 'utf8');
    if (MUTATED.test(file) && only.test(file) && !file.includes('__tests__'))
      text = `import * as $probe from ${helper('probe.ts')};\n${withProbes(file, text, mutations)}`;
    // A bundle lies elsewhere than the files that look for their neighbours.
    if (file.startsWith('lib/') || file.includes('__tests__'))
      text = text.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(join(scratch, file))));
    writeFileSync(join(scratch, file), text.replace("from 'uvu';", `from ${helper('runner.ts')};`));
  }

  execFileSync('node_modules/.bin/tsx', ['scripts/build.ts'], { cwd: scratch, stdio: 'inherit' });
  const files = sources.filter((file) => TESTS.test(file) && chosen.test(file));
  const common = {
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    splitting: true,
  } as const;
  buildSync({ ...common, absWorkingDir: scratch, entryPoints: files, outbase: '.', outdir: 'bundles' });
  const tests = files.map((file) => ({
    file,
    bundle: join(scratch, 'bundles', file.replace(/ts$/, 'js')),
    version: hashOf(only.source + file + readFileSync(file, 'utf8')),
  }));
  return { mutations, tests };
}
