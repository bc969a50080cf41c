// Which texts are worth following, and how far.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hasOption, leadsFar, matters } from '../interest.js';

const TEXTS = {
  'is followed into other files': [
    '-S',
    'a --blacklist',
    '--smp',
    'e1000',
    'ide-hd,a',
    'pc-1.0',
    'pxa270',
    'sheepdog',
    'compress',
    'query-cpus',
    'blockdev-add a',
    'drive_del a',
    'a,b=c',
    'qemu-system-arm',
    'stop it now or give the guest -smp 2',
  ],
  'matters in its own file': [
    'execute',
    'BLOCK_IO_ERROR',
    'query_cpus',
    'smp',
    'q35',
    'tty',
    'Haswell',
    'stop now',
    'eject a b c d e f',
    'savevm',
    'my-key=b',
    ',a',
    'nbd:a',
    '{"execute":',
    'kvm',
  ],
  'does not matter': [
    'c',
    'other',
    'other-name',
    '-other',
    'a-S',
    '-blacklist',
    'qemu-other',
    'https://a',
    'eject a b c d e f g',
  ],
};
for (const [expected, texts] of Object.entries(TEXTS))
  for (const text of texts)
    test(`${text} ${expected}`, () => {
      const [far, near, not] = Object.keys(TEXTS);
      assert.is(leadsFar(text) ? far : matters(text) ? near : not, expected);
    });

test("only with two dashes is a word an option of the agent's", () =>
  assert.equal(['a --blacklist', 'a --other', 'a -b'].map(hasOption), [true, false, false]));

test.run();
