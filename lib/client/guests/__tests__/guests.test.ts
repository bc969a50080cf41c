import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses, scanOf } from '../../../jobs/scan/__tests__/support.js';

const lists = (files) => () => {
  for (const [file, marked] of files) expectUses(file, marked, { to: '10.2', deprecated: 'accept' });
};
const domain = (inner, type = 'kvm') =>
  `<domain type='${type}'><os><type arch='x86_64' machine='q35'>hvm</type></os>${inner}</domain>`;
const devices = (inner) => domain(`<devices>${inner}</devices>`);
const namesIn = (file, text) => scanOf({ [file]: text }, { to: '10.2' }).uses.map(({ title }) => title);
const uncheckedIn = (file, text) =>
  scanOf({ [file]: text }, { to: '10.2' }).unchecked.map(({ what, why }) => `${what}: ${why}`);

test(
  'what libvirt hands on from a domain is judged',
  lists([
    [
      'a.xml',
      `<?xml version="1.0"?>\n<domain type='qemu'><os><type machine='«pc-q35-2.4'>hvm</type></os></domain>`,
    ],
    ['a.xml', devices(`<disk type='network'><source protocol='«sheepdog'/><target bus='virtio'/></disk>`)],
    [
      'a.xml',
      devices(
        `<disk device='«lun'><target bus='virtio'/></disk><disk device='lun'><target bus='scsi'/></disk>`,
      ),
    ],
    [
      'a.xml',
      devices(
        `<filesystem><driver type='«handle'/></filesystem><filesystem><driver type='path'/></filesystem>`,
      ),
    ],
    [
      'a.xml',
      devices(
        `<«shmem name='a'/><shmem><model type='«ivshmem'/></shmem><shmem><model type='ivshmem-plain'/></shmem>`,
      ),
    ],
    [
      'a.xml',
      domain(
        `<q:commandline><q:arg value='«-no-hpet'/><q:arg value='-device'/><q:arg value='«sga'/><q:env name='A' value='-no-acpi'/></q:commandline>`,
      ),
    ],
    ['a.xml', `<domainsnapshot>${devices(`<«shmem/>`)}</domainsnapshot>`],
    [
      'a.xml.j2',
      `{# a #}\n<domain type='{{ t }}'><os><type machine="{{ m | default('«pc-1.0') }}"/></os>{% if a %}<devices><«shmem/></devices>{% endif %}</domain>`,
    ],
    ['disk.xml', `<disk device='«lun'><target dev='vdb' bus='virtio'/></disk>`],
    ['type.xml', `<type machine='«pc-1.0'>hvm</type>`],
  ]),
);

test(
  'what libvirt adapts, and what is for another hypervisor, is not',
  lists([
    ['a.xml', domain(`<cpu mode='custom'><model fallback='forbid'>«Icelake-Client</model></cpu>`)],
    ['a.xml', domain(`<cpu><model fallback='allow'>Icelake-Client</model></cpu><title>-no-hpet</title>`)],
    ['a.xml', domain(`<cpu mode='host-model'><model fallback='forbid'>Icelake-Client</model></cpu>`)],
    ['a.xml', domain(`<devices><shmem/></devices>`, 'xen')],
    [
      'a.xml',
      devices(
        `<sound model='ac97'/><watchdog model='itco'/><video><model type='{{ a }}'/></video><console/>`,
      ),
    ],
  ]),
);

test('a configuration is found in a function of a long file that has no other sign of QEMU', () => {
  const texts = [
    `<domain type='kvm'><os><type machine='pc-1.0'>hvm</type></os></domain>`,
    '\n[machine]\n  type = "pc-1.0"\n',
  ];
  for (const text of texts)
    assert.equal(namesIn('a.py', `def f(c):\n  c.define('''${text}''')\n`.padEnd(11_000, '#')), [
      "machine type 'pc-1.0'",
    ]);
});

test('the architecture or the emulator of a domain is its target', () => {
  const of = (architecture, more = '') =>
    `<domain type='qemu'><os><type arch='${architecture}' machine='virt-2.6'/></os>${more}</domain>`;
  assert.equal(namesIn('a.xml', of('aarch64')), ["machine type 'virt-2.6'"]);
  assert.equal(namesIn('a.xml', of('x86_64')), []);
  assert.equal(
    namesIn('a.xml', of('aarch64', '<devices><emulator>/bin/qemu-system-x86_64</emulator></devices>')),
    [],
  );
  assert.equal(namesIn('a.xml', of('x86_64', '<devices><emulator>/bin/qemu-kvm</emulator></devices>')), []);
});

