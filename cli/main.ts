import yargs from 'yargs/yargs';
import { InputError, printable } from '../lib/index.js';
import manifest from '../package.json' with { type: 'json' };
import { Chosen, detachValues, hideDashes, showDashes } from './command.js';
import { auditCommand } from './commands/audit.js';
import { captureCommand } from './commands/capture.js';
import { checkCommand } from './commands/check.js';
import { docCommand } from './commands/doc.js';
import { genCommand } from './commands/gen.js';
import { introspectCommand } from './commands/introspect.js';
import { lintCommand } from './commands/lint.js';
import { migrateCommand } from './commands/migrate.js';
import { notesCommand } from './commands/notes.js';
import { rulesCommand } from './commands/rules.js';
import { sinceCommand } from './commands/since.js';
import { supportsCommand } from './commands/supports.js';
import { validateCommand } from './commands/validate.js';
import { usageError } from './options.js';
import { ClosedPipe, finish, printDiagnostics, printError } from './terminal.js';

export { tune } from './tuning.js';

const COMMANDS = [
  checkCommand,
  notesCommand,
  auditCommand,
  sinceCommand,
  migrateCommand,
  validateCommand,
  supportsCommand,
  captureCommand,
  lintCommand,
  genCommand,
  introspectCommand,
  docCommand,
  rulesCommand,
];

const HELP_WIDTH = 100;

function jobOf(args: readonly string[]): () => void {
  const parser = COMMANDS.reduce((each, add) => add(each), yargs([]))
    .scriptName(manifest.name)
    .locale('en')
    .usage(`$0 <command>\n\n${manifest.description}`)
    .epilogue(
      "Exit status: 0 passes, 1 fails, 2 the job could not be done.\n'$0 <command> --help' has the flags and examples.",
    )
    .version(manifest.version)
    .alias('help', 'h')
    .completion('completion', 'Print a completion script for bash or zsh')
    .parserConfiguration({ 'dot-notation': false, 'parse-positional-numbers': false, 'greedy-arrays': false })
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .fail((message, error: Error | undefined) => {
      if (error && error.name !== 'YError') throw error;
      throw usageError(`${showDashes(message).replace(/\s+/g, ' ')} (see '${manifest.name} --help')`);
    });
  let help = '';
  try {
    // With a callback, yargs hands over its help and completions instead of printing them and exiting.
    void parser
      .wrap(HELP_WIDTH)
      .parse(hideDashes(detachValues(args)), {}, (_error, _args, output) => void (help = output));
  } catch (thrown) {
    if (thrown instanceof Chosen) return thrown.job;
    throw thrown;
  }
  return () => finish(help && `${help}\n`);
}

export function main(args: readonly string[]): void {
  try {
    jobOf(args)();
  } catch (error) {
    // A verdict that was reached stands when the reader leaves. With none, the job was not done.
    process.exitCode = error instanceof ClosedPipe ? (process.exitCode ?? 2) : 2;
    if (error instanceof InputError) printDiagnostics(error.diagnostics);
    else if (!(error instanceof ClosedPipe))
      printError(`${manifest.name}: internal error, please report it: ${printable(String(error))}\n`);
  }
}
