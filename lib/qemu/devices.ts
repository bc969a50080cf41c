// What a dump does not say of devices and machine types.

/** For a dump with no help text. Seen in the alias table of qdev-monitor.c in 2.0, 5.2, 8.2 and 10.2. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['ac97', 'AC97'],
  ['ahci', 'ich9-ahci'],
  ['e1000-82540em', 'e1000'],
  ['es1370', 'ES1370'],
  ['lsi', 'lsi53c895a'],
  ['pci-assign', 'kvm-pci-assign'],
]);
const VIRTIO_ALIAS =
  /^virtio-(?:9p|balloon|blk|gpu|gpu-gl|gpu-rutabaga|input-host|iommu|keyboard|mouse|net|rng|scsi|serial|sound|tablet)$/;

/** The device for which a name usually stands on a target. */
export function usualAlias(name: string, target: string | null): string | undefined {
  const transport = target === 's390x' ? 'ccw' : target === 'm68k' ? 'device' : 'pci';
  return VIRTIO_ALIAS.test(name) ? `${name}-${transport}` : ALIASES.get(name);
}

/** The device inside a virtio transport's, which `-global` reaches too. Seen in `info qom-tree` of 7.2. */
export function innerDeviceOf(name: string): string {
  return name.replace(/^(virtio-.*)-(?:pci|ccw)(?:-(?:non-)?transitional)?$/, '$1-device');
}

/**
 * Tells a device from other objects by its parent, where a list has both and leaves out the abstract types, as
 * libvirt's does. Seen in `qom-list-types` of 7.2 and 10.2.
 */
export const DEVICE_PARENT =
  /(?:^|-)device$|^(?:virtio|vhost|vfio|pci|pcie|usb|scsi|ide)-(?!bus$)|-(?:pci|ccw)-base(?:-type)?$|-host-bridge$|^(?:base-pci-bridge|ccid-card|hda-audio|i2c-slave|intel-hda-generic|ipmi-bmc|ivshmem-common|u2f-key|x86-iommu)$/;

/** Parents of what is no device. Seen in libvirt's replies of 2.10 and 2.12, and in Debian's 7.2. */
export const OTHER_PARENT =
  /^(?:object|interface|accel|accel-ops|bus|container|netfilter|irq|PCI|PCIE|tls-creds|secret_common|authz|pr-manager|can-host|event-loop-base)$|^(?:chardev|qio-|qemu-|memory-backend|sev-)|-(?:machine|backend|bus|memory-region|guest-support)$|^(?:machine|memory-region)$/;

/** Only some boards take a device below this type. Seen in hw/core/sysbus.c of 2.12 to 11.1. */
export const SYSTEM_BUS_DEVICE = 'sys-bus-device';

export function isCpuType(name: string): boolean {
  return name.endsWith('-cpu');
}

/** The targets whose `-cpu` takes `+flag`, `-flag`, underscores and `tsc-freq`. Seen in target/i386/cpu.c of 10.2. */
export const X86_TARGETS: readonly string[] = ['x86_64', 'i386'];

/** SPARC's `-cpu` takes a switch only as `+flag` or `-flag`. Tried on Debian's 7.2 and 11.1. */
export function cpuSetting(setting: string, target: string | null): string {
  const [, flag, value] = (target?.startsWith('sparc') && /^(.*)=(on|off)$/.exec(setting)) || [];
  return flag === undefined ? setting : `${value === 'on' ? '+' : '-'}${flag}`;
}

/** On x86, all models have the same properties, but that `max` and `host` have these too. Seen in Debian's 7.2. */
export const HOST_CPU_PROPERTIES: readonly string[] = ['migratable', 'host-cache-info'];

/** The versions of a machine type have the same properties, with other defaults. Seen in Debian's 7.2. */
export function familyOf(machine: string): string {
  return machine.replace(/-\d+(?:\.\d+)+$/, '');
}

const ON_EVERY_PC = `apic fw_cfg_io hpet i8042 i8257 ide-hd ioapic isa-i8259 isa-pcspk isa-pit kvm-apic kvm-i8259
  kvm-ioapic kvm-pit kvmclock kvmvapic mc146818rtc migration port92 ps2-kbd ps2-mouse smbus-eeprom vmmouse vmport
  cfi.pflash01`;

/**
 * What a machine may make with no `-device`, by family. Seen in `info qom-tree` of Debian's 7.2, with the network
 * card, disk, flash and KVM devices that pc.c and pc_piix.c and pc_q35.c add where they are wanted.
 */
