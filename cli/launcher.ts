// The `bin`. Compiling a bundle would take as long as a small check, so the build leaves V8's bytecode beside each.
import { loadBundle, OWN_BUNDLES, type Bundle } from './bundle.js';
import { savedBytecode } from './bytecode.js';

const args = process.argv.slice(2);
const load = (name: string): Bundle =>
  loadBundle(`${__dirname}/${name}.js`, require, savedBytecode(`${__dirname}/${name}.bytecode`));

const own = OWN_BUNDLES.includes(args[0]!) ? load(args[0]!) : null;
const quick = own?.prepare(args);
const bundle = own && quick ? own : load('cli');
bundle.tune();
(quick ?? bundle.prepare(args)!)();
// All output is written by now, and tidying the heap would only take time.
process.exit();
