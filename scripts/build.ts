// Bundles the command and the API into dist/.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { buildSync, type BuildOptions } from 'esbuild';

const common: BuildOptions = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

// V8 tells the source that bytecode belongs to only by its length, so old bytecode must not outlive its bundle.
rmSync('dist/cli.bytecode', { force: true });
buildSync({
  ...common,
  entryPoints: ['cli/main.ts'],
  outfile: 'dist/cli.js',
  format: 'cjs',
  minify: !process.argv.includes('--readable'),
  banner: { js: '(function (module, require, __dirname) {' },
  footer: { js: '})' },
  // yargs reads this as it loads, which would make Node set up a stream that we never use.
  define: { 'process.stdout.columns': 'undefined' },
  // The CommonJS build of yargs is the one that can be bundled.
  alias: { 'yargs/yargs': './node_modules/yargs/yargs' },
});
buildSync({
  ...common,
  entryPoints: ['cli/launcher.ts'],
  outfile: 'dist/qapi-compat.cjs',
  format: 'cjs',
  banner: { js: '#!/usr/bin/env node' },
});
buildSync({
  ...common,
  entryPoints: ['lib/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
});
chmodSync('dist/qapi-compat.cjs', 0o755);

// In a plain Node, since bytecode is bound to V8's flags too.
const warmUp = buildSync({ ...common, entryPoints: ['scripts/warm-up.ts'], format: 'cjs', write: false })
  .outputFiles![0]!.text;
const { status, stderr } = spawnSync(process.execPath, ['-'], { input: warmUp, encoding: 'utf8' });
if (status !== 0) throw new Error(`the bundle does not run:\n${stderr}`);
