// Single options against the built-in releases.
import { test } from 'uvu';
import { trialTable } from '../../../__tests__/support/trials.js';

const HOST_ONLY = "? the properties of accelerator 'kvm': only a QEMU on its kind of host";

trialTable('an accelerator has a name and properties', '7.2', [
  ['-accel tcg,thread=multi,tb-size=16'],
  ['-accel tcg,tb-size=big', 'wrong-type -accel.tb-size'],
  ['-accel tcg,colour=red', "unknown-property -accel.colour: there is no * 'colour'"],
  ['-accel tcg,one-insn-per-tb=on', 'unknown-property * came in 8.1'],
  ['-accel tcg,$=1'],
  ['-accel tcgg,colour=red', "unknown-value -accel: there is no accelerator 'tcgg'; did you mean 'tcg'?"],
  ['-accel kvm'],
  ['-accel kvm,dirty-ring-size=4096', HOST_ONLY],
  ['-accel mshv,a=1', "unknown-value -accel: there is no accelerator 'mshv' * came in 10.2"],
  ['-accel $'],
  ['-accel help'],
  ['-accel tcg,help=on', 'unknown-property'],
  ['-accel thread=multi'],
  ['-accel $,a=1', "? the properties of accelerator '$'"],
  ['-accel kvm,thread=multi', HOST_ONLY],
]);

trialTable("before accelerators had properties, '-accel' took only 'thread'", '4.2', [
  ['-accel tcg,thread=multi'],
  ['-accel kvm,thread=multi,$=1'],
  ['-accel tcg,tread=multi', "unknown-property -accel.tread: * did you mean 'thread'?"],
  ['-accel kvm,kernel-irqchip=on', 'unknown-property -accel.kernel-irqchip'],
]);

trialTable('QEMU takes the first accelerator that works', '7.2', [
  ['-machine accel=nosuch:tcg'],
  ['-machine accel=tcg:nosuch'],
  ['-machine accel=nosuch:neither', "unknown-value -machine.accel: there is no accelerator 'nosuch'"],
  ['-accel nosuch -accel tcg', "? the accelerator 'nosuch': it is not there, so QEMU falls back"],
  ['-accel tcg -accel nosuch', "? the accelerator 'nosuch': QEMU takes an earlier one"],
  ['-accel tcg -accel kvm -accel nosuch', "? the accelerator 'nosuch': QEMU takes an earlier one"],
  ['-accel tcg -accel kvm,a=1'],
  ['-accel kvm,a=1 -accel tcg', HOST_ONLY],
  ['-accel kvm -accel tcg,a=1', 'unknown-property -accel.a'],
  ['-accel nosuch -accel neither', "accelerator 'nosuch'", "accelerator 'neither'"],
  ['-accel nosuch -accel tcg -enable-kvm', 'retired -accel', "? the accelerator 'nosuch'"],
  ['-accel tcg -accel', 'malformed -accel: this option needs an argument'],
]);

trialTable('an accelerator that is only deprecated is not passed over', '8.1', [
  ['-accel hax -accel tcg', 'deprecated -accel'],
]);

trialTable("the agent's options may be cut short", '8.2', [
  ['agent: --method isa-serial -v --verbose'],
  ['agent: --verb --daemon'],
  ['agent: --ver', "unknown-option --ver: there is no * '--ver'"],
  ['agent: --black=a', 'deprecated --black: * removed in 9.1'],
  ['agent: --nosuch', 'unknown-option --nosuch'],
  ['agent: -z', 'unknown-option -z'],
  ['agent: --method', 'malformed --method: this option needs an argument'],
  ['agent: --method ...'],
]);

trialTable("the start of an agent's option means one that the release has", '10.0', [
  ['agent: --bl=a'],
  ['agent: --black=a', "unknown-option --black: * '--blacklist' * removed in 9.1"],
]);

trialTable('a network card is a device, or a name that a board knows', '7.2', [
  ['-nic user,model=e1000 -nic user,model=virtio -nic user,model=virtio-net'],
  ['-nic user,model=$ -nic model=help -nic user'],
  ['-nic user,model=lance', "? the network card 'lance': it is no device"],
  ['-net nic,model=lance', "? the network card 'lance': it is no device"],
]);

trialTable('a network card that was a device is gone with it', '10.0', [
  ['-nic user,model=pvrdma', 'unknown-device -nic.model: * removed in 9.1'],
  ['-net nic,model=pvrdma', 'unknown-device -net.model: * removed in 9.1'],
]);

