// What the calls of functions that are not known put together.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { itemOf } from '../../../../code/flow/lists.js';
import { holeFrom, run } from '../../../../code/flow/value.js';
import { ELSEWHERE, finds } from '../../__tests__/support.js';
import { wordsOfSeries } from '../builders.js';
import { textsIn } from '../written.js';

const DASHLESS = 'add("smp", "1")\nadd("cpu", "host")\nadd("nographic")\n';
const WITH_DASHES = '<->smp 1 <->cpu host <->nographic';
const setting = (made, pairs) => `a = Thing(${made})\n${pairs.map((pair) => `a.put(${pair})`).join('\n')}`;

finds('a.py', {
  'the calls of one function make one command': [
    'add("-smp")\nadd("1")\nadd(word="-nographic")',
    '-smp 1 -nographic',
  ],
  'each call that starts a program has a command to itself': [
    'run("qemu-kvm", "-S")\nrun("ftpd", "-m", "1")',
    'qemu-kvm -S',
  ],
  'the methods of what starts a program add to its command': [
    'Command("qemu-kvm").arg("-S")\nCommand("ftpd").arg("-s")',
    'qemu-kvm -S',
  ],
  'the first argument of another function is no program': ['Builder("ftpd").arg("-S")', 'likely -S'],
  'three telling options with no dash show a function that adds one': [
    `${DASHLESS}add("S")\nadd("other")\nelsewhere("s")`,
    `${WITH_DASHES} <->S`,
  ],
  'two do not': ['add("smp", "1")\nadd("cpu", "host")\nadd("cpu", "max")\nadd("S")'],
  'they must be more than half of its texts': [`${DASHLESS}add("a")\nadd("b")\nadd("c")`],
  'a text that is not known does not count among those': [`${DASHLESS}add(a)\nadd(b)\nadd(c)`, WITH_DASHES],
  'they must be written in the calls': [`A = "smp"\n${DASHLESS.replace('"smp"', 'A')}`],
  'the function must have a name': [DASHLESS.replaceAll('add', 'adders[a]')],
  'where a quarter of them come with options, they are labels': [
    `${DASHLESS}add("name", "a", words="-S")`,
    'likely -S',
  ],
  'where fewer do, they are not': [
    `${DASHLESS}add("s")\nadd("name", "a", "-S")`,
    `${WITH_DASHES} <->s <->name a -S`,
  ],
  'a function of the project may take options with no dash': [
    `def add(name, value=None):\n    table[name] = value\n${DASHLESS}`,
    'likely <->smp 1',
    'likely <->cpu host',
    'likely <->nographic',
  ],

  'an object that is made for an option is given its keys': [
    setting('"drive"', ['"if", "sd"', '"other", 1', '"bus", b']),
    'likely <-drive> ?,if<=>sd',
    'likely <-drive> ?,bus<=>?',
  ],
  'one that is made for a device is given its properties': [
    setting('"e1000"', ['"mac", "a"', '"netdev", "a" if b else "b"']),
    'likely <-device> <e1000>,mac<=>a',
    'likely <-device> <e1000>,netdev<=>?',
  ],
  'one key is not enough': [setting('"drive"', ['"if", "sd"'])],
  'a key with no value, or one that is no word, is none': [
    setting('"drive"', ['"if", "sd"', '"bus"', '"Bus 1", 1']),
  ],
  'its driver makes it a device': [
    setting('', ['"mac", "a"', '"driver", "e1000"', '"netdev", "a"']),
    'likely <-device> e1000',
    'likely <-device> <e1000>,netdev<=>a',
  ],
  "a device's name under another key does not": [
    setting('"chardev"', ['"path", "e1000"', '"id", "a"']),
    'likely <-chardev> ?,path<=>e1000',
    'likely <-chardev> ?,id<=>a',
  ],
  'another driver is the first value': [
    setting('"blockdev"', ['"driver", "raw"', '"size", b']),
    'likely <-blockdev> <raw>,size<=>?',
  ],
  'so is a back end': [
    setting('"chardev"', ['"backend", "pty"', '"id", "a"']),
    'likely <-chardev> <pty>,backend<=>pty',
    'likely <-chardev> <pty>,id<=>a',
  ],
  'four keys that only one option has show it': [
    setting('', ['"if", b', '"media", b', '"index", b', '"unit", b']),
    'likely <-drive> ?,if<=>?',
    'likely <-drive> ?,media<=>?',
    'likely <-drive> ?,index<=>?',
    'likely <-drive> ?,unit<=>?',
  ],
  'the key of a nested object does not speak against it': [
    setting('', ['"if", b', '"media", b', '"index", b', '"unit", b', '"other.key", b']),
    'likely <-drive> ?,if<=>?',
    'likely <-drive> ?,media<=>?',
    'likely <-drive> ?,index<=>?',
    'likely <-drive> ?,unit<=>?',
  ],
  'nor for it': [setting('', ['"if", b', '"media", b', '"index", b', '"other.key", b'])],
  'three do not': [setting('', ['"if", b', '"media", b', '"index", b'])],
  'nor do four that several options have': [
    setting('', ['"hostfwd", b', '"dns", b', '"tftp", b', '"smb", b']),
  ],
  'nor do four beside one that it lacks': [
    setting('', ['"if", b', '"media", b', '"index", b', '"unit", b', '"other", b']),
  ],
  'a key that is seen to reach QEMU is not guessed at too': [
    `K = "if"\nrun(["qemu-kvm", "-drive", K + "=sd"])\n${setting('"drive"', ['K, b', '"bus", b'])}`,
    'qemu-kvm -drive if=sd',
    'likely <-drive> ?,bus<=>?',
  ],
  'a word that is no option gets no dash': [`${DASHLESS}add("name")\nadd("a")`, `${WITH_DASHES} <->name a`],
  'a call with no text is no key': [
    setting('"drive"', ['"if", "sd"', '', '"bus", b']),
    'likely <-drive> ?,if<=>sd',
    'likely <-drive> ?,bus<=>?',
  ],
  'a back end is no option by itself': [setting('', ['"backend", "pty"', '"id", "a"'])],
  'an option may be one of several keywords': ['add(a=1, word="-S")', 'likely -S'],
  'a plain word belongs to an option in another call': [
    'add("-cpu")\nadd("a")\nadd("ide-hd")',
    'likely -cpu a',
    'likely <-device> ide-hd',
  ],
  'with no option, plain words do not part names from their company': [
    'add("sga")\nadd("a")\nadd("b")\nadd("c")\nadd("ide-hd")',
    'likely <-device> sga',
    'likely <-device> ide-hd',
  ],
  'the list that each call is given first is no word': [
    'def f(a):\n    add(a, "-cpu")\n    add(a, "host")\n    add(a, "-m")\n    add(a, "1")',
    'likely -cpu host',
    'likely -m 1',
  ],
  'a text that each is given first is one': [
    'A = "-S"\nadd(A, "-m")\nadd(A, "1")',
    'likely -S',
    'likely -m ?',
  ],
  'each list has its own words': [
    'def f(a, b):\n    add(a, "-m")\n    add(b, "-cpu")\n    add(a, "host")',
    'likely -cpu ?',
    'likely -m host',
  ],
});

finds(
  'a.py',
  {
    'outside a file about QEMU, no dash is added': [DASHLESS],
    'there, no object is given keys': [setting('"drive"', ['"if", "sd"', '"bus", b'])],
  },
  ELSEWHERE,
);

test('with no option among the calls, only the first and those with a name give words', () => {
  const wordsIn = (...texts) => {
    const series = texts.map((text) =>
      itemOf([
        holeFrom(
          { call: { name: 'add', callee: [], items: [itemOf([run(text, -1)])], keywords: [] } },
          '',
          -1,
        ),
      ]),
    );
    return textsIn(wordsOfSeries(series, new Set()), [])
      .map(({ value }) => value)
      .join(' ');
  };
  assert.is(wordsIn('a', 'b', 'ide-hd'), 'a ide-hd');
  assert.is(wordsIn('a', 'b', '-S'), 'a b -S');
  assert.is(wordsIn('a', 'b', 'qemu-kvm'), 'a b qemu-kvm');
  assert.is(wordsIn('a', 'b'), '');
});

test.run();