const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ['none', 'migration'],
  ['pc-i440fx', `${ON_EVERY_PC} isa-fdc PIIX3 PIIX4_PM i440FX i440FX-pcihost piix3-ide piix3-usb-uhci`],
  [
    'pc-q35',
    `${ON_EVERY_PC} ICH9-LPC ICH9-SMB mch q35-pcihost ich9-ahci ich9-usb-ehci1 ich9-usb-uhci1 ich9-usb-uhci2 ich9-usb-uhci3`,
  ],
]);

/** An option, with its argument; for `-drive`, with its `if`. */
interface Given {
  readonly name: string;
  readonly kind: string | undefined;
}

/**
 * The devices that a machine makes beside those that are `added` by name. Null for a family of which that is not known.
 * Seen in the tables of default devices in vl.c, and tried on the emulators.
 */
export function partsOfMachine(
  family: string,
  options: readonly Given[],
  added: readonly string[],
): string[] | null {
  const parts = BUILT_IN.get(family)?.split(/\s+/);
  if (!parts || family === 'none') return parts ?? null;
  const given = (...names: string[]): Given[] => options.filter(({ name }) => names.includes(name));
  const hasDefaults = given('-nodefaults').length === 0;
  const hasPort = (option: string): boolean =>
    given(option).length > 0 ? given(option).some(({ kind }) => kind !== 'none') : hasDefaults;
  const networks = given('-net', '-nic', '-netdev');
  const hasCard =
    networks.length === 0
      ? hasDefaults
      : networks.some(({ name, kind = '' }) => (name === '-nic' ? kind !== 'none' : kind.startsWith('nic')));
  const hasFloppy = given('-fda', '-fdb').length > 0 || given('-drive').some(({ kind }) => kind === 'floppy');
  const hasDisplay = given('-vga').length > 0 || added.some((type) => /vga/i.test(type));
  return [
    ...parts,
    ...(hasDefaults && !hasDisplay ? ['VGA'] : []),
    ...(hasCard ? [family === 'pc-q35' ? 'e1000e' : 'e1000'] : []),
    ...(hasPort('-serial') ? ['isa-serial', 'serial'] : []),
    ...(hasPort('-parallel') ? ['isa-parallel'] : []),
    ...(hasDefaults || given('-cdrom', '-drive').length > 0 ? ['ide-cd'] : []),
    ...(hasFloppy ? ['isa-fdc', 'floppy'] : hasDefaults && parts.includes('isa-fdc') ? ['floppy'] : []),
  ];
}

/** The device that `-vga` makes. Seen in the table of vl.c and in pci.c of 10.2. */
export const VGA_DEVICES: ReadonlyMap<string, string> = new Map([
  ['std', 'VGA'],
  ['cirrus', 'cirrus-vga'],
  ['qxl', 'qxl-vga'],
  ['virtio', 'virtio-vga'],
  ['vmware', 'vmware-svga'],
]);

/** The device that `-drive` makes itself, by its `if`. Seen in blockdev.c of 10.2. */
export const DRIVE_DEVICES: ReadonlyMap<string, string> = new Map([['virtio', 'virtio-blk']]);

/** Parts of a chipset that users set with `-global` and cannot add, and the machine that has each. Seen in 7.2. */
export const CHIPSET_MACHINES: ReadonlyMap<string, string> = new Map([
  ['ICH9-LPC', 'q35'],
  ['ICH9-SMB', 'q35'],
  ['mch', 'q35'],
  ['q35-pcihost', 'q35'],
  ['PIIX4_PM', 'pc'],
  ['i440FX-pcihost', 'pc'],
  ['hpet', 'pc'],
  ['migration', 'none'],
]);

/** The type of an x86 CPU model ends in its target. */
export function isX86Cpu(typename: string | null | undefined): boolean {
  return X86_TARGETS.some((target) => typename?.endsWith(`-${target}-cpu`));
}

/**
 * Machine types that distributions add. Seen in the packages and bug reports of RHEL (`pc-q35-rhel9.4.0`, `rhel6.6.0`),
 * Ubuntu (`pc-q35-noble`, `pc-i440fx-2.12-hpb`, `ubuntu-q35`) and Proxmox (`q35+pve0`).
 */
export function isVendorMachine(name: string): boolean {
  return /^(?:pc-i440fx|pc-q35|virt|pseries|s390-ccw-virtio)-(?:[\d.]+-)?(?!sxxm$)[a-z]|^(?:rhel\d|ubuntu)|\+[a-z]/.test(
    name,
  );
}

/** The memory that fits below 4 GiB on Arm's `virt`, in bytes. Tried on Debian's 7.2. */
export const LOW_MEMORY = 3 * 2 ** 30;

/** The model that has every property of its target's CPUs. Seen in the captures of 2.12 to 10.2. */
export const FULLEST_CPU_MODEL = 'max';
