// What libvirt makes of the devices of a domain. The values are those of the schema of libvirt 11.3. What each gives was
// seen in `virsh domxml-to-native`, of 11.3 with QEMU 10.0 and of 9.0 with QEMU 7.2. Where those refuse a value because
// QEMU has lost it, the name is the one that QEMU had.
import type { Condition, Passing, Variant } from './passing.js';

export const ARCHITECTURE = '/os/type/arch';

/** An ARM board with no PCI. */
const IS_BOARD = { [ARCHITECTURE]: /^arm/, '/os/type/machine': /^(?!virt|versatilepb|\uffff|$)/ };
const ON_PCI = /(?<=^(?:virtio|vhost)-.*)-pci$/;

const VARIANTS: readonly Variant[] = [
  { when: { model: /^virtio-transitional$/ }, from: ON_PCI, to: '-pci-transitional' },
  { when: { model: /^virtio-non-transitional$/ }, from: ON_PCI, to: '-pci-non-transitional' },
  { when: { [ARCHITECTURE]: /^(?:aarch64|arm|ppc|s390)/ }, from: /^virtio-vga$/, to: 'virtio-gpu-pci' },
  { when: { [ARCHITECTURE]: /^s390/, 'address/type': /^(?:ccw|)$/ }, from: ON_PCI, to: '-ccw' },
  { when: { 'address/type': /^virtio-mmio$/ }, from: ON_PCI, to: '-device' },
  { when: IS_BOARD, from: ON_PCI, to: '-device' },
  { when: { [ARCHITECTURE]: /^(?:aarch64|arm|riscv)/ }, from: /^tpm-tis$/, to: 'tpm-tis-device' },
];

const device = (
  kind: string,
  value: string,
  names: Passing['names'],
  more: Partial<Passing> = {},
): Passing => ({
  each: `devices/${kind}`,
  value,
  gives: '-device $',
  variants: VARIANTS,
  ...(names && { names }),
  ...more,
});

const asTheyAre = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, name]));

const virtio = (name: string): Record<string, string> => ({
  virtio: `${name}-pci`,
  'virtio-transitional': `${name}-pci-transitional`,
  'virtio-non-transitional': `${name}-pci-non-transitional`,
});

/** With no `bus`, the start of a disk's name tells it. */
const BUSES: Readonly<Record<string, string>> = { vd: 'virtio', sd: 'scsi', hd: 'ide', fd: 'fdc' };

function byBus(names: NonNullable<Passing['names']>, when: Condition): Passing[] {
  const starts = Object.fromEntries(Object.entries(BUSES).map(([start, bus]) => [start, names[bus] ?? null]));
  return [
    device('disk', 'target/bus', names, { when }),
    device('disk', 'target/dev', starts, { when: { ...when, 'target/bus': /^$/ }, parts: /^[vshf]d/g }),
  ];
}

const LUN = /^lun$/;

const passesCommands = (when: Condition): Passing => ({
  each: 'devices/disk',
  value: 'device',
  gives: '-device virtio-blk-pci,$=on',
  names: { lun: 'scsi' },
  when: { device: LUN, ...when },
});

const DISKS: readonly Passing[] = [
  ...byBus(
    {
      virtio: 'virtio-blk-pci',
      scsi: 'scsi-hd',
      sata: 'ide-hd',
      ide: 'ide-hd',
      usb: 'usb-storage',
      fdc: 'floppy',
      sd: null,
    },
    { device: /^(?:disk|floppy|)$/, type: /^(?!vhostuser$)/ },
  ),
  device('disk', 'type', { vhostuser: 'vhost-user-blk-pci' }, { when: { type: /^vhostuser$/ } }),
  ...byBus({ scsi: 'scsi-cd', sata: 'ide-cd', ide: 'ide-cd', usb: 'usb-storage' }, { device: /^cdrom$/ }),
  ...byBus({ scsi: 'scsi-block', virtio: null }, { device: LUN }),
  passesCommands({ 'target/bus': /^virtio$/ }),
  passesCommands({ 'target/bus': /^$/, 'target/dev': /^vd/ }),
  { each: 'devices/disk', value: 'backingStore*/source/protocol', gives: '-drive driver=$' },
  ...['driver/type', 'backingStore*/format/type'].map((value): Passing => ({
    each: 'devices/disk',
    value,
    gives: '-drive format=$',
    names: { fat: 'vvfat', vhd: 'vhdx', ploop: 'parallels' },
    isOpen: true,
  })),
];

