// What counts as a use, whose key a setting is, and what guards it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectUses } from './support.js';

const python = (marked, options) => expectUses('qemu.py', marked, options);

test('a key belongs to the option that its variable ends up in', () => {
  python(`def add(cmd, name):
    drive = "file=a"
    device = "virtio-blk-pci,drive=d"
    drive += ",«serial=" + name
    device += ",serial=" + name
    device += ",«scsi=off"
    cmd += ["-device", device, "-drive", drive]
`);
});

test('a variable that is set anew starts afresh', () => {
  python(`def add(cmd):
    value = "file=a,«serial=1"
    cmd += ["-drive", value]
    value = "ide-hd,serial=1"
    cmd += ["-device", value]
`);
});

test('a key that no variable leads on belongs to the option before it', () => {
  python(`def add(out):
    out.emit(" -drive file=a")
    out.emit(",«serial=1")
    out.emit(" -device ide-hd")
    out.emit(",serial=1")
`);
});

test('a key of an unknown device counts only if no device has it any more', () => {
  python('def add(cmd, kind):\n    cmd += ["-device", kind + ",«scsi=off,serial=1"]\n');
});

test('keys with no option count if they can be nothing else', () => {
  python(
    'LISTEN = "unix:%s,«server,«nowait"\nMOUNT = "trans=virtio,version=9p2000.L"\nOTHER = ",serial=1"\n',
  );
});

test('a plain word is a command only where it is sent', () => {
  python(`monitor.run("«change", device="cd")
send("query-status")
send("«change")
on("change", handler)
mode = "change"
`);
});

test('a plain word is a value beside its command', () => {
  python(`def tune(qmp):
    wanted = ["xbzrle", "«compress"]
    qmp.cmd("migrate-set-capabilities", capabilities=listed(wanted))

def pack():
    return "compress"
`);
});

test('arguments are followed into a map, and to what is added to it', () => {
  python(`def add(qmp):
    given = {"id": name, "qom-type": kind}
    given["«props"] = {}
    qmp.execute("object-add", given)
    qmp.execute("device_add", driver="virtio-blk-pci", «scsi=False)
    qmp.execute("block_resize", device="d", size=1)
`);
});

test('lines for the human monitor', () => {
  python(`line = "«migrate_set_downtime %d" % limit
vm.hmp("«info cpustats")
vm.qmp("human-monitor-command", command_line="«migrate_set_speed 1m")
text = "migrate_set_speed is not what we want here"
`);
});

test('an event is used by waiting for it', () => {
  python('if event["event"] == "«MEM_UNPLUG_ERROR": pass\nlog.info("MEM_UNPLUG_ERROR")\n');
});

test('what is only spoken of is no use', () => {
  python(`parser.add_argument("-runas", help="as -no-hpet does")
log.warning("-no-hpet")
raise ValueError("-no-hpet")
if "-no-hpet" in text or word == "query-cpus" or word in ("-no-acpi", "-runas"): pass
cmd.remove("-no-hpet")
if "-no-kvm" not in options or any(x in options for x in ["-curses", "-sdl"]): pass
run(["dnsmasq", "-tftp", folder])
run(["qemu-img", "-no-hpet"])
run(["tool", "--balloon"])
note = "We never give -no-hpet to it"
KINDS = ["ide-drive", "scsi-disk", "ide-hd"]
if kind in KINDS: pass
`);
});

test("a common word with a dash is QEMU's only in a file about QEMU", () => {
  expectUses('jail.py', 'flags = ["-chroot", folder]\n');
  expectUses('jail.py', 'qemu_flags = ["«-chroot", folder]\n');
});

test('a plain word counts in a call of the function that sends its command', () => {
  python(`def enable(name):
    qmp("migrate-set-capabilities", capabilities=[{"capability": name, "state": True}])
def start():
    enable("«compress")
    choose("compress")
`);
});

test('a plain word is a command beside its own arguments', () => {
  python('vm.cmd("migrate", {"uri": u, "«blk": True})\ndb.cmd("migrate", blk=True, table=1)\n');
});

test('a string may hold a domain, or options for another program to hand on', () => {
  python(`xml = "<os><type arch='x86_64' machine='«pc-1.0'>hvm</type></os>"
run(["virt-install", "--qemu-commandline=«-soundhw ac97"])
`);
});

test('one use in a script does not hide the next, where the script is one string', () => {
  expectUses('a.yml', `run: |\n  qemu-kvm «-soundhw ac97\n  virt-install --machine «pc-1.0\n`);
});

test('to print to a monitor is to use it, and a table of capabilities is no use', () => {
  expectUses('qemu.rb', 'monitor.puts "«migrate_set_speed 1G"\nputs "migrate_set_speed 1G"\n');
  expectUses('qemu.c', 'flags[] = { { "-no-hpet", QEMU_CAPS_NO_HPET } };\nargv[] = { "«-no-acpi", NULL };\n');
});

test('options with no dash count where one function gets several', () => {
  python(
    'add("device", "e1000")\nadd("drive", disk)\nadd("smp", 2)\nadd("«soundhw", "ac97")\nother("runas")\n',
  );
});

test('a test of the version guards the side that it protects', () => {
  python(`def start(cmd):
    if qemu_version < (8, 0):
        cmd += ["‹-no-hpet"]
    else:
        cmd += ["«-no-acpi"]
    if ip_version == 4:
        cmd += ["«-localtime"]
    old = supports("no-hpet")
    cmd += ["‹-no-hpet"] if old else []
    if qemu_version < (2, 0):
        raise Unsupported()
    cmd += ["«-no-hpet"]
    if qemu_version >= (6, 0):
        return
    qmp.cmd("‹query-cpus")
`);
});

test('guards in braces, in a script, in a makefile and in a preprocessor', () => {
  expectUses(
    'qemu.go',
    'func f() {\nif v.Major >= 9 {\nuse("-S")\n} else {\nuse("‹-no-hpet")\n}\nuse("«-no-acpi")\n}\n',
  );
  expectUses(
    'Qemu.pm',
    "push @cmd, '‹-no-hpet'\n    if !min_version($v, 8, 0);\npush @cmd, '«-no-acpi' if $old;\n",
  );
  expectUses(
    'run.sh',
    'if qemu-kvm -help | grep -q -- -no-hpet; then\n  o=‹-no-hpet\nfi\nqemu-kvm $o «-no-acpi\n',
  );
  expectUses('Makefile', 'ifeq ($(QEMU_MAJOR),7)\nQEMU_ARGS += ‹-no-hpet\nendif\nQEMU_ARGS += «-no-acpi\n');
  expectUses(
    'qemu.c',
    '#if QEMU_VERSION < 8\nchar *a = "‹-no-hpet";\n#else\nchar *a = "«-no-acpi";\n#endif\n',
  );
});

test('a name that came later is listed with --from, unless a test asks for a new release', () => {
  const marked = 'qmp.cmd("«query-stats")\nif qemu_version >= (7, 1):\n    qmp.cmd("‹query-stats")\n';
  assert.equal(
    python(marked, { from: '6.2' }).map(({ state }) => state),
    ['too-new', 'too-new'],
  );
  python(marked.replace(/[«‹]/g, ''));
});

test('a name that upstream never had is not listed', () => {
  python('run(["qemu-kvm", "-id", "1", "-device", "no-such,key=1"])\nsend({"execute": "savevm-start"})\n');
});

test.run();
