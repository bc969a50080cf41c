// The command lines that are made of a command with branches and holes.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { finds, foundIn, read } from '../../__tests__/support.js';

finds('a.sh', {
  'a command that runs is complete': ['qemu-system-arm -S -m $A', 'qemu-system-arm (arm) -S -m ? END'],
  'a variable may bring more options': ['qemu-kvm -S $A', 'qemu-kvm -S'],
  'so may one after a dash': ['qemu-kvm -S -x$A', 'qemu-kvm -S'],
  'so may one before an option': ['qemu-kvm ${A}-S', 'qemu-kvm -S'],
  "one in an image's name brings none": ['qemu-kvm -S a$A', 'qemu-kvm -S END'],
  'another program may add options': ['boot -smp 1 -nographic', '-smp 1 -nographic'],
  'a command in a variable may get more': ['A="qemu-kvm -S"', 'qemu-kvm -S'],
  'each branch has a line, with the options that are sure to be there': [
    'if a; then A=-S; else A=-s; fi\nqemu-kvm -m 1 $A -cpu host',
    'qemu-kvm -m 1 -cpu host',
    'qemu-kvm [-m 1] -S [-cpu host]',
    'qemu-kvm [-m 1] -s [-cpu host]',
  ],
  'a line with all the options is complete': [
    'if a; then A=-S; else A=; fi\nqemu-kvm -m 1 $A',
    'qemu-kvm -m 1',
    'qemu-kvm [-m 1] -S END',
  ],
  'an inner branch has the options of the outer one': [
    'A=\nif a; then A=-S; if b; then A="$A -s"; fi; fi\nqemu-kvm $A',
    'qemu-kvm -S',
    'qemu-kvm [-S] -s END',
  ],
  'a line has one argument of each place': [
    'if a; then A=1; else A=2; fi\nqemu-kvm -m $A -S',
    'qemu-kvm -m 1 [-S]',
    'qemu-kvm -m 2 [-S]',
    'qemu-kvm -S',
  ],
  'an emulator with no options may be gone itself': ['qemu-system-cris a.img', 'qemu-system-cris (cris)'],
  'its name by itself starts nothing': ['qemu-system-cris'],
  'nor does one with no target': ['qemu-kvm a.img'],
  'of two targets, none holds for the options': [
    'if a; then Q=qemu-system-arm; else Q=qemu-system-ppc; fi\n$Q -S',
    'qemu-system-arm -S END',
    'qemu-system-arm (arm)',
    'qemu-system-ppc (ppc)',
  ],
  "the agent's options are judged one by one": [
    'qemu-ga -v --blacklist=a --other -m a',
    'agent -v ?',
    'agent --blacklist a',
    'agent -m ?',
  ],
  "they are not the emulator's": ['qemu-ga -S'],
});

