import { manual, printableLines } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { SOURCE } from '../options.js';
import { finish } from '../terminal.js';

export const docCommand = defineCommand(
  'doc <schema>',
  'Print the reference manual, in rST',
  (yargs) => yargs.positional('schema', SOURCE).example('$0 doc . > qmp.rst', 'For docutils or Sphinx'),
  ({ schema }) => finish(printableLines(manual(schema))),
);
