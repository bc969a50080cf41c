// Runs the usual jobs once, so that V8 compiles their functions, and saves one bundle's bytecode for cli/launcher.ts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadBundle, WIDE_CHECK } from '../cli/bundle.js';
import { saveBytecode } from '../cli/bytecode.js';
import { writeSampleTree } from './sample-tree.js';
import { START_SCRIPT } from './start-script.js';

const name = process.argv[2]!;
// What `scan` runs depends on the languages that it meets, so all of it is compiled.
setFlagsFromString(name === 'scan' ? '--no-lazy' : '--lazy');
const { script, run } = loadBundle(resolve(`dist/${name}.js`), require);
setFlagsFromString('--lazy');
const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
writeFileSync(join(folder, 'start.sh'), START_SCRIPT);

const EXPLAINED = ['migrate', "qemu-system-x86_64: -device e1000,vlan=0: Property 'e1000.vlan' not found"];

async function warmUp(): Promise<void> {
  let isBroken = false;
  for (const args of [
    ['check', 'corpus/example/old', 'corpus/example/new'],
    ...['since-wrong', 'manual-entry-missing'].map((rule) => [
      'check',
      `corpus/rules/${rule}/old`,
      `corpus/rules/${rule}/new`,
      '--review',
    ]),
    ['scan', 'corpus/example'],
    ['supports', join(folder, 'start.sh')],
    ...(name === 'explain' ? EXPLAINED.map((term) => ['explain', term]) : []),
    ['gen', '-b', '-o', folder, 'corpus/example/new'],
  ]) {
    if (name !== 'cli' && name !== args[0]) continue;
    await run(args);
    isBroken ||= process.exitCode === 2;
  }
  saveBytecode(`dist/${name}.bytecode`, script.createCachedData());
  if (name === 'check') {
    await run([
      name,
      ...['old', 'new'].map((side) => writeSampleTree(folder, side)),
      '--preset',
      'qemu-full',
    ]);
    isBroken ||= process.exitCode === 2;
    saveBytecode(`dist/${WIDE_CHECK}.bytecode`, script.createCachedData());
  }
  rmSync(folder, { recursive: true });
  process.exitCode = isBroken ? 2 : 0;
}
void warmUp();
