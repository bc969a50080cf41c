// How the options that `query-command-line-options` describes are read. Seen in the option lists and the main
// function of vl.c in 7.2 and 10.2, and tried on Debian's 7.2.

export interface GroupedOption {
  /** Its name in the reply. */
  readonly group: string;
  /** The key that a bare first value has. */
  readonly impliedKey?: string;
  /** It hands further keys on to a driver. */
  readonly isOpen?: true;
  /** Its implied key names a kind of character device. */
  readonly hasBackend?: true;
  /** The least that it needs beside any other parameter. */
  readonly sample?: string;
}

/** Every group takes it, though none lists it. */
export const ID_KEY = 'id';

/** The built-in type for what the reply calls a parameter's type. Any other is a string. */
export const PARAMETER_TYPES: ReadonlyMap<string, 'bool' | 'uint64' | 'size'> = new Map([
  ['boolean', 'bool'],
  ['number', 'uint64'],
  ['size', 'size'],
]);

export const GROUPED_OPTIONS: ReadonlyMap<string, GroupedOption> = new Map<string, GroupedOption>([
  ['-action', { group: 'action' }],
  ['-add-fd', { group: 'add-fd' }],
  ['-boot', { group: 'boot-opts', impliedKey: 'order' }],
  ['-chardev', { group: 'chardev', impliedKey: 'backend', hasBackend: true, sample: 'null,id=c' }],
  ['-drive', { group: 'drive', isOpen: true, sample: 'if=none,driver=null-co' }],
  ['-fsdev', { group: 'fsdev', impliedKey: 'fsdriver', sample: 'synth,id=f' }],
  ['-fw_cfg', { group: 'fw_cfg', impliedKey: 'name' }],
  ['-icount', { group: 'icount', impliedKey: 'shift' }],
  ['-iscsi', { group: 'iscsi' }],
  ['-m', { group: 'memory', impliedKey: 'size' }],
  ['-mon', { group: 'mon', impliedKey: 'chardev' }],
  ['-msg', { group: 'msg' }],
  ['-name', { group: 'name', impliedKey: 'guest' }],
  ['-option-rom', { group: 'option-rom', impliedKey: 'romfile' }],
  ['-overcommit', { group: 'overcommit' }],
  ['-realtime', { group: 'realtime' }],
  ['-rtc', { group: 'rtc' }],
  ['-run-with', { group: 'run-with' }],
  ['-sandbox', { group: 'sandbox', impliedKey: 'enable' }],
  ['-semihosting-config', { group: 'semihosting-config', impliedKey: 'enable' }],
  ['-smp', { group: 'smp-opts', impliedKey: 'cpus' }],
  ['-spice', { group: 'spice' }],
  ['-trace', { group: 'trace', impliedKey: 'enable' }],
  ['-virtfs', { group: 'virtfs', impliedKey: 'fsdriver', sample: 'synth,mount_tag=t' }],
  ['-vnc', { group: 'vnc', impliedKey: 'vnc', sample: 'none' }],
]);

/**
 * These have a table of keys for each of their types, which no binary lists. `files` have the tables. Seen in
 * hw/smbios/ and backends/tpm/ of 7.2 and 11.1.
 */
export const TABLED_OPTIONS: ReadonlyMap<string, GroupedOption & { readonly files: RegExp }> = new Map([
  ['-smbios', { group: 'smbios', files: /\/smbios\.c$/ }],
  ['-tpmdev', { group: 'tpmdev', files: /\/tpm_\w+\.c$/ }],
]);

/** The type in C of such a table's entries. */
export const KEY_TABLE = 'QemuOptDesc';

/** Their argument is a character device in one word, such as `unix:PATH,server=on`. Seen in chardev/char.c of 10.2. */
export const SOCKET_OPTIONS: readonly string[] = [
  '-qmp',
  '-qmp-pretty',
  '-monitor',
  '-serial',
  '-parallel',
  '-debugcon',
  '-gdb',
  '-qtest',
];

/** In such a word, only these kinds of device have keys after a comma. */
export const SOCKET_ADDRESS = /^(?:mon:)?(?:tcp|telnet|tn3270|websocket|unix):/;

/** The other kinds that every release has. */
export const PLAIN_CHARACTER_DEVICE = /^(?:mon:)?(?:(?:none|null|stdio|pty|vc)$|(?:chardev|file|pipe|vc):)/;

/** The key that a bare first value has, for the other options that are lists of keys; empty for none. */
export const OTHER_KEYED_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['-accel', 'accel'],
  ['-acpitable', 'data'],
  ['-plugin', 'file'],
  ['-smbios', ''],
  ['-tpmdev', 'type'],
]);

/** The options that take a key with no value for `on`. The others refuse that, or read it in a way of their own. */
export const FLAG_TAKING_OPTIONS: readonly string[] = [
  ...[...GROUPED_OPTIONS.keys()].filter((option) => option !== '-smp' && option !== '-m'),
  ...SOCKET_OPTIONS,
  ...['-net', '-netdev', '-nic', '-numa', '-plugin', '-smbios', '-tpmdev'],
];
