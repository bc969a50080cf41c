import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../lib/__tests__/support/sandbox.js';
import { detachValues } from '../command.js';

test('a value is split from its short flag, and nothing else is touched', () => {
  for (const [given, expected] of [
    ['-obuild -pqga-', '-o build -p qga-'],
    ['-buo=out -DA -UB', '-bu -o out -D A -U B'],
    ['-p-x', '--p=-x'],
    ['-o build -bu --others on - -- -odd', '-o build -bu --others on - -- -odd'],
  ])
    assert.is(detachValues(given.split(' ')).join(' '), expected);
});

test('gen takes attached values and a release', () => {
  const sandbox = new Sandbox({ 's.json': "{ 'enum': 'Kind', 'data': [] }" });
  assert.is(sandbox.run('gen -bobuild -pqga- --qemu 11.2 s.json').status, 0);
  assert.match(sandbox.read('build/qga-qapi-type-infos.h'), 'Kind_type_info');
});

test.run();
