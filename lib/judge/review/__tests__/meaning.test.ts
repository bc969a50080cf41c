import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { check } from '../../../index.js';
import { command, define, files, remarks, remarksIn } from './support.js';

const MODE = define('enum', 'Mode', "'data': [ 'low', 'high', 'auto' ]", '1.0');
const fan = (text, type = 'int', name = 'p') =>
  MODE + command('fan', '1.0', `'data': { '*${name}': '${type}' }`, `@${name}: ${text}`);
const changes = (before, after, type) =>
  remarks(fan(before, type), fan(after, type)).map((each) =>
    each.replace(/^the | of argument 'p' changed|"/g, ''),
  );

for (const [before, after, expected, type] of [
  ['(default: 0)', '(default: 100)', 'default from 0 to 100'],
  ['Defaults to true.', 'False by default.', 'default from true to False', 'bool'],
  ['(default on, since 2.0)', 'If omitted, off.  (since 2.0)', 'default from on to off', 'bool'],
  ['Default is low.', '@high is the default.', 'default from low to high', 'Mode'],
  ["Default: 'a'", 'Default: "b"', 'default from a to b', 'str'],
  [
    'Default: true with a tty, false otherwise.',
    'Default: true.',
    'default from true with a tty, false otherwise to true',
    'bool',
  ],
  ['In bytes.  Default 64 KiB.', 'In bytes.  Default 1M.', 'default from 64 KiB to 1M'],
  ['The wait, in seconds.', 'The wait (ms).', 'unit from seconds to milliseconds'],
  ['The size in sectors, at most 4 GiB.', 'The size in bytes, at most 4 GiB.', 'unit from sectors to bytes'],
])
  test(`"${before}" to "${after}" changes the meaning`, () =>
    assert.equal(changes(before, after, type), [expected]));

for (const [before, after, type] of [
  ['How many.  (default: 0)', 'How many at once.  Defaults to 0.'],
  ['Default "off".', '(default: false, since 3.0)', 'bool'],
  ['In milliseconds; defaults to 1000ms.', 'In ms.  The default value is 1 s.'],
  ['In bytes (default: 0x1000)', 'In bytes (default: 4,096)'],
  ['In bytes.  Default 1 MiB.', 'In bytes.  Default 1048576.'],
  ['The offset.', 'The offset in seconds.  (default: 0)'],
  ['The rate in MB/s.', 'The rate in MiB/s.'],
  ['In nano-seconds.', 'In nanoseconds.  A second try lets us wait.'],
  ["Defaults to 'low' 'high' to blow, 'auto' if it is hot", "Defaults to 'low'.", 'Mode'],
  ['Default: the speed of the pump.', 'Default: that of the pump.'],
  ['Default: no limit.', 'Default: 0.'],
  ['Default: 0, which is off.', 'Default: 0; 1 is the least.'],
])
  test(`"${before}" to "${after}" does not`, () => assert.equal(changes(before, after, type), []));

test('a member is followed into another type', () => {
  const moved = define('struct', 'Fan', "'data': { '*p': 'int' }", '1.0', '@p: (default: 2)');
  assert.equal(remarks(fan('(default: 1)'), MODE + moved + command('fan', '1.0', "'data': 'Fan'")), [
    'the default of member \'p\' changed from "1" to "2"',
  ]);
});

test('what is unstable, or what no release has, is told and excused', () => {
  const told = (excuse) => [`the default of argument 'p' changed from "2" to "1" (${excuse})`];
  assert.equal(
    remarks(fan('Default 2', 'int', 'x-p'), fan('Default 1', 'int', 'x-p')).map((each) =>
      each.replace('x-', ''),
    ),
    told('unstable'),
  );
  for (const released of [command('stop'), fan('Default 1')]) {
    const repository = Sandbox.repository(files(released), 'v5.2.0').commit(files(fan('Default 2')));
    const report = repository
      .write(files(fan('Default 1')))
      .inside(() => check('HEAD', '.', { review: true }));
    assert.equal(remarksIn(report), told('unreleased'));
  }
});

test.run();