finds('a.py', {
  'a program that may be any has no target': [
    'run(["qemu-system-arm" if a else b, "-S"])',
    'qemu-system-arm -S',
    'qemu-system-arm (arm)',
  ],
  'a target holds only in the branch of its program': [
    'A = ["qemu-system-arm", "-s"] if a else ["boot"]\nrun(A + ["-S"])',
    'qemu-system-arm (arm) -s [-S]',
    'qemu-system-arm -S',
  ],
  'a list with an emulator and no options starts nothing': ['A = "qemu-system-cris a.img"'],
  'beside telling options, a long one may have two dashes': [
    'A = ["-smp", "1", "-nographic", "--chroot", a, "--m", "1"]',
    '-smp 1 -nographic --chroot ?',
  ],
  'with no owner, two dashes are those of another program': ['A = ["--chroot", a]'],
  "where the agent is named, a long option may be the agent's": [
    'A = ["--blacklist", "-v", "-S"] # guest-agent',
    'likely agent --blacklist ?',
    'likely -S',
  ],
  'where it is not, it is none': ['A = ["--blacklist"]'],
  "the file's name may name the agent": [
    { 'qemu_ga.py': 'A = ["--blacklist"]' },
    'likely agent --blacklist ?',
  ],
  "an emulator's option is not the agent's": [
    'run(["qemu-kvm", "--daemonize"]) # qemu-ga',
    'qemu-kvm --daemonize',
  ],
  "the agent's option is judged once": [
    'A = ["--blacklist"]\nrun(["qemu-ga"] + A)\nB = A + ["-S"]',
    'agent --blacklist ?',
    'likely -S',
  ],
  'an option is judged where it went, and not again where it is kept': [
    'A = ["-m", "1"]\nrun(["qemu-kvm"] + A)\nB = A + ["-S"]',
    'qemu-kvm -m 1',
    'likely -S',
  ],
  'a new argument of it is judged': [
    'A = ["-cpu"]\nrun(["qemu-kvm"] + A + ["host"])\nB = A + ["Haswell"]',
    'qemu-kvm -cpu host',
    'likely -cpu Haswell',
  ],
  'an argument that is written out is judged as it stands': [
    'run(["qemu-kvm", "-drive", "file=a,other"])',
    'qemu-kvm -drive file=a,other',
  ],
  'beside a hole, a word that is no key is dropped': [
    'run(["qemu-kvm", "-drive", f"file={a},other"])',
    'qemu-kvm -drive file=?',
  ],
  'so it is before a last comma': ['run(["qemu-kvm", "-drive", "file=a,other,"])', 'qemu-kvm -drive file=a'],
  'and in a branch': [
    'run(["qemu-kvm", "-drive", "file=a" + (",other" if a else ",else")])',
    'qemu-kvm -drive file=a',
    'qemu-kvm -drive file=a',
  ],
  'an argument with no word in it is not known': [
    'run(["qemu-kvm", "-drive", f"{a},{b}"])',
    'qemu-kvm -drive ?',
  ],
  'a key that is written with a value or without is taken to have one': [
    'def add(key, value):\n    return "," + key + ("=" + value if value else "")\nrun(["qemu-kvm", "-drive", "file=a" + add("readonly", b) + ",snapshot"])',
    'qemu-kvm -drive file=a,readonly=?,snapshot',
    'qemu-kvm -drive file=a,?,snapshot',
  ],
  'a first value may be followed by a value or not': [
    'run(["qemu-kvm", "-display", "vnc" + ("=:1" if a else "")])',
    'qemu-kvm -display vnc',
    'qemu-kvm -display vnc=:1',
  ],
  'four arguments of one place are all judged': [
    'run(["qemu-kvm", "-drive", "file=a" + (",if=sd" if a else "") + (",id=b" if b else "")])',
    'qemu-kvm -drive file=a,if=sd,id=b',
    'qemu-kvm -drive file=a,if=sd',
    'qemu-kvm -drive file=a,id=b',
    'qemu-kvm -drive file=a',
  ],
  'of more, those are judged that bring a new literal': [
    'run(["qemu-kvm", "-drive", "file=a" + (",if=sd" if a else "") + (",id=b" if b else "") + (",bus=1" if c else "")])',
    'qemu-kvm -drive file=a,if=sd,id=b,bus=1',
  ],
  'settings after a first value that is not known have none': [
    'run(["qemu-kvm", "-netdev", a + "p", "id=a"])',
    'likely <-netdev> ?,id=a',
    'qemu-kvm -netdev ?',
  ],
  'settings in a word of their own are judged once': [
    'A = ["-device", "e1000", "mac=1"]\nrun(["qemu-kvm"] + A)\nB = A + ["-S"]',
    'likely -S',
    'likely <-device> <e1000>,mac=1',
    'qemu-kvm -device e1000',
  ],

  'a name that goes into a function may come out of it': [
    'run(["qemu-kvm", "-cpu", trim("Haswell", "e1000")])',
    'qemu-kvm -cpu ?',
    'likely <-cpu> Haswell',
  ],
  'it may go through two': [
    'run(["qemu-kvm", "-M", trim(lower("q35"))])',
    'qemu-kvm -M ?',
    'likely <-M> q35',
  ],
  'a key does not come out of its table': [
    'run(["qemu-kvm", "-device", table["e1000"]])',
    'qemu-kvm -device ?',
  ],
  "nor does a record's member": ['run(["qemu-kvm", "-device", pick({"a": "e1000"})])', 'qemu-kvm -device ?'],
  'nor a name that a known function drops': [
    'def f(a):\n    return g()\nrun(["qemu-kvm", "-device", f("e1000")])',
    'qemu-kvm -device ?',
  ],
  'an option that takes no such names gets none': ['run(["qemu-kvm", "-m", trim("e1000")])', 'qemu-kvm -m ?'],
  'a name that is seen to reach QEMU is not guessed at too': [
    'A = "e1000"\nrun(["qemu-kvm", "-device", A, "-device", trim(A)])',
    'qemu-kvm -device e1000 -device ?',
  ],
  'a function that is known gives only what it returns': [
    'def f(a):\n    return other(1)\nrun(["qemu-kvm", "-device", f("e1000")])',
    'qemu-kvm -device ?',
  ],
  'a name before a hole is the first value itself': [
    'run(["qemu-kvm", "-device", "e1000," + trim("pcnet")])',
    'qemu-kvm -device e1000,?',
  ],
  'a word that is no key is dropped where some branch adds it': [
    'run(["qemu-kvm", "-drive", "file=a" + (",other" if a else fail())])',
    'qemu-kvm -drive file=a',
    'qemu-kvm -drive file=a?',
  ],
  'and where the whole argument is one of two': [
    'run(["qemu-kvm", "-drive", "file=a,other" if a else "file=b"])',
    'qemu-kvm -drive file=a',
    'qemu-kvm -drive file=b',
  ],
  'of many arguments, the longest is judged first': [
    'run(["qemu-kvm", "-drive", "file=a" + ("" if a else ",if=sd") + ("" if b else ",id=b") + ("" if c else ",bus=1")])',
    'qemu-kvm -drive file=a,if=sd,id=b,bus=1',
  ],
  "another program's option is not guessed at where it is kept": [
    'A = "-no-hpet"\nrun(["ftpd", A + " a"])\nB = {"a": A}',
  ],
  'where the option has no first value, a first key is taken to have its value too': [
    'run(["qemu-kvm", "-drive", "readonly" + ("=on" if a else "")])',
    'qemu-kvm -drive readonly=on',
  ],
  'a later key is taken to have its value for any option': [
    'run(["qemu-kvm", "-netdev", "user," + "ipv6" + ("=on" if a else "")])',
    'qemu-kvm -netdev user,ipv6=on',
    'qemu-kvm -netdev user,?',
  ],
});

