// Which words are a program, an option and its argument, and whose command they make.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ELSEWHERE, finds } from '../../__tests__/support.js';
import { programNamed } from '../programs.js';

const PROGRAMS = {
  'emulator arm': ['qemu-system-arm', 'C:\\Program Files\\qemu-system-arm.exe', '\uffffqemu-system-arm'],
  emulator: ['/usr/libexec/qemu-kvm', 'qemu-system-\uffff'],
  'emulator plain': ['qemu', '/usr/bin/kvm'],
  agent: ['qemu-ga'],
  closed: ['echo', 'qemu-img', 'qemu-arm-static', 'virt-install'],
  wrapper: ['start-qemu.sh', 'qemu-wrap', 'qemu-launch'],
  other: ['ftpd', './boot'],
  none: ['-m', 'a=qemu-kvm', 'a,b', 'a b/kvm', '-a/kvm', '\uffff', 'qemu\uffff', '1G'],
};
for (const [expected, words] of Object.entries(PROGRAMS))
  test(`as a program, ${words.join(' and ')}: ${expected}`, () => {
    for (const word of words) {
      const { kind = 'none', target, isPlain } = programNamed(word) ?? {};
      assert.is([kind, target, isPlain && 'plain'].filter(Boolean).join(' '), expected, word);
    }
  });

