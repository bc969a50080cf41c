// The command lines that a guest's configuration gives.
import { test } from 'uvu';
import { finds } from '../../code/__tests__/support.js';

const domain = (inner, type = "machine='q35'") =>
  `<domain type='kvm'><os><type ${type}/></os>${inner}</domain>`;
const devices = (inner) => `<domain type='kvm'><devices>${inner}</devices></domain>`;
const override = (properties) =>
  `<domain><devices><sound model='sb16'/><rng model='virtio'><alias name='a'/></rng></devices><qemu:override><qemu:device alias='a'><qemu:frontend>${properties}</qemu:frontend></qemu:device></qemu:override></domain>`;
const [K, X] = ['<qemu-kvm>', '<qemu-system-x86_64> (x86_64)'];

finds('a.xml', {
  'an architecture gives the target': [
    domain('', "arch='arm' machine='virt'"),
    '<qemu-system->arm (arm) <-machine> virt',
  ],
  'an emulator gives it before that': [
    domain('<devices><emulator>/qemu-system-ppc</emulator></devices>', "arch='arm' machine='a'"),
    '/qemu-system-ppc (ppc) <-machine> a',
  ],
  "a wrapper's name does not": [
    domain('<devices><emulator>/a</emulator></devices>', "arch='arm' machine='a'"),
    '<qemu-system->arm (arm) <-machine> a',
  ],
  'nor does an architecture that is not known': [
    domain('', "arch='{{ a }}' machine='a'"),
    `${K} <-machine> a`,
  ],
  'an empty setting gives nothing': [domain('', "machine=''")],
  "a name of QEMU's stays, and one of libvirt's becomes QEMU's": [
    devices("<sound model='sb16'/><sound model='ich6'/>"),
    `${K} <-device> sb16`,
    `${K} <-device> i<ntel-hda>`,
  ],
  'an open table hands any other name on': [
    devices("<interface><model type='constructor'/></interface>"),
    `${K} <-device> constructor`,
  ],
  'a closed one names it': [
    devices("<sound model='other'/>"),
    "a.xml:1: what QEMU gets for 'other' in <sound> is not known",
  ],
  'a name that is empty or not known is not named': [devices("<sound model=''/><sound model='a{{ b }}'/>")],
  'nor is one that gives nothing': [devices("<video><model type='none'/></video><console/>")],
  'an element that is no device is named': [
    devices('<os/>'),
    'a.xml:1: what QEMU gets for <os> is not known',
  ],
  'a condition may be on two settings': [
    devices("<disk device='lun'><target bus='virtio'/></disk><disk device='lun'><target bus='scsi'/></disk>"),
    `${K} <-device> <virtio-blk-pci,scsi=on>`,
    `${K} <-device> s<csi-block>`,
  ],
  'an element by itself may be the device': [devices('<shmem/>'), `${K} <-device> <ivshmem>`],
  'each argument is one word': [
    domain("<qemu:commandline><qemu:arg value='-name'/><qemu:arg value='a -S'/></qemu:commandline>", ''),
    `${K} -name a -S`,
  ],
  'an override is a property of its device': [
    override("<qemu:property name='b' value='1'/><qemu:property name='c' type='remove'/>"),
    `${K} <-device> sb16`,
    `${K} <-device> v<irtio-rng-pci>`,
    `${K} <-device> <virtio-rng-pci,>b<=>1`,
  ],
  'one for no known device is only named': [
    override("<qemu:property name='b' value='1'/>").replace("name='a'", "name='z'"),
    `${K} <-device> sb16`,
    `${K} <-device> v<irtio-rng-pci>`,
    "a.xml:1: the device with the alias 'a' is not known",
  ],
  'a domain with nothing of a guest is none': [
    "<domain id='1'><name>a</name><a><domain><os><type machine='a'/></os></domain></a></domain>",
    `${K} <-machine> a`,
  ],
  "another element's devices are no domain's": ["<a><devices><sound model='sb16'/></devices></a>"],
  "another hypervisor's domain is not read as data either": [
    "<domain type='xen'><name>pc-1.0</name><os><type machine='a'/></os></domain>",
  ],
  'a device may stand by itself': ["<sound model='sb16'/>", `${K} <-device> sb16`],
  'so may the type of a full machine': ["<type machine='a'>hvm</type>", `${K} <-machine> a`],
  'but not another type': ["<type machine='a'>xen</type>"],
  "an element of that name with nothing for QEMU is another format's": [
    "<sound model='other' a='pc-1.0'/>",
    'likely <-machine> pc-1.0',
  ],
  "a template's variable stands for its default": [
    domain('', `machine="pc-{{ a | default('q35') }}"`),
    `${K} <-machine> pc-q35`,
  ],
  'a file that is not well-formed is named': [
    domain('<a>'),
    '<qemu-kvm> <-machine> q35',
    'a.xml:1: it is not well-formed XML: unexpected close tag',
  ],
  'a domain may have nothing but its system': [
    "<domain id='1'><os><type machine='a'/></os></domain>",
    `${K} <-machine> a`,
  ],
  'what is not well-formed in another format is named as that': [
    "<sound model='other'><a></sound>",
    'a.xml:1: it is not well-formed XML: unexpected close tag',
  ],
  'a setting that is not known keeps a condition from holding': [
    devices("<shmem><model type='{{ a }}'/></shmem>"),
  ],
  'text beside elements is no element': [devices("a<sound model='sb16'/>"), `${K} <-device> sb16`],
});

