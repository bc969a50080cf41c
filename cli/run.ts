import { InputError, printable } from '../lib/index.js';
import manifest from '../package.json' with { type: 'json' };
import { detachValues, type Command, type Invocation } from './command.js';
import { parseQuickly } from './quick-parser.js';
import { ClosedPipe, finish, printDiagnostics, printError } from './terminal.js';

/** Runs a command line, and sets the exit status. */
export function run(parse: () => Invocation): void {
  try {
    const invocation = parse();
    if (typeof invocation === 'string') finish(invocation);
    else invocation.command.run(invocation.values);
  } catch (error) {
    // A verdict that was reached stands when the reader leaves. With none, the job was not done.
    process.exitCode = error instanceof ClosedPipe ? (process.exitCode ?? 2) : 2;
    if (error instanceof InputError) printDiagnostics(error.diagnostics);
    else if (!(error instanceof ClosedPipe))
      printError(`${manifest.name}: internal error, please report it: ${printable(String(error))}\n`);
  }
}

/** For a bundle that holds one command and no yargs: the job, if the line is plain. */
export function only(command: Command): (args: readonly string[]) => (() => void) | null {
  return (args) => {
    const invocation = parseQuickly([command], detachValues(args));
    return invocation === null ? null : () => run(() => invocation);
  };
}
