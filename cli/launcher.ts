// The `bin`. Compiling a bundle would take as long as a small check, so the build leaves V8's bytecode beside each.
import { loadBundle, OWN_BUNDLES } from './bundle.js';
import { savedBytecode } from './bytecode.js';

const args = process.argv.slice(2);
const path = `${__dirname}/${OWN_BUNDLES.includes(args[0]!) ? args[0] : 'cli'}`;
const bundle = loadBundle(`${path}.js`, require, savedBytecode(`${path}.bytecode`));
bundle.tune(args[0]);
// All output is written by then, and tidying the heap would only take time.
void bundle.run(args).then(() => process.exit());
