import { loadConfig, renderSince, since, SINCE_FORMATS } from '../../lib/index.js';
import { defineCommand } from '../command.js';
import { CONFIG_OPTION, oneOf, ONE_VALUE, PRESET_OPTION, showRelease } from '../options.js';
import { printNotes } from './notes.js';
import { finish } from '../terminal.js';

export const sinceCommand = defineCommand(
  'since [schema]',
  'Say in which release each thing reached the wire',
  (yargs) =>
    yargs
      .positional('schema', {
        type: 'string',
        describe: "A root file, a folder, REV or REV:PATH (default: this project's)",
      })
      .options({
        name: { ...ONE_VALUE, describe: 'Tell the whole life of what has this name, or this TYPE.NAME' },
        check: { type: 'boolean', describe: "Fail on each 'Since:' that history contradicts" },
        format: oneOf(SINCE_FORMATS, 'The format (default: text)'),
        ...PRESET_OPTION,
        ...CONFIG_OPTION,
      })
      .example('$0 since --name drive-backup', 'When it came, and when it was deprecated')
      .example('$0 since --check', 'Find wrong comments'),
  (args) => {
    const result = since(args.schema, {
      config: loadConfig(args.config),
      preset: args.preset,
      name: args.name,
      check: args.check,
      onProgress: showRelease,
    });
    if (args.format === 'csv') printNotes(result.notes);
    finish(renderSince(result, args.format), result.verdict);
  },
);
