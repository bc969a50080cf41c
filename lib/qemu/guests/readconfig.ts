// The groups of a file for `-readconfig`. Those named here were tried on 7.2, but for `audiodev`, which is seen in vl.c of 11.0.
import { GROUPED_OPTIONS } from '../option-groups.js';

export interface ConfigGroup {
  readonly option: string;
  /** The key that the option takes as its first value. */
  readonly first?: string | undefined;
}

export const CONFIG_GROUPS: ReadonlyMap<string, ConfigGroup> = new Map<string, ConfigGroup>([
  ...[...GROUPED_OPTIONS].map(
    ([option, { group, impliedKey }]) => [group, { option, first: impliedKey }] as const,
  ),
  ...Object.entries({
    device: 'driver',
    machine: 'type',
    netdev: 'type',
    net: 'type',
    nic: 'type',
    numa: 'type',
    tpmdev: 'type',
    audiodev: 'driver',
    accel: 'accel',
    object: 'qom-type',
  }).map(([group, first]) => [group, { option: `-${group}`, first }] as const),
  ['global', { option: '-global' }],
  ['smbios', { option: '-smbios' }],
  ['acpi', { option: '-acpitable' }],
]);

/** Other programs' files have groups such as `memory` too, and none of these. */
export const TELLING_GROUP =
  /\[(?<=^[ \t]*\[)(?:machine|(?:device|drive|chardev|netdev|fsdev|object)(?: +"[^"\n]*")?|global|smp-opts)\][ \t]*\r?\n(?:[ \t]*(?:#.*|\{[{%].*)?\r?\n)*[ \t]*[\w.-]+ = "/m;
