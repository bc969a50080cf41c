import type { Found } from '../command-line/found.js';
import type { Cursor } from '../cursor.js';
import { isHumanCommand, SOCKET_CLIENTS } from '../human-monitor.js';
import { readScript } from '../script/index.js';

/** After a word, `(qemu)` is part of a sentence. */
const PROMPT = /(?<![A-Za-z,] ?)\(qemu\) +(?=[a-z?])/;
const FEEDER = `(?:${SOCKET_CLIENTS}|qm monitor)`;
const PIPE = new RegExp(String.raw`\b(?:echo|printf)\s[^|]*\|.*\b${FEEDER}\s|\b${FEEDER}\s.*<<<`);

/** Reads a command for the human monitor: at its prompt, or piped to its socket. */
export function readMonitorLine(line: string, cursor: Cursor): Found | null {
  const prompt = line.includes('(qemu)') ? PROMPT.exec(line) : null;
  if (prompt) {
    const start = prompt.index + prompt[0].length;
    // A terminal's capture has the line once for each key that was typed, and the last time whole.
    const text = line
      .slice(start)
      .trimEnd()
      .split(/[\b\r]/)
      .at(-1)!;
    // QEMU's own messages come out behind a prompt that is waiting.
    const isMeant = isHumanCommand(text) || /^[a-z]+[_-][\w-]*[a-z](?: |$)/.test(text);
    const at = { ...cursor.at, column: cursor.column + start };
    const usage = { kind: 'monitor-command', at, entity: null, text } as const;
    return isMeant
      ? { start: prompt.index, length: line.trimEnd().length - prompt.index, usages: [usage] }
      : null;
  }
  const piped = line.includes('|') || line.includes('<<<') ? PIPE.exec(line) : null;
  if (!piped || line.includes('{"') || /^#(?! (?:echo|printf) )/.test(line)) return null;
  const origin = { ...cursor.at, column: cursor.column + piped.index };
  const usages = readScript(origin, line.slice(piped.index), 'shell').uses.map(({ usage }) => usage);
  return usages.length > 0 ? { start: piped.index, length: line.length - piped.index, usages } : null;
}
