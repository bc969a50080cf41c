// A file whose name and text tell no language may be a log, or code.
import { test } from 'uvu';
import { expectUses } from './support.js';

const COMMAND = 'words = ["qemu-system-x86_64", "-m", "1G", "«-no-acpi"]';
const LOGGED = 'qemu-system-x86_64 -m 1G «-no-acpi';

const FILES = {
  'what follows a return is read': 'begin qemu\nreturn a\nadd("«-no-hpet")',
  'a first line like a setting does not make it settings': `qemu = a\n  @add '«-balloon', 'virtio'`,
  'strings with commas between them stand together': `begin qemu\nadd '-drive', 'if=none,«readonly'`,
  'also after a name with a sign': `begin qemu\n@add '-qmp', 'unix:a,«server'`,
  'those with no comma do not': `begin qemu\n@add '-qmp' 'unix:a,server'`,
  'a whole command line does not hide a call': `begin\n${COMMAND}\n  push!(words, "«-no-hpet")`,
  'nor an assignment': `${LOGGED}\nwords &= "«-no-hpet"`,
  'nor a call with no brackets': `${LOGGED}\n@add '«-no-hpet'`,
  'a log with no statement is no code': `${LOGGED}\nwas told of "-no-hpet"`,
  'nor is one with a message': `${LOGGED}\n{"execute": "stop"}\nadd("-no-hpet")`,
};
for (const [title, text] of Object.entries(FILES)) test(title, () => void expectUses('start.xyz', text));

test.run();