trialTable("'-audio' adds one of a few cards", '7.2', [
  ['-audio none,model=hda'],
  ['-audio none,model=hba', "unknown-value -audio.model: there is no value 'hba'; did you mean 'hda'?"],
  ['-audio none,model=virtio', "unknown-value -audio.model: there is no value 'virtio' * came in 8.2"],
  ['-audio none', "missing-member -audio.model: there is no '-audio' without a 'model' * came in 8.2"],
  ['-audio none ...'],
  ['-audio none,$'],
  ['-audio none,model=$'],
  ['-audio $,model=hba', 'unknown-value -audio.model'],
  ['-audio help'],
  ['-audio none,model=help'],
]);

trialTable("'-audio' needs no card", '8.2', [['-audio none'], ['-audio none,model=virtio']]);

trialTable('a device has a driver and properties', '7.2', [
  ['-device e1000,bus=pci.0,id=n,addr=0x3.1,mac=52:54:00:00:00:01'],
  ['-device e1000,mack=1', "device 'e1000' has no property 'mack'; did you mean 'mac'?"],
  ['-device e1001', "unknown-device -device: there is no device 'e1001'; did you mean 'e1000'"],
  ['-device port92,a=1', "unknown-device -device: a user cannot create the device 'port92'|"],
  ['-device x-pci-proxy-dev', "unstable -device: device 'x-pci-proxy-dev' is unstable|"],
  ['-device virtio-sound-pci,a=1', 'unknown-device * came in 8.2'],
  ['-device ide-drive,a=1', 'unknown-device * removed in 6.0'],
  ['-device bus=pci.0', 'missing-member -device: the driver is missing'],
  ['-device bus=pci.0 ...'],
  ['-device bus=pci.0,$'],
  ['-device {"driver":1}', 'missing-member'],
  ['-device {"driver":"e1000"}x', 'malformed -device: this is not valid JSON'],
  ['-device {"driver":"e1000",$}'],
  ['-device e1000,a=1,help'],
  ['-device e1000,addr=$,autonegotiation=$'],
  [
    '-device rocker,len-ports=1,ports[0]=a',
    "? property 'ports[0]' of device 'rocker': QEMU does not list it",
  ],
  ['-device rocker,ports=a', 'unknown-property -device.ports'],
  ['-device rocker,pots[0]=a', 'unknown-property -device.pots[0]'],
  ['-device e1000,hotplugged=on', "? property 'hotplugged' of device 'e1000': QEMU does not list it"],
]);

trialTable('a PCI address is a slot with its function, or their number', '7.2', [
  ['-device e1000,addr=1f.7 -device {"driver":"e1000","addr":-1} -device {"driver":"e1000","addr":255}'],
  ['-device e1000,addr=1.8', 'wrong-type -device.addr: expected a PCI slot and function, found "1.8"'],
  ['-device {"driver":"e1000","addr":-2}', 'wrong-type -device.addr'],
  ['-device {"driver":"e1000","addr":256}', 'wrong-type -device.addr'],
  ['-device {"driver":"e1000","addr":true}', 'wrong-type -device.addr'],
]);

trialTable('JSON came to each option in its own release', '5.2', [
  ['-device {"driver":"e1000"}', 'malformed -device: this option takes no JSON before 6.2|'],
  ['-object {"qom-type":"iothread","id":"a"}', 'malformed -object: this option takes no JSON before 6.0|'],
  ['-nic {"type":"user"}', 'malformed -nic: this option takes no JSON|'],
  ['-blockdev {"driver":"null-co","node-name":"a"}'],
]);

const NO_SUCH = "has no property 'colour'";
const LATER = '; QEMU refuses that once such a device is added';
const made = (line, device) => [`${line} -global ${device}.colour=1`, 'unknown-property -global.colour'];
const idle = (line, device) => [
  `${line} -global ${device}.colour=1`,
  `idle-global -global.colour: *${LATER}|`,
];