export const DEVICES: readonly Passing[] = [
  ...DISKS,
  {
    each: 'devices/filesystem',
    value: 'driver/type',
    gives: '-fsdev $',
    names: { path: 'local', handle: 'handle', default: 'local', virtiofs: null, mtp: null },
  },
  device(
    'filesystem',
    '',
    { filesystem: 'virtio-9p-pci' },
    { when: { 'driver/type': /^(?:path|handle|default|)$/ } },
  ),
  device(
    'filesystem',
    'driver/type',
    { virtiofs: 'vhost-user-fs-pci', mtp: 'usb-mtp' },
    { when: { 'driver/type': /^(?:virtiofs|mtp)$/ } },
  ),
  device(
    'interface',
    'model/type',
    { ...virtio('virtio-net'), ...asTheyAre('e1000 e1000e rtl8139 igb vmxnet3') },
    {
      isOpen: true,
      isCaseless: true,
      // Such a board makes its card itself, and QEMU gets `-net nic`.
      variants: [{ when: IS_BOARD, from: /^(?!virtio).*/, to: '' }, ...VARIANTS],
    },
  ),
  device('shmem', 'model/type', asTheyAre('ivshmem ivshmem-plain ivshmem-doorbell')),
  device('shmem', '', { shmem: 'ivshmem' }, { when: { 'model/type': /^$/ } }),
  device('sound', 'model', {
    ac97: 'AC97',
    es1370: 'ES1370',
    sb16: 'sb16',
    pcspk: null,
    ich6: 'intel-hda',
    ich9: 'ich9-intel-hda',
    usb: 'usb-audio',
    virtio: 'virtio-sound-pci',
  }),
  device('watchdog', 'model', { ...asTheyAre('i6300esb ib700 diag288'), itco: null }),
  // The first card. A further one is of the same family, with no VGA.
  device('video', 'model/type', {
    vga: 'VGA',
    cirrus: 'cirrus-vga',
    vmvga: 'vmware-svga',
    qxl: 'qxl-vga',
    virtio: 'virtio-vga',
    bochs: 'bochs-display',
    ramfb: 'ramfb',
    none: null,
  }),
  device(
    'controller',
    'model',
    {
      ...asTheyAre('qemu-xhci pci-ohci'),
      ...Object.fromEntries(
        'piix3-uhci piix4-uhci vt82c686b-uhci nec-xhci ich9-ehci1 ich9-uhci1 ich9-uhci2 ich9-uhci3'
          .split(' ')
          .map((name) => [name, name.replace('-', '-usb-')]),
      ),
      ehci: 'usb-ehci',
      none: null,
    },
    { when: { type: /^usb$/ } },
  ),
  device(
    'controller',
    'model',
    {
      ...virtio('virtio-scsi'),
      'virtio-scsi': 'virtio-scsi-pci',
      lsilogic: 'lsi',
      lsisas1068: 'mptsas1068',
      lsisas1078: 'megasas',
      vmpvscsi: 'pvscsi',
      ibmvscsi: 'spapr-vscsi',
      am53c974: 'am53c974',
      dc390: 'dc-390',
      ncr53c90: null,
      auto: null,
    },
    { when: { type: /^scsi$/ } },
  ),
  device('controller', 'model/name', undefined, { when: { type: /^pci$/ } }),
  device(
    'controller',
    'type',
    { 'virtio-serial': 'virtio-serial-pci' },
    { when: { type: /^virtio-serial$/ } },
  ),
  device('hostdev', 'type', { pci: 'vfio-pci', usb: 'usb-host' }, { when: { type: /^(?:pci|usb)$/ } }),
  device('crypto', 'model', { virtio: 'virtio-crypto-pci' }),
  device('pstore', 'backend', asTheyAre('acpi-erst')),
  device('memballoon', 'model', { ...virtio('virtio-balloon'), none: null }),
  device('rng', 'model', virtio('virtio-rng')),
  device('vsock', 'model', virtio('vhost-vsock')),
  device('tpm', 'model', asTheyAre('tpm-tis tpm-crb tpm-spapr spapr-tpm-proxy')),
  device('panic', 'model', {
    isa: 'pvpanic',
    pvpanic: 'pvpanic-pci',
    hyperv: null,
    pseries: null,
    s390: null,
  }),
  device('iommu', 'model', { intel: 'intel-iommu', virtio: 'virtio-iommu', smmuv3: null }),
  device('memory', 'model', {
    dimm: 'pc-dimm',
    nvdimm: 'nvdimm',
    'virtio-pmem': 'virtio-pmem-pci',
    'virtio-mem': 'virtio-mem-pci',
    // Not tried, since it needs a host with SGX.
    'sgx-epc': null,
  }),
];
