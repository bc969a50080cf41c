// What a build of a system emulator defines. Seen in `configure` and the top `meson.build` of 2.12 to 11.0.

/** `configs/devices/TARGET-softmmu/default.mak`, as it has been called over time. */
export const DEVICE_LIST =
  /^(?:default-configs\/(?:devices\/)?(\w+)-softmmu|configs\/devices\/(\w+)-softmmu\/default)\.mak$/;

/** From 5.2 on, a target's own symbols are in one of these. */
export const targetFiles = (target: string): string[] =>
  ['configs', 'default-configs'].map((folder) => `${folder}/targets/${target}-softmmu.mak`);

/** From 10.2 on, this may name an interface that the target's machine types must have. */
export const TARGET_INFO = {
  pattern: /^configs\/targets\/\w+-softmmu\.c$/,
  file: (target: string): string => `configs/targets/${target}-softmmu.c`,
  member: 'machine_typename',
} as const;

/** Until 5.1, `configure` had the rest. A target's `TARGET_ARCH` is its name without the byte order. */
export const formerArchitecture = (target: string): string =>
  target.replace(/(?:el|eb)$/, '').replace(/^or(?:1k|32)$/, 'openrisc');
export const FORMERLY_BIG_ENDIAN =
  /^(?:hppa|lm32|m68k|microblaze|mips|mips64|moxie|or1k|or32|ppc\w*|s390x|sh4eb|sparc\w*|xtensaeb)$/;
export const FORMER_ACCELERATORS: Readonly<Record<string, RegExp>> = {
  KVM: /^(?:arm|aarch64|i386|x86_64|mips\w*|ppc\w*|s390x)$/,
  XEN: /^(?:i386|x86_64)$/,
  HAX: /^(?:i386|x86_64)$/,
  WHPX: /^(?:i386|x86_64)$/,
  HVF: /^x86_64$/,
};

/** The folder of `hw/` that has a target's boards. */
export const boardFolder = (target: string, base: string): string => (target === 'sparc64' ? target : base);

export const VERSION_SYMBOLS: readonly string[] = [
  'QEMU_VERSION_MAJOR',
  'QEMU_VERSION_MINOR',
  'QEMU_VERSION_MICRO',
];

export const RUST_SYMBOL = 'CONFIG_HAVE_RUST';

export const ALWAYS_DEFINED =
  /^(?:CONFIG_SOFTMMU|CONFIG_SYSTEM_ONLY|NEED_CPU_H|COMPILING_PER_TARGET|COMPILING_SYSTEM_VS_USER|__GNUC__|__OPTIMIZE__)$/;
export const NEVER_DEFINED =
  /^CONFIG_(?:USER_ONLY|LINUX_USER|BSD_USER|ALL|FUZZ)$|^(?:__cplusplus|__ASSEMBLER__|__COVERITY__|__clang\w*|__SANITIZE\w*)$|^(?!CONFIG_)\w*DEBUG|^TODO/;

/** Off in the fullest build on Linux, though another build has them. */
export const UNUSUAL =
  /^CONFIG_(?:WIN32|DARWIN|\w*BSD|SOLARIS|HAIKU|EMSCRIPTEN|COCOA|VMNET|NETMAP|HVF|WHPX|NVMM|HAX|HAVE_RUST|\w*DEBUG\w*|TSAN|ASAN\w*|CFI|GCOV|GPROF|TCG_INTERPRETER|QOM_CAST_DEBUG)$/;

/** Names that the tree does not define, and that such a build has. Any other it lacks. */
export const USUAL =
  /^(?:CONFIG_|HAVE_|KVM_|MADV_|MAP_|O_|SPICE_|LIBUSB|USBREDIR_|GNUTLS_|VIRGL_|have_|lib:|option:)|^__linux__$/;

/** Meson's words for a host, and the symbols that C has for them. */
export const HOSTS: Readonly<Record<string, string>> = {
  linux: 'CONFIG_LINUX',
  windows: 'CONFIG_WIN32',
  darwin: 'CONFIG_DARWIN',
  freebsd: 'CONFIG_FREEBSD',
  emscripten: 'CONFIG_EMSCRIPTEN',
};

/** What is being built, as Meson's files ask. */
export const MESON_FLAGS: Readonly<Record<string, boolean>> = {
  have_system: true,
  have_block: true,
  have_user: false,
  have_linux_user: false,
  have_bsd_user: false,
  have_tools: false,
  have_ga: false,
};

/** Lists of Meson's and Make's whose files no system emulator links, or only for want of others. */
export const FOREIGN_LIST =
  /^(?:(?:(?:linux|bsd|common)_)?user_ss|stub_ss|target_(?:user|stubs)_arch|stub-obj|qga-obj)/;

/** Meson's dictionaries of the files that one architecture has, and of its loadable modules. */
export const BOARD_LISTS = /^hw_arch$/;
export const ARCHITECTURE_LISTS = /^(?:target|hw)_\w*arch$/;
export const MODULE_LISTS = /^(?:target_)?modules$/;

/** Functions that tell of the target, with the symbol that says the same. Seen in target-info.c of 10.1 to 11.0. */
export const TARGET_TESTS: Readonly<Record<string, string>> = {
  target_big_endian: 'TARGET_BIG_ENDIAN',
  target_words_bigendian: 'TARGET_BIG_ENDIAN',
  target_aarch64: 'TARGET_AARCH64',
  target_base_arm: 'TARGET_ARM',
  target_base_ppc: 'TARGET_PPC',
  target_ppc64: 'TARGET_PPC64',
  target_s390x: 'TARGET_S390X',
  target_riscv32: 'TARGET_RISCV32',
  target_riscv64: 'TARGET_RISCV64',
  target_long_bits: 'TARGET_LONG_BITS',
};

/** The bits of these masks are numbered by the schema from 10.2 on, so the reader gives them numbers of its own. */
export const ARCHITECTURE_MASK = /^QEMU_ARCH_(?!VIRTIO_)(\w+)$/;

/** Until 9.2, a variable had the target's bit. */
export const ARCHITECTURE_VARIABLE = 'arch_type';

/** An enum that a program of the build writes, and that indexes a table of names. Any numbering of it will do. */
export const GENERATED_ENUM = { prefix: 'S390_FEAT_GROUP_', end: 'S390_FEAT_GROUP_MAX', most: 256 } as const;

/** Without these some targets have no board, and so no device. That is nothing that one device needs. */
export const BOARDS_NEED: ReadonlySet<string> = new Set(['CONFIG_TCG', 'CONFIG_FDT']);
