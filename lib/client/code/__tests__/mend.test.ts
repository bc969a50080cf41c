// The edits that a rewrite of an option makes in a file, or why it makes none.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { edited, sidesOf } from '../../../code/edit/__tests__/support.js';
import { editsFor } from '../mend.js';
import { read } from './support.js';

/** `inArgument` is an old text of the argument and its new one. An empty old text asks for a prefix. */
function mended(name, text, option, words, ...inArgument) {
  const file = read(name, text);
  const written = file.sightings
    .flatMap(({ options }) => [...options])
    .find(([each]) => each.name === option)[1];
  const edits = inArgument.map(([old, put]) => {
    const start = written.argument.value.indexOf(old);
    return { start, end: start + old.length, text: put };
  });
  const result = editsFor({ words, edits }, written, file);
  return typeof result === 'string' ? result : edited(text, result);
}

/** A case is a file's name and its text, with each `«old»new»`; or with a reason why it is left. */
function rewrites(rewrite, cases) {
  for (const [behaviour, [name, marked, reason]] of Object.entries(cases))
    test(behaviour, () => {
      const [before, after] = sidesOf(marked);
      const result = mended(name, before, ...rewrite);
      if (reason) assert.match(result, reason);
      else assert.is(result, after);
    });
}

const [UNSURE, SOUGHT] = [/^it is not sure/, /^the file has the old spelling/];

rewrites(['-no-hpet', ['-machine', 'hpet=off']], {
  'an option becomes two words': ['a.sh', 'kvm -S «--no-hpet»-machine hpet=off»'],
  "Packer's own machine type is kept": [
    'a.pkr.hcl',
    'source "qemu" "a" { qemuargs = [["«-no-hpet»-M", "hpet=off»"]] }',
  ],
  'a name in two pieces is left': ['a.sh', 'A=hpet\nkvm -no-$A', UNSURE],
  'an option after one that takes an argument is left': [
    'a.sh',
    'kvm -name -no-hpet',
    /^it may be the argument/,
  ],
  'so is one in a text after it': [
    'a.py',
    'run(["kvm", "-name", "-S -no-hpet".split()])',
    /^it may be the argument/,
  ],
  'a word that another program gets too is left': [
    'a.sh',
    'A=-no-hpet\nkvm $A\nother $A',
    /^another program/,
  ],
  'a name that the file looks for is left': ['a.sh', 'kvm -no-hpet\ncase $1 in *no-hpet*) ;; esac', SOUGHT],
  'with two dashes too': ['a.py', 'run(["kvm", "--no-hpet"])\nif a == "-no-hpet":\n    pass', SOUGHT],
  'a comment may name it': ['a.sh', 'kvm «-no-hpet»-machine hpet=off»\n# Why -no-hpet?'],
  'a comment in the line above hides nothing': [
    'a.py',
    '# a\nif a == "-no-hpet":\n    run(["kvm", "-no-hpet"])',
    SOUGHT,
  ],
  'a string of a fixed size is left': ['a.c', 'char a[20] = "kvm -no-hpet";', /^its string has a fixed size/],
  'a text that is cut is left': [
    'a.py',
    'A = "kvm -no-hpet"\nrun(A)\nB = A.split("t")',
    /^the code takes its text apart/,
  ],
  'a list that is counted does not get longer': [
    'a.py',
    'A = ["kvm", "-no-hpet", "-S"]\nA[2] = "-s"\nrun(A)',
    /^the code counts/,
  ],
  'a name whose dash is ours is left': [
    'a.py',
    'add("no-hpet")\nadd("smp", 1)\nadd("cpu", 1)\nadd("hda", 1)',
    UNSURE,
  ],
  'a comment at the end of the line above hides nothing': [
    'a.py',
    'a = 1 #\nif a == "-no-hpet":\n    run(["kvm", "-no-hpet"])',
    SOUGHT,
  ],
});

rewrites(['-sdl', ['-display', 'sdl']], {
  'other options of Packer keep their names': [
    'a.pkr.hcl',
    'source "qemu" "a" { qemuargs = [["«-sdl»-display", "sdl»"]] }',
  ],
});

rewrites(['-runas', ['-run-with'], ['', 'user=']], {
  'a new name and a prefix go together': ['a.sh', 'kvm «-runas »-run-with user=»$A'],
  'with no place for the prefix, neither is written': ['a.sh', 'kvm -runas ~a', UNSURE],
  'a list that is counted keeps its length': [
    'a.py',
    'A = ["kvm", "«-runas", "»-run-with", "user=»a", "-S"]\nA[3] = "-s"\nrun(A)',
  ],
  'a name in two pieces has no place for the prefix': ['a.sh', 'kvm -run"as" a', UNSURE],
});