finds('a.py', {
  'an option takes the next word, unless it takes none': [
    'run(["qemu-kvm", "-S", "a.img", "-m", "1", "2"])',
    'qemu-kvm -S -m 1',
  ],
  'an option may have two dashes': ['run(["qemu-kvm", "--m", "1"])', 'qemu-kvm --m 1'],
  'an element stays whole as an argument': ['run(["qemu-kvm", "-name", "a -S"])', 'qemu-kvm -name a -S'],
  'free text may look like an option': ['run(["qemu-kvm", "-append", "-S"])', 'qemu-kvm -append -S'],
  'another argument may not': ['run(["qemu-kvm", "-m", "-S"])', 'qemu-kvm -m ? -S'],
  'with no emulator, an option after one of free text is an option': [
    'A = ["-kernel", "-S"]',
    'likely -kernel ?',
    'likely -S',
  ],
  "a flag that is not QEMU's is no argument": ['run(["qemu-kvm", "-m", "-other"])', 'qemu-kvm -m ?'],
  'a hole before an option is further words': ['run(f"qemu-kvm {a}-m 1")', 'qemu-kvm -m 1'],
  'a hole after an option may be its argument': ['run(f"qemu-kvm -m{a} 1")', 'qemu-kvm -m ?'],
  "an environment's entry may hold options": ['run(env=["ARGS=-smp 2 -cpu host"])', '-smp 2 -cpu host'],
  "an entry does not make another program's command QEMU's": ['run(["ftpd", "ARGS=-chroot a"])'],
  'an argument may look like such an entry': ['run(["qemu-kvm", "-name", "A=-S"])', 'qemu-kvm -name A=-S'],
  'a flag hands the options after it on': [
    'run(["tool", "-m", "1", "--qemu-args", "-chroot a"])',
    'likely -chroot a',
  ],
  'a flag hands on the options after its equals sign': [
    'run(["tool", "-m", "1", "--kvm=-chroot a"])',
    'likely -chroot a',
  ],
  'such a flag hands nothing on as an argument': ['run(["tool", "-name", "--qemu-args", "-chroot", "a"])'],
  'after an emulator, such a flag starts no other command': [
    'run(["qemu-kvm", "-S", "--qemu-args", "-m", "1"])',
    'qemu-kvm -S -m 1',
  ],

  'an emulator may follow a wrapper': ['run(["sudo", "-u", "a", "qemu-kvm", "-S"])', 'qemu-kvm -S'],
  'its full name counts after a flag too': ['run(["gdb", "--args", "qemu-kvm", "-S"])', 'qemu-kvm -S'],
  'so does that of the agent': ['run(["gdb", "--args", "qemu-ga", "--verbose"])', 'agent --verbose ?'],
  'a plain name counts after a wrapper': ['run(["sudo", "kvm", "-S"])', 'kvm -S'],
  'a plain name counts after two dashes': ['run(["sudo", "--", "kvm", "-S"])', 'kvm -S'],
  'a plain name after a flag is a user': ['run(["ftpd", "-u", "qemu", "-S"])'],
  'a plain name that an option waits for is its argument': [
    'A = ["-accel", "kvm", "-S"]',
    'likely -accel kvm',
    'likely -S',
  ],
  'a plain name counts as the sixth word': ['run(["a", "b", "c", "d", "e", "kvm", "-S"])', 'kvm -S'],
  'a plain name does not count as the seventh': ['run(["a", "b", "c", "d", "e", "f", "kvm", "-S"])'],
  "a script's name is no program after the first word": ['run(["cp", "start-qemu.sh", "-S"])'],
  "another of QEMU's tools takes the options after it": ['run([sudo, "qemu-nbd", "-object", "secret,id=a"])'],
  "such a tool's name after a flag is an argument": ['run([a, "--with", "qemu-nbd", "-S"])', 'likely -S'],
  'a program for guests takes the options after it': ['run([sudo, "glance", "-S"])'],
  'what is only printed starts no emulator': ['run(["echo", "qemu-kvm", "-S"])'],
  "among an emulator's options, a program's name is a word": [
    'run(["qemu-kvm", "-S", "qemu-img", "-m", "1"])',
    'qemu-kvm -S -m 1',
  ],
  'and so is the start of a text': ['run(["qemu-kvm", "-S", "a.img -m 1"])', 'qemu-kvm -S -m 1'],
  'after a command in a text, the next text is another command': [
    'run(["qemu-kvm -S", "ftpd -m 1"])',
    'qemu-kvm -S',
  ],
  'a word by itself after such a text is no program': [
    'run(["qemu-kvm -S", "qemu-img", "-m", "1"])',
    'qemu-kvm -S -m 1',
  ],
  'nor is a later word of the text': ['run("qemu-kvm -S qemu-img -m 1")', 'qemu-kvm -S -m 1'],
  'a text after a shell is a command of its own': ['run([a, "-S", "ftpd -m 1"])', 'likely -S'],
  'a text after a plain word is one too': ['run(["start-qemu.sh", "x1", "ftpd -m 1"])'],
  'an argument is no command, though it has blanks': [
    'run(a + " -name " + "ftpd -S")',
    'likely -name ftpd',
    'likely -S',
  ],
  'options before an emulator are not its own': [
    'run([a, "-m", "1", "qemu-kvm", "-S"])',
    'likely -m 1',
    'qemu-kvm -S',
  ],
  'a semicolon ends a command': ['run("qemu-kvm -S; ftpd -m 1; kvm -m 2")', 'qemu-kvm -S', 'kvm -m 2'],
  'a command ends with its list': ['run([["qemu-kvm", "-S"], "-m", "1"])', 'qemu-kvm -S', 'likely -m 1'],
  'an inner list of options does not end it': [
    'run(["qemu-kvm", ["-S"], ["-m", "1"], "-s"])',
    'qemu-kvm -S -m 1 -s',
  ],
  'lists of options with no program are one command': [
    'A = [["-smp", "1"], ["-cpu", "host"]]',
    '-smp 1 -cpu host',
  ],
  'an argument in a list of its own is no program': [
    'run(["qemu-kvm", "-accel", ["kvm"], "-S"])',
    'qemu-kvm -accel kvm -S',
  ],
  'nor is one where no emulator is known': [
    'A = ["-accel", ["kvm"], "-S"]',
    'likely -accel kvm',
    'likely -S',
  ],
  'the word after an inner list is no program': [
    'A = [["-S"], "ftpd", "-m", "1"]',
    'likely -S',
    'likely -m 1',
  ],
  'a program may follow an assignment': ['run("A=1 ftpd -m 1")'],
  'an assignment leaves the target known': ['run("A=1 qemu-system-arm -S")', 'qemu-system-arm (arm) -S'],
  'an assignment is no program': ['run(["A=1", "ftpd", "-m", "1"])'],
  'an assignment among the options starts no command': [
    'run([a, "-S", "A=1", "ftpd", "-m", "1"])',
    'likely -S',
    'likely -m 1',
  ],
  'programs in the arms of a choice share their options': [
    'run(["qemu-kvm" if a else "ftpd", "-S"])',
    'qemu-kvm -S',
  ],
  'a program that may be any leaves the options likely': ['run(["ftpd" if a else b, "-S"])', 'likely -S'],
  "a hole at the start of an inner list leaves another's command that one's": ['run(["ftpd", [a, "-S"]])'],
  'an inner list of options leaves the target known': [
    'run(["qemu-system-arm", ["-S"]])',
    'qemu-system-arm (arm) -S',
  ],
  'emulators in the arms of a choice after a wrapper are each started': [
    'run(["sudo", "qemu-kvm" if a else "kvm", "-S"])',
    'qemu-kvm -S',
    'kvm -S',
  ],

  'two telling options show an emulator': ['run(["boot", "-smp", "1", "-nographic"])', '-smp 1 -nographic'],
  'one of them twice does not': ['run(["boot", "-smp", "1", "-smp", "2"])'],
  'nor do they with two dashes': ['run(["boot", "--smp", "1", "--nographic"])'],
  'one telling option does with a key of its own': ['run(["boot", "-smp", "cores=1"])', '-smp cores=1'],
  'the key may come later': ['run(["boot", "-smp", "1,other=1,cores=1"])', '-smp 1,other=1,cores=1'],
  'it may be in one argument of two': [
    'run(["boot", "-smp", "cores=1" if a else "2"])',
    '-smp cores=1',
    '-smp 2',
  ],
  'it may be with one option of two': [
    'run(["boot", "-smp", "cores=1", "-smp", "2"])',
    '-smp cores=1 -smp 2',
  ],
  'a first word with no value is no key': ['run(["boot", "-smp", "cores"])'],
  "a key that is not the option's shows nothing": ['run(["boot", "-smp", "other=1"])'],
  "a device's name of several words shows it": ['run(["boot", "-device", "ide-hd"])', '-device ide-hd'],
  'one of one word makes it likely': ['run(["boot", "-device", "e1000"])', 'likely -device e1000'],
  'nor do several words that are no name': ['run(["boot", "-device", "my-card"])'],
  'with no known program, any option with a key of its own shows it': [
    'A = ["-S", "-rtc", "base=utc"]',
    '-S -rtc base=utc',
  ],
  'but not with two dashes': ['A = ["-S", "--rtc", "base=utc"]', 'likely -S'],
  "in another program's command, that is likely": [
    'run(["boot", "-rtc", "base=utc"])',
    'likely -rtc base=utc',
  ],
  'a wrapper may hand options on': ['run(["start-qemu.sh", "-S"])', 'likely -S'],
  'two plain words make a sentence': ['A = "-smp 2 is enough"'],
  'one does not': ['A = "-smp 2 disk"', 'likely -smp 2'],
  'beside a program, it takes three': [
    'A = "qemu-kvm -S is good"\nB = "qemu-kvm -s is not good"',
    'qemu-kvm -S',
  ],
  "elements are no sentence's words": ['A = ["-smp", "2", "is", "enough"]', 'likely -smp 2'],
  "nor are the kernel's parameters": ['A = "qemu-kvm -append ro quiet single splash"', 'qemu-kvm -append ro'],

  "a word with one of the option's keys adds to its argument": [
    'run(["qemu-kvm", "-device", "e1000", "mac=1"])',
    'qemu-kvm -device e1000',
    'likely <-device> <e1000>,mac=1',
  ],
  'so does one after a comma': [
    'run(["qemu-kvm", "-drive", "file=a", ",readonly"])',
    'qemu-kvm -drive file=a',
    'likely <-drive> ?,readonly',
  ],
  'a key by itself does not': ['run(["qemu-kvm", "-drive", "file=a", "readonly"])', 'qemu-kvm -drive file=a'],
  "another's key does not": ['run(["qemu-kvm", "-device", "e1000", "other=1"])', 'qemu-kvm -device e1000'],
  'nor does a setting after a further flag': [
    'run(["qemu-kvm", "-device", "e1000", "-x", "mac=1"])',
    'qemu-kvm -device e1000',
  ],
  'a further plain word is passed over': [
    'run(["qemu-kvm", "-device", "e1000", a, "mac=1"])',
    'qemu-kvm -device e1000',
    'likely <-device> <e1000>,mac=1',
  ],
  'nor a setting after an option with no argument': ['run(["qemu-kvm", "-S", "id=1"])', 'qemu-kvm -S'],
  'nor one in the text of a whole command': ['run("qemu-kvm -device e1000 mac=1")', 'qemu-kvm -device e1000'],

  'the keys of a record may be options': [
    'A = {"-smp": "1", "-cpu": "host", "other": 1}',
    '-smp 1 -cpu host',
  ],
  'an object with one text stands for it': [
    'class W:\n    def __init__(self, a):\n        self.a = a\n        self.n = 1\nrun(["qemu-kvm", W("-S")])',
    'qemu-kvm -S',
  ],
  'one with two texts does not': [
    'class W:\n    def __init__(self, a):\n        self.a = a\n        self.b = "b"\nrun(["qemu-kvm", W("-S")])',
    'likely -S',
  ],
  'nor does a plain record': ['run(["qemu-kvm", {"a": "-S"}])', 'likely -S'],
  'a record is the settings of the option before it': [
    'run(["qemu-kvm", "-device", {"mac": a, "driver": "e1000", "b": [1], "c": {}, d: 1}])',
    'qemu-kvm -device e1000,mac<=>?',
  ],
  'its first value has the key that the option implies': [
    'run(["qemu-kvm", "-netdev", {"id": "a", "type": "user"}])',
    'qemu-kvm -netdev user,id<=>a',
  ],
  'with no such key, it is not known': ['run(["qemu-kvm", "-device", {"mac": "a"}])', 'qemu-kvm -device ?'],
  'it is no free text': ['run(["qemu-kvm", "-append", {"driver": "a"}])', 'qemu-kvm -append ?'],
  'a function that wraps an option wraps its argument too': [
    'run(["qemu-kvm", Arg("-cpu"), Arg("host"), "-m", size("1")])',
    'likely -cpu host',
    'qemu-kvm -cpu host -m ?',
  ],
  'it may take the option by a keyword': ['run(["qemu-kvm", Arg(text="-S")])', 'likely -S', 'qemu-kvm -S'],
  'a function of settings is taken to hand them on': [
    'run(["qemu-kvm", "-drive", tidy("file=" + a)])',
    'qemu-kvm -drive file=?',
  ],
  'but not amid a word': ['run(["qemu-kvm", "-drive", "file=" + tidy("a=b")])', 'qemu-kvm -drive file=?'],
  'nor if it is given more': ['run(["qemu-kvm", "-drive", pick("file=a", b)])', 'qemu-kvm -drive ?'],
  'such a flag may stand in a text': ['run("tool -m 1 --qemu-args -chroot a")', 'likely -chroot a'],
  'a command with no program ends at a semicolon, however deep': [
    'A = ["-smp 1; -nographic"]',
    'likely -smp 1',
    'likely -nographic',
  ],
  'options with no program go on after their list': [
    'A = [[["-smp", "1"]], "-nographic"]',
    '-smp 1 -nographic',
  ],
  'a command ends with its own list, after an inner one': [
    'run([["qemu-kvm", ["-S"]], "-m", "1"])',
    'qemu-kvm -S',
    'likely -m 1',
  ],
  'a command in a deep list goes on after an inner one': [
    'run([[["qemu-kvm", ["-S"], "-s"]]])',
    'qemu-kvm -S -s',
  ],
  'a program that is not known, in an inner list, may be any': [
    'run([[a, "-smp", "1"], "ftpd x1"])',
    'likely -smp 1',
  ],
  'a text of options after a program is no other command': [
    'run(["qemu-kvm -S", "-m 1"])',
    'qemu-kvm -S -m 1',
  ],
  'after a text, an emulator in a list is a word': [
    'run(["qemu-kvm -S", "qemu-system-arm", "-s"])',
    'qemu-kvm -S -s',
  ],
  'the start of a text is no program where an option waits': [
    'A = ["-name", *"ftpd -S".split()]',
    'likely -name ftpd',
    'likely -S',
  ],
  'a second emulator before any option shares the options': [
    'run(["kvm", "qemu-system-arm", "-S"])',
    'kvm -S',
    'qemu-system-arm (arm)',
  ],
  "an emulator after another program is not that one's": [
    'run(["ftpd", "qemu-system-arm", "-S"])',
    'qemu-system-arm (arm) -S',
  ],
  'a second agent has options of its own': [
    'run(["qemu-ga", "-S", "qemu-ga", "--verbose"])',
    'agent --verbose ?',
  ],
  'a hole is no further word, so a program may follow it': [
    'run([a if b else "qemu-kvm", "-S"])',
    'qemu-kvm -S',
  ],
  'a text of marks in an object does not count': [
    'class W:\n    def __init__(self, a):\n        self.a = a\n        self.b = "1"\n        self.c = True\n        self.d = other\nrun(["qemu-kvm", W("-S")])',
    'qemu-kvm -S',
  ],
  'a known function is not taken to hand its settings on': [
    'def f(a):\n    return g()\nrun(["qemu-kvm", "-drive", f("file=a")])',
    'qemu-kvm -drive ?',
  ],
  'a function that is given a pool first may hand settings on': [
    'run(["qemu-kvm", "-drive", copy(pool, "file=a"), "-rtc", copy("a", "base=utc")])',
    'qemu-kvm -drive file=a -rtc ?',
  ],
  'it is not taken to wrap options': [
    'run(["qemu-kvm", "-S", find(text, "-s")])',
    'qemu-kvm -S',
    'likely -s',
  ],
  'a telling option as an element makes a command of any sentence': [
    'A = ["-smp", "2", "1 is not enough"]',
    'likely -smp 2',
  ],
  'another option does not': ['A = ["-m", "2", "1 is not enough"]'],
  'a command may have a plain word for each telling option but one': [
    'A = "-smp 2 a -cpu host b -nographic"\nB = "-smp 3 a -cpu max b -nographic c"',
    '-smp 2 -cpu host -nographic',
  ],
  'a command that only one branch prints may run': [
    'run(["echo" if a else b, "-smp", "2", "-nographic"])',
    '-smp 2 -nographic',
  ],
  'with no program too, a setting adds to the argument before it': [
    'A = ["-device", "e1000", "mac=1"]',
    'likely -device e1000',
    'likely <-device> <e1000>,mac=1',
  ],
  'a program that may be any may be the first of two': ['run([a if b else "ftpd", "-S"])', 'likely -S'],
  'an empty member is a setting too': [
    'run(["qemu-kvm", "-device", {"driver": "e1000", "romfile": ""}])',
    'qemu-kvm -device e1000,romfile<=>',
  ],
  'nor is a later emulator in the text': ['run("qemu-kvm -S qemu-system-arm -s")', 'qemu-kvm -S -s'],
  'after a command in a text, an inner list has more of its words': [
    'run(["qemu-kvm -S", ["a.img", "-s"]])',
    'qemu-kvm -S -s',
  ],
});

