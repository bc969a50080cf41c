// Ways of writing in which a whole command line was once lost.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses, expectUsesIn, scanOf } from './support.js';

const CASES = {
  'dry-run.sh': '[ -n "$1" ] && DRY=echo\n$DRY $QEMU -drive if=none,«serial=a -device «sga\n',
  'logged.java': `class A {
  native void start(String[] words);
  void go() {
    String[] words = {"«-curses", "-drive", "if=none,«serial=a", "-device", "usb-tablet"};
    Log.d(TAG, "Starting with these words: " + words[i]);
    start(words);
  }
}`,
  'plain-words.py': 'run([tool, "one two three four", "-device", "«sga", "-drive", "if=none"])\n',
  'hint.py':
    'print("qemu-kvm -curses -drive if=none -device usb-tablet")\nA = "qemu-kvm -curses"\nprint(A)\n',
  'piped.py': 'os.system("echo «usb_del 0.1 | socat - unix:qemu.mon")\n',
  'settings.py': 'qemu.hmp("device_add driver=virtio-blk-pci,«scsi=on")\n',
  'compared.py': 'if compare(qemu_version, "9.0") == 1:\n    run(["qemu-kvm", "«-no-hpet"])\n',
  'long.py': `A = 'stop it and then send it all of this: {"execute": "«query-cpus"}'\n`,
  'labels.cpp':
    'void qemu(QComboBox *a) { a->addItem("Core 2", "core2duo"); a->addItem("New", "«Icelake-Client"); }',
  'brackets.py':
    'with (  # both\n    a() as b,\n    c("«-no-hpet") as d,  # last\n):\n    run(["qemu-kvm", "«-curses"])\n',
  'opened.py': 'with (folder / name).open() as f:\n    run(["qemu-kvm", "«-curses"])\n',
  'types.ts':
    'import type { A } from "./a.ts";\nimport { b, type C } from "./b.ts";\nspawn("qemu-kvm", ["«-no-hpet"]);\n',
  'members.py':
    '# qemu-kvm\nA = {"backend": "«tty", "type": "dump", "other": "tty"}\nnode["driver"] = "«sheepdog"\n',
  'unquoted.sh': 'echo «info cpustats | socat - qemu.mon\n',
  'attributes.rs':
    'fn qemu() { #[cfg(a)]\n if b { c.push("«-no-hpet"); } #[cfg(d)] c.push("«-no-acpi"); let e = [#[cfg(f)] "«-no-kvm"]; }',
  'macro.c':
    '#define CARD(a) do { add(words, "-device"); add(words, "«sga"); } while (0)\nvoid qemu() { CARD(1); }',
  'required.ts': 'const a: typeof import("a") = require("a");\nspawn("qemu-kvm", ["«-no-hpet"]);\n',
  'marker.yaml':
    'words:\n  - ["-m", "1"]\n  <#if vm.old>\n  - ["-device", "«sga"]\n  </#if>\n  - ["«-no-hpet"]\n',
  'qemu.rb':
    'def send_monitor(a)\n  Socket.unix(b) { |c| c.print a }\n  @logger.debug("#{a} sent")\nend\nsend_monitor("«cpu-add")\n',
  'qemu.c': 'void f() { begin("-device"); a(b, "socket,path=%s,id=c", d); }',
  'buffer.py': 'qemu_words = buffer + "user,id=a"\nrun("qemu-kvm", "-S")\n',
  'following.py': 'run("qemu-kvm", "-device", card, "socket,path=a")\n',
  'no-command.sh': 'time\n!\nqemu-kvm «-no-hpet\n',
  'qemu.cmake':
    'set(board "«virt-2.12")\nset(more "«-chroot a")\nadd_custom_command(COMMAND cmake -DBOARD=${board} -DMORE=${more} -P a)\n',
  'ranges.rs': 'fn qemu() { let a = match b { 4.. => "«-no-hpet", _ => "-S" }; }',
  'decorated.ts': '@known\nexport default class Qemu { words = ["«-no-hpet"] }\n',
  'sourced-functions':
    'f() {\n  if a; then\n    card=«sga\n  fi\n  qemu-kvm -drive if=none,$more -device "$card"\n}\n',
  'formats.c': `void f(struct pool *pool, struct words *words) {
  add(words, "-device");
  add(words, own_format(pool, "«sga,id=%s", id));
  add(words, "-drive");
  add_format(words, "file=%s,«serial=%d", path, number);
}`,
  'fails.go': `package qemu
func count() (int, error) { if a { return 0, err }; return 2, nil }
func f() { n, err := count(); exec.Command("qemu-kvm", "-smp", n, "«-curses") }`,
  'described.pl':
    'my $a = { args => { description => "For qemu, such as:\\nargs: -no-reboot -no-hpet\\n" } };\n',
  'runner.nix': `{ lib, ... }:
let
  options = { «enforce-config-section = "on"; } // lib.optionalAttrs small { pit = "off"; };
in {
  command = [ "qemu-kvm" "-M" (lib.concatStringsSep "," (lib.mapAttrsToList (k: v: "\${k}=\${v}") options))
    "-drive" "id=a\${ lib.optionalString (b != null) ",«serial=\${b}" },if=none" ]
    ++ lib.optionals c [ "-device" (if d then "«sga" else "e1000") ]
    ++ lib.concatMap ({ name, ... }: [ "-fsdev" "«proxy,id=\${name}" ]) shares;
  stop = ''
    \${send { execute = "«query-cpus"; arguments.a = [ { b = { c = { d = 1; }; }; } ]; }}
  '';
}`,
  'device.ml': `let card = function | Old -> "«sga" | New -> "e1000"
let qemu_words id kind =
  let shown = ["«-curses"] in
  let drive = String.concat "," ([sprintf "id=%s" id; "«serial=a"] @ if kind then ["if=none"] else []) in
  shown @ ["-drive"; drive; "-device"; card kind]`,
};
for (const [file, marked] of Object.entries(CASES)) test(file, () => void expectUses(file, marked));

