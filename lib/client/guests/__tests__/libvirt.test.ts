// Each expected argument is the one that `virsh domxml-to-native` of libvirt 11.3 gave for such a domain.
import { test } from 'uvu';
import { table } from '../../../__tests__/support/tables.js';
import { run } from '../../../code/flow/value.js';
import { addGuestsInText, emptyGuest } from '../index.js';
import { spelt } from '../parts.js';

/** All but the machine type; and what is not known. */
function given(system, inner) {
  const [architecture, machine] = system.split('/');
  const body = inner.startsWith('<cpu') ? inner : `<devices>${inner}</devices>`;
  const guest = emptyGuest();
  addGuestsInText(
    [
      run(
        `<domain type='qemu'><os><type arch='${architecture}' machine='${machine}'/></os>${body}</domain>`,
        0,
      ),
    ],
    guest,
  );
  const lastWords = guest.lines.slice(1).map(({ words }) => spelt(words).split(' ').at(-1));
  return [...lastWords, ...guest.gaps.map(({ why }) => why)].join(' ');
}

const [PC, ARM, BOARD, S390] = ['x86_64/q35', 'aarch64/virt', 'armv7l/vexpress-a15', 's390x/s390-ccw-virtio'];
const disk = (target, more = '', inner = '') => `<disk ${more}><target ${target}/>${inner}</disk>`;
const card = (kind, type) => `<${kind}><model type='${type}'/></${kind}>`;
const VIRTIO = "bus='virtio'";

table('a disk', given, [
  [PC, disk(VIRTIO), 'virtio-blk-pci'],
  [PC, disk("dev='vda'"), 'virtio-blk-pci'],
  [PC, disk("dev='sda'"), 'scsi-hd'],
  [PC, disk("dev='sda' bus='sata'"), 'ide-hd'],
  [PC, disk("dev='hdc'", "device='cdrom'"), 'ide-cd'],
  [PC, disk("dev='fda'", "device='floppy'"), 'floppy'],
  [PC, disk("bus='scsi'", "device='lun'"), 'scsi-block'],
  [PC, disk(VIRTIO, "model='virtio-transitional'"), 'virtio-blk-pci-transitional'],
  [
    PC,
    disk(VIRTIO, "type='vhostuser' model='virtio-non-transitional'"),
    'vhost-user-blk-pci-non-transitional',
  ],
  [PC, disk(VIRTIO, '', "<driver type='vhd'/>"), 'virtio-blk-pci format=vhdx'],
  [PC, disk(VIRTIO, '', "<driver type='ploop'/>"), 'virtio-blk-pci format=parallels'],
  [PC, disk(VIRTIO, '', "<backingStore><format type='vmdk'/></backingStore>"), 'virtio-blk-pci format=vmdk'],
]);

table('a device depends on its machine and its address', given, [
  [S390, disk(VIRTIO), 'virtio-blk-ccw'],
  [S390, card('video', 'virtio'), 'virtio-gpu-ccw'],
  [S390, "<vsock model='virtio'/>", 'vhost-vsock-ccw'],
  [S390, "<memballoon model='virtio'><address type='pci'/></memballoon>", 'virtio-balloon-pci'],
  [ARM, disk(VIRTIO), 'virtio-blk-pci'],
  [ARM, disk(VIRTIO, '', "<address type='virtio-mmio'/>"), 'virtio-blk-device'],
  [ARM, card('video', 'virtio'), 'virtio-gpu-pci'],
  [ARM, "<tpm model='tpm-tis'/>", 'tpm-tis-device'],
  ['riscv64/virt', card('video', 'virtio'), 'virtio-vga'],
  [BOARD, card('interface', 'virtio'), 'virtio-net-device'],
  [BOARD, card('interface', 'smc91c111'), ''],
  ['armv7l/versatilepb', card('interface', 'smc91c111'), 'smc91c111'],
]);

table('other devices', given, [
  [PC, card('interface', 'VIRTIO'), 'virtio-net-pci'],
  [PC, card('interface', 'E1000'), 'e1000'],
  [PC, card('interface', 'PCNET'), 'PCNET'],
  [PC, "<controller type='scsi' model='dc390'/>", 'dc-390'],
  [PC, "<controller type='scsi' model='lsilogic'/>", 'lsi'],
  [PC, "<controller type='usb' model='nec-xhci'/>", 'nec-usb-xhci'],
  [PC, "<controller type='virtio-serial'/>", 'virtio-serial-pci'],
  [PC, '<filesystem/>', 'virtio-9p-pci'],
  [PC, "<filesystem><driver type='mtp'/></filesystem>", 'usb-mtp'],
  [PC, "<hostdev type='pci'/><hostdev type='usb'/>", 'vfio-pci usb-host'],
  [PC, "<crypto model='virtio'/><pstore backend='acpi-erst'/>", 'virtio-crypto-pci acpi-erst'],
  [PC, "<sound model='pcspk'/>", ''],
]);

table('a CPU model is handed on, unless libvirt picks another', given, [
  [PC, "<cpu><model fallback='forbid'>qemu64</model></cpu>", 'qemu64'],
  [PC, '<cpu><model>Icelake-Client</model></cpu>', ''],
  ['i686/pc', '<cpu><model>Icelake-Client</model></cpu>', ''],
  [PC, "<cpu match='minimum'><model fallback='forbid'>Icelake-Client</model></cpu>", ''],
  ['armv7l/virt', "<cpu><model fallback='allow'>pxa270</model></cpu>", 'pxa270'],
  ['armv7l/virt', "<cpu><model fallback='forbid'>pxa270</model></cpu>", 'pxa270'],
]);

test.run();
