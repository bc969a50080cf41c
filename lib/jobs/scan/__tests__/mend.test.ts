// What `--fix` and `--diff` change, and what they leave.
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { mend } from '../mend.js';
import { scanOf } from './support.js';

/** Each `«old»new»` in `marked` is a rewrite. Nothing else may change, and a second run changes nothing. */
function expectMended(file, marked, options = {}) {
  const [before, after] = ['$1', '$2'].map((part) => marked.replace(/«([^»]*)»([^»]*)»/g, part));
  const run = (text) => new Sandbox({ [file]: text }).inside(() => mend('.', options));
  const { scan, files, left } = run(before);
  assert.ok(scan.uses.length > 0, `nothing is found in ${before}`);
  assert.equal(left, []);
  assert.is(files[0]?.after.toString() ?? before, after);
  assert.is(files[0]?.uses ?? 0, scan.uses.filter(({ fixable }) => fixable).length);
  assert.equal(run(after).files, []);
}

const Q = 'qemu-system-x86_64';
const REWRITTEN = [
  ['a.sh', `${Q} «-no-hpet»-machine hpet=off» «--localtime»-rtc base=localtime» -m 1\n`],
  ['a.sh', `${Q} «"-no-acpi"»"-machine" "acpi=off"» \\\n «-realtime mlock=no»-overcommit mem-lock=off»\n`],
  ['a.sh', `${Q} «-runas»-run-with» \\\n  "«»user=»$USER" «-chroot /a,b»-run-with chroot=/a,,b»\n`],
  ['a.sh', `U=nobody\nchown $U x\n${Q} «-runas »-run-with user=»$U\n`],
  [
    'a.sh',
    `args=(-m 1 «-no-hpet»-machine hpet=off»)\nargs+=('«-no-acpi»-machine' 'acpi=off»')\n${Q} "\${args[@]}"\n`,
  ],
  ['a.sh', `O="-m 1 «-no-hpet»-machine hpet=off»"\nO="«-no-acpi»-machine acpi=off» $O"\n${Q} $O\n`],
  ['a.sh', `A=«-no-hpet»"-machine hpet=off"»\nB="«-no-acpi»-machine acpi=off»"\n${Q} $A $B\n`],
  ['a.sh', `ssh host "${Q} «-no-hpet»-machine hpet=off» -qmp unix:$S,«server,nowait»server=on,wait=off»"\n`],
  [
    'a.sh',
    `${Q} -chardev socket,id=c,path=s,«reconnect=2»reconnect-ms=2000» -chardev «tty»serial»,id=d,path=p\n`,
  ],
  ['a.sh', `${Q} -chardev socket,id=c,host=h,port=1,«nodelay»nodelay=on»\n`],
  [
    'Makefile',
    `QEMU_OPTS += «-no-hpet»-machine hpet=off»\nrun:\n\t${Q} $(QEMU_OPTS) «-runas »-run-with user=»$(U)\n`,
  ],
  ['Dockerfile', `FROM x\nCMD ["${Q}", "«-no-hpet»-machine", "hpet=off»"]\n`],
  ['a.service', '[Service]\nExecStart=/usr/bin/qemu-ga «--blacklist»--block-rpcs»=guest-exec\n'],
  [
    'a.py',
    `run(['${Q}', '«-no-hpet»-machine', 'hpet=off»', '«-runas»-run-with»', «self.user»'user=%s' % self.user»])\n`,
  ],
  ['a.py', `qemu = ["${Q}"]\nqemu.«append("-no-hpet"»extend(["-machine", "hpet=off"]»)\n`],
  [
    'a.py',
    `args = ["${Q}", "«-runas»-run-with»", f"«»user=»{user}", "-qmp", "unix:%s,«server»server=on»" % path]\n`,
  ],
  ['a.py', `cmd = "${Q} -m 1"\ncmd += " «-no-hpet»-machine hpet=off»"\n`],
  [
    'a.go',
    `package a\nfunc f() {\n\targs = append(args, "«-no-hpet»-machine", "hpet=off»", "«-runas", »-run-with", "user=" + »u)\n\texec.Command("${Q}", args...).Run()\n}\n`,
  ],
  ['a.pl', `my $qemu = ['${Q}'];\npush @$qemu, '«-no-hpet»-machine', 'hpet=off»' if $windows;\n`],
  ['a.pl', `my @qemu = qw(${Q} «-no-hpet»-machine hpet=off»);\n`],
  ['a.rb', `args = ['${Q}']\nargs << "«-no-hpet»-machine" << "hpet=off»"\n`],
  ['a.rs', `fn f() { Command::new("${Q}").arg("«-no-hpet»-machine").arg("hpet=off»").spawn(); }\n`],
  ['a.js', `args.push('«-no-hpet»-machine', 'hpet=off»');\nspawn('${Q}', args);\n`],
  ['a.c', `char *argv[] = { "${Q}", "«-no-hpet»-machine", "hpet=off»", NULL };\n`],
  ['a.c', `void f() { execlp("${Q}", "vm", "«-no-hpet»-machine", "hpet=off»", NULL); }\n`],
  ['a.rb', `system(*%w[${Q} «-no-hpet»-machine hpet=off»])\n`],
  [
    'a.py',
    `def f(cmd):\n    cmd.append("«-no-hpet»-machine")\n    cmd.append("hpet=off»")\n    run(["${Q}"] + cmd)\n`,
  ],
  ['a.py', `def boot(*more):\n    run(["${Q}", *more])\nboot("«-no-hpet»-machine", "hpet=off»")\n`],
  ['a.py', `cmd = ["${Q}", "«-no-hpet»-machine", "hpet=off»"]\nos.execvp(cmd[0], cmd)\n`],
  [
    'a.cpp',
    `void f() {\n  V a = {"${Q}"};\n  a.push_back("«-no-hpet»-machine");\n  a.push_back("hpet=off»");\n}\n`,
  ],
  ['a.sh', `[ "$qemu_version" -lt 6 ] && exit 1\n# No -no-hpet?\n${Q} «-no-hpet»-machine hpet=off»\n`],
  ['a.json', `{ "command": ["${Q}", "«-no-hpet»-machine", "hpet=off»"] }\n`],
  ['a.pkr.hcl', `source "qemu" "a" {\n  qemuargs = [\n    ["«-no-hpet»-M", "hpet=off»"],\n  ]\n}\n`],
  [
    'a.yml',
    `command:\n  - ${Q}\n  - «-no-hpet»-machine\n  - hpet=off»\n  - "«-runas»-run-with»"\n  - «»user=»qemu\n`,
  ],
  ['a.yml', `command: [${Q}, «-no-hpet»-machine, hpet=off»]\nrun: ${Q} «-no-acpi»-machine acpi=off»\n`],
  ['100.conf', 'memory: 1\nargs: «-no-hpet»-machine hpet=off»\n'],
  [
    'a.xml',
    `<domain type='kvm' xmlns:qemu='q'>\n <qemu:commandline>\n  <qemu:arg value='«-no-hpet»-machine'/>\n  <qemu:arg value='hpet=off»'/>\n </qemu:commandline>\n</domain>\n`,
  ],
];
for (const [file, marked] of REWRITTEN)
  test(`${file}: ${JSON.stringify(marked)}`, () => expectMended(file, marked));

