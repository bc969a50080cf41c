import { detachValues } from './command.js';
import { COMMANDS } from './commands/index.js';
import { parseInFull } from './full-parser.js';
import { run } from './run.js';

export { tune } from './tuning.js';

export function prepare(args: readonly string[]): () => void {
  return () => run(() => parseInFull(COMMANDS, detachValues(args)));
}
