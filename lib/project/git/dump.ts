// Has git unpack many objects while other work goes on. A pipe holds too little for that, so they go to a file.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { GitPlace } from './process.js';
import { Replies, type GitObject } from './replies.js';
import { RunningGit } from './running.js';

export interface Dump {
  readonly ids: readonly string[];
  /** Waits for git. It may leave some out, or all. */
  objects(): (GitObject | null)[];
}

const PROCESSES = 2;

/** None where there is no room for them, which only costs time. */
export function startDumps(place: GitPlace, ids: readonly string[]): Dump[] {
  return Array.from({ length: PROCESSES }, (_, share) =>
    ids.filter((_, index) => index % PROCESSES === share),
  ).flatMap((share) => startDump(place, share) ?? []);
}

/** One that has the text, and an empty one. They have no names, so nothing is left of them however this process ends. */
function scratchFiles(text: string): [number, number] | null {
  const files: number[] = [];
  try {
    const folder = mkdtempSync(join(tmpdir(), 'qapi-compat-'));
    try {
      for (const name of ['in', 'out']) files.push(openSync(join(folder, name), 'w+'));
    } finally {
      rmSync(folder, { recursive: true });
    }
    writeSync(files[0]!, text, 0);
    return files as [number, number];
  } catch {
    for (const file of files) closeSync(file);
    return null;
  }
}

function startDump(place: GitPlace, ids: readonly string[]): Dump | null {
  const files = scratchFiles(`${ids.join('\n')}\n`);
  if (!files) return null;
  const git = RunningGit.start(place, ['cat-file', '--batch', '--buffer'], files);
  if (!git) return null;
  return {
    ids,
    objects() {
      const complaint = Buffer.alloc(1024);
      while (git.read(complaint, 0) > 0);
      if (git.hasEnded) return [];
      let position = 0;
      const replies = new Replies((buffer, offset) => {
        const count = readSync(files[1], buffer, offset, buffer.length - offset, position);
        position += count;
        return count;
      }, ids.length);
      const found: (GitObject | null)[] = [];
      for (let reply; found.at(-1)?.content !== 'too large' && (reply = replies.next()) !== undefined;)
        found.push(reply);
      git.end();
      return found;
    },
  };
}