const override = (alias, property) =>
  domain(
    `<devices><sound model='ac97'/><disk><target bus='virtio'/><alias name='ua-a'/></disk></devices>` +
      `<qemu:override><qemu:device alias='${alias}'><qemu:frontend><qemu:property ${property}/></qemu:frontend></qemu:device></qemu:override>`,
  );

test(
  'an override sets a property of the device that has its alias',
  lists([
    ['a.xml', override('ua-a', `name='«scsi' type='bool' value='false'`)],
    ['a.xml', override('ua-a', `name='scsi' type='remove'`)],
  ]),
);

test('what is not known in a configuration is named', () => {
  for (const [file, text, expected] of [
    ['a.xml', devices('\n<horn/>'), 'a.xml:2: what QEMU gets for <horn> is not known'],
    ['a.xml', devices(`<sound model='horn'/>`), "a.xml:1: what QEMU gets for 'horn' in <sound> is not known"],
    ['a.xml', override('ua-b', `name='scsi'`), "a.xml:1: the device with the alias 'ua-b' is not known"],
    ['a.xml', devices('<a>'), 'a.xml:1: it is not well-formed XML: unexpected close tag'],
    ['a.cfg', '[machine]\n  type = "q35"\n[horn]\n  a = "b"\n', "a.cfg:3: the group 'horn' is not known"],
  ])
    assert.match(uncheckedIn(file, text)[0], expected);
  assert.equal(uncheckedIn('a.xml', `<sound model='horn'/>`), []);
});

test(
  'a configuration is read in a string and in a here-document too',
  lists([
    [
      'a.py',
      `XML = """${domain('<cpu><model>Icelake-Client</model></cpu>%s').replace('q35', '%s')}"""\nconnection.defineXML(XML % ("«pc-1.0", more))`,
    ],
    ['a.go', `package a\nfunc f() { attach("<shmem><model type='" + "«ivshmem" + "'/></shmem>") }`],
    ['a.sh', `virsh define /dev/stdin <<END\n${devices('<«shmem name="$A"/>')}\nEND`],
    ['a.sh', 'cat > vm.cfg <<END\n[device "$A"]\n  driver = "«ide-drive"\nEND'],
    ['a.yml', `- virt:\n    xml: |\n      ${devices('<«shmem/>')}`],
  ]),
);

test(
  'each group of a file for -readconfig is an option',
  lists([
    ['a.cfg', '# a\n[machine]\n  accel = "«hax"\n  type = "«pc-1.0"\n\n[«realtime]\n  mlock = "off"\n'],
    ['a.cfg', '[device "a"]\n  «scsi = "off"\n  serial = "b,scsi=on"\n  driver = "virtio-blk-pci"\n'],
    ['a', '[drive "a"]\n  file = "a"\n  «serial = "b"\n[memory]\n  size = "1G"\n'],
    ['a.toml', '[realtime]\nmlock = "off"\n'],
  ]),
);

test(
  "Proxmox's files and commands give QEMU a machine type, a model and words",
  lists([
    [
      '100.conf',
      'memory: 512\nmachine: «pc-i440fx-2.3+pve0.pxe\nargs: «-no-hpet -device «sga\n[old]\nrunningmachine: viommu=intel,«pc-q35-2.4\n',
    ],
    [
      '100.conf',
      'cores: 1\nmachine: type=«pc-1.0.pxe\ncpu: Icelake-Client,flags=+aes\ndescription: -no-hpet\n',
    ],
    ['a.sh', "sudo qm create 1 --balloon 0 --localtime 1 -machine «pc-1.0 --args='«-no-hpet'"],
    ['100.conf', 'args: -device «sga\n'],
    ['a.yml', '- community.general.proxmox_kvm:\n    machine: «pc-1.0\n    args: «-no-acpi\n'],
    [
      'a.tf',
      'resource "proxmox_virtual_environment_vm" "a" {\n  kvm_arguments = "«-no-hpet"\n  cpu { type = "Icelake-Client" }\n}',
    ],
  ]),
);