const LEFT = {
  'a machine type and a CPU model': ['a.sh', `${Q} -M pc-q35-2.9 -cpu Icelake-Client\n`],
  'a guarded use': ['a.sh', `if [ "$qemu_version" -lt 8 ]; then ${Q} -no-hpet; fi\n`],
  'a use under any test of the version': ['a.sh', `if [ "$qemu_version" -ge 3 ]; then ${Q} -no-hpet; fi\n`],
  'a variable that stays one word': ['a.sh', `A=-no-hpet\n${Q} "$A"\n`],
  'a default that stays one word': ['a.sh', `${Q} "\${OLD:+-no-hpet}"\n`],
  'an argument that is not known': ['a.sh', `${Q} -realtime $HOW\n`],
  'an argument in a variable': ['a.sh', `HOW=mlock=off\n${Q} -realtime $HOW\n`],
  'a key that may go on': ['a.sh', `${Q} -drive file=a,readonly$HOW\n`],
  "systemd's whole words": ['a.service', `[Service]\nExecStart=${Q} -runas $USER\n`],
  'a function of one word': ['a.c', `void f() { add_qemu_arg(cmd, "-no-hpet"); }\n`],
  'a constant': ['a.py', `QEMU_HPET = "-no-hpet"\n`],
  'a computed argument': ['a.py', `run(["${Q}", "-runas", a if b else c])\n`],
  'a pair in a list': ['a.py', `qemu_flags = [("-no-hpet", is_old)]\n`],
  'a sized array': ['a.c', `char *argv[3] = { "${Q}", "-no-hpet", NULL };\n`],
  'a text that is cut': ['a.py', `a = "${Q} -no-hpet"\nos.system(a)\nb = a[:5]\n`],
  'a list that is cut': [
    'a.go',
    `package a\nfunc f() {\nb := []string{"-no-hpet", "-S"}\nexec.Command("${Q}", b...)\ng(b[1:])\n}\n`,
  ],
  'a sized string': ['a.c', `char line[28] = "${Q} -no-hpet";\n`],
  'an array with a slot that is set later': ['a.pl', `my @c = ('${Q}', '-no-hpet', '-m', 1);\n$c[3] = 2;\n`],
  'the body of an if with no braces': [
    'a.cpp',
    `void f() {\n  V a = {"${Q}"};\n  if (old)\n    a.push_back("-no-hpet");\n}\n`,
  ],
  'options to choose from': ['a.yml', 'flag: [-no-hpet, -enable-kvm, -nographic]\n'],
  'a list that is not seen to reach QEMU': ['a.js', "qemuArgs.push('-no-hpet');\n"],
  'an exported variable': ['a.sh', `export A=-no-hpet\n${Q} $A\n`],
  'a folder that the shell expands': ['a.sh', `${Q} -chroot ~/jail\n`],
  "a variable of Make's in quotes": ['Makefile', `ONE = -no-hpet\nrun:\n\t${Q} "$(ONE)"\n`],
  "a variable of Make's whose words are counted": [
    'Makefile',
    `A = -no-hpet -m 1\nrun:\n\t${Q} $(A) -name $(word 3,$(A))\n`,
  ],
  'a list that two programs get, started in two ways': [
    'a.py',
    `both = ["-nodefconfig"]\nsubprocess.run("${Q} -S")\nsubprocess.run(["other", *both])\nsubprocess.call(["${Q}"] + both)\n`,
  ],
  'a test': ['tests/a.sh', `${Q} -no-hpet\n`],
  'a manual': ['a.md', `${Q} -no-hpet\n`],
  'a log': ['a.log', `${Q} -no-hpet\n`],
};
for (const [what, [file, text]] of Object.entries(LEFT))
  test(`${what} is left`, () => expectMended(file, text));