const FOREIGN = {
  'the words of another program are never edited': ['run(["boot", "-smp", "1", "-nographic"])', true],
  'nor are those of a sentence': ['A = "Note, -nographic"', true],
  "an emulator's are": ['run(["qemu-kvm" if a else "boot", "-nographic"])', false],
  "a wrapper's are": ['run(["start-qemu.sh" if a else "boot", "-nographic"])', false],
  'so are those with no program': ['A = ["-nographic"]', false],
  'a hole before the options may be QEMU': ['run(["sudo", a, "-nographic"])', false],
  'one after the first option may not': ['run(["boot", "-nographic", a])', true],
  'with no option, no hole is taken for QEMU': ['run(["boot", a, "x,nographic=1"])', true],
  'a number before the options is no program': ['A = "1 -nographic"', false],
};
for (const [behaviour, [program, expected]] of Object.entries(FOREIGN))
  test(behaviour, () =>
    assert.is(read('a.py', program).reach.goesToOtherProgram(program.indexOf('nographic')), expected),
  );

test('a line stands at its program or else its first option, and an option that is not written at its argument', () => {
  const { sightings } = read('a.py', 'run(["qemu-kvm", "-S"])\nA = ["-m", "1"]\nB = "ide-hd"');
  const places = sightings.map(({ usage: { at, line } }) =>
    [at, line.options[0].at].map((each) => `${each.line}:${each.column}`).join(' '),
  );
  assert.equal(places, ['1:7 1:19', '2:7 2:7', '3:6 3:6']);
});

test('the name and the argument of an option are known to go to QEMU', () => {
  const program = 'qemu-kvm -S a -m 1';
  const { reach } = read('a.sh', program);
  assert.is(
    program.replace(/./g, (each, at) => (reach.isOption(at) ? each : '.')),
    '.........-S...-m.1',
  );
});

test('only a line that may go on has a variable for its rest', () => {
  const { sightings } = read('a.sh', 'qemu-kvm -S\nqemu-kvm -S $A');
  assert.equal(
    sightings.map(({ usage }) => usage.line.variables.length),
    [0, 1],
  );
});

/** How many options each line answers for, and those that it has beside them. */
const partsOf = (options) =>
  read('a.sh', `qemu-kvm ${options}`).sightings.map(({ usage: { line } }) => {
    const beside = line.options.filter(({ isRepeat }) => isRepeat).map(({ name }) => name);
    return [line.options.length - beside.length, ...new Set(beside)].join(' ');
  });

test('a line of more than 80 options is judged in parts, each with those that bear on others', () => {
  assert.equal(partsOf(`-M q35 ${'-S '.repeat(79)}`), ['80']);
  assert.equal(partsOf(`-M q35 ${'-S '.repeat(80)}`), ['80', '1 -M']);
  assert.equal(partsOf(`${'-S '.repeat(80)} -M q35`), ['80 -M', '1']);
  assert.equal(partsOf(`${'-S '.repeat(79)} \${A:+-s}`), ['79', '1 -S']);
});

/** What is found in a script after so many usages. */
const after = (count, script) =>
  foundIn(read('a.sh', `nc monitor <<END\n${'stop\n'.repeat(count)}END\n${script}`)).slice(count);

test('past 200 usages and words, no line is taken for complete', () => {
  assert.equal(after(198, 'qemu-kvm -s'), ['qemu-kvm -s END']);
  assert.equal(after(199, 'qemu-kvm -s'), ['qemu-kvm -s']);
});