test(
  'the options of virt-install are elements of a domain',
  lists([
    [
      'a.sh',
      "virt-install --machine «pc-1.0 --cpu «Icelake-Client,+avx --watchdog default --sound ac97 --qemu-commandline='«-no-hpet'",
    ],
    [
      'a.sh',
      'virt-install --disk a,device=«lun,bus=virtio --disk source.protocol=«sheepdog --shmem a,model.type=«ivshmem',
    ],
    [
      'a.py',
      'run(["virt-install", "--cpu", "model=«Icelake-Client"])\nsystem("virt-xml a --edit --qemu-commandline=\'«-no-hpet\'")',
    ],
  ]),
);

test('of such a command, only what it hands on is judged', () => {
  assert.equal(namesIn('a.sh', "run 'virt-install' --machine pc-1.0"), ["machine type 'pc-1.0'"]);
  assert.equal(
    namesIn('a.sh', 'virt-install --name pc-1.0 --cpu host,vendor=Icelake-Client --other --machine'),
    [],
  );
  assert.equal(
    namesIn(
      'a.sh',
      'pvesh create /nodes/a/qemu --cpu cputype=Icelake-Client --arch aarch64 --machine virt-2.6',
    ),
    ["machine type 'virt-2.6'"],
  );
});

test(
  "Packer's settings count unless qemuargs replaces them",
  lists([
    [
      'a.pkr.hcl',
      'variable "a" { default = "«hax" }\nsource "qemu" "b" {\n  accelerator = var.a\n  machine_type = "«pc-1.0"\n  net_device = "virtio-net"\n}',
    ],
    [
      'a.pkr.hcl',
      'source "qemu" "b" {\n  machine_type = "pc-1.0"\n  qemuargs = [["-machine", "q35"], ["«-no-hpet"]]\n}',
    ],
    ['a.pkr.hcl', 'source "qemu" "b" { accelerator = "none" }\nsource "other" "c" { accelerator = "hax" }'],
    [
      'a.json',
      '{"builders": [{"type": "qemu", "accelerator": "«hax"}, {"type": "other", "accelerator": "hax"}]}',
    ],
  ]),
);

test(
  'Vagrant, Terraform and OpenStack name a machine type',
  lists([
    [
      'Vagrantfile',
      `config.vm.provider :libvirt do |v|\n  v.machine_type = "«pc-1.0"\n  v.cpu_model = "Icelake-Client"\n  v.qemuargs :value => "-device"\n  v.qemuargs :value => "«sga"\n  other.machine = "isapc"\nend`,
    ],
    [
      'Vagrantfile',
      `config.vm.provider "qemu" do |q|\n  q.machine = "q35,accel=«hax"\n  q.extra_qemu_args = %w(«-no-acpi)\nend`,
    ],
    [
      'a.tf',
      'resource "libvirt_domain" "a" { machine = "«pc-1.0" }\nresource "libvirt_domain" "b" { os = { type_machine = "«pc-1.1" } }',
    ],
    [
      'nova.conf',
      '[libvirt]\nhw_machine_type = x86_64=«pc-1.0,aarch64=«virt-2.6\ncpu_mode = custom\ncpu_models = Haswell, «Icelake-Client\n',
    ],
    ['nova.conf', '[libvirt]\ncpu_mode = host-model\ncpu_models = Icelake-Client\n'],
    ['a.sh', 'openstack image set --property hw_machine_type=«pc-1.0 a'],
    ['a.yml', 'properties:\n  hw_machine_type: «pc-1.0\n'],
  ]),
);

test(
  'a removed name is found behind a disk, and a disk may leave its bus out',
  lists([
    [
      'a.xml',
      devices(
        `<disk><backingStore><backingStore><source protocol='«sheepdog'/></backingStore></backingStore></disk>`,
      ),
    ],
    [
      'a.xml',
      devices(`<disk device='«lun'><target dev='vdb'/></disk><disk device='lun'><target dev='sda'/></disk>`),
    ],
    [
      'a.sh',
      'virt-install --disk «sheepdog://h/a --disk size=1,path=«sheepdog+tcp://h/b --disk a,serial=sheepdog://c',
    ],
  ]),
);

