// Checks the example. It has a break on purpose, so a failed gate is what `npm start` is meant to show.
import { spawnSync } from 'node:child_process';
import process from 'node:process';

const args = ['check', 'corpus/example/old', 'corpus/example/new', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, ['dist/qapi-compat.cjs', ...args], { stdio: 'inherit' });
process.exitCode = status === 0 || status === 1 ? 0 : 2;
