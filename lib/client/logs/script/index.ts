// Reads a script for what it gives to QEMU. Nothing is run.
import type { Location } from '../../../base/diagnostic.js';
import { Lines } from '../../../base/lines.js';
import type { ShellCommand } from '../../../code/flow/shell/host.js';
import { followScript, TOO_MUCH, type Dialect } from '../../../code/flow/shell/index.js';
import { tokensIn } from '../../../code/flow/shell/tokens.js';
import { Sources } from '../../../code/flow/sources.js';
import { emptyTrace } from '../../../code/flow/trace.js';
import { run } from '../../../code/flow/value.js';
import { outcomesOf, TooMuch } from '../../../code/flow/world.js';
import type { Gap } from '../../../code/forms.js';
import { startsNothing } from '../command-line/program.js';
import { launchIn, monitorLaunches, QEMU_INTEREST, type Launch } from './launch.js';
import { usesOf, type ScriptUse } from './uses.js';

export { dialectOf } from './dialect.js';
export type { Gap, ScriptUse };

export interface Script {
  /** In the order of the text. A command whose options differ by branch gives several. */
  readonly uses: readonly ScriptUse[];
  readonly gaps: readonly Gap[];
}

/** One for each way in which the command's choices can be made. */
function launchesOf({ at, end, words, input, world: base, isDraft }: ShellCommand): Launch[] {
  return outcomesOf(words, base).flatMap(({ world, flat }) => {
    const tokens = tokensIn(flat);
    if (startsNothing(tokens[0]?.text ?? '')) return [];
    const launch = launchIn(tokens, { start: at, end, world, isPartial: isDraft });
    const inputs = input ? outcomesOf(input, world) : [];
    return [
      ...(launch ? [launch] : []),
      ...inputs.flatMap((each) => monitorLaunches(tokens, each.flat, each.world)),
    ];
  });
}

/** `origin` is the place of the text's first character, or the name of the file that it is the whole of. */
export function readScript(origin: string | Location, text: string, dialect: Dialect): Script {
  const [trace, file] = [emptyTrace(), { name: '', text, language: { name: dialect }, program: () => null }];
  // The script may come from a pipe, so no file beside it is read.
  const sources = new Sources(file, { imported: () => [], beside: () => [], isNamedBeside: () => false });
  const commands = followScript([run(text, 0)], dialect, { trace, sources, file, interest: QEMU_INTEREST });
  const launches = commands.flatMap((command) => {
    try {
      return launchesOf(command);
    } catch (error) {
      if (!(error instanceof TooMuch || error instanceof RangeError)) throw error;
      trace.gaps.push({ start: command.at, end: command.end, why: TOO_MUCH });
      return [];
    }
  });
  return { uses: usesOf(launches, locatorOf(origin, text)), gaps: trace.gaps };
}

export function locatorOf(origin: string | Location, text: string): (offset: number) => Location {
  const first = typeof origin === 'string' ? { file: origin, line: 1, column: 1 } : origin;
  const lines = new Lines(first.file, text);
  return (offset) => {
    const { file, line, column } = lines.locate(offset);
    return { file, line: first.line + line - 1, column: line === 1 ? first.column + column - 1 : column };
  };
}
