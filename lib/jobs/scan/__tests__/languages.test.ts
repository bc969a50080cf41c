// Each language, with its own ways to write a list, a format and a comment.
import { test } from 'uvu';
import { expectUses } from './support.js';

const r = String.raw;

const FILES = {
  'vm.py': r`"""Starts qemu -no-hpet."""
def start(path, extra):
    # "-no-acpi"
    argv = ["qemu-system-x86_64", "«-no-hpet"]
    argv += ["-chardev", f"socket,id=c,path={path},«server"]
    argv.extend(("-drive", "file=%s,«readonly" % path))
    argv.append("-monitor")
    argv.append("unix:{},«server".format(path))
    os.system("qemu-kvm -m 1 «-soundhw ac97 " + extra)
    qmp.cmd("eject", «device="cd")
`,
  'vm.go': r`package qemu
type Backend string
const (
	Socket Backend = "socket"
	Old    Backend = "«tty"
)
type Device struct {
	Kind Backend
}
func (d Device) Args() (all []string) {
	// "-no-acpi"
	parts := []string{string(d.Kind)}
	parts = append(parts, fmt.Sprintf("id=%s", d.ID))
	all = append(all, "-chardev")
	all = append(all, strings.Join(parts, ","))
	_, err := q.run(ctx, "object-add", map[string]any{"qom-type": kind, "«props": nil})
	return append(all, ${'`«-no-hpet`'})
}
`,
  'Qemu.pm': r`my $text = <<EOT;
Don't use -no-acpi.
EOT
sub start {
    my @cmd = qw(kvm «-no-hpet -m 1);
    my $drive = "file=$conf->{s}";
    foreach my $key (qw(media «heads)) { $drive .= ",$key=$conf->{$key}"; }
    push @cmd, '-drive', $drive . ',«readonly';
    mon_cmd($id, 'eject', «device => 'cd');
    print $socket "«migrate_set_speed 1m\n";
    print "migrate_set_speed 1m\n";
}
`,
  'qemu.rb': r`def start
  cmd = %W(qemu-system-x86_64 «-no-hpet -name #{name})
  cmd << '-chardev' << "socket,id=c,path=#{path}#{listens ? ',«server' : ''}"
  qmp(execute: '«query-cpus')
  puts '-no-acpi'
end
`,
  'vm.c': r`#define MONITOR "unix:m,«server"
static void start(struct command *cmd) {
    /* "-no-acpi" */
    char buffer[99];
    char *argv[] = { "qemu-kvm", "-monitor", MONITOR, "«-no-hpet", NULL };
    snprintf(buffer, sizeof buffer, "file=%s"
             ",«boot=on", path);
    add_arg(cmd, "-drive");
    add_arg(cmd, buffer);
    write_all(fd, "{\"execute\": \"«query-cpus\"}\n");
    fprintf(stderr, "-no-acpi");
    if (strcmp(word, "-no-acpi") == 0) return;
}
`,
  'vm.cpp': r`void Vm::start() {
  QStringList args;
  args << "-drive" << "file=a,«readonly" << "«-no-hpet";
  qmp(R"({"execute": "«query-cpus"})");
}
`,
  'vm.rs': r`fn start<'a>(path: &'a str) {
    Command::new("qemu-system-x86_64").arg("«-no-hpet").arg("-drive").arg(format!("file={path},«readonly"));
    let args = vec!["-serial".to_string(), r#"unix:s,«server"#.to_string()];
    send(json!({"execute": "eject", "arguments": {"«device": "cd"}}));
    match word { "-no-acpi" => {}, _ => {} }
}
`,
  'Vm.java': r`class Vm {
  void start() {
    List<String> cmd = new ArrayList<>(List.of("qemu-system-x86_64", "«-no-hpet"));
    cmd.add("-drive");
    cmd.add("file=" + path + ",«readonly");
    if (word.equals("-no-acpi")) LOG.info("-no-acpi");
  }
}
`,
  'vm.ts': `const pattern = /"-no-acpi/;
spawn('qemu-system-x86_64', ['«-no-hpet', '-drive', \`file=\${path},«readonly\`]);
spawn('atftpd', ['-tftp', folder]);
send({ execute: 'eject', arguments: { «device: 'cd' } });
`,
  'vm.pkr.hcl': `source "qemu" "vm" {
  iso_url      = "https://example.invalid/a.iso" # "-no-acpi"
  machine_type = "«pc-q35-2.9"
  qemuargs     = [["«-soundhw", "hda"], ["-drive", "file=\${var.disk},«readonly"]]
}
`,
  'vm.json': '{"qemuargs": [["«-no-hpet"], ["-vnc", ":0,«password"]], "description": "-no-acpi"}',
  'compose.yaml': `services:
  vm:
    image: qemu # -no-acpi
    command: [qemu-system-x86_64, «-no-hpet]
    environment:
      - ARGUMENTS=-m 1 «-soundhw ac97
    args:
      - -drive
      - "file={{ disk }},«readonly"
    run: |
      qemu-system-x86_64 \\
        «-no-acpi
    folded: >
      qemu-system-x86_64
      «-localtime
`,
  'config.toml': `[target.x]
runner = "qemu-system-x86_64 «-no-hpet -kernel" # -no-acpi
args = ['-drive', 'file=a,«readonly']
`,
  run: `#!/usr/bin/env bash
disk="file=a"
disk+=",«readonly"
options() { echo «-no-hpet; }
echo "not with -no-acpi"
case $1 in -no-acpi) exit ;; esac
qemu-system-x86_64 $(options) -drive "$disk"
echo '{"execute": "«query-cpus"}' | socat - unix:qmp
`,
  Makefile: 'QEMUFLAGS += «-no-hpet\nrun:\n\t$(QEMU) $(QEMUFLAGS) «-soundhw pcspk # -no-acpi\n',
  'vm.service': '[Service]\nExecStart=/usr/bin/qemu-system-x86_64 \\\n  «-no-hpet\n',
  'agent.service': '[Service]\nExecStart=/usr/bin/qemu-ga «--blacklist=guest-exec\n',
  Dockerfile: 'FROM scratch\nENV QEMU_ARGS="«-no-acpi"\nCMD ["qemu-system-x86_64", "«-no-hpet"]\n',
  'start.sh.j2': 'qemu-system-x86_64 -m {{ memory }} {# -no-acpi #} «-no-hpet\n',
  'guest.xml': `<domain type='kvm' xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>
  <os><type arch='x86_64' machine='«pc-q35-2.9'>hvm</type></os>
  <!-- <qemu:arg value='-no-acpi'/> -->
  <qemu:commandline>
    <qemu:arg value='«-no-hpet'/>
    <qemu:arg value="-drive"/><qemu:arg value="file=a&amp;b,«readonly"/>
  </qemu:commandline>
</domain>
`,
  '100.conf': '#args: -no-acpi\nargs: -no-reboot «-no-hpet\nmachine: «pc-i440fx-2.9+pve0\nmemory: 512\n',
  'guest.cfg': '[qemu]\n# extra = -no-acpi\nextra = -m 1 «-no-hpet\n',
  'run.bat': 'rem -no-acpi\r\nqemu-system-x86_64w.exe -m 1 ^\r\n  «-no-hpet\r\n',
  'run.ps1':
    '$extra = @("-m", "1", "«-no-acpi")\n& qemu-system-x86_64.exe -m 1 `\n  «-no-hpet # -localtime\n',
  'run.exp': '#!/usr/bin/expect\nspawn $::env(QEMU) -nographic -smp 2 «-no-hpet\n',
  'CMakeLists.txt': 'set(QEMU_FLAGS «-no-hpet)\n',
  'Vm.hs': 'args p = ["«-no-hpet", "-drive", "file=" ++ p ++ ",«readonly"] -- "-no-acpi" for qemu\n',
  'vm.lua': 'local args = { "qemu-kvm", "-drive", "file=" .. path .. ",«readonly" } -- "-no-acpi"\n',
  'vm.nix': '{ qemu.options = [ "«-no-hpet" "-drive" "file=${disk},«readonly" ]; }\n',
  'vm.php': '<?php\n$command = "qemu-system-x86_64 -m " . $memory . " «-no-hpet"; // -no-acpi\n',
  'Vm.cs': 'class Vm { void Start() { Run("qemu-system-x86_64", $"-m {memory} «-no-hpet"); } }\n',
  'vm.xyz': 'qemu := ["-m", "1", "«-no-hpet"] # "-no-acpi"\n',
  'vm.log':
    '10:00 starting\n/usr/bin/qemu-system-x86_64 -m 1 «-no-hpet\n10:01 sent {"execute": "eject", "arguments": {"«device": "cd"}}\n',
  'README.md': 'It has no -no-acpi.\n\n```sh\nqemu-system-x86_64 -m 1 «-no-hpet\n```\n',
};

for (const [file, marked] of Object.entries(FILES)) test(file, () => void expectUses(file, marked));

test('an ending in capitals names its language too', () => {
  expectUses('VM.YAML', 'command: [qemu-system-x86_64, «-no-hpet]\n');
  expectUses('VM.PY', 'monitor.command("«query-cpus")  # QMP\n');
});

test('a file that is wrapped in a Markdown fence is read as it is without', () => {
  const fenced = (tag, text) => `\`\`\`${tag}\n${text}\n\`\`\`\n`;
  expectUses('vm.json', fenced('json', '{"qemuargs": [["«-no-hpet"], ["-m", "1G"]]}'));
  expectUses('vm.go', fenced('', 'var args = []string{"qemu-kvm", "«-no-hpet"}'));
  expectUses('vm.sh', fenced('sh', 'qemu-system-x86_64 «-no-hpet'));
});

test.run();
