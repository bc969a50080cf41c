// QEMU's programs that have a QMP interface, and how to start the two that are no emulators. Tried on Debian's 5.2,
// 10.0 and 11.1.
import type { Version } from './version.js';

export type ProgramKind = 'emulator' | 'storage-daemon' | 'agent';

const FILE_NAMES: readonly (readonly [RegExp, ProgramKind])[] = [
  [/^qemu-ga\b/, 'agent'],
  [/^qemu-storage-daemon\b/, 'storage-daemon'],
];

/** Undefined for any other name, which an emulator or a wrapper may have. */
export function kindOfFileName(name: string): ProgramKind | undefined {
  return FILE_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

export const VERSION_OPTION = '--version';

/** By what the program prints for `VERSION_OPTION`. */
export function kindOfBanner(text: string): ProgramKind | undefined {
  if (/^QEMU Guest Agent \d/m.test(text)) return 'agent';
  return /^qemu-storage-daemon version \d/m.test(text) ? 'storage-daemon' : undefined;
}

/** QMP on standard input and output, and nothing else. */
export const DAEMON_ARGUMENTS: readonly string[] = ['--chardev', 'stdio,id=m', '--monitor', 'chardev=m'];

/** The agent has no channel on standard input, so it listens on a socket. It keeps its state in `folder`. */
export function agentArguments(socket: string, folder: string): string[] {
  return ['-m', 'unix-listen', '-p', socket, '-t', folder, '-f', `${folder}/pid`];
}

/** Names the agent's configuration, which may tell it to become a daemon. A file that is missing is passed over. */
export const AGENT_CONFIGURATION = 'QGA_CONF';

/** The agent has no `query-qmp-schema`. This gives its version, and the names of its commands. */
export const AGENT_INFO = { command: 'guest-info', list: 'supported_commands' } as const;

/** Of a text that starts as `10.0.3`. */
export function versionInText(text: string): Version | null {
  const [major, minor, micro] = /^(\d+)\.(\d+)\.(\d+)/.exec(text)?.slice(1).map(Number) ?? [];
  return micro === undefined ? null : { major: major!, minor: minor!, micro };
}
