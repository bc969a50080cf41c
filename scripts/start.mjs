// Runs the README's two examples. Each has a break on purpose, so a failure is what `npm start` is meant to show.
import { spawnSync } from 'node:child_process';
import process from 'node:process';

const runs = [
  ['scan', 'corpus/example/client'],
  [
    'check',
    'corpus/example/code',
    'corpus/example/drop-hum.patch',
    '--preset',
    'qemu-full',
    ...process.argv.slice(2),
  ],
];
for (const [index, args] of runs.entries()) {
  process.stdout.write(`${index > 0 ? '\n' : ''}$ qapi-compat ${args.join(' ')}\n`);
  const { status } = spawnSync(process.execPath, ['dist/qapi-compat.cjs', ...args], { stdio: 'inherit' });
  if (status !== 0 && status !== 1) process.exitCode = 2;
}