trialTable("a wrong '-global' is refused where its device is made", '7.2', [
  made('-vga cirrus', 'cirrus-vga'),
  idle('-vga std', 'cirrus-vga'),
  made('-nic user,model=rtl8139', 'rtl8139'),
  made('-net nic,model=rtl8139', 'rtl8139'),
  idle('-name rtl8139', 'rtl8139'),
  made('-drive if=virtio,driver=null-co', 'virtio-blk-pci'),
  made('-drive if=virtio,driver=null-co', 'virtio-blk-device'),
  idle('-drive if=none,driver=null-co', 'virtio-blk-pci'),
  made('-device {"driver":"rtl8139"}', 'rtl8139'),
  made('-device driver=e1000,driver=rtl8139,id=a', 'rtl8139'),
  made('-nodefaults -drive if=floppy,driver=null-co', 'floppy'),
  idle('-nodefaults', 'floppy'),
  made('-serial null', 'isa-serial'),
  idle('-serial none', 'isa-serial'),
  made('-M q35', 'ICH9-LPC'),
  idle('-M pc', 'ICH9-LPC'),
  made('-S', 'PIIX4_PM'),
  made('-M isapc', 'port92'),
  idle('-M isapc', 'rtl8139'),
  made('-M pc', 'qemu64-x86_64-cpu'),
  idle('-M none', 'qemu64-x86_64-cpu'),
  made('-M none -cpu qemu64', 'qemu64-x86_64-cpu'),
  ['-global rtl8139.mack=1', `did you mean 'mac'?${LATER}|`],
  ['-global e1000.x-pcie-lnksta-dllla=on', 'unstable -global.x-pcie-lnksta-dllla: * is unstable|'],
  ['-global rtl8139.colour=1 -vga', NO_SUCH, 'malformed -vga'],
  [
    '-global rtl8138.a=1',
    "idle-global -global: there is no device 'rtl8138', so this has no effect; did you",
  ],
  ['-global pci-device.romfile=a'],
  ['-global $.a=1 -global $ -global e1000.$=1'],
  ['-global driver=e1000,property=mac', 'malformed -global: expected DRIVER.PROPERTY=VALUE'],
  ['-global driver=e1000,value=1', 'malformed -global'],
  ['-global property=mac,value=1', 'malformed -global'],
]);

const DISK = '-drive if=none,driver=null-co';
const HANDED_ON = '? what -drive hands on to its driver';

trialTable("the values of '-drive' and '-rtc' are known", '7.2', [
  [`${DISK},aio=threads,media=cdrom,iops=1,id=d`],
  [`${DISK},aio=fast`, 'unknown-value -drive.aio'],
  [`${DISK},media=dvd`, "unknown-value -drive.media: there is no value 'dvd'"],
  [`${DISK},media=$,aio=$ -drive format=$ -drive format=help -drive format=blkreplay`],
  [`${DISK},media=2020-01-01`, 'unknown-value -drive.media'],
  ['-drive format=vmdk -drive format=raw'],
  ['-drive format=vmdq', 'unknown-value -drive.format'],
  ['-drive driver=vmdq', 'unknown-value -drive.driver'],
  ['-rtc base=2020-01-01T10:00:00'],
  ['-rtc base=2020', 'unknown-value -rtc.base'],
  ['-rtc format=vmdq', 'unknown-member -rtc.format'],
]);

trialTable("'-drive' hands other keys on to its format", '7.2', [
  ['-drive format=qcow2,lazy-refcounts=on'],
  ['-drive driver=raw,lazy-refcounts=on', 'unknown-member -drive.lazy-refcounts'],
  ['-drive format=vmdk,colour=1', HANDED_ON],
  ['-drive format=raw,file.colour=1', HANDED_ON],
  ['-drive file=a,colour=1', 'unknown-member -drive.colour'],
  ['-drive file=a,lazy-refcounts=on', HANDED_ON],
  ['-drive file=a,colour=1,$', HANDED_ON],
  ['-drive file=json:{},colour=1', HANDED_ON],
  ['-drive colour=1', HANDED_ON],
]);

trialTable('the schema lacks some block drivers', '2.8', [
  ['-drive format=vmdk', '? the parameters'],
  ['-drive format=rbd', '? the format of -drive: the schema does not list them all', '? the parameters'],
]);

trialTable('an option has the parameters of its group', '7.2', [
  ['-chardev null,id=c,mux=on -m 1G,slots=2,$=1 -boot help'],
  ['-chardev nul,id=c', 'unknown-value -chardev.backend'],
  ['-chardev null,id=c,mux=2', 'wrong-type -chardev.mux'],
  ['-name a,proces=b', "unknown-member -name.proces: * did you mean 'process'?"],
  ['-display vnc=none,lossy=on'],
  ['-display vnc=none,colour=1', 'unknown-member -display.colour'],
  ['-name vnc=1', 'unknown-member -name.vnc'],
  ['-qmp unix:a,server=on,wait=off -qmp unix:a -serial stdio -monitor chardev:c'],
  ['-qmp unix:a,colour=1', 'unknown-member -qmp.colour'],
  ['-serial udp:a,colour=1', '? the argument of -serial: QEMU does not describe it'],
  ['-kernel unix:a,colour=1 -vga std'],
  ['-vga none2', '? the argument of -vga'],
  ['-vga stdio', '? the argument of -vga'],
]);

