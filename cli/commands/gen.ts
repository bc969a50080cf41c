import { join } from 'node:path';
import { generate } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { ONE_VALUE, QEMU_OPTION, SOURCE } from '../options.js';
import { finish, printDiagnostics } from '../terminal.js';
import { write } from '../write.js';

export const genCommand = defineCommand(
  'gen <schema>',
  "Generate the C code, as QEMU's qapi-gen.py does",
  (yargs) =>
    yargs
      .positional('schema', SOURCE)
      .options({
        builtins: { type: 'boolean', alias: 'b', describe: 'Also generate the built-in types' },
        'output-dir': { ...ONE_VALUE, alias: 'o', describe: 'Where the files go (default: here)' },
        prefix: {
          ...ONE_VALUE,
          alias: 'p',
          describe: 'Goes before the names of files and global identifiers',
        },
        'unmask-non-abi-names': {
          type: 'boolean',
          alias: 'u',
          describe: 'Keep the names of types in the introspection data',
        },
        'suppress-tracing': { type: 'boolean', describe: 'Leave out the trace events of commands' },
        ...QEMU_OPTION,
      })
      .example('$0 gen -b -o build/qapi qapi/qapi-schema.json', "As QEMU's build does")
      .example('$0 gen -p qga- -o build/qga qga/qapi-schema.json', 'The guest agent'),
  async ({ schema, builtins, outputDir = '.', prefix, unmaskNonAbiNames: unmask, suppressTracing, qemu }) => {
    const { files, errors } = generate(schema, { builtins, prefix, unmask, suppressTracing, qemu });
    printDiagnostics(errors);
    await write([...files].map(([path, text]) => [join(outputDir, path), text]));
    finish('', errors.length > 0 ? 'fail' : 'pass');
  },
);
