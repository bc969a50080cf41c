// How the human monitor reads the arguments of its commands. Seen in its parser and its command tables in 2.12 and
// 10.2, and tried on the emulators.

/** The command whose first argument names another. */
export const INFO = 'info';

/** Types of argument that take the rest of the line, or as much of it as makes an expression or a format. */
export const OPEN_ENDED_KINDS = /^[SO/]$|\./;
export const NUMBER_KINDS = /^[ilM]$/;

/** Commands with an argument in the syntax of an option: which, and at what position. */
export const OPTION_ARGUMENTS: ReadonlyMap<string, { readonly option: string; readonly position: number }> =
  new Map([
    ['device_add', { option: '-device', position: 1 }],
    ['netdev_add', { option: '-netdev', position: 1 }],
    ['object_add', { option: '-object', position: 1 }],
    ['chardev-add', { option: '-chardev', position: 1 }],
    ['chardev-change', { option: '-chardev', position: 2 }],
    ['drive_add', { option: '-drive', position: 2 }],
  ]);

/** Commands whose first argument names something of QMP: a member of a command's arguments, or a value at `path`. */
export const SCHEMA_ARGUMENTS: ReadonlyMap<
  string,
  { readonly command: string; readonly path?: readonly string[] }
> = new Map([
  ['migrate_set_parameter', { command: 'migrate-set-parameters' }],
  ['migrate_set_capability', { command: 'migrate-set-capabilities', path: ['capabilities', 'capability'] }],
]);