test('a feature of the CPU is judged on x86, unless libvirt keeps it from QEMU', () => {
  const features = `<cpu mode='host-model'><feature name='pcommit'/><feature name='osxsave'/></cpu>`;
  for (const [file, text] of [
    ['a.xml', domain(features)],
    ['a.sh', 'virt-install --cpu host-model,-pcommit,+osxsave'],
    ['a.sh', 'virt-install --cpu disable=pcommit'],
    ['nova.conf', '[libvirt]\ncpu_model_extra_flags = osxsave, -pcommit\n'],
    [
      'Vagrantfile',
      `c.vm.provider :libvirt do |v|\n  v.cpu_feature :name => 'pcommit', :policy => 'disable'\nend`,
    ],
    [
      'a.tf',
      'resource "libvirt_domain" "a" { cpu = { features = [{ name = "osxsave" }, { name = "pcommit" }] } }',
    ],
  ])
    assert.equal(namesIn(file, text), ["property 'pcommit'"], text);
  assert.equal(namesIn('a.xml', domain(features).replace('x86_64', 's390x')), []);
});

test('an override is held against the device that its machine gets', () => {
  const of = (architecture) =>
    override('ua-a', `name='ppi' value='false'`)
      .replace('x86_64', architecture)
      .replace(/<disk>.*<\/disk>/, `<tpm model='tpm-tis'><alias name='ua-a'/></tpm>`);
  const counts = ['x86_64', 'aarch64'].map(
    (each) => scanOf({ 'a.xml': of(each) }, { to: '11.1' }).uses.length,
  );
  assert.equal(counts, [1, 0]);
});

test(
  'what Vagrant and Terraform write into a domain is judged as that',
  lists([
    [
      'Vagrantfile',
      `c.vm.provider :libvirt do |v|\n  v.usb_controller :model => "«vt82c686b-uhci"\n  v.cpu_mode = "custom"\n  v.cpu_model = "«Icelake-Client"\n  v.cpu_fallback = "forbid"\nend`,
    ],
    [
      'Vagrantfile',
      `c.vm.provider :libvirt do |v|\n  v.cpu_model = "Icelake-Client"\n  v.cpu_fallback = "forbid"\nend`,
    ],
    [
      'a.tf',
      'resource "libvirt_domain" "a" {\n  devices = {\n    disks = [{ device = "lun", target = { bus = "scsi" } }, { target = { bus = "virtio" }, source = { network = { protocol = "«sheepdog" } } }]\n    shmems = [{ model = { type = "«ivshmem" } }]\n  }\n}',
    ],
    [
      'a.tf',
      'resource "libvirt_domain" "a" { cpu = { model = "Icelake-Client", model_fallback = "allow" } }',
    ],
    ['a.tf', 'resource "libvirt_domain" "a" { os = { type_arch = "arm" }\n cpu = { model = "«pxa270" } }'],
  ]),
);

test(
  'the further settings of Packer, vagrant-qemu, Proxmox and Nova',
  lists([
    ['a.pkr.hcl', 'source "qemu" "a" {\n  disk_interface = "«scsi"\n  cdrom_interface = "virtio-scsi"\n}'],
    ['a.pkr.hcl', 'source "qemu" "a" {\n  disk_interface = "scsi"\n  qemuargs = [["-drive", "file=a"]]\n}'],
    ['a.pkr.hcl', 'source "qemu" "a" { qemuargs = [["-device", "virtio-blk-pci,", "«scsi=off"]] }'],
    ['Vagrantfile', `c.vm.provider :qemu do |q|\n  q.arch = "x86_64"\n  q.drive_interface = "«scsi"\nend`],
    ['100.conf', 'cores: 1\nmachine: q35\n[a]\nrunningcpu: «Icelake-Client,enforce\n'],
    ['a.tf', 'resource "proxmox_vm_qemu" "a" { cpu_type = "Icelake-Client" }'],
    ['a.sh', 'virt-install --virt-type xen --machine pc-1.0'],
    ['a.sh', 'virt-install --cpu Icelake-Client,model.fallback=allow'],
    ['nova.conf', '[libvirt]\ncpu_mode = custom\ncpu_models = «icelake-client\n'],
  ]),
);

test.run();
