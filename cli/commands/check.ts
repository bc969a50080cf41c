import { join } from 'node:path';
import {
  addWaivers,
  check,
  checkAgainst,
  CONDITIONAL,
  configPath,
  count,
  FAIL_ON,
  loadConfig,
  renderReport,
  REPORT_FORMATS,
  type CheckOptions,
  type Report,
} from '../../lib/index.js';
import { defineCommand } from '../command.js';
import {
  buildOptions,
  DEVICE_OPTIONS,
  ONE_VALUE,
  oneOf,
  PRESET_OPTION,
  PROJECT_OPTIONS,
  QEMU_OPTION,
  readOutputs,
  reportOptions,
  REPEATABLE,
  SCHEMA,
  usageError,
} from '../options.js';
import { finish, printDiagnostics, printError, showsBothStreams, wantsColor } from '../terminal.js';
import { write } from '../write.js';

export const checkCommand = defineCommand(
  'check [old] [new]',
  'Say what a client would notice, and fail on a break',
  (yargs) =>
    yargs
      .usage(
        '$0 check OLD NEW\n$0 check OLD PATCHES\n$0 check --against REV [PATH]\n\nSay what a client would notice, and fail on a break',
      )
      .positional('old', { type: 'string', describe: SCHEMA })
      .positional('new', {
        type: 'string',
        describe: 'The later version, given in the same way; or a patch, a mailbox or a folder of patches',
      })
      .options({
        against: { ...ONE_VALUE, describe: 'Check the work tree against its merge base with this revision' },
        staged: { type: 'boolean', describe: 'With --against: check the index in place of the work tree' },
        'each-commit': {
          type: 'boolean',
          describe: 'With --against or patches: check each commit, and name the one that brings a finding',
        },
        ...PRESET_OPTION,
        released: { ...ONE_VALUE, describe: 'Excuse what is no break against this release' },
        entry: {
          ...REPEATABLE,
          describe:
            'Also check a type that no command takes: TYPE or OLD=NEW, then :send (default) or :receive',
        },
        ...DEVICE_OPTIONS,
        review: {
          type: 'boolean',
          describe: "Also review what the change touches: dates, marks, defaults and the manual's lists",
        },
        'fail-on': oneOf(FAIL_ON, 'The mildest level that fails (default: breaking)'),
        conditional: oneOf(
          CONDITIONAL,
          'What a break does that a build with every symbol on does not have (default: fail)',
        ),
        waive: { ...ONE_VALUE, describe: 'Add a waiver with this reason for each failure' },
        'old-version': { ...ONE_VALUE, describe: "OLD's version, in place of its VERSION file or tag" },
        'new-version': { ...ONE_VALUE, describe: "NEW's version, likewise" },
        ...PROJECT_OPTIONS,
        ...reportOptions(REPORT_FORMATS),
        verify: {
          type: 'boolean',
          default: true,
          group: 'Verification:',
          describe: 'Run the generator on both sides; off with --no-verify',
        },
        strict: {
          type: 'boolean',
          group: 'Verification:',
          describe: 'Fail if NEW breaks a rule of naming or docs that OLD kept',
        },
        qemu: { ...QEMU_OPTION.qemu, group: 'Verification:' },
        diff: { type: 'boolean', group: 'Verification:', describe: 'Show the diff of the generated files' },
        emit: {
          ...ONE_VALUE,
          group: 'Verification:',
          describe: 'Write the generated files to old/ and new/ in this folder',
        },
      })
      .example('$0 check v10.1.0 v10.2.0', 'Two tags')
      .example('$0 check --against origin/master --preset qemu', 'The gate before a merge')
      .example('$0 check origin/master series.mbox --preset qemu', 'Patches from a mailing list')
      .example(
        '$0 check old/ new/ -U CONFIG_VNC --output html=report.html',
        'Builds without VNC, with a page beside the text',
      ),
  async (args) => {
    const { old, new: current, against, eachCommit, emit, waive, verify, verbose } = args;
    if (against === undefined && (old === undefined || current === undefined))
      throw usageError('check needs OLD and NEW, or --against REV');
    if (against !== undefined && current !== undefined)
      throw usageError('with --against, check takes one PATH at most');
    if (args.staged && against === undefined) throw usageError('--staged needs --against REV');
    if (!verify && (args.diff || args.strict || emit !== undefined))
      throw usageError('--diff, --emit and --strict cannot go with --no-verify');
    if (waive !== undefined && [old, current].includes('-'))
      throw usageError('--waive reads each side twice, so neither can be standard input');
    const format = args.format ?? 'text';
    const outputs = readOutputs(args.output, REPORT_FORMATS);
    const files: [string, string][] = [];

    const run = (staged: boolean | undefined): Report => {
      files.length = 0;
      const options: CheckOptions = {
        ...buildOptions(args),
        config: loadConfig(args.config, { staged }),
        preset: args.preset,
        released: args.released,
        entries: args.entry,
        eachCommit,
        qemu: args.qemu,
        devices: args.devices,
        review: args.review,
        target: args.target,
        failOn: args.failOn,
        conditional: args.conditional,
        verify,
        strict: args.strict,
        diff: args.diff || format === 'html' || outputs.some((output) => output.format === 'html'),
        emit:
          emit === undefined ? undefined : (side, path, text) => files.push([join(emit, side, path), text]),
        oldVersion: args.oldVersion,
        newVersion: args.newVersion,
      };
      return against === undefined
        ? check(old!, current!, options)
        : checkAgainst(against, { ...options, path: old, staged: args.staged });
    };
    let report = run(args.staged && waive === undefined);
    if (eachCommit && against === undefined && report.patches === undefined)
      throw usageError('--each-commit needs --against REV, or patches as NEW');
    if (waive !== undefined) {
      const path = args.config ?? configPath();
      const added = addWaivers(path, report.findings, waive);
      printError(
        added > 0
          ? `Added ${count(added, 'waiver')} to ${path}.\n`
          : 'No finding fails, so no waiver was added.\n',
      );
      if (added > 0) report = run(false);
    }

    const { diff } = args;
    if (format !== 'text' || !showsBothStreams()) printDiagnostics(report.warnings);
    for (const output of outputs)
      files.push([output.path, renderReport(report, output.format, { verbose, diff })]);
    if (files.length > 0) await write(files);
    finish(renderReport(report, format, { verbose, diff, color: wantsColor() }), report.verdict);
  },
);
