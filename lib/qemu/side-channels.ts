/** Carries a line of the human monitor, whose commands no schema has. It is in every schema from 2.8 to 10.2. */
export const HUMAN_MONITOR_COMMAND = 'human-monitor-command';

/** The first request of each connection to a monitor (docs/interop/qmp-spec.rst). */
export const FIRST_COMMAND = 'qmp_capabilities';

/** In 2.8 to 10.2, each command of the guest agent is named so, and none of the monitor. */
export function isAgentCommand(name: string): boolean {
  return name.startsWith('guest-');
}

/**
 * Whether an error says that the server lacks the command, or the argument `name`. The class is from
 * docs/interop/qmp-spec.rst, and the words are those that 7.2 replies with.
 */
export function isRefusalOf(name: string | null, error: { class?: unknown; desc?: unknown }): boolean {
  const parameter = /^Parameter '(?:.*\.)?([^']*)' is unexpected/.exec(String(error.desc))?.[1];
  return error.class === 'CommandNotFound' || (parameter !== undefined && parameter === name);
}

/** The options that take what `device_add`, `object-add` and their like do, by the manual of 10.2. */
export const OPTIONS_LIKE_COMMANDS: readonly string[] = [
  '-device',
  '-object',
  '-netdev',
  '-blockdev',
  '-chardev',
];

/** Their arguments name devices, objects or commands that the schema of some release from 2.5 to 10.2 does not list. */
export const COMMANDS_BEYOND_SCHEMA: readonly string[] = [
  'device_add',
  'netdev_add',
  'object-add',
  HUMAN_MONITOR_COMMAND,
];

/** Every schema of QEMU's monitor or agent has one of these, and another project's is unlikely to. */
export const TELLING_COMMANDS: readonly string[] = [FIRST_COMMAND, 'query-qmp-schema', 'guest-sync'];

/** The argument of `human-monitor-command` that has the line. */
export const HUMAN_MONITOR_LINE = 'command-line';
