// Whether a use is proven or likely, what a request is given, and the names that a pass rests on.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { renderScan } from '../render/formats.js';
import { expectUses, scanOf } from './support.js';

const CERTAINTIES = {
  proven: [
    'run(["qemu-kvm", "-chroot", a])',
    'run(["sudo", "-u", "qemu", "/usr/bin/qemu-system-arm", "-chroot", a])',
    'run(["kvm", "--chroot", a])',
    'run(["kvm", "-device", "q35-pcihost"])',
    'run([binary, "-nographic", "-smp", "2", "-chroot", a])',
    'run(["./boot", "-drive", "file=a", "-chroot", a])',
    'WORDS = " -monitor unix:a,server=on -chroot a"',
    'send({"execute": "query-cpus"})',
    'send(\'{"execute": "query-cpus", "id": %d}\' % n)',
    'run(["qemu-ga", "--blacklist=a"])',
  ],
  likely: [
    'WORDS = ["-chroot", a]',
    'launch("-chroot", a)',
    'run([binary, "-chroot", a])',
    'run(["start-qemu.sh", "-chroot", a])',
    'run(["tool", "--qemu-args", "-chroot a"])',
    'send("query-cpus")',
    'NAME = "query-cpus"',
    'run(["qemu-kvm", "-device", tidy("sga"), "-device", table["pvrdma"]])',
    'BOARD = "pc-q35-2.9"',
    'CARD = "ide-drive"',
    'CPU = "Icelake-Client"',
    'card = {"driver": "sga"}',
    'URL = f"gluster://{host}/b"',
    'def words():\n    words = ["-chroot", a]\n    print(words)\n    return words',
    'run([binary, "--blacklist=a"])  # qemu-ga',
  ],
  'not listed': [
    'run(["ftpd", "-chroot", a])',
    'run(["ftpd", "-u", "qemu", "-chroot", a])',
    'run(["ftpd", "-smp", "2", "-chroot", a])',
    'run(["qemu-nbd", "-object", "secret,id=a", "-chroot", a])',
    'run(["echo", "qemu-kvm", "-chroot", a])',
    'run([["qemu-kvm", "-m", "1"], ["ftpd", "-chroot", a]])',
    'run(["qemu-kvm -m 1", "ftpd -chroot a"])',
    'run([binary, "--chroot", a])',
    'WORDS = ["-chroot", a]\nrun(["ftpd"] + WORDS)',
    'TIP = "qemu-kvm -chroot a"\nprint(TIP)',
    'TIP = "Start qemu-kvm and give it -chroot for a jail"',
    'OLD = ["-chroot"]\nif word in OLD:\n    stop()',
    'entry = {"name": "query-cpus", "help": "-chroot a", "id": "ide-drive", "model": "onenand"}',
    'Global("i440FX-pcihost", "x-pci-hole64-fix", "off")',
    'setting = {"driver": "q35-pcihost", "property": "x-pci-hole64-fix"}',
    'setting.put("driver", "q35-pcihost")\nsetting.put("property", "x-pci-hole64-fix")',
    'def check(name):\n    return name == wanted\ncheck("query-cpus")',
  ],
};
for (const [certainty, programs] of Object.entries(CERTAINTIES))
  for (const program of programs)
    test(`${certainty}: ${program}`, () => {
      const { uses } = scanOf({ 'qemu.py': `${program}\n` });
      assert.equal(
        uses.map((use) => use.certainty),
        certainty === 'not listed' ? [] : [certainty],
      );
    });

test('a likely use fails, is told as such, and is not rewritten', () => {
  const result = scanOf({ 'qemu.py': 'WORDS = ["-no-hpet"]\n' });
  assert.equal([result.verdict, result.uses[0].fixable], ['fail', false]);
  assert.match(renderScan(result), 'removed in 9.0 (likely)');
});

test('options are judged together only where one run has them all', () => {
  expectUses('vm.sh', 'if slow; then A="-cpu «Icelake-Client"; else A="-cpu host"; fi\nqemu-kvm $A\n');
  expectUses('vm.sh', 'qemu-kvm -cpu Icelake-Client -cpu host\nqemu-kvm -accel hax -accel tcg\n');
  expectUses('vm.sh', 'if big; then N=4; else N=2; fi\nqemu-kvm -smp $N,sockets=1,cores=$N,threads=1\n');
});

