// The `bin`. Compiling the bundle would take as long as a small check, so the build leaves V8's bytecode beside
// it. V8 refuses bytecode from another version of itself, and then the bundle is compiled as usual.
import { readFileSync } from 'node:fs';
import { loadBundle } from './bundle.js';

let bytecode: Buffer | undefined;
try {
  bytecode = readFileSync(`${__dirname}/cli.bytecode`);
} catch {
  // It only saves time.
}
const { main, tune } = loadBundle(`${__dirname}/cli.cjs`, require, bytecode);

tune();
main(process.argv.slice(2));
// All output is written by now, and tidying the heap would only take time.
process.exit();
