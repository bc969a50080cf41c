// Writes files so that an interrupted run changes all of them or none, and leaves no copy behind.
import { patchFolderOf, printable, stageFiles, type EditedFile, type FilesToWrite } from '../lib/index.js';
import { printError } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Node hands a signal over only between two turns of its loop. */
const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(() => setImmediate(resolve)));

export async function write(files: FilesToWrite): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (held ??= signal);
  try {
    const staged = stageFiles(files, () => SIGNALS.forEach((signal) => process.on(signal, hold)));
    await nextTurn();
    if (held) staged.discard();
    else staged.commit();
    await nextTurn();
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
  if (held) process.kill(process.pid, held);
}

export function tellPatchFolder(files: readonly EditedFile[]): void {
  const folder = patchFolderOf(files);
  if (folder) printError(`${printable(`Its paths start in '${folder}', so apply it there.`)}\n`);
}