const LARGE = {
  'a literal is judged once': [
    'A="-s -drive if=sd -rtc"\nqemu-kvm $A\nqemu-kvm $A -S',
    'qemu-kvm -s -drive if=sd -rtc ?',
    'qemu-kvm -S',
  ],
  'it is judged for each program': [
    'A=-s\nqemu-kvm $A\nqemu-system-arm $A',
    'qemu-kvm -s',
    'qemu-system-arm (arm) -s',
  ],
  'it is judged after each first value': [
    'A=,id=a\nD=-device\nqemu-kvm $D e1000$A\nB=sga\nqemu-kvm $D $B\nqemu-kvm $D $B$A',
    'qemu-kvm -device e1000,id=a',
    'qemu-kvm -device sga',
    'qemu-kvm -device sga,id=a',
  ],
  'an option that bears on others is in each line, but for the CPU model': [
    'A="-M q35 -cpu host"\nqemu-kvm $A\nqemu-kvm $A -s',
    'qemu-kvm -M q35 -cpu host',
    'qemu-kvm -M q35 -s',
  ],
  'settings in a word of their own are judged once': [
    'A="-device e1000 mac=1"\nqemu-kvm $A\nqemu-kvm $A',
    'qemu-kvm -device e1000',
    'likely <-device> <e1000>,mac=1',
  ],
  'a use under a test of the version does not answer for one under none': [
    'A=-s\nif [ $version -lt 9 ]; then qemu-kvm $A; fi\nqemu-kvm $A\nqemu-kvm $A',
    'qemu-kvm -s',
    'qemu-kvm -s',
  ],
  'nor does one under a question': [
    'A=-s\nif kvm -help | grep a; then qemu-kvm $A; fi\nqemu-kvm $A',
    'kvm -help',
    'qemu-kvm -s',
    'qemu-kvm -s',
  ],
  'one under any other test does': [
    'A=-s\nif [ $size -lt 9 ]; then qemu-kvm $A; fi\nqemu-kvm $A',
    'qemu-kvm -s',
  ],
  'a use under no test answers for all': [
    'A=-s\nqemu-kvm $A\nif [ $version -lt 9 ]; then qemu-kvm $A; fi',
    'qemu-kvm -s',
  ],
  'a literal is judged under six tests, and then under none': [
    `A=-s\n${'if [ $version -lt 9 ]; then qemu-kvm $A; fi\n'.repeat(8)}qemu-kvm $A`,
    ...Array(7).fill('qemu-kvm -s'),
  ],
  'a use under a test of several things may be guarded': [
    'A=-s\nif [ $size -lt 9 ] && [ $version -lt 9 ]; then qemu-kvm $A; fi\nqemu-kvm $A',
    'qemu-kvm -s',
    'qemu-kvm -s',
  ],
  'so may one under a test of a list of what QEMU has': [
    'A=-s\nif [ "$qemu_supported" ]; then qemu-kvm $A; fi\nif [ "$commands" ]; then qemu-kvm $A; fi\nqemu-kvm $A',
    ...Array(3).fill('qemu-kvm -s'),
  ],
  'and one under a test of what prints a version': [
    'A=-s\nif [ "$(kvm --version)" ]; then qemu-kvm $A; fi\nif [ "$qemu_version" ]; then qemu-kvm $A; fi\nqemu-kvm $A',
    'kvm --version',
    ...Array(3).fill('qemu-kvm -s'),
  ],
  'a literal that is set under a test of the version may be guarded': [
    'f() { A=-s; }\nif [ $version -lt 9 ]; then f; fi\nqemu-kvm $A\nf\nqemu-kvm $A',
    'qemu-kvm -s',
    'qemu-kvm -s',
  ],
  'under the same tests, it is judged once': [
    'A=-s\nif [ $version -lt 9 ]; then qemu-kvm $A; qemu-kvm $A; fi',
    'qemu-kvm -s',
  ],
  'a literal is judged once under one test': [
    'A=-s\nif [ $version -lt 9 ]; then qemu-kvm $A; qemu-kvm $A; fi',
    'qemu-kvm -s',
  ],
};
for (const [behaviour, [script, ...expected]] of Object.entries(LARGE))
  test(`in a large file, ${behaviour}`, () => assert.equal(after(200, script), expected));

test('in a large file, a line of 80 options or more does not repeat those that bear on others', () => {
  const hasMachine = (count) =>
    after(200, `A="-M q35"\nkvm $A\nkvm $A ${'-S '.repeat(count - 1)}`)[1].includes('-M');
  assert.equal([hasMachine(79), hasMachine(80)], [true, false]);
});

test.run();