const REQUESTS = {
  'tags.go':
    'package qmp\ntype request struct {\n\tVerb string `json:"execute"`\n\tArgs any `json:"arguments"`\n}\ntype move struct {\n\tTo string `json:"uri"`\n\tDisks bool `json:"«blk"`\n\tMore *bool `json:"inc,omitempty"`\n}\nfunc f() { send(request{Verb: "migrate", Args: move{To: a}}) }\n',
  'types.go':
    'package qmp\ntype Kind int\nfunc (k Kind) MarshalJSON() ([]byte, error) {\n\tif k == 0 {\n\t\treturn json.Marshal("xbzrle")\n\t}\n\treturn json.Marshal("«compress")\n}\ntype State struct {\n\tKind Kind `json:"capability"`\n}\ntype All struct {\n\tStates []State `json:"capabilities"`\n}\nfunc f(all *All) { send(map[string]any{"execute": "migrate-set-capabilities", "arguments": all}) }\n',
  'client.go':
    'package a\nimport "example.invalid/lib/qmp/raw"\nfunc f() {\n\traw.NewMonitor(m).«QueryCpus()\n\tother.QueryCpus()\n}\n',
  'binding.rs':
    'use qapi::qmp;\nfn f() {\n    monitor.execute(&qmp::«query_cpus {});\n    monitor.execute(&qmp::migrate { uri: a, «blk: Some(true) });\n}\n',
  'own.rs': 'use qapi::qmp;\nstruct QueryCpus {}\nfn f() { show(QueryCpus {}); }\n',
  'chain.py': 'from qmp import commands\ncommands.Migrate.builder().uri(a).with_«blk(True)\n',
  'later.py':
    'given = {"uri": a}\nqmp.cmd("migrate", given)\ngiven["blk"] = True\nmore = {}\nmore["«inc"] = True\nqmp.cmd("migrate", arguments=more)\n',
  'spelling.py':
    'qmp.cmd("«query_cpus")\nqmp.cmd("migrate-set-parameters", «compress_level=1, «compressThreads=2, timeout=3)\n',
  'varargs.c': 'void f(void) { qemuMonitorJSONMakeCommand("migrate", "b:«blk", 1, "s:uri", uri, NULL); }\n',
  'human.py':
    'vm.hmp("change cd a.iso")\nvm.hmp("change")\nvm.hmp("«usb_del")\nshell.send("info status")\nshell.send("«cpu-add 1")  # qemu\n',
  'short.py': 'LINE = "«migrate_set_speed value=1"\nqmp.send("migrate uri=a «blk=true")\n',
  'monitor.sh':
    'echo "«usb_del 0.1" | nc localhost 4444\necho "«cpu-add 1" | socat - unix:a\necho "«usb_add a" | qemu-kvm -monitor stdio\nvirsh qemu-monitor-command a --hmp «info cpustats\n',
};
for (const [file, marked] of Object.entries(REQUESTS))
  test(file, () => void expectUses(file, marked, { to: '10.2' }));

test('the inventory has each name of the code once, with its places and releases', () => {
  const files = {
    'a.sh':
      'qemu-system-x86_64 -M q35 -device e1000,mac=$MAC -chardev pty,id=a -no-hpet\necho "info status" | socat - unix:monitor\nqemu-ga --verbose\n',
    'b.py':
      'run(["qemu-kvm", "-no-hpet"])\nqmp.cmd("eject", force=True)\nqmp.cmd("device_add", driver="e1000")\n',
    'test_b.py': 'run(["qemu-kvm", "-no-acpi"])\n',
  };
  const { inventory, names } = scanOf(files, { inventory: true });
  const told = ({ kind, name, owner, places }) =>
    [kind, owner, name, ...places.map(({ file, line, column }) => `${file}:${line}:${column}`)]
      .filter(Boolean)
      .join(' ');
  assert.equal(inventory.map(told), [
    'agent-option --verbose a.sh:3:9',
    'argument eject force b.py:2:18',
    'command device_add b.py:3:10',
    'command eject b.py:2:10',
    'device e1000 a.sh:1:35 b.py:3:31',
    'device-property e1000 mac a.sh:1:41',
    'hmp info status a.sh:2:7',
    'machine q35 a.sh:1:23',
    'option -M a.sh:1:20',
    'option -chardev a.sh:1:50',
    'option -device a.sh:1:27',
    'option -no-hpet a.sh:1:68 b.py:1:19',
    'parameter -chardev backend=pty a.sh:1:59',
  ]);
  const { releases } = inventory.find(({ name }) => name === '-no-hpet');
  assert.equal([names, releases[0], releases.at(-1)], [13, '2.5', '8.2']);
  const text = renderScan(scanOf(files, { inventory: true }));
  assert.match(text, "  option '-no-hpet': 2.5 to 8.2; at a.sh:1:68 and 1 more\n");
  assert.match(text, 'The code gives QEMU 13 names.');
  assert.is(scanOf(files).inventory, undefined);
});

test('the last line says when only tests and docs give QEMU something', () =>
  assert.match(
    renderScan(scanOf({ 'tests/a.sh': 'qemu-kvm -m 1\n' })),
    'Outside tests and docs, nothing that is given to QEMU was found.',
  ));

test.run();
