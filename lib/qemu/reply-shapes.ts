// Tells the question from a reply alone. Seen in libvirt's `.replies` files, which for older QEMUs hold no requests.

/** A key that only this command's object has. */
export const TELLING_KEYS: readonly (readonly [command: string, key: string])[] = [
  ['query-version', 'qemu'],
  ['query-target', 'arch'],
];

/** The keys that each entry of this command's list has. */
export const TELLING_ENTRIES: readonly (readonly [command: string, keys: readonly string[]])[] = [
  ['query-machines', ['cpu-max']],
  ['query-command-line-options', ['option', 'parameters']],
  ['query-cpu-definitions', ['static', 'name']],
];

/** The list of types always has this one. A list of properties may too, but its entries have `notKey`. */
export const TYPE_LIST = { command: 'qom-list-types', name: 'container', notKey: 'type' } as const;

/** A greeting holds the reply to this. */
export const VERSION_COMMAND = 'query-version';
