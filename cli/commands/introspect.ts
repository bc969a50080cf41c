import { introspect, stringifyJson } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { buildOptions, BUILD_OPTIONS, oneOf, QEMU_OPTION, SOURCE } from '../options.js';
import { finish } from '../terminal.js';

export const introspectCommand = defineCommand(
  'introspect <schema>',
  'Print what query-qmp-schema returns in a build',
  (yargs) =>
    yargs
      .positional('schema', SOURCE)
      .options({
        unmask: {
          type: 'boolean',
          alias: ['u', 'unmask-non-abi-names'],
          describe: 'Keep the names of types',
        },
        format: oneOf(['json'] as const, 'There is only this one'),
        ...QEMU_OPTION,
        ...BUILD_OPTIONS,
      })
      .example('$0 introspect . --others on', 'With every symbol on; by default they are off')
      .example('$0 introspect . -u --config-header build/config-host.h', 'As configured, with real names'),
  (args) => {
    const entries = introspect(args.schema, { ...buildOptions(args), unmask: args.unmask, qemu: args.qemu });
    finish(`[\n${entries.map((entry) => stringifyJson(entry)).join(',\n')}\n]\n`);
  },
);
