import { test } from 'uvu';
import { table } from '../../../__tests__/support/tables.js';
import { lineOf } from '../../../__tests__/support/trials.js';
import { Decimal } from '../../../base/json/value.js';
import { machineNamedIn } from '../../command-line/facts.js';
import { UNKNOWN } from '../../command-line/word.js';
import { isAbout } from '../annotate.js';
import { concernsEntity, matchesOf } from '../match.js';
import { alone, entityTerm, mentionsInOption, pairsInJson } from '../mentions.js';

function mentionsIn(text) {
  const line = lineOf(text);
  return mentionsInOption(line.options[0], line.isPartial, machineNamedIn(line));
}

const shown = ({ term: { kind, owner, name, value } }) =>
  `${kind} ${owner && `${owner}.`}${name}${value === undefined ? '' : `=${value}`}`.replaceAll(UNKNOWN, '$');

table('an argument has terms', (text) => mentionsIn(text).slice(1).map(shown).join('; '), [
  ['-S', ''],
  ['-kernel a=1', ''],
  ['-device a,id=b,bus=c,d=1,$=2,=3', 'device a; device-property a.d=1'],
  ['-device $,d=1', 'device-property $.d=1'],
  ['-device d=1', 'device-property $.d=1'],
  ['-device a,help', ''],
  ['-device {"driver":"a","d":{"e":1}}', 'device a; device-property a.d; device-property a.d.e=1'],
  ['-device {"driver":', ''],
  ['-object a,b=1', 'object a; object-property a.b=1'],
  ['-accel a,b=1', 'accelerator a; accelerator-property a.b=1'],
  ['-M a,b_c=d', 'machine a; machine-property a.b-c=d'],
  ['-M a,b=1 -M c', 'machine-property c.b=1'],
  ['-M a,accel=b', 'machine a; machine-property a.accel=b; accelerator b'],
  ['-M a,accel=b:c', 'machine a; machine-property a.accel=b:c'],
  ['-cpu a,+b,-c,d_e=1', 'cpu-model a; cpu-property a.b=on; cpu-property a.c=off; cpu-property a.d_e=1'],
  ['-cpu $,b', 'cpu-property $.b=on'],
  ['-global a.b=1', 'device-property a.b=1'],
  ['-global a.$=1', ''],
  ['-global driver=a', ''],
  ['-global property=b', ''],
  ['-display vnc=a,b=1', 'parameter -vnc.vnc=a; parameter -vnc.b=1'],
  ['-display gtk,b=1', 'parameter -display.type=gtk; parameter -display.b=1'],
  ['-name vnc=a', 'parameter -name.vnc=a'],
  ['-qmp unix:a,b=1', 'parameter -qmp.b=1'],
  ['-qmp $,b=1', 'parameter -qmp.b=1'],
  ['-qmp file:a,b=1', ''],
  ['-m 1', 'parameter -m.size=1'],
  ['-plugin a', 'parameter -plugin.file=a'],
  ['-smbios a', 'parameter -smbios.a=on'],
]);

table(
  'a key beside another is there, is not, or may be in a hole',
  (text) => mentionsIn(text).at(-1).beside('b'),
  [
    ['-netdev t,b=2,a=1', '2'],
    ['-netdev t,a=1', undefined],
    ['-netdev t,a=1 ...', null],
    ['-netdev t,$,a=1', null],
    ['-netdev $,a=1', null],
    ['-netdev t$,a=1', undefined],
    ['-netdev t,c=$,a=1', undefined],
    ['-blockdev b=1,file.b=2,file.a=3', '2'],
    ['-blockdev {"b":2,"a":1}', '2'],
    ['-blockdev {"a":1}', undefined],
    ['-blockdev {"a":"$"}', null],
    ['-cpu c,a=1', null],
    ['-S', null],
  ],
);

table(
  'JSON has a pair for each member, and for each scalar in a list',
  (value) => pairsInJson(value, false).map(({ key, value: text, pointer }) => [key, text, pointer.join('/')]),
  [
    ['text', []],
    [
      { a: null, b: new Decimal('1.50') },
      [
        ['a', 'null', 'a'],
        ['b', '1.50', 'b'],
      ],
    ],
    [
      { a: [1, { b: true }] },
      [
        ['a', undefined, 'a'],
        ['a', '1', 'a/0'],
        ['a.b', 'true', 'a/1/b'],
      ],
    ],
  ],
);

table('a message is of one of three kinds', (isEvent, name) => entityTerm(isEvent, name).kind, [
  [true, 'STOP', 'event'],
  [false, 'stop', 'command'],
  [false, 'guest-ping', 'agent-command'],
]);

table('some commands and events have retirements', concernsEntity, [
  ['query-cpus', true],
  ['COMMAND_DROPPED', true],
  ['chardev-add', true],
  ['stop', false],
]);

const KEY = { kind: 'machine-property', owner: 'm', name: 'a-b' };
table(
  'a finding is about a mention of its name and value',
  (term) => isAbout({ term }, alone({ ...KEY, value: '1' })),
  [
    [KEY, true],
    [{ ...KEY, name: 'a_b', value: '1' }, true],
    [{ ...KEY, value: '2' }, false],
    [{ ...KEY, name: 'c' }, false],
    [{ ...KEY, kind: 'parameter' }, false],
    [undefined, false],
  ],
);

table(
  'a retirement is about a name, its value and the keys beside it',
  (text, id) =>
    mentionsIn(text).some((each) => matchesOf(each).some(({ retirement }) => retirement.id === id)),
  [
    ['-soundhw pcspk', 'soundhw-pcspk', true],
    ['-soundhw hda', 'soundhw-pcspk', false],
    ['-soundhw', 'soundhw-pcspk', false],
    ['-cpu max', 'isapc-cpu', true],
    ['-cpu m$', 'isapc-cpu', true],
    ['-cpu 486', 'isapc-cpu', false],
    ['-cpu $', 'isapc-cpu', false],
    ['-cpu', 'isapc-cpu', false],
    ['-chardev socket,wait=off', 'chardev-wait', true],
    ['-chardev socket,server=off,wait=off', 'chardev-wait', true],
    ['-chardev socket,server=on,wait=off', 'chardev-wait', false],
    ['-chardev socket,$,wait=off', 'chardev-wait', false],
    ['-chardev udp,wait=off', 'chardev-wait', false],
  ],
);

test.run();
