// Devices, objects, accelerators and their properties. Seen in each release's source, and tried on the emulators.
import type { Matcher, Retirement } from './retirement.js';
import { LEAVE_OUT, named, NO_ENTRY, NO_REPLACEMENT, part, retired, use } from './write.js';

const device = (names: string): Matcher => named('device', names);
const property = (owners: string, names: string): Matcher => part('device-property', owners, names);

const DISK = '-drive if=none,id=d,driver=null-co';
const FLOPPY = '-drive if=none,id=d,file=f.img,format=raw';
const MEMORY = '-object memory-backend-ram,id=m,size=1M';
const IOMMU = '-machine q35 -device intel-iommu';
const SOUND_CARDS =
  'AC97 ac97 ES1370 es1370 adlib cs4231a gus sb16 hda-duplex hda-micro hda-output usb-audio virtio-sound virtio-sound-*';

/** The same property, given to `-object` or to `object-add`. */
const ofObjects = (owners: string, name: string): Matcher[] => [
  part('object-property', owners, name),
  part('argument', 'object-add', `${name} props.${name}`),
];

export const devices = (): Retirement[] => [
  retired(device('spapr-pci-vfio-host-bridge'), '2.6-2.12', { use: use('spapr-pci-host-bridge') }),
  retired(device('ivshmem'), '2.6-4.0', {
    use: [
      use('ivshmem-plain', '2.6', `${MEMORY} -device ivshmem-plain,memdev=m`),
      use('ivshmem-doorbell', '2.6'),
    ],
  }),
  retired(device('ide-drive'), '4.2-6.0', {
    use: [use('ide-hd', undefined, `${DISK} -device ide-hd,drive=d`), use('ide-cd')],
    example: `${DISK} -device ide-drive,drive=d`,
  }),
  retired(device('scsi-disk'), '4.2-6.0', {
    use: [
      use('scsi-hd', undefined, `${DISK} -device virtio-scsi-pci -device scsi-hd,drive=d`),
      use('scsi-cd'),
    ],
    example: `${DISK} -device virtio-scsi-pci -device scsi-disk,drive=d`,
  }),
  retired(device('sga'), '6.2-8.0', { use: use('-machine graphics=off', '2.7'), example: '-device sga' }),
  retired(device('pvrdma'), '8.2-9.1', { note: NO_REPLACEMENT }),
  retired(device('vfio-calxeda-xgmac vfio-amd-xgbe vfio-platform'), '10.0-10.2', {
    note: 'Only PCI devices can still be passed through, with `vfio-pci`.',
  }),
  retired(device('usb-bt-dongle'), '3.1-5.0', {
    note: 'QEMU no longer emulates Bluetooth; pass an adapter through with `usb-host`.',
    headings: ['bluetooth'],
    example: '-usb -device usb-bt-dongle',
  }),
  retired(device('pci-assign kvm-pci-assign'), '-2.11', { use: use('vfio-pci'), headings: NO_ENTRY }),
  retired(named('device', SOUND_CARDS, { beside: { audiodev: [''] }, when: 'no-default-audio' }), '4.2-8.2', {
    id: 'sound-card-without-audiodev',
    title: "a sound card with no 'audiodev', beside '-audiodev' or '-nodefaults'",
    use: [
      use(
        '-audiodev DRIVER,id=ID -device CARD,audiodev=ID',
        '4.2',
        '-audiodev none,id=a -device AC97,audiodev=a',
      ),
      use('-audio DRIVER', '8.2', '-nodefaults -audio none -device AC97'),
    ],
    headings: ['-audiodev default', 'without audiodev'],
    example: '-audiodev none,id=a -device AC97',
  }),
  retired(
    [property('isa-fdc sysbus-fdc', 'driveA driveB'), property('SUNW,fdtwo sun-fdtwo', 'drive')],
    '5.1-6.0',
    {
      use: use('-device floppy,unit=UNIT,drive=ID', '2.8', `${FLOPPY} -device floppy,unit=1,drive=d`),
      note: 'The first drive is unit 0.',
      headings: ['Floppy controllers', 'floppies -global'],
      example: `${FLOPPY} -global isa-fdc.driveB=d`,
    },
  ),
  retired(property('virtio-blk virtio-blk-*', 'scsi'), '5.0-9.1', {
    title: "property 'scsi' of 'virtio-blk'",
    note: 'Leave `scsi=off` out. To pass SCSI commands through, use `virtio-scsi` with `scsi-block`.',
    example: `${DISK} -device virtio-blk-pci,drive=d,scsi=off`,
  }),
  retired(part('device-property', 'sd-card', 'spec_version', { values: ['1'] }), '9.1-10.2', {
    use: use('spec_version=2', '3.0', '-device sdhci-pci -device sd-card,spec_version=2'),
    headings: ['sd-card spec_version'],
    example: '-device sdhci-pci -device sd-card,spec_version=1',
  }),
  retired(property('spapr-vty spapr-vlan spapr-vscsi spapr-nvram', 'irq'), '3.0-4.0', {
    note: 'Leave it out; the machine chooses the interrupt.',
    headings: ['irq', 'vio-spapr-device'],
  }),
  retired(property('nvme-ns', 'eui64-default'), '7.1-', {
    use: use('eui64=NUMBER', '6.1', `${DISK} -device nvme,serial=s -device nvme-ns,drive=d,eui64=1`),
    example: `${DISK} -device nvme,serial=s -device nvme-ns,drive=d,eui64-default=on`,
  }),
  retired(property('nvme', 'use-intel-id'), '7.1-', {
    note: "Leave it out; the controller then has QEMU's own PCI identity.",
    example: `${DISK} -device nvme,serial=s,drive=d,use-intel-id=on`,
  }),
  retired(property('nvme', 'num_queues'), '5.1-', {
    use: use('max_ioqpairs', '5.1', `${DISK} -device nvme,serial=s,drive=d,max_ioqpairs=3`),
    note: 'That counts one queue less.',
    headings: NO_ENTRY,
    example: `${DISK} -device nvme,serial=s,drive=d,num_queues=4`,
  }),
  retired(property('cxl-type3', 'memdev'), '8.0-', {
    use: use('persistent-memdev', '8.1'),
    rewrite: { of: 'setting', key: { memdev: 'persistent-memdev' } },
    example: [
      '-machine q35,cxl=on',
      ...['m', 'l'].map((id) => `-object memory-backend-ram,id=${id},size=256M`),
      '-device pxb-cxl,id=b,bus=pcie.0,bus_nr=12 -device cxl-rp,id=r,bus=b,chassis=0,slot=2',
      '-device cxl-type3,bus=r,memdev=m,lsa=l',
    ].join(' '),
  }),
  retired(property('virtio-vga virtio-gpu virtio-gpu-pci virtio-gpu-device', 'virgl'), '-6.1', {
    title: "property 'virgl' of virtio's display devices",
    use: [use('virtio-vga-gl', '6.1'), use('virtio-gpu-gl', '6.1')],
    note: 'Those devices stand for `virgl=on`. Leave `virgl=off` out.',
    headings: NO_ENTRY,
    example: '-device virtio-vga,virgl=off',
  }),
  ...Object.entries({ 'x-scalable-mode': 'scalable-mode', 'x-flts': 'fsts' }).map(([old, name]) =>
    retired(property('intel-iommu', old), '-11.1', {
      use: use(name, '11.1', `${IOMMU},${name}=off`),
      rewrite: { of: 'setting', key: { [old]: name } },
      headings: NO_ENTRY,
      example: `${IOMMU},${old}=off`,
    }),
  ),
  retired(property('intel-iommu', 'x-pasid-mode'), '-11.1', {
    use: use('pasid-bits=NUMBER', '11.1', `${IOMMU},pasid-bits=0`),
    note: 'Zero stands for `off`.',
    headings: NO_ENTRY,
    example: `${IOMMU},x-pasid-mode=off`,
  }),
  retired(property('tpm-tis tpm-crb', 'ppi'), '-11.1', {
    note: 'Leave it out; these devices now always have the physical presence interface.',
    headings: NO_ENTRY,
  }),
  retired(property('migration', 'decompress-error-check'), '8.2-9.1', {
    note: 'Leave it out; the compression that it checked is gone, and `multifd-compression` takes its place.',
    headings: ['migration.decompress-error-check', 'decompress-error-check'],
    example: '-global migration.decompress-error-check=on',
  }),
  retired(ofObjects('secret secret_keyring tls-creds-*', 'loaded'), '6.0-7.1', {
    title: "property 'loaded' of secrets and TLS credentials",
    note: LEAVE_OUT,
    // From 7.1 it can only be read, and the schema has it up to 9.1.
    isMislisted: true,
    example: '-object secret,id=s,data=x,loaded=off',
  }),
  retired(ofObjects('rng-*', 'opened'), '6.0-7.1', {
    title: "property 'opened' of random number generators",
    note: LEAVE_OUT,
    isMislisted: true,
    headings: ['opened rng'],
    example: '-object rng-random,id=r,opened=on',
  }),
  retired(named('accelerator', 'hax'), '8.0-8.2', {
    note: 'Use `-accel whpx` on Windows, or `-accel hvf` on macOS.',
  }),
];
