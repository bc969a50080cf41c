import {
  MIGRATE_FORMATS,
  migrationGuide,
  renderGuide,
  renderImpact,
  renderRewriteSummary,
  rewrite,
  trafficImpact,
  type CompareOptions,
} from '../../lib/index.js';
import { defineCommand } from '../command.js';
import {
  DEVICE_OPTIONS,
  oneOf,
  PROJECT_OPTIONS,
  projectOptions,
  REPEATABLE,
  showMessages,
  usageError,
  withOldAndNew,
} from '../options.js';
import { finish, printDiagnostics, Printer, printError } from '../terminal.js';

export const migrateCommand = defineCommand(
  'migrate <old> <new> [traffic]',
  'Say what a client must change',
  (yargs) =>
    withOldAndNew(yargs)
      .positional('traffic', {
        type: 'string',
        describe: "The client's traffic with OLD, or -; only what hits it is shown",
      })
      .options({
        rewrite: { type: 'boolean', describe: 'Print the traffic with the safe renames made' },
        rename: { ...REPEATABLE, describe: 'With --rewrite: a further rename, as OLD=NEW' },
        verbose: {
          type: 'boolean',
          alias: 'v',
          describe: "With traffic: also list the manual's entries that it does not name",
        },
        format: oneOf(MIGRATE_FORMATS, 'The format (default: markdown, or text with traffic)'),
        ...DEVICE_OPTIONS,
        ...PROJECT_OPTIONS,
      })
      .example('$0 migrate v9.0.0 v9.1.0', 'A guide for all clients')
      .example('$0 migrate v9.0.0 v9.1.0 libvirtd.log', 'What hits this one')
      .example('$0 migrate v3.1.0 v4.0.0 test.qmp --rewrite > new.qmp', 'Follow the renames'),
  (args) => {
    const { old, new: current, traffic, format } = args;
    const options = projectOptions(args);
    if ([old, current, traffic].filter((each) => each === '-').length > 1)
      throw usageError('only one argument can be standard input');
    if (args.rename && !args.rewrite) throw usageError('--rename needs --rewrite');
    if (args.rewrite && (traffic === undefined || format !== undefined))
      throw usageError('--rewrite needs TRAFFIC, and prints it in its own format');
    const { devices, target } = args;
    if (traffic === undefined)
      return finish(renderGuide(migrationGuide(old, current, { ...options, devices, target }), format));
    if (devices !== undefined || target !== undefined)
      throw usageError(
        '--devices and --target are for the guide; with TRAFFIC, the devices that it names are judged',
      );
    if (args.rewrite) return printRewritten(old, current, traffic, options, args.rename ?? []);
    const impact = trafficImpact(old, current, traffic, { ...options, onProgress: showMessages });
    finish(renderImpact(impact, format, { verbose: args.verbose }), impact.verdict);
  },
);

function printRewritten(
  old: string,
  current: string,
  traffic: string,
  options: CompareOptions,
  pairs: readonly string[],
): void {
  const renames = new Map(
    pairs.map((pair) => {
      const [from, to, extra] = pair.split('=');
      if (!from || !to || extra !== undefined)
        throw usageError(`--rename takes OLD=NEW, such as reconnect=reconnect-ms; not '${pair}'`);
      return [from, to];
    }),
  );
  const printer = new Printer();
  const summary = rewrite(old, current, traffic, {
    ...options,
    renames,
    write: printer.write,
    onProgress: showMessages,
    onLeftOver({ at, path, message }) {
      printDiagnostics([
        {
          severity: 'error',
          code: 'left-over',
          at,
          message: `needs a person: ${path && `${path}: `}${message}`,
          notes: [],
        },
      ]);
    },
  });
  printer.flush();
  printError(renderRewriteSummary(summary));
  finish('', summary.leftOver > 0 ? 'fail' : 'pass');
}
