// Which files are worth parsing, by their bare text.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { firstLook } from '../first-look.js';

const settings = (count) => Array.from({ length: count }, (_, index) => `foo${index}=1`).join();

/** A text, or a path and a text. */
const LOOKS = {
  'is about QEMU': [
    "<disk type='a'>",
    'source "qemu"',
    'virt-install',
    '-smp -S1 -boot',
    '-boot -rtc -vga -usb',
    '{"execute": "a"}',
    'mon_cmd()',
    'qemu --boot',
    'qemu --boot --other',
    ['qemu/a', '--boot'],
    'qemu-ga --verbose',
    'kvm ide-hd',
    'kvm ide-hd other-word',
    'kvm qemu-system',
    'kvm -boot',
    'kvm -name -boot',
    'kvm -runas',
    'kvm -shim',
    'kvm ",vlan=0"',
    'kvm "foo=1,foo2,vlan=0"',
    'kvm vlan=0,foo=1',
    'kvm --foo=vlan=0,foo2=1',
    'kvm e1000,foo=1,foo2=2',
    'kvm ",nowait"',
    'kvm ",s390-squash-mcss=on"',
    'kvm ",rombar=0"',
    'kvm ",bus=a"',
    'kvm ",iops_rd=1"',
    'kvm ",avx512f"',
    `kvm ${settings(21)}`,
    'kvm -M q35',
    'kvm -M $TYPE',
    'kvm -M other-1',
    'kvm QEMUQMPClient',
    'kvm $socket("change", 1)',
    'echo info cpustats | socat - qemu.mon',
    'qmp',
    'kvm f("smp", 1)',
    'kvm f("other", 1) f("eject", 1)',
    'kvm "device_del"',
    'kvm "info status"',
    'kvm machine: q35',
    'kvm cpu = Haswell',
  ],
  'may have a use': ['query-cpus', 'pc-q35-2.9', '-no-hpet', '-boot -rtc -no-hpet'],
  'has none': [
    'other',
    '-smp',
    '-m -S -s -k',
    '-boot -rtc -vga',
    'blockdev-add xlnx-zcu102 query-other other-1.0',
    'ide-hd a=b,c=d',
    'kvm',
    'kvm foo=vlan,foo2=vlan',
    'kvm vlan ",foo=1" vlan',
    'kvm vlan,foo',
    `kvm ${settings(20)} ${settings(20)}`,
    'kvm ghc -M does',
    'kvm CONFIG_ZYNQMP',
    'kvm addEventListener("change", 1)',
    'kvm other-word',
    'kvm --boot',
    'qemu --kernel --other',
    'qemu --verbose',
    'qemu-ga --other',
    'kvm -other -version -kernel',
    'kvm f("other", 1)',
    'kvm "other_word"',
    '{"reportVersion": 1, "name": "-no-hpet"}',
    ['qapi-compat.json', '-no-hpet'],
  ],
};
for (const [expected, files] of Object.entries(LOOKS))
  for (const file of files)
    test(`${file} ${expected}`, () => {
      const look = firstLook(...['a', file].flat().slice(-2));
      assert.is(look ? (look.isAboutQemu ? 'is about QEMU' : 'may have a use') : 'has none', expected);
    });

test.run();
