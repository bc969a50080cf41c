// The other programs that hand their settings on to QEMU, by themselves or through libvirt.
import { WORDS, type Passing, type Tool } from './passing.js';

/** Seen in the patterns of Proxmox's qemu-server. `+pve1` and `.pxe` are its own, and so are the other keys. */
const PROXMOX_MACHINE = /(?<=^|,|type=)(?:pc|q35|virt)(?:-[a-z\d]+)*(?:\.\d+)*(?=[,+]|\.pxe|$)/g;
/** It takes the server's model for these two, and has models of its own that start with `x86-64-` or `custom-`. */
const PROXMOX_CPU = /(?<=^|cputype=)(?!Icelake-Client|x86-64-|custom-)[\w.-]+(?=,|$)/g;

function proxmox(words: string, cpu: string): Tool {
  const passings: Passing[] = [
    { value: 'machine', gives: '-machine $', parts: PROXMOX_MACHINE },
    { value: 'runningmachine', gives: '-machine $', parts: PROXMOX_MACHINE },
    { value: cpu, gives: '-cpu $', parts: PROXMOX_CPU },
    { value: words, gives: WORDS },
  ];
  return { architecture: 'arch', passings };
}

/** A guest's file, and the options of `qm`. */
export const PROXMOX = proxmox('args', 'cpu');
export const PROXMOX_KEY =
  /^(?:memory|cores|sockets|ostype|smbios1|vmgenid|scsihw|boot(?:disk)?|(?:net|scsi|ide|virtio|sata)\d+): /m;

/** An option in `qemuargs` replaces all of Packer's own of that name. Seen in builder/qemu/step_run.go of its plugin. */
const without = (option: string): Passing['when'] => ({
  qemuargs: new RegExp(`^(?![^]*(?:^| )${option}(?: |$))`),
});

const PACKER: Tool = {
  emulator: 'qemu_binary',
  passings: [
    { value: 'machine_type', gives: '-machine $', when: without('-machine')! },
    {
      value: 'accelerator',
      gives: '-machine accel=$',
      names: { none: null },
      isOpen: true,
      when: without('-machine')!,
    },
    { value: 'cpu_model', gives: '-cpu $', when: without('-cpu')! },
    { value: 'display', gives: '-display $', when: { ...without('-display'), headless: /^(?!true)/ } },
    { value: 'net_device', gives: '-device $' },
    { value: 'qemuargs', gives: WORDS },
  ],
};

/** Seen in the template from which vagrant-libvirt makes a domain. */
const VAGRANT_LIBVIRT: Tool = {
  architecture: 'machine_arch',
  emulator: 'emulator_path',
  passings: [
    { value: 'machine_type', gives: '-machine $' },
    { value: 'cpu_model', gives: '-cpu $', when: { cpu_fallback: /^forbid$/, cpu_mode: /^custom$/ } },
    { value: 'qemuargs/value', gives: WORDS },
  ],
};

/** Seen in lib/vagrant-qemu/driver.rb. */
const VAGRANT_QEMU: Tool = {
  architecture: 'arch',
  emulator: 'qemu_bin',
  passings: [
    { value: 'machine', gives: '-machine $' },
    { value: 'cpu', gives: '-cpu $' },
    { value: 'smp', gives: '-smp $' },
    { value: 'net_device', gives: '-device $' },
    { value: 'extra_netdev_args', gives: '-netdev user,$' },
    { value: 'extra_drive_args', gives: '-drive $' },
    { value: 'other_default', gives: WORDS },
    { value: 'extra_qemu_args', gives: WORDS },
  ],
};

/** Seen in the manual of Terraform's provider for libvirt, before and after its version 0.9. */
const TERRAFORM_LIBVIRT: Tool = {
  architecture: 'arch',
  emulator: 'emulator',
  passings: [
    { value: 'machine', gives: '-machine $' },
    { value: 'os/type_machine', gives: '-machine $' },
  ],
};

/** Seen in Nova's manual. Its own setting has one type for each architecture, and an image's property has one. */
export const OPENSTACK: Tool = {
  passings: [
    { value: 'hw_machine_type', gives: '-machine $', parts: /[\w.-]+(?=\s*,|$)/g },
    ...['cpu_models', 'cpu_model'].map((value) => ({
      value,
      gives: '-cpu $',
      parts: /[\w.-]+/g,
      when: { cpu_mode: /^custom$/ },
    })),
  ],
};
export const OPENSTACK_KEY = 'hw_machine_type';
export const OPENSTACK_SECTION = 'libvirt';

/** By a block of HCL, a builder in Packer's JSON, a provider of Vagrant's, or a module of Ansible's. */
export const BLOCKS: ReadonlyMap<string, Tool> = new Map([
  ['source.qemu', PACKER],
  ['source.proxmox-iso', proxmox('qemu_additional_args', 'cpu_type')],
  ['source.proxmox-clone', proxmox('qemu_additional_args', 'cpu_type')],
  ['provider.libvirt', VAGRANT_LIBVIRT],
  ['provider.qemu', VAGRANT_QEMU],
  ['resource.libvirt_domain', TERRAFORM_LIBVIRT],
  ['resource.proxmox_vm_qemu', PROXMOX],
  ['resource.proxmox_virtual_environment_vm', proxmox('kvm_arguments', 'cpu/type')],
  ['proxmox_kvm', PROXMOX],
]);
