import { InputError, printable } from '../lib/index.js';
import manifest from '../package.json' with { type: 'json' };
import { detachValues, type Command } from './command.js';
import { parse } from './parser.js';
import { ClosedPipe, finish, printDiagnostics, printError } from './terminal.js';

/** Runs a command line, and sets the exit status. */
export async function main(commands: readonly Command[], args: readonly string[]): Promise<void> {
  try {
    const [name, ...rest] = args;
    const regroup = commands.find(({ usage }) => usage.split(' ')[0] === name)?.regroup;
    const invocation = parse(commands, regroup ? [name!, ...regroup(rest)] : detachValues(args));
    if (typeof invocation === 'string') finish(invocation);
    else await invocation.command.run(invocation.values);
  } catch (error) {
    // A verdict that was reached stands when the reader leaves. With none, the job was not done.
    process.exitCode = error instanceof ClosedPipe ? (process.exitCode ?? 2) : 2;
    if (error instanceof InputError) printDiagnostics(error.diagnostics);
    else if (!(error instanceof ClosedPipe))
      printError(`${manifest.name}: internal error, please report it: ${printable(String(error))}\n`);
  }
}
