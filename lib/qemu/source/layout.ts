// Where things lie in QEMU's source tree. Seen in the tags from 2.0 to 11.0, and in the making of 11.1.

/** No system emulator takes a declaration from these. */
export const FOREIGN_FOLDER =
  /^(?:tests|docs|roms|pc-bios|po|python|scripts|contrib|tools|subprojects|qga|storage-daemon|stubs|tcg|disas|fpu|libdecnumber|plugins|linux-headers|(?:linux|bsd|common)-user|host|gdb-xml|slirp|capstone|dtc|meson|pixman|build|debian|rust\/target|target\/hexagon\/(?:imported|idef-parser))$/;

/** The programs beside the emulators, which have lists of options under the same names. */
export const FOREIGN_FILE =
  /^(?:qemu-(?:img|io|nbd|edid|keymap|bridge-helper|storage-daemon)\.c|scsi\/qemu-pr-helper\.c|fsdev\/virtfs-proxy-helper\.c)$/;

/** A third of all the C, and nothing but instructions. It is not read. */
export const INSTRUCTION_FILE =
  /^target\/\w+\/(?:core-[^/]+\/(?!core-isa\.h)|(?:tcg\/)?(?:insn_trans|translate)\/|tcg\/(?:\w*translate|\w+_helper|emit|decode)|(?:vec|vector|msa|sve|neon|fpu|int|op)_helper\.c)/;

export const C_FILE = /\.(?:[chm]|inc|def)$/;
export const UNIT_FILE = /(?<!\.inc)\.[cm]$/;
export const DEVICE_FILE = /^(?:hw|target|backends)\/.*\.c$/;

export const RUST_FILE = /^rust\/.*\.rs$/;
export const BUILD_FILE =
  /(?:^|\/)(?:meson\.build|Makefile\.(?:objs|target)|Kconfig[\w.]*)$|^(?:default-)?configs\/.*\.mak$/;

export const VERSION_FILE = 'VERSION';
export const OPTIONS_FILE = 'qemu-options.hx';

/** The first has the table of options, with entries of its own before those of `OPTIONS_FILE`. */
export const MAIN_FILES: readonly string[] = ['system/vl.c', 'softmmu/vl.c', 'vl.c'];

/** With what stands before the names of their commands. */
export const MONITOR_FILES: ReadonlyMap<string, string> = new Map([
  ['hmp-commands.hx', ''],
  ['hmp-commands-info.hx', 'info '],
]);

/** The manual between the entries of a `.hx` file. */
export const HX_PROSE = /^S(TEXI|RST|QMP)\b[^]*?^E\1\b.*|^HXCOMM.*/gm;

/** Where an `#include` is looked for, after the includer's own folder. */
export const INCLUDE_FOLDERS: readonly string[] = ['include/', ''];

/** Until 2.8, `target/arm` was `target-arm`. */
export const TARGET_FOLDER = /^target[/-](\w+)\//;

/** These have the bases of most types, and the functions that most of them call. */
export const CORE_FOLDERS: readonly string[] = ['hw/core', 'qom', 'system', 'softmmu'];

/** What nearly every reading of a device needs, beside the files of the build. */
export const CORE_FILE = new RegExp(`^(?:include/|(?:${CORE_FOLDERS.join('|')})/[^/]+$)`);

/**
 * A type whose file is in the first is extended or embedded only by files in the second. Seen in every type of
 * 2.12, 7.2 and 11.1. Any other type is looked for everywhere.
 */
export const [HARDWARE_FILE, HARDWARE_AREA] = [
  /^hw\/(?!core\/)/,
  /^(?:hw|include|rust|target\/\w+\/(?:kvm|whpx|hvf|nvmm|mshv))\//,
];

/** A type that is named in one of these is nearly always registered in `HARDWARE_AREA`. */
export const HARDWARE_HEADER = /^(?:include\/)?hw\//;

/** Some types whose names end in that of a target's CPUs are made here. */
export const ACCELERATOR_FOLDER = 'accel';

/** The files that have machine types or their defaults, given the folders of `hw/` that are named for architectures. */
export const boardFiles = (folders: readonly string[]): RegExp =>
  new RegExp(
    `^hw/(?:core|xen\\w*|vmapple|nitro|remote|${folders.map((name) => name.replace(/\W/g, '')).join('|')})/.*\\.c$`,
  );

export const SCHEMA_FILE = /^(?:qapi\/[^/]+|qapi-schema)\.json$/;

/** Whether a change to a file can change what an emulator offers outside the schema. */
export function isSourceFile(path: string): boolean {
  if (path === VERSION_FILE || path === OPTIONS_FILE || MONITOR_FILES.has(path)) return true;
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  if (
    FOREIGN_FILE.test(path) ||
    (INSTRUCTION_FILE.test(path) && C_FILE.test(path)) ||
    folders.some((folder) => FOREIGN_FOLDER.test(folder))
  )
    return false;
  return C_FILE.test(path) || RUST_FILE.test(path) || BUILD_FILE.test(path);
}