/** `words` may use `NAME`, which another file defines. */
const importing = (words, value) => ({
  'a.py': `from b import NAME\nrun([${words}])`,
  'b.py': `NAME = ${value}`,
});

finds('a.py', {
  "another file is asked for an option's first value": [
    importing('"qemu-kvm", "-cpu", NAME', '"host"'),
    'qemu-kvm -cpu host',
  ],
  'and for the value of a key that takes a name': [
    importing('"qemu-kvm", "-M", "accel=" + NAME', '"kvm"'),
    'qemu-kvm -M accel=kvm',
  ],
  'but not for a path': [importing('"qemu-kvm", "-drive", "file=" + NAME', '"a"'), 'qemu-kvm -drive file=?'],
  'nor for free text': [importing('"qemu-kvm", "-kernel", NAME', '"a"'), 'qemu-kvm -kernel ?'],
  "it is asked for an emulator's further words": [importing('"qemu-kvm", NAME', '"-S"'), 'qemu-kvm -S'],
  'and for those after a telling option': [
    importing('"boot", "-smp", "1", NAME', '"-nographic"'),
    '-smp 1 -nographic',
  ],
  'but not for those after any other': [importing('"-m", "1", NAME', '"-S"'), 'likely -m 1'],
  'it is asked for the program before options': [importing('NAME, "-S"', '"qemu-kvm"'), 'qemu-kvm -S'],
  'but not for one with no options': [importing('NAME, "a,b=c"', '"qemu-kvm -S"')],
  "nor for another program's arguments": [
    importing('"boot", "-rtc", NAME, "-smp", "1", "-nographic"', '"base=utc"'),
    '-rtc ? -smp 1 -nographic',
  ],
  'but for those of options with no program': [importing('"-m", NAME', '"1"'), 'likely -m 1'],
  'and for those of a program with a telling option': [
    importing('"boot", "-device", NAME', '"ide-hd"'),
    '-device ide-hd',
  ],
  'and for those of an emulator with none': [importing('"qemu-kvm", "-m", NAME', '"1"'), 'qemu-kvm -m 1'],
});

finds(
  'a.py',
  {
    'outside a file about QEMU, a lone option counts only with a name of several words': [
      'A = ["-chroot", a, "-no-hpet"]',
      'likely -no-hpet',
    ],
    'there too, all options of an emulator count': ['run(["kvm", "-chroot", a])', 'kvm -chroot ?'],
  },
  ELSEWHERE,
);

test.run();
