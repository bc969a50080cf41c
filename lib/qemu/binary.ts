// How to start a system emulator so that it only answers questions, and how its help texts are laid out.
// Seen in qemu-options.hx and qdev-monitor.c of 2.8 to 10.2, and in Debian's 7.2.

/** No build has them all: Debian's lacks qtest, and one made for KVM may lack TCG. Null leaves the choice to QEMU. */
export const ACCELERATORS: readonly (string | null)[] = ['tcg', 'qtest', null, 'hvf', 'whpx'];

/** An empty machine that is never started, with no default network, and QMP on standard input and output. */
export function idleArguments(accelerator: string | null, type = 'none'): string[] {
  const machine = accelerator === null ? type : `${type},accel=${accelerator}`;
  return ['-machine', machine, '-S', '-nodefaults', '-no-user-config', '-display', 'none', '-qmp', 'stdio'];
}

/** With it, QEMU makes the machine's object, at this path, and none of its hardware. From 3.0 on. */
export const PRECONFIG = { option: '--preconfig', path: '/machine' } as const;

/** The targets that distributions ship with KVM, the most used first. */
export const MAIN_TARGETS: readonly string[] = [
  'x86_64',
  'aarch64',
  'ppc64',
  's390x',
  'riscv64',
  'loongarch64',
];

/** These emulators start only with a machine type, and this one serves best. Seen in Debian's 11.1. */
export const NEEDED_MACHINES: ReadonlyMap<string, string> = new Map([
  ...['aarch64', 'arm', 'riscv32', 'riscv64'].map((target) => [target, 'virt'] as const),
  ...['sh4', 'sh4eb'].map((target) => [target, 'r2d'] as const),
  ...['avr', 'rx', 'tricore'].map((target) => [target, 'none'] as const),
]);

/** Whether the machine of a witness has a bus with no further argument. Tried on Debian's 11.1. */
export function isUsualBus(bus: string, target: string): boolean {
  if (bus === 'PCI') return MAIN_TARGETS.includes(target) || target === 'i386';
  if (bus === 'virtual-css-bus') return target === 's390x';
  // Whether a board takes a device of the system bus does not depend on the bus.
  return bus === 'System' || (['ISA', 'IDE'].includes(bus) && ['x86_64', 'i386'].includes(target));
}

export const MACHINE_SUFFIX = '-machine';

/** An option starts a line of `-help`, and may share it: `-h or -help`, `-hda/-hdb file`. */
export function optionsInHelp(text: string): string[] {
  const heads = text.match(/^--?\w[\w-]*(?:(?:\/| or |, )--?\w[\w-]*)*/gm) ?? [];
  return [...new Set(heads.flatMap((head) => head.split(/\/| or |, /)).map(withOneDash))];
}

/** QEMU takes every option with two dashes as well. */
export function withOneDash(option: string): string {
  return option.startsWith('--') ? option.slice(1) : option;
}

export function devicesInHelp(text: string): { name: string; alias?: string }[] {
  const lines = text.matchAll(/^name "([^"\n]+)"(?:, bus [^,\n]+)?(?:, alias "([^"\n]+)")?(.*)/gm);
  const creatable = [...lines].filter(([, , , rest]) => !rest!.endsWith(', no-user'));
  // A device of two categories is listed under both.
  const aliases = new Map(creatable.map(([, name, alias]) => [name!, alias]));
  return [...aliases].map(([name, alias]) => (alias === undefined ? { name } : { name, alias }));
}
