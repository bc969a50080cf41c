import { manual } from '../../lib/index.js';
import { printableLines } from '../../lib/source/printable.js';
import { defineCommand } from '../command.js';
import { finish } from '../terminal.js';

export const docCommand = defineCommand(
  'doc <schema>',
  'Print the reference manual, in rST',
  (yargs) =>
    yargs
      .positional('schema', {
        type: 'string',
        demandOption: true,
        describe: 'A root file, a folder, REV, REV:PATH, or -',
      })
      .example('$0 doc . > qmp.rst', 'For docutils or Sphinx'),
  ({ schema }) => finish(printableLines(manual(schema))),
);
