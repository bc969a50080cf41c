// Each language's own ways to put a command line together, from the file to the use.
import { test } from 'uvu';
import { expectUses } from './support.js';

const QEMU = 'qemu-system-x86_64';

for (const [file, marked] of Object.entries({
  'vm.c': String.raw`const char A[] = "{\"execute\":\"«query-cpus\"}"; void f(int s) { write(s, A, 9); }`,
  'vm.cpp': `void f() { std::string d = "file=a"; d.append(",«serial=x"); s << "${QEMU} «-no-hpet -drive " << d; system(s.str()); }`,
  'vm.rb': `d = +"virtio-blk-pci"\nd << ",«scsi=off" if a\nsystem("${QEMU}", "-device", d)`,
  'vm.kt': `fun f() { val a = mutableListOf("${QEMU}")\n a += "«-no-hpet"\n ProcessBuilder(a).start() }`,
  'vm.cs': `class A { void F() { var b = new StringBuilder(); b.AppendFormat("-drive file={0},«serial=x", d); Process.Start("${QEMU}", b.ToString()); } }`,
  'vm.lua': `local a = { "${QEMU}" }\ntable.insert(a, "«-no-hpet")\nos.execute(table.concat(a, " "))`,
  'vm.ps1': `$a = @("-m", $m)\n$a += "«-no-hpet"\n& "C:\\Program Files\\qemu\\${QEMU}.exe" $a`,
  'vm.exp': `spawn ${QEMU} -monitor stdio\nsend "«migrate_set_speed 1g\\r" ;# why`,
  'vm.dart': `void f() { Process.start('${QEMU}', <String>['-m', '1', if (a) '«-no-hpet']); }`,
  'build.zig': `pub fn build(b: *B) void { _ = b.addSystemCommand(&[_][]const u8{ "${QEMU}", "«-no-hpet" }); }`,
  justfile: `run:\n    ${QEMU} -m {{mem}} «-no-hpet\n`,
}))
  test(`a use is found in ${file}`, () => void expectUses(file, marked, { to: '10.2' }));

test.run();
