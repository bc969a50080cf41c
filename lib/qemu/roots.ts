export const ROOT_NAME = 'qapi-schema.json';

/** Where the monitor's schema starts: in `qapi/` from 2.12 on, and at the top before. */
export const USUAL_ROOTS: readonly string[] = [`qapi/${ROOT_NAME}`, ROOT_NAME];

export const AGENT_ROOT = `qga/${ROOT_NAME}`;

/** The monitor, the guest agent and, from 5.0 on, the storage daemon: what QEMU's `meson.build` files generate from. */
export const QEMU_ROOTS: readonly string[] = [
  `qapi/${ROOT_NAME}`,
  AGENT_ROOT,
  `storage-daemon/qapi/${ROOT_NAME}`,
];
