// What libvirt makes of a domain. Seen in its manual of the domain format, and in the command lines that
// `virsh domxml-to-native` of libvirt 9.0 prints.
import { WORDS, type Passing, type Tool } from './passing.js';

/** libvirt runs other hypervisors too, which have their own names. */
export const QEMU_DOMAIN_TYPES = /^(?:kvm|qemu|hvf|\uffff|)$/;

const device = (
  kind: string,
  value: string,
  names: Passing['names'],
  more: Partial<Passing> = {},
): Passing => ({
  each: `devices/${kind}`,
  value,
  gives: '-device $',
  ...(names && { names }),
  ...more,
});

const asTheyAre = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, name]));

/** On a machine with no PCI, these are other devices of the same family. */
const virtio = (name: string): Record<string, string> => ({
  virtio: `${name}-pci`,
  'virtio-transitional': `${name}-pci-transitional`,
  'virtio-non-transitional': `${name}-pci-non-transitional`,
});

const CDROM = /^cdrom$/;

const DEVICES: readonly Passing[] = [
  device(
    'disk',
    'target/bus',
    {
      virtio: 'virtio-blk-pci',
      scsi: 'scsi-hd',
      sata: 'ide-hd',
      ide: 'ide-hd',
      usb: 'usb-storage',
      fdc: 'floppy',
      sd: null,
    },
    { when: { device: /^(?:disk|floppy|)$/ } },
  ),
  device(
    'disk',
    'target/bus',
    { scsi: 'scsi-cd', sata: 'ide-cd', ide: 'ide-cd', usb: 'usb-storage' },
    { when: { device: CDROM } },
  ),
  {
    each: 'devices/disk',
    value: 'device',
    gives: '-device virtio-blk-pci,$=on',
    names: { lun: 'scsi' },
    when: { device: /^lun$/, 'target/bus': /^virtio$/ },
  },
  { each: 'devices/disk', value: 'source/protocol', gives: '-drive driver=$' },
  {
    each: 'devices/disk',
    value: 'driver/type',
    gives: '-drive format=$',
    names: { fat: 'vvfat' },
    isOpen: true,
  },
  {
    each: 'devices/filesystem',
    value: 'driver/type',
    gives: '-fsdev $',
    names: { path: 'local', handle: 'handle', default: 'local', virtiofs: null },
  },
  device(
    'filesystem',
    'driver/type',
    { virtiofs: 'vhost-user-fs-pci' },
    { when: { 'driver/type': /^virtiofs$/ } },
  ),
  device('interface', 'model/type', virtio('virtio-net'), { isOpen: true }),
  device('shmem', 'model/type', asTheyAre('ivshmem ivshmem-plain ivshmem-doorbell')),
  device('shmem', '', { shmem: 'ivshmem' }, { when: { 'model/type': /^$/ } }),
  device('sound', 'model', {
    ac97: 'AC97',
    es1370: 'ES1370',
    sb16: 'sb16',
    ich6: 'intel-hda',
    ich9: 'ich9-intel-hda',
    usb: 'usb-audio',
    virtio: 'virtio-sound-pci',
  }),
  device('watchdog', 'model', { ...asTheyAre('i6300esb ib700 diag288'), itco: null }),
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
      lsilogic: 'lsi53c895a',
      lsisas1068: 'mptsas1068',
      lsisas1078: 'megasas',
      vmpvscsi: 'pvscsi',
      ibmvscsi: 'spapr-vscsi',
      am53c974: 'am53c974',
      dc390: null,
      auto: null,
    },
    { when: { type: /^scsi$/ } },
  ),
  device('controller', 'model/name', undefined, { when: { type: /^pci$/ } }),
  device('memballoon', 'model', { ...virtio('virtio-balloon'), none: null }),
  device('rng', 'model', virtio('virtio-rng')),
  device('vsock', 'model', virtio('vhost-vsock')),
  device('tpm', 'model', asTheyAre('tpm-tis tpm-crb tpm-spapr')),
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
    'sgx-epc': null,
  }),
];

export const LIBVIRT: Tool = {
  architecture: 'os/type/arch',
  emulator: 'devices/emulator',
  passings: [
    { value: 'os/type/machine', gives: '-machine $' },
    // Unless it is forbidden to, libvirt takes a near model in the place of one that QEMU lacks.
    {
      each: 'cpu',
      value: 'model',
      gives: '-cpu $',
      when: { 'model/fallback': /^forbid$/, mode: /^(?:custom|)$/ },
    },
    { value: 'qemu:commandline/qemu:arg/value', gives: WORDS },
    ...DEVICES,
  ],
};

/** For these, libvirt picks among what the emulator has, so the domain holds no name of QEMU's. */
export const ADAPTED_DEVICES =
  'emulator serial parallel console channel input graphics audio hub redirdev redirfilter smartcard hostdev lease'.split(
    ' ',
  );

/** Sets properties of the device that has an alias. */
export const OVERRIDE = {
  each: 'qemu:override/qemu:device',
  alias: 'alias',
  property: 'qemu:frontend/qemu:property',
  ownAlias: 'alias/name',
} as const;

/** Where an element stands in a domain, if it is given by itself, as to `virsh attach-device`. */
export const PIECES: ReadonlyMap<string, string> = new Map([
  ...DEVICES.map(({ each }) => [each!.split('/')[1]!, 'devices'] as const),
  ...['os', 'cpu', 'devices', 'qemu:commandline', 'qemu:override'].map((name) => [name, ''] as const),
  ['type', 'os'],
  ['qemu:arg', 'qemu:commandline'],
]);

/**
 * The options of `virt-install` and `virt-xml` are elements of a domain, and their dotted keys are paths in those.
 * Seen in what `virt-install --print-xml` of 4.1 prints.
 */
export const VIRT_INSTALL: Readonly<
  Record<
    string,
    { readonly path: string; readonly first?: string; readonly keys?: Readonly<Record<string, string>> }
  >
> = {
  machine: { path: 'os/type/machine' },
  arch: { path: 'os/type/arch' },
  'qemu-commandline': { path: 'qemu:commandline/qemu:arg/value' },
  cpu: { path: 'cpu', first: 'model' },
  disk: {
    path: 'devices/disk',
    first: 'path',
    keys: { bus: 'target.bus', format: 'driver.type', source_protocol: 'source.protocol' },
  },
  filesystem: { path: 'devices/filesystem', first: 'source' },
  network: { path: 'devices/interface', first: 'source', keys: { model: 'model.type' } },
  shmem: { path: 'devices/shmem', first: 'name' },
  video: { path: 'devices/video', first: 'model.type', keys: { model: 'model.type' } },
  controller: { path: 'devices/controller', first: 'type' },
  ...Object.fromEntries(
    ['sound', 'watchdog', 'memballoon', 'panic', 'iommu'].map((name) => [
      name,
      { path: `devices/${name}`, first: 'model' },
    ]),
  ),
};
