import { renderSupport, SUPPORT_FORMATS, supports } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import {
  BINARY_OPTIONS,
  ONE_VALUE,
  oneOf,
  PROJECT_OPTIONS,
  projectOptions,
  REPEATABLE,
  showMessages,
  showRelease,
} from '../options.js';
import { finish } from '../terminal.js';

export const supportsCommand = defineCommand(
  'supports <traffic>',
  'Say which releases a client works with',
  (yargs) =>
    yargs
      .positional('traffic', {
        type: 'string',
        demandOption: true,
        describe: 'Messages, any log that has some, or -',
      })
      .options({
        from: { ...ONE_VALUE, describe: 'Fail unless it works with each release from this one on' },
        to: { ...ONE_VALUE, describe: 'Fail unless it works with each release up to this one' },
        capture: {
          ...REPEATABLE,
          describe: 'Fail unless it also works with the binary that was captured in this file',
        },
        ...BINARY_OPTIONS,
        repository: {
          ...ONE_VALUE,
          describe:
            'The git repository with the release tags (default: this one, or else the built-in releases)',
        },
        root: { ...ONE_VALUE, describe: "The schema's root file in it (default: the monitor's)" },
        format: oneOf(SUPPORT_FORMATS, 'The format (default: text)'),
        ...PROJECT_OPTIONS,
      })
      .example('$0 supports libvirtd.log', 'The oldest and the newest QEMU for this client')
      .example('$0 supports start-vm.sh --from 7.2', "As a gate in the client's CI"),
  (args) => {
    const { from, to, repository, root } = args;
    const support = supports(args.traffic, {
      ...projectOptions(args),
      from,
      to,
      captures: args.capture,
      binaries: args.binary,
      timeout: args.timeout,
      repository,
      root,
      onRelease: showRelease,
      onProgress: showMessages,
    });
    finish(renderSupport(support, args.format), support.verdict);
  },
);
