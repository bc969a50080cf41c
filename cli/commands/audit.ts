import { audit, AUDIT_FAIL_ON, AUDIT_FORMATS, loadConfig, renderAudit } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { CONFIG_OPTION, oneOf, PRESET_OPTION, REPEATABLE, SCHEMA, showRelease } from '../options.js';
import { printNotes } from './notes.js';
import { finish, printError } from '../terminal.js';

export const auditCommand = defineCommand(
  'audit [schema]',
  'List what is deprecated or unstable, and flag what is amiss',
  (yargs) =>
    yargs
      .positional('schema', { type: 'string', describe: `${SCHEMA} (default: this project's)` })
      .options({
        format: oneOf(AUDIT_FORMATS, 'The format (default: text)'),
        'fail-on': { ...REPEATABLE, choices: AUDIT_FAIL_ON, describe: 'Fail if there is any of these' },
        ...PRESET_OPTION,
        ...CONFIG_OPTION,
      })
      .example('$0 audit', 'In a QEMU checkout')
      .example('$0 audit v11.0.0 --preset qemu-full', 'Also hold the manual against the C')
      .example('$0 audit --fail-on unmarked --fail-on stale-advice', 'As a gate'),
  (args) => {
    const result = audit(args.schema, {
      config: loadConfig(args.config),
      preset: args.preset,
      failOn: args.failOn,
      onProgress: showRelease,
    });
    if (args.format === 'csv') printNotes(result.notes);
    finish(renderAudit(result, args.format), result.verdict);
    if (result.verdict === 'fail') printError(`The audit fails, by --fail-on ${args.failOn?.join(', ')}.\n`);
  },
);
