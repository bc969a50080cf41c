import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured, DEVICE_ADD } from '../../../__tests__/support/captures.js';
import { command } from '../../../__tests__/support/definitions.js';
import { schema } from '../../../__tests__/support/schemas.js';
import { migrationGuide } from '../../../index.js';

const guide = (old, current) => migrationGuide(old, current, { devices: false }).items;
const adviceOn = (items, entity, name) =>
  items.find(({ entities, names }) => entities.includes(entity) && names.includes(name)).advice;

test('between built-in releases, each kind of thing has the advice of its retirement', () => {
  const items = guide('qemu@5.0', 'qemu@10.2');
  for (const [entity, name, advice] of [
    ['query-cpus', 'query-cpus', 'Use `query-cpus-fast`'],
    ['MEM_UNPLUG_ERROR', 'MEM_UNPLUG_ERROR', 'Use `DEVICE_UNPLUG_GUEST_ERROR`'],
    ['chardev-add', 'reconnect', 'Use `reconnect-ms` (from 9.2). That counts milliseconds.'],
    ['query-cpus-fast', 'arch', 'Use `target`'],
    ['migrate-set-capabilities', 'compress', 'Use `multifd-compression`'],
    ['drive-backup', 'drive-backup', 'Use `blockdev-backup`'],
  ])
    assert.match(adviceOn(items, entity, name), advice);
});

test('what changes otherwise, or is not there yet, has no such advice', () => {
  assert.is(adviceOn(guide('qemu@5.2', 'qemu@6.0'), 'migrate-set-parameters', 'compress-level'), null);
  assert.is(adviceOn(guide('qemu@8.2', 'qemu@7.2'), 'netdev_add', 'reconnect'), null);
});

test('a capture has that advice too, and a source or a plain dump has not', () => {
  const types = [{ name: 'cpu-add', 'meta-type': 'command', 'arg-type': '0', 'ret-type': '0' }];
  const dump = (...more) => schema(JSON.stringify([...DEVICE_ADD, ...more]));
  const advice = (old, current) => adviceOn(guide(old, current), 'cpu-add', 'cpu-add');
  for (const sides of [
    [captured({ types }), dump()],
    [dump(...types), captured()],
  ])
    assert.match(advice(...sides), 'Use `device_add`');
  assert.equal(
    [advice(dump(...types), dump()), advice(schema(command('cpu-add')), captured())],
    [null, null],
  );
});

test.run();