trialTable('an id is well formed, and the only one of its kind', '7.2', [
  ['-device e1000,id=1a', 'malformed -device.id: an id starts with a letter'],
  ['-device e1000,id=a,,b', 'malformed -device.id: an id starts with a letter'],
  ['-device e1000,romfile=a,,id=1a'],
  ['-device e1000,romfile=a,,,id=1a', 'malformed -device.id'],
  ['-device e1000,id=1$ -device e1000,id=1$'],
  ['-device e1000,id=a -device e1000,id=b -netdev user,id=a'],
  ['-device e1000 -device e1000,id=undefined'],
  ['-device e1000,id=a -device e1000,id=a', "malformed -device.id: an earlier -device has the id 'a'"],
  ['-device e1000,id=a -device e1000,id=a ...'],
  ['-device {"driver":"e1000","romfile":"a,id=1"}'],
  [`${DISK},id=1a,id=b`, 'malformed -drive.id'],
  ['-name a,id=1a'],
  ['-chardev null', 'missing-member -chardev: the id is missing'],
  ['-chardev null ...'],
  ['-chardev null,$'],
  ['-chardev null,id', 'deprecated -chardev.id'],
]);

trialTable('a machine has a type and properties', '7.2', [
  ['-M q35,usb=on,kernel_irqchip=on'],
  ['-M help'],
  ['-M q36,usb=on', "unknown-machine -M: there is no machine type 'q36'; did you mean 'q35'?"],
  ['-M pc-q35-7.7', "unknown-machine -M: there is no machine type 'pc-q35-7.7'|"],
  ['-M pc-q35-8.0', 'unknown-machine * came in 8.0'],
  ['-M pc-i440fx-1.4', "deprecated -M: machine type 'pc-i440fx-1.4' is deprecated * removed in 8.2"],
  ['-M q36 -M q35'],
  ['-M q36 -M usb=on', 'unknown-machine -M', '? the properties of the machine'],
  ['-M q35,colour=1', "unknown-property -M.colour: machine type 'q35' has no property 'colour'"],
  ['-M colour=1', "unknown-property -M.colour: machine type 'pc-i440fx-7.2' has no"],
  ['-M q35,$=1'],
  ['-M q35,usb.a=1', 'wrong-type -M.usb'],
  ['-M q35,usb', "malformed -M.usb: 'usb' needs a value * removed in 6.1] Write `usb=on`."],
  ['-M $'],
  ['-M $,colour=1', '? the properties of the machine: its type is not known'],
  ['-M colour=1 ...', '? the properties of the machine: its type is not known'],
  ['-M pc-q35-rhel9.2.0', "? the machine type 'pc-q35-rhel9.2.0': it is a vendor's"],
  ['-M q35,$'],
  ['-M q35,kvm-shadow-mem=1,smp.cpus=2', "? the value of property 'smp'"],
  ['-M pc-0.15 -M usb=on', 'unknown-machine -M', '? the properties of the machine'],
  ['-M pc-q35-8.0 -M usb=on', 'unknown-machine -M', '? the properties of the machine'],
]);

trialTable('a property of the machine may have no value', '5.2', [['-M q35,usb']]);

const NO_MACHINES = '? machine types and their properties: the built-in release does not tell for vax';
trialTable('a machine type is named for the release that brought it, on any target', '7.2', [
  [
    'vax: -M board-8.0',
    "unknown-machine -M: there is no machine type 'board-8.0' * came in 8.0",
    NO_MACHINES,
  ],
  ['vax: -M board-7.2', NO_MACHINES],
  ['vax: -M board-7.7', NO_MACHINES],
  ['vax: -device virtio-sound-pci,streams=1', '? devices and their properties'],
]);