finds('a.py', {
  'a string may be the start of a domain': [
    `A = "<domain type='kvm'><os><type machine='a'/></os><a></b>"`,
    `${K} <-machine> a`,
  ],
  'one that only speaks of an element is none': [`A = "See <sound model='sb16'/>"`],
  'a domain may be a member': [`A = {"a": "<sound model='sb16'/>"}`, `${K} <-device> sb16`],
  'it may be an argument': [`attach("<sound model='sb16'/>")`, `${K} <-device> sb16`],
  'it is read whole, and its start not again': [
    `A = "<sound model='sb16'/>"\nB = A + "<shmem/>"`,
    `${K} <-device> sb16`,
    `${K} <-device> <ivshmem>`,
  ],
  'its other words are no names': [
    `B = "pc-1.0"\nA = "<sound model='sb16' a='" + B + "'/>"`,
    `${K} <-device> sb16`,
  ],
  'a string may be a file for -readconfig': [`A = '[machine]\\n  type = "a"\\n'`, `${K} <->machine a`],
  'a string may be a whole command': [`run("virt-install --machine 'a'")`, `${K} <-machine> a`],
  'an element with blanks is one word of a command': ['run(["qm", "set", "--args", "-S -s"])', `${K} -S -s`],
  'a file of code that starts as a domain does is still code': [
    `A = """\n[machine]\n  type = "a"\n"""\nrun(["kvm", "-S"])`,
    'kvm -S',
    `${K} <->machine a`,
  ],
  'a setting of a domain in a string is not guessed at too': [
    `B = "pc-1.0"\nA = "<domain type='kvm'><name>" + B + "</name><os/></domain>"\nC = {"a": B}`,
  ],
  "that of another format's is": [
    `B = "pc-1.0"\nA = "<sound model='other' a='" + B + "'/>"\nC = {"a": B}`,
    'likely <-machine> pc-1.0',
  ],
  'a domain in a member for people is none': [`A = {"help": "<sound model='sb16'/>"}`],
});

finds('a.cfg', {
  'a group is an option, with its first value at the front': [
    'a = "b"\n[device "a"]\n  mac = "a,b"\n  driver = "e1000"\n',
    `${K} <->device e1000,mac<=x>,<id=x>`,
  ],
  'a group may have no first value, or another name than its option': [
    '[drive]\n  if = "sd"\n[memory]\n  size = "1G"\n',
    `${K} <->drive if<=>sd`,
    `${K} <-m> 1G`,
  ],
  'an empty group gives nothing': ['[drive]\n  if = "sd"\n[machine]\n', `${K} <->drive if<=>sd`],
  "Proxmox's file gives a part of its machine type, and words": [
    'memory: 1\nmachine: q35+pve1,viommu=a\nargs: -S -s\nname: pc-1.0\n',
    `${K} <-machine> q35`,
    `${K} -S -s`,
  ],
  'words alone show such a file': ['args: -S\n', `${K} -S`],
  'a machine type alone does not': ['machine: q35+pve1\n'],
  'nor does a key alone': ['memory: 1\ncpu: a\n'],
  "Nova's file has a section of its own": [
    '[other]\nhw_machine_type = a\n[libvirt]\nhw_machine_type = x86_64=b\n',
    `${K} <-machine> b`,
  ],
  'the rest of that file is read too': [
    '[other]\na = pc-1.0\n[libvirt]\nhw_machine_type = b\n',
    `${K} <-machine> b`,
    'likely <-machine> pc-1.0',
  ],
  'a file for -readconfig is read as nothing else': [
    '[machine]\n  type = "a"\n  dtb = "pc-1.0"\n# b = "ide-hd"\nc\n',
    `${K} <->machine a,dtb<=>pc-1.0`,
  ],
  'a file with no ending may be one': [
    { a: '[machine]\n  type = "a"\n[horn]\n' },
    `${K} <->machine a`,
    "a:3: the group 'horn' is not known",
  ],
  'a manual is none': [{ 'a.md': '[machine]\n  type = "a"\n' }],
  'a group that is not known is named, and not read as data': [
    '[machine]\n  type = "a"\n[horn]\n  a = "pc-1.0"\n',
    `${K} <->machine a`,
    "a.cfg:3: the group 'horn' is not known",
  ],
});

