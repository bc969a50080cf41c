// What gives a machine each kind of bus. Tried on Debian's 7.2 and 10.0.

/** Each has the group `bus`, and perhaps the `device`. */
export const BUS_LINES = {
  /** By the type of the bus. */
  missing:
    /No '(?<bus>[^']+)' bus found for device '(?<device>[^']+)'|(?<plain>ISA|PCI) bus not available for (?<card>\S+)/,
  /** By its id. */
  unknown: /Bus '(?<bus>[^']+)' not found/,
  wrong: /Device '(?<device>[^']+)' can't go on (?<bus>\S+) bus/,
  drive:
    /machine type does not support if=(?<bus>\w+)|(?<plain>IDE) controllers are unsupported for this QEMU/,
  fixed: /Bus '(?<bus>pcie\.\d+)' does not support hotplugging/,
} as const;

/** By the type of the bus, or by the `if` of a drive, in small letters. */
export const CONTROLLERS: ReadonlyMap<string, string> = new Map([
  ['usb-bus', 'qemu-xhci'],
  ['scsi', 'virtio-scsi-pci'],
  ['ide', 'ich9-ahci'],
  ['hda', 'intel-hda'],
  ['virtio-serial-bus', 'virtio-serial'],
  ['ccid-bus', 'usb-ccid'],
  ['floppy-bus', 'isa-fdc'],
  ['sd-bus', 'sdhci-pci'],
  ['nvme-bus', 'nvme'],
  ['ufs-bus', 'ufs'],
]);

/** By the bus that is missing: how the name of a virtio device ends there, and how it ends on the other transport. */
export const VIRTIO_TRANSPORTS: ReadonlyMap<string, readonly [RegExp, string]> = new Map([
  ['pci', [/-pci(?:-[\w-]+)?$/, '-device']],
  ['virtio-bus', [/-device$/, '-pci']],
]);

/** What to do about a bus that is named and not there, by its id. */
export const BUS_IDS: readonly (readonly [RegExp, string])[] = [
  [
    /^pci\.0$/,
    'The root bus of `q35` and `virt` is `pcie.0`, and only `pc` has `pci.0`. Name that, or leave `bus=` out.',
  ],
  [/^pcie\.0$/, 'The root bus of `pc` is `pci.0`. Name that, or use `-machine q35`.'],
  [
    /^ide\.\d+$/,
    '`pc` has `ide.0` and `ide.1`, and `q35` has up to `ide.5`. Elsewhere, add `-device ich9-ahci,id=ide` before it.',
  ],
  [
    /^usb(?:-bus)?\.\d+$/,
    'Add a controller before it, as with `-device qemu-xhci,id=usb`, whose bus is `usb.0`.',
  ],
];