test('a command line that a script puts together and prints is likely to be run', () => {
  const uses = expectUses('words.sh', 'WORDS="«-no-hpet -drive if=none -device usb-tablet"\necho $WORDS\n');
  assert.equal(
    uses.map(({ certainty, fixable }) => [certainty, fixable]),
    [['likely', false]],
  );
});

test('a class may give a word to a base class in another file', () => {
  expectUsesIn({
    'base.py': 'class Vm:\n    def words(self):\n        return ["-device", self.card + ",netdev=a"]\n',
    'heir.py':
      'import base\nclass Own(base.Vm):\n    def __init__(self):\n        self.card = "«onenand"\n        self.other = "lm8323"\n# qemu-kvm',
    'base.ts':
      'export class Vm { get words() { return ["-device", this.card] } get card() { return "e1000" } }',
    'heir.ts':
      'import { Vm } from "./base"\nexport class QemuVm extends Vm { get card() { return "«lm8323" } } // qemu-kvm',
  });
});

test("a method of the project's own bindings is not judged by its name", () => {
  expectUsesIn({
    'vm.go': 'package vm\nimport "example.org/a/qmp"\nfunc f(m *qmp.Monitor) { m.QueryCPUs() }',
    'qmp/monitor.go': 'package qmp\nfunc (m *Monitor) QueryCPUs() { m.run("query-cpus-fast") }',
  });
});

test('the name of a package is no target', () => {
  const whats = (line) => scanOf({ 'a.sh': line }).unchecked.map(({ what }) => what);
  assert.equal(whats('apt-get install qemu-system-gui curl\n'), []);
  assert.equal(whats('qemu-system-other -M a\n'), ['devices, machines and CPUs of other']);
});

test.run();
