// The `bin`. Compiling the bundle would take as long as a small check, so the build leaves V8's bytecode beside it.
import { loadBundle } from './bundle.js';
import { savedBytecode } from './bytecode.js';

const { main, tune } = loadBundle(`${__dirname}/cli.js`, require, savedBytecode(`${__dirname}/cli.bytecode`));

tune();
main(process.argv.slice(2));
// All output is written by now, and tidying the heap would only take time.
process.exit();
