// Which files of QEMU's tree bear on what a user types beside the schema. Seen in the trees of 2.12 to 11.1.

/** Code and its tables, the build files that decide what is compiled, and `VERSION`, by which machine types expire. */
const DECLARING =
  /\.(?:[chm]|inc|hx|rs|cpp|cc|mak)$|(?:^|\/)(?:meson\.build|Kconfig[^/]*|Makefile\.objs)$|^VERSION$/;

/** Nothing in these is part of a system emulator. */
const BESIDE_THE_EMULATOR = /^(?:\.[^/]*|contrib|docs|pc-bios|python|roms|scripts|subprojects|tests)\//;

/** Every release has it at the top, so it tells QEMU's tree from another project's. */
export const OPTIONS_FILE = 'qemu-options.hx';

/** By its path from the top of the tree. */
export function canDeclare(path: string): boolean {
  return DECLARING.test(path) && !BESIDE_THE_EMULATOR.test(path);
}
