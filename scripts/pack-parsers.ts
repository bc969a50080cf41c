// Puts the parsers that `scan` loads on demand beside the bundles, each as one file, with their licences.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync, type BuildOptions } from 'esbuild';
import { LANGUAGES } from '../lib/client/code/languages/index.js';
import { PACKAGES, packedName, prismModule } from '../lib/client/code/tokens/parsers.js';

/** The package of saxes has no file for its licence, so its manifest speaks for it. */
function licenceOf(name: string): string {
  const { license, author } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
  const text =
    name === 'saxes' ? `${license}, by ${author}\n` : readFileSync(`node_modules/${name}/LICENSE`, 'utf8');
  return `${name}\n\n${text}`;
}

export function packParsers(folder: string, options: BuildOptions): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of new Set(['core', ...LANGUAGES.flatMap(({ grammars = [] }) => grammars)]))
    copyFileSync(`node_modules/${prismModule(name)}`, `${folder}/${packedName(prismModule(name))}`);
  for (const name of PACKAGES)
    buildSync({
      ...options,
      entryPoints: [name],
      outfile: `${folder}/${packedName(name)}`,
      format: 'cjs',
      minify: true,
    });
  writeFileSync(`${folder}/LICENSES`, ['prismjs', ...PACKAGES, 'xmlchars'].map(licenceOf).join('\n\n'));
}
