// Tells what is meant for QEMU's human monitor, in a log and in a script.
import { appearancesOf } from '../../qemu/timeline/lookup.js';

const isInSomeRelease = (name: string): boolean =>
  (appearancesOf({ kind: 'hmp' }, name)?.releases.length ?? 0) > 0;

/** Whether a line starts with a command that the human monitor of some release has. */
export function isHumanCommand(line: string): boolean {
  const name = /^[a-z?][\w-]*(?=\s|$)/.exec(line)?.[0];
  return name !== undefined && isInSomeRelease(name);
}

/** The programs that write their input to a socket, as part of a pattern. */
export const SOCKET_CLIENTS = '(?:socat|nc|ncat|netcat|telnet)';
export const SOCKET_CLIENT = new RegExp(String.raw`(?:^|/)${SOCKET_CLIENTS}(?:\.\w+)?$`);

/** Whether a command with these words may hand what it reads to a human monitor. */
export function mayFeedMonitor(words: readonly string[]): boolean {
  return (
    words.some((word, index) => /^(?:-monitor stdio|qm monitor)$/.test(`${word} ${words[index + 1]}`)) ||
    (words.some((word) => SOCKET_CLIENT.test(word)) && !words.some((word) => /qmp|qga/i.test(word)))
  );
}

/**
 * Other services take plain words too. So such a command has to say that this is QEMU, in the way that its words are
 * `written`; or one of its lines has to, with a command of several words.
 */
export function showsMonitor(written: readonly string[], input: string): boolean {
  const names = input.split('\n').flatMap((line) => /^(?:info \S+|[a-z\d]+[_-]\S+)/.exec(line.trim()) ?? []);
  return written.some((word) => /mon|hmp|qemu|kvm/i.test(word)) || names.some(isInSomeRelease);
}
