// Runs the usual jobs once, so that V8 compiles their functions, and saves the bytecode for cli/launcher.ts.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadBundle } from '../cli/bundle.js';
import { saveBytecode } from '../cli/bytecode.js';

const { script, main } = loadBundle(resolve('dist/cli.js'), require);
const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
main(['check', 'corpus/example/old', 'corpus/example/new']);
main(['gen', '-b', '-o', folder, 'corpus/example/new']);
rmSync(folder, { recursive: true });
saveBytecode('dist/cli.bytecode', script.createCachedData());
process.exitCode = process.exitCode === 2 ? 2 : 0;
