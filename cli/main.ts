import { InputError, printable } from '../lib/index.js';
import manifest from '../package.json' with { type: 'json' };
import { detachValues, type Invocation } from './command.js';
import { COMMANDS } from './commands/index.js';
import { parseQuickly } from './quick-parser.js';
import { ClosedPipe, finish, printDiagnostics, printError } from './terminal.js';

export { tune } from './tuning.js';

function parse(args: readonly string[]): Invocation {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would load yargs in every run.
  const full = (): typeof import('./full-parser.js') => require('./full-parser.js');
  return parseQuickly(COMMANDS, args) ?? full().parseInFull(COMMANDS, args);
}

export function main(args: readonly string[]): void {
  try {
    const invocation = parse(detachValues(args));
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