trialTable('a CPU has a model and properties', '7.2', [
  ['-cpu qemu64,+avx,-sse4.1,hv_time,level=5 -S'],
  ['-cpu help'],
  ['-cpu $,colour=1'],
  ['-cpu QEMU64,colour=1', "unknown-cpu-model -cpu: there is no CPU model 'QEMU64'"],
  ['-cpu qemu64,colour=1', "unknown-property -cpu.colour: CPU model 'qemu64' has no property 'colour'"],
  ['-cpu qemu64,level=high', 'wrong-type -cpu.level'],
  ['-cpu max,migratable=off'],
  ['-cpu nosuch -cpu qemu64'],
  ['-cpu qemu64 -cpu nosuch -S', 'unknown-cpu-model'],
  ['any: -cpu qemu64,colour=1', 'unknown-property -cpu.colour'],
  ['aarch64: -cpu max,sve=on'],
  ['aarch64: -cpu max,sve=2', 'wrong-type -cpu.sve'],
  ['aarch64: -cpu max,has_el3=2', 'wrong-type -cpu.has_el3'],
  ['aarch64: -cpu max,kvm-steal-time=on', "? property 'kvm-steal-time' of CPU model 'max'"],
  ['ppc64: -cpu POWER9'],
  ['ppc64: -cpu 0x004e1200', "? the CPU model '0x004e1200': QEMU may take it for one that it lists"],
]);

trialTable('objects are known before the schema has them', '5.2', [
  ['-object iothread,id=a,poll-max-ns=1,$=1 -object $,a=1 -object id=b'],
  ['-object iothred,id=a,colour=1', "unknown-value -object.qom-type: * 'iothred'; did you mean 'iothread'?"],
  ['-object iothread,id=a,colour=1', 'unknown-property -object.colour'],
  ['-object iothread,id=a,poll-max-ns=long', 'wrong-type -object.poll-max-ns'],
]);

trialTable('the schema types an option', '7.2', [
  ['-object iothread,id=a,poll-max-ns=1,$=1 -object help'],
  ['-object iothread', 'missing-member -object.id'],
  ['-object iothread ...'],
  ['-object iothread,$'],
  ['-object sev-snp-guest,id=a', 'unknown-value -object.qom-type: * came in 9.1'],
  ['-object memory-backend-file,id=a,mem-path=a,size=1M,rom=on', 'unknown-member -object.rom: * came in 8.2'],
  ['-object {"qom-type":"iothread","id":1}', 'wrong-type -object.id'],
  ['-object {"qom-type":', 'malformed -object: this is not valid JSON'],
  ['-nic hostname=a -nic user,id=n -nic socket,listen=a -nic $,listen=a'],
  ['-nic listen=a', 'unknown-member -nic.listen'],
  ['-action panic=none'],
  ['-display sdl,colour=1', 'unknown-member -display.colour'],
  ['-numa node,cpus=0,cpus=1-2,memdev=m'],
  [`-blockdev null-co,${'a.'.repeat(2000)}a=1`, 'malformed -blockdev: *nest'],
  ['-numa node,cpus=one,cpus=1,memdev=m', 'wrong-type -numa.cpus[0]'],
  ['-nic listen=a,$'],
]);

trialTable("the parameters of '-display sdl' were typed late", '7.0', [
  ['-display sdl,alt_grab=on', 'deprecated', '? the parameters of -display: before 7.1'],
  ['-display none,colour=1', 'unknown-member -display.colour'],
  ['-name sdl,colour=1', 'unknown-member -name.colour'],
]);

trialTable('an option that is refused has no argument to judge', '10.0', [
  ['-realtime mlock', "unknown-option -realtime: there is no option '-realtime' * removed in 6.0]"],
  ['-chroot', 'unknown-option -chroot'],
  ['-m ...'],
  ['-nodefault', "unknown-option -nodefault: * did you mean '-nodefaults'?"],
]);

trialTable('one release lists an option that it crashes on', '3.0', [
  [
    '-overcommit mem-lock=off',
    "unknown-option -overcommit: the option '-overcommit' does not work * came in 3.1",
  ],
]);

trialTable("the counts of '-smp' add up", '7.2', [
  ['-smp 4,maxcpus=2', "out-of-range -smp: 'maxcpus' is below the 4 CPUs"],
  ['-smp 4 -smp maxcpus=2 -S', 'out-of-range -smp'],
  ['-smp 4,maxcpus=$'],
  ['-smp 4,maxcpus=2 -m 1G', 'out-of-range -smp'],
]);

trialTable('a release has an emulator for some targets', '9.1', [
  [
    'nios2: -S',
    "unknown-target qemu-system-nios2: there is no emulator 'qemu-system-nios2' * removed in 9.1",
  ],
  ['ppc64le: -S'],
  ['vax: -S'],
  ['any: -S'],
]);

trialTable('with no target, the default machine type is not known', '11.1', [
  ['any: -machine hpet=off', '? the properties of the machine: its type is not known'],
  ['any: -machine enforce-config-section=on', 'removed in 5.2]', '? the properties'],
]);

test.run();
