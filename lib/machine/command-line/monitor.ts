// A line for the human monitor, taken apart.
import { INFO } from '../../qemu/human-monitor.js';
import type { Span } from '../objection.js';

export interface MonitorWord extends Span {
  readonly text: string;
}

export interface MonitorCommand {
  /** With its subcommand, as `info block`. */
  readonly name: MonitorWord;
  readonly words: readonly MonitorWord[];
}

/** Null for an empty line. A name ends at a blank, or at the slash of a format such as `x/4i`. */
export function monitorCommandIn(line: string): MonitorCommand | null {
  const first = /[^\s/]+/.exec(line);
  if (!first) return null;
  const pattern = /"((?:[^"\\]|\\.)*)"|\S+/g;
  pattern.lastIndex = first.index + first[0].length;
  const name = { text: first[0], start: first.index, end: pattern.lastIndex };
  const words = [...line.matchAll(pattern)].map(({ 0: whole, 1: quoted, index }) => {
    const margin = quoted === undefined ? 0 : 1;
    return { text: quoted ?? whole, start: index + margin, end: index + whole.length - margin };
  });
  const [second, ...rest] = words;
  if (name.text !== INFO || !second) return { name, words };
  return { name: { text: `${INFO} ${second.text}`, start: name.start, end: second.end }, words: rest };
}
