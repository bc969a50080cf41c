// The `bin`. Compiling the bundle would take as long as a small check, so the build leaves V8's bytecode beside
// it. V8 refuses bytecode from another version of itself, and then the bundle is compiled as usual.
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { loadBundle } from './bundle.js';

let bytecode: Buffer | undefined;
try {
  bytecode = readFileSync(`${__dirname}/cli.bytecode`);
} catch {
  // It only saves time.
}
const { main } = loadBundle(`${__dirname}/cli.cjs`, require, bytecode);

// Most runs end before V8's optimizer has paid for itself. These flags are for Node 20; others have other ones.
if (process.versions.v8.startsWith('11.')) {
  setFlagsFromString(
    '--no-turbo-inlining --interrupt-budget=400000 --semi-space-growth-factor=16 --no-incremental-marking',
  );
}
main(process.argv.slice(2));
// All output is written by now, and tidying the heap would only take time.
process.exit();
