import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import manifest from '../package.json' with { type: 'json' };
import type { Command, Invocation } from './command.js';
import { usageError } from './options.js';

/** Thrown out of yargs, which would otherwise go on to lay out a help text that nobody asked for. */
class Chosen extends Error {
  constructor(readonly invocation: Invocation) {
    super();
  }
}

/** yargs loses a lone `-` that is a positional argument, so it goes through the parser as this. No argument can hold a NUL. */
const DASH = '\0-';

function hideDashes(args: readonly string[]): string[] {
  return args.map((argument) => (argument === '-' ? DASH : argument));
}

function showDashes(text: string): string {
  return text.replaceAll(DASH, '-');
}

function withDashes<T extends object>(args: T): T {
  const restore = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(restore) : value === DASH ? '-' : value;
  return Object.fromEntries(Object.entries(args).map(([key, value]) => [key, restore(value)])) as T;
}

const HELP_WIDTH = 100;

/** Throws for a mistake. */
export function parse(commands: readonly Command[], args: readonly string[]): Invocation {
  const add = (parser: Argv, command: Command): Argv =>
    parser.command(command.usage, command.description, command.builder, (values) => {
      throw new Chosen({ command, values: withDashes(values) });
    });
  const parser = commands
    .reduce(add, yargs([]))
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
    void parser.wrap(HELP_WIDTH).parse(hideDashes(args), {}, (_error, _args, output) => void (help = output));
  } catch (thrown) {
    if (thrown instanceof Chosen) return thrown.invocation;
    throw thrown;
  }
  return help && `${help}\n`;
}