const LEFT_FOR_THE_WHOLE = [
  ['-no-kvm -accel tcg,thread=multi', /QEMU would refuse the result: .*'-accel' beside/],
  ['-M microvm -no-hpet', /QEMU would refuse the result: .*no property 'hpet'/],
  ['-full-screen -sdl', /`-display` and `-full-screen` would set the same thing/],
  ['-display sdl,gl=on -sdl', /`-display` and `-display`/],
  ['-no-hpet -M pc,hpet=on', /`-machine` and `-M`/],
  ['-realtime mlock=on -overcommit cpu-pm=on', /`-overcommit` and `-overcommit`/],
  ['-chardev socket,id=c,path=s,reconnect=2,reconnect-ms=5', /has the new key already/],
];
for (const [args, why] of LEFT_FOR_THE_WHOLE)
  test(`${args} is left, and the reason is told`, () => {
    const [use] = scanOf({ 'a.sh': `${Q} ${args}\n` }).uses;
    assert.not.ok(use.fixable);
    assert.match(use.whyLeft, why);
  });

test('an option that the file adds elsewhere counts, and one of another command does not', () => {
  expectMended('a.py', `qemu = ["${Q}", "-no-kvm"]\nif fast:\n    qemu += ["-accel", "tcg"]\nrun(qemu)\n`);
  expectMended('a.sh', `${Q} -full-screen\n${Q} -m 1 «-no-hpet»-machine hpet=off» -M q35\n`);
});

