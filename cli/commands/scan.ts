import { existsSync } from 'node:fs';
import {
  addScanWaivers,
  configPath,
  count,
  loadConfig,
  MARK_POLICIES,
  mend,
  printable,
  renderMending,
  renderScan,
  scan,
  SCAN_FORMATS,
  type Mending,
  type ScanOptions,
} from '../../lib/index.js';
import { defineCommand } from '../command.js';
import {
  BINARY_OPTIONS,
  CONFIG_OPTION,
  oneOf,
  ONE_VALUE,
  readOutputs,
  reportOptions,
  usageError,
} from '../options.js';
import { finish, printError, showProgress } from '../terminal.js';
import { tellPatchFolder, write } from '../write.js';

const USUAL_REASON = 'It was there before the scan was turned on.';

function tell({ scan: { uses: all }, files, left }: Mending, verb: string): void {
  const uses = files.reduce((sum, file) => sum + file.uses, 0);
  const lines = [
    ...all.flatMap((use) =>
      use.whyLeft === null
        ? []
        : `${use.file}:${use.line}: ${use.title} is left: ${use.whyLeft.replaceAll('`', '')}.`,
    ),
    ...left.map(({ file, why }) => `${file} is left as it is: ${why}.`),
    uses > 0
      ? `${verb} ${count(uses, 'use')} in ${count(files.length, 'file')}.`
      : 'There is nothing to rewrite.',
  ];
  printError(lines.map((line) => `${printable(line)}\n`).join(''));
}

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
        ...BINARY_OPTIONS,
        deprecated: oneOf(MARK_POLICIES, 'What to make of a deprecated use (default: warn)'),
        inventory: { type: 'boolean', describe: 'Also list every name that the project gives QEMU' },
        diff: { type: 'boolean', describe: 'Print the safe rewrites as a patch, in place of the report' },
        fix: { type: 'boolean', describe: 'Make the safe rewrites, and report what is left' },
        waive: {
          type: 'string',
          coerce: ONE_VALUE.coerce,
          describe: 'Accept each use that fails today, in the configuration; a reason may follow',
        },
        ...CONFIG_OPTION,
        ...reportOptions(SCAN_FORMATS),
      })
      .example('$0 scan', 'What here does the newest QEMU refuse?')
      .example('$0 scan src --from 6.2 --deprecated reject', "As a gate in the project's CI")
      .example('$0 scan --from 6.2 --fix', 'Rewrite what can be, for every release from 6.2 on'),
  async (args) => {
    const { from, to, capture, deprecated, diff, fix, format, verbose } = args;
    // In `scan --waive src`, the word is no reason.
    const isPath = args.waive !== undefined && !args.paths?.length && existsSync(args.waive);
    const [paths, waive] = isPath ? [[args.waive!], ''] : [args.paths ?? [], args.waive];
    if (diff && (fix || waive !== undefined || format !== undefined))
      throw usageError('--diff only prints a patch, so it cannot go with --fix, --waive or --format');
    if (paths.includes('-') && (diff || fix || waive !== undefined))
      throw usageError('--diff, --fix and --waive need files, not standard input');
    const outputs = readOutputs(args.output, SCAN_FORMATS);
    const isNewConfig = (): boolean =>
      waive !== undefined && args.config !== undefined && !existsSync(args.config);
    const options = (): ScanOptions => ({
      ...{ from, to, capture, deprecated },
      inventory: args.inventory,
      binaries: args.binary,
      timeout: args.timeout,
      listsRepeats: waive !== undefined,
      config: isNewConfig() ? undefined : loadConfig(args.config),
      onProgress: (done, total) => showProgress(`Scanning file ${done} of ${total}`),
    });

    const mending = diff || fix ? mend(paths, options()) : null;
    if (mending && fix) await write(mending.files.map(({ file, after }) => [file, after]));
    if (mending) tell(mending, fix ? 'Rewrote' : 'The patch rewrites');
    if (diff) tellPatchFolder(mending!.files);
    let result = mending && !(fix && mending.files.length > 0) ? mending.scan : scan(paths, options());
    if (waive !== undefined) {
      const path = args.config ?? configPath();
      const added = addScanWaivers(path, result.uses, waive || USUAL_REASON);
      printError(
        added > 0 ? `Waived ${count(added, 'use')} in ${path}.\n` : 'No use fails, so none was waived.\n',
      );
      if (added > 0) result = scan(paths, options());
    }
    await write(outputs.map((output) => [output.path, renderScan(result, output.format, { verbose })]));
    finish(diff ? renderMending(mending!) : renderScan(result, format, { verbose }), result.verdict);
  },
);
