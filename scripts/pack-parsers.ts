// Puts the parsers that `scan` loads on demand beside the bundles, each as one file.
import { mkdirSync, rmSync } from 'node:fs';
import type { BuildOptions } from 'esbuild';
import { LANGUAGES } from '../lib/code/languages/index.js';
import { PACKAGES, packedName, prismModule } from '../lib/code/languages/syntax/parsers.js';
import { bundle, copyOfLibrary } from './notices.js';

export function packParsers(folder: string, options: BuildOptions): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of new Set(['core', ...LANGUAGES.flatMap(({ grammars = [] }) => grammars)]))
    copyOfLibrary(`node_modules/${prismModule(name)}`, `${folder}/${packedName(prismModule(name))}`);
  for (const name of PACKAGES)
    bundle({
      ...options,
      entryPoints: [name],
      outfile: `${folder}/${packedName(name)}`,
      format: 'cjs',
      minify: true,
    });
}
