import { MARK_POLICIES, renderScan, scan, SCAN_FORMATS } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { oneOf, ONE_VALUE } from '../options.js';
import { finish, showProgress } from '../terminal.js';

export const scanCommand = defineCommand(
  'scan [paths..]',
  'Find what a project uses that QEMU has removed or deprecated',
  (yargs) =>
    yargs
      .positional('paths', {
        type: 'string',
        array: true,
        describe: 'Files or folders (default: this folder)',
      })
      .options({
        from: { ...ONE_VALUE, describe: 'The oldest release that must work (default: as for --to)' },
        to: { ...ONE_VALUE, describe: 'The newest release that must work (default: the newest)' },
        capture: { ...ONE_VALUE, describe: 'Also ask the binary of this capture' },
        deprecated: oneOf(MARK_POLICIES, 'What to make of a deprecated use (default: warn)'),
        format: oneOf(SCAN_FORMATS, 'The format (default: text)'),
      })
      .example('$0 scan', 'What here does the newest QEMU refuse?')
      .example('$0 scan src --from 6.2 --deprecated reject', "As a gate in the project's CI"),
  ({ paths, from, to, capture, deprecated, format }) => {
    const onProgress = (done: number, total: number): void =>
      showProgress(`Scanning file ${done} of ${total}`);
    const result = scan(paths, { from, to, capture, deprecated, onProgress });
    finish(renderScan(result, format), result.verdict);
  },
);
