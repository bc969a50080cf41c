// Scripts in strings, and values that are too large to read in every way.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { finds, foundIn, read } from '../../__tests__/support.js';

finds('a.py', {
  'a string with variables is followed as a script': [`A = 'O=-S; qemu-kvm $O -m 1'`, 'qemu-kvm -S -m 1'],
  'so is one of several lines': [
    `A = '''\nkvm -S\necho stop | socat - unix:monitor\n'''`,
    'kvm -S',
    'hmp stop END',
  ],
  'what it only prints is no use': [`A = 'echo "qemu-kvm -S $A"'`],
  'one that is no script is read as words': [`A = 'qemu-kvm -S $A ) ('`, 'qemu-kvm -S'],
  'JSON is no script': [
    `A = '{"execute": "eject", "arguments": {"id": "$A -S"}}'`,
    "request eject {id:'$A -S'}",
  ],
  'a script may be one of several texts': [`A = ['O=-S; qemu-kvm $O', 'a -s']`, 'qemu-kvm -S'],
  'a script that was read is not read again': [`A = 'O=-S; qemu-kvm $O'\nB = [A, "b"]`, 'qemu-kvm -S'],
  'what is only shown is no use': ['print("qemu-kvm -S")'],
  'nor is what is only looked for': ['A = "-S"\nif A in b:\n    pass'],
  'unless it is handed out too': ['def f():\n    A = ["-S"]\n    print(A)\n    return A', 'likely -S'],
  'a value that is added to is read whole, and its start not again': [
    'A = ["-smp", "1"]\nB = A + ["-nographic"]',
    '-smp 1 -nographic',
  ],
});

finds('a.sh', {
  'what is piped to a program may be a command': ['ssh host <<END\nqemu-kvm -S\nEND', 'qemu-kvm -S END'],
  'a word of another program is no name': ['A=ide-hd\nother $A'],
  "an emulator's further word may be one": [
    'qemu-kvm -S ide-hd',
    'qemu-kvm -S END',
    'likely <-device> ide-hd',
  ],
});

test('a script in a string stands under the tests that the string does', () => {
  const { sightings } = read('a.sh', `if a; then B='O=-S; kvm $O; echo stop | nc monitor'; fi`);
  assert.equal(
    [...new Set(sightings.map(({ usage, path }) => `${usage.kind} ${path.length > 0}`))],
    ['command-line true', 'monitor-command true'],
  );
});

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('in a value of very many branches, the end of each is read', () => {
  const program = `def f():\n    A = ["qemu-kvm"]\n${times(60, (n) => `    if a${n}:\n        A = A + ["-name", "n${n}"] if b${n} else ["-m", "${n}"] + A`)}\n    return A`;
  const names = foundIn(read('a.py', program))
    .join(' ')
    .match(/-name n\d+/g);
  assert.is(new Set(names).size, 60);
});

test.run();