finds('a.sh', {
  'the options of virt-install are a domain': [
    'sudo virt-install --machine=a --other b --network c,model=e1000 --video qxl,d',
    `${K} <-machine> a`,
    `${K} <-device> e1000`,
    `${K} <-device> q<xl-vga>`,
  ],
  'a model that it names is meant as it stands': ['virt-install --cpu a,b', `${K} <-cpu> a`],
  'a key of its own name is a key': [
    'virt-install --disk constructor=a,bus=usb',
    `${K} <-device> u<sb-storage>`,
  ],
  'a value of its own is not named': ['virt-install --sound default --machine'],
  'a word before the program is not its option': ['a --machine q35 qm --cpu b', `${K} <-cpu> b`],
  "Proxmox's client takes the keys of its file": ['pvesh set a -machine q35', `${K} <-machine> q35`],
  "OpenStack's takes a property": ['glance --property=hw_machine_type=a --machine q35', `${K} <-machine> a`],
  'a domain may be piped to a program': [`virsh define <<END\n${domain('')}\nEND`, `${K} <-machine> q35`],
  'a script that holds a file for -readconfig is still a script': [
    'kvm -S\ncat <<END\n[machine]\n  type = "a"\nEND',
    'kvm -S END',
    `${K} <->machine a`,
  ],
  "a program's name in a word that goes on is none": ['a qm"-b" --machine q35'],
});

const vagrant = (body, call = 'provider :libvirt') => `config.vm.${call} do |v|\n${body}\nend`;

finds('Vagrantfile', {
  "a provider's block sets its parameter": [
    vagrant('v.machine_type = "a"\nother.machine_type = "b"\nmachine_type = "c"'),
    `${K} <-machine> a`,
  ],
  'and calls it': [
    vagrant('v.qemuargs :value => "-S"\nother.qemuargs :value => "a"\nv.qemuargs :value => "-s"'),
    '<qemu-kvm> -S -s',
    'likely -S',
    'likely -s',
  ],
  'another block does not count': [
    `${vagrant('v.machine_type = "a"', 'define :libvirt')}\nconfig.vm.provider :libvirt`,
  ],
  "another object's call gives no words": [
    vagrant('v.qemuargs :value => "-name"\nother.qemuargs :value => "a"'),
    `${K} -name ?`,
    'likely -name ?',
  ],
  'one text is split into words, and a list of one is not': [
    vagrant('v.extra_qemu_args = "-name a -S"\nv.other_default = ["-name", "b -s"]', 'provider :qemu'),
    `${K} -name a -S`,
    `${K} -name b -s`,
  ],
});

finds('a.json', {
  "a builder of Packer's is known by its type": [
    '{"builders": [{"type": "qemu", "machine_type": "a"}, {"type": "b", "machine_type": "b"}, "c"]}',
    `${X} <-machine> a`,
  ],
  'a list of words is not split further': [
    '{"builders": [{"type": "qemu", "qemuargs": [["-name", "a -S"]]}]}',
    `${X} -name a -S`,
  ],
  "the pieces of a row's argument are one word": [
    '{"builders": [{"type": "qemu", "qemuargs": [["-name", "a,", "b=c", ""], ["-S"]]}]}',
    `${X} -name a,b=c -S`,
  ],
  'an emulator that is not known is not the usual one': [
    '{"builders": [{"type": "qemu", "qemu_binary": "a", "machine_type": "b"}]}',
    `${K} <-machine> b`,
  ],
  "a record with OpenStack's key is an image's": [
    '{"a": {"hw_machine_type": "a"}, "builders": 1}',
    `${K} <-machine> a`,
  ],
  'each value that a setting may have is given': [
    { 'a.pkr.hcl': 'source "qemu" "a" { machine_type = var.a ? "b" : "c" }' },
    `${X} <-machine> b`,
    `${X} <-machine> c`,
  ],
});

finds('a.yml', {
  "a module of Ansible's is known by its last name": [
    '- a.b.proxmox_kvm:\n    machine: q35\n    args: -S -s',
    `${K} <-machine> q35`,
    `${K} -S -s`,
  ],
});

test.run();
