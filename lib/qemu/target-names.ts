// Other names for the target of a system emulator.

/** libvirt's architectures, seen in its `virarch.c` and in guests' XML, and the links in Debian's packages of 10.0. */
const TARGETS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    x86_64: ['amd64'],
    i386: ['i686'],
    aarch64: ['arm64'],
    arm: ['armv6l', 'armv7l', 'armv7b', 'armel', 'armhf'],
    ppc: ['ppcle', 'powerpc'],
    ppc64: ['ppc64le', 'ppc64el'],
    loongarch64: ['loong64'],
    hppa: ['parisc', 'parisc64'],
    or1k: ['openrisc'],
  }).flatMap(([target, names]) => names.map((name) => [name, target] as const)),
);

/** QEMU's own name for a target: `ppc64` for `ppc64le`. Any other name stays as it is. */
export function targetNamed(name: string): string {
  return TARGETS.get(name) ?? name;
}

/**
 * From 11.1, `query-target` leaves the byte order out: `mips` for `mipsel`. Seen in Debian's 11.1. `file` is the name of
 * the program, or of its capture, which may end in the whole target.
 */
export function wholeTarget(answered: string, file: string): string {
  const whole = ['el', 'eb'].map((order) => answered + order);
  return file.split(/[^a-z\d_]+/).findLast((word) => whole.includes(word)) ?? answered;
}

export const emulatorFor = (target: string): string => `qemu-system-${target}`;