rewrites(['-realtime', ['-overcommit'], ['mlock', 'mem-lock']], {
  'a new name and a new key go together': ['a.sh', 'kvm «-realtime "mlock»-overcommit "mem-lock»=on"'],
  'the key may be the start of the next word': ['a.sh', 'kvm «-realtime mlock»-overcommit mem-lock»=on'],
  'a key in a variable above may serve another option': ['a.sh', 'A=mlock=on\nkvm -realtime $A', UNSURE],
  'so may one in a variable below': [
    'a.py',
    'def f():\n    run(["kvm", "-realtime", A])\nA = "mlock=on"',
    UNSURE,
  ],
  'so may one that is added by another statement': [
    'a.py',
    'B = "mlock=on"\nA = ["kvm", "-realtime"]\nA.append(B)\nrun(A)',
    UNSURE,
  ],
  'with no next word, a key in the first line is in none': [
    'a.py',
    'B="mlock=on"\nA = ["kvm", "-realtime"]\nA.append(B)\nrun(A)',
    UNSURE,
  ],
});

rewrites(['-chardev', null, ['server', 'server=on'], ['nowait', 'wait=off']], {
  'keys change where they stand': ['a.sh', 'A=socket,«server,nowait»server=on,wait=off»\nkvm -chardev $A'],
  'a key that may go on is left, and the others with it': [
    'a.sh',
    'kvm -chardev socket,server,nowait$A',
    UNSURE,
  ],
  'a key in two pieces is left': ['a.sh', 'kvm -chardev socket,server,no"wait"', UNSURE],
  'a key by itself in a variable is left': [
    'a.py',
    'A = "server"\nrun(["kvm", "-chardev", f"socket,{A},nowait"])',
    UNSURE,
  ],
  'a comma after it shows that it is a key': [
    'a.py',
    'A = "«server,»server=on,»"\nrun(["kvm", "-chardev", f"socket,{A}id=a,«nowait»wait=off»"])',
  ],
  'a common word elsewhere does not count': [
    'a.sh',
    'kvm -chardev socket,«server,nowait»server=on,wait=off»\necho server a,server=on',
  ],
  'one key that the file looks for leaves all': [
    'a.py',
    'run(["kvm", "-chardev", "socket,server,nowait"])\nif ",nowait" in a:\n    pass',
    SOUGHT,
  ],
  'so does one that another program gets': [
    'a.sh',
    'A=,nowait\nkvm -chardev socket,server,id=a$A\nother -x $A',
    /^another program/,
  ],
  'and one in a text that is cut': [
    'a.py',
    'A = "id=a,nowait"\nrun(["kvm", "-chardev", "socket,server," + A])\nB = A.split("t")',
    /^the code takes/,
  ],
  'keys change in a list that is counted': [
    'a.py',
    'A = ["kvm", "-chardev", "socket,«server,nowait»server=on,wait=off»", "-S"]\nA[3] = "-s"\nrun(A)',
  ],
  'one key in a string of a fixed size leaves all': [
    'a.c',
    'void f() {\n  char a[40] = "socket,server,";\n  strcat(a, "id=a,nowait");\n  execl("kvm", "-chardev", a);\n}',
    /^its string has/,
  ],
  'keys change though the option is in two pieces': [
    'a.sh',
    'kvm -char"dev" socket,«server,nowait»server=on,wait=off»',
  ],
});

rewrites(['-chardev', null, ['reconnect=1', 'reconnect-ms=1000']], {
  'a setting that the file looks for is left, whatever follows it': [
    'a.py',
    'run(["kvm", "-chardev", "socket,reconnect=1"])\nif ",reconnect=1-" in a:\n    pass',
    SOUGHT,
  ],
});

rewrites(['-chardev', null, ['tty', 'serial']], {
  'a word changes where it is all of the argument': ['a.py', 'run(["kvm", "-chardev", "«tty»serial»"])'],
  'but not in a variable above': ['a.py', 'A = "tty"\nrun(["kvm", "-chardev", A])', UNSURE],
  'nor in one below': ['a.py', 'def f():\n    run(["kvm", "-chardev", A])\nA = "tty"', UNSURE],
  'nor in another statement': ['a.py', 'A = ["kvm", "-chardev"]\nA.append("tty")\nrun(A)', UNSURE],
  'it may have no quotes': ['a.sh', 'kvm -chardev «tty»serial»'],
});

test.run();