test('a value of mlock that is not known is not carried over', () =>
  expectMended('a.sh', `${Q} -realtime mlock=$LOCK\n`));

test('a rewrite is made only if the oldest release takes it', () => {
  const line = (hpet, user) => `${Q} ${hpet} ${user}nobody\n`;
  const [hpet, user] = ['«-no-hpet»-machine hpet=off»', '«-runas »-run-with user=»'];
  expectMended('a.sh', line('-no-hpet', '-runas '), { from: '5.1' });
  expectMended('a.sh', line(hpet, '-runas '), { from: '5.2' });
  expectMended('a.sh', line(hpet, user), { from: '9.1' });
});

const text = (words) => `# é\nargs: é\ncommand:\n  - ${Q}\n  - ${words.join('\n  - ')}\n# end`;
const SAVED = {
  'bom.yml': (each) => Buffer.from(`\ufeff${each}`),
  'cr.yml': (each) => Buffer.from(each.replaceAll('\n', '\r')),
  'crlf é.yml': (each) => Buffer.from(each.replaceAll('\n', '\r\n')),
  'latin.yml': (each) => Buffer.from(each, 'latin1'),
  'mixed.yml': (each) => Buffer.concat([Buffer.from('# \xe9\n', 'latin1'), Buffer.from(each)]),
  'wide.yml': (each) => Buffer.from(`\ufeff${each.replaceAll('\n', '\r\n')}`, 'utf16le'),
};
const savedAs = (words) => Object.entries(SAVED).map(([name, save]) => [name, save(text(words))]);

for (const script of ['qapi-compat scan --fix', 'qapi-compat scan --diff > ../p$$; git apply ../p$$'])
  test(`${script} keeps encodings, line ends and modes`, () => {
    const sandbox = Sandbox.repository(Object.fromEntries(savedAs(['-no-hpet'])));
    chmodSync(sandbox.path('cr.yml'), 0o755);
    const { status, stderr } = sandbox.shell(script);
    assert.is(status, 0, stderr);
    assert.match(stderr, '6 uses in 6 files');
    for (const [name, bytes] of savedAs(['-machine', 'hpet=off']))
      assert.is(readFileSync(sandbox.path(name), 'latin1'), bytes.toString('latin1'), name);
    assert.is(statSync(sandbox.path('cr.yml')).mode & 0o777, 0o755);
  });

test('--fix reports what is left, and --diff writes nothing', () => {
  const line = `${Q} -no-hpet -soundhw ac97\n`;
  const sandbox = new Sandbox({ 'a.sh': line });
  assert.match(sandbox.run('scan').stdout, /FAIL: 2 uses .*; --fix rewrites 1\./);
  assert.equal([sandbox.run('scan --diff').status, sandbox.read('a.sh')], [1, line]);
  const { status, stdout } = sandbox.run('scan --fix');
  assert.is(status, 1);
  assert.match(stdout, /^a\.sh:1:38: option '-soundhw'[^]*FAIL: 1 use that QEMU [\d.]+ refuses\./);
  assert.is(sandbox.run('scan --fix -', { input: line }).status, 2);
});

test('a test is rewritten when it is named', () => {
  const files = { 'tests/a.sh': `${Q} -no-hpet\n` };
  assert.equal(
    [scanOf(files).uses[0].fixable, scanOf(files, {}, 'tests/a.sh').uses[0].fixable],
    [false, true],
  );
});

test('each use of a long program is found among its forms', () => {
  const line = 'subprocess.run(["qemu-system-x86_64", "-no-hpet"])\n';
  const { uses } = scanOf({ 'a.py': line.repeat(150) });
  assert.is(uses.filter(({ fixable }) => fixable).length, 150);
});

test.run();
