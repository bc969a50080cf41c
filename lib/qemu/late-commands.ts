/**
 * The commands that QEMU had before its schema did. In 2.5 to 2.7, these are all that `qmp-commands.hx` has and
 * the schema lacks; 2.8 has both.
 */
export const COMMANDS_BEFORE_SCHEMA: readonly string[] = ['qmp_capabilities', 'device_add'];

/** A schema with this command is QEMU's own. It is in each from 2.5 to 10.2. */
export const EARLY_COMMAND = 'query-kvm';
