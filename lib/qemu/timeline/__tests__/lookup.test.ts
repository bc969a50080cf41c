import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc } from '../../../__tests__/support/schemas.js';
import { tableOf } from '../../../__tests__/support/timeline.js';
import { mayHavePath } from '../every.js';
import { hmpCommandIn } from '../interfaces.js';
import { entryIn, appearancesOf, namesOf } from '../lookup.js';
import { timelineReleases } from '../releases.js';

const disk = (features) => `
  { 'enum': 'Driver', 'data': [ 'file', { 'name': 'tape', 'features': ${features} } ] }
  { 'struct': 'File', 'data': { '*path': [ 'str' ], 'x-fast': 'bool' } }
  { 'union': 'Disk', 'base': { 'driver': 'Driver' }, 'discriminator': 'driver', 'data': { 'file': 'File' } }
  { 'alternate': 'Ref', 'data': { 'inline': 'Disk', 'name': 'str' } }
  { 'command': 'add', 'data': { 'disk': 'Ref' }, 'returns': [ 'File' ], 'if': 'CONFIG_DISK' }`;

const table = tableOf({
  '2.9': {
    monitor: `${doc('@old:', '', 'This command is deprecated.')}{ 'command': 'old' }`,
    options: ['-gone||listed||'],
  },
  '2.10': {
    monitor: disk('[]'),
    agent: "{ 'command': 'guest-ping', 'data': { 'loud': 'bool' } }",
    options: ['-rtc|argument|listed||', '-beep||listed|i386|'],
    hmp: ['q|quit|||', 'quit||force:-f,how:-xs,when:i?|preconfig|'],
    'types x86_64': [
      'toy|device|device|abstract',
      'fan|device|toy|creatable',
      'lamp|device|toy|creatable,unasked',
      'dice|object|object|',
      'fast-accel|accelerator|accel|',
      'pc-1-machine|machine|machine|',
    ],
    'properties x86_64': [
      'toy|color|str||',
      'toy|size|int||',
      'fan|size|(none)||',
      'fan|speed|uint8|1|',
      'pc-1-machine|usb|bool||',
    ],
    'aliases x86_64': ['blower|fan'],
    'machines x86_64': ['pc-1||deprecated', 'pc|pc-1|deprecated', 'none||'],
    parameters: ['rtc|base|string'],
    'types aarch64': ['fan|device|device|creatable'],
    'properties aarch64': ['fan|quiet|bool||'],
    'machines aarch64': ['none||', 'virt||'],
  },
  '3.0': { monitor: disk("[ 'deprecated' ]"), options: ['-rtc|argument|listed||'], 'types x86_64': [] },
});
const releasesOf = (kind, name, more) => appearancesOf({ kind, ...more }, name, table)?.releases ?? null;

test('a name has the releases that have it, mark it, and cannot tell', () => {
  assert.equal(timelineReleases(table), ['2.9', '2.10', '3.0']);
  const { releases, deprecated, unknown, entries } = appearancesOf({ kind: 'machine' }, 'pc', table);
  assert.equal(
    [releases, deprecated, unknown, entries.get('2.10').aliasOf],
    [['2.10'], ['2.10'], ['2.9'], 'pc-1'],
  );
  assert.equal(
    ['2.9', '3.0'].map((release) => entryIn(release, { kind: 'device' }, 'fan', table)),
    [null, undefined],
  );
  assert.is(appearancesOf({ kind: 'device' }, 'toy', table), null);
  assert.equal(appearancesOf({ kind: 'command' }, 'old', table).deprecated, ['2.9']);
  assert.is(entryIn('3.0', { kind: 'command' }, 'add', table).condition, 'CONFIG_DISK');
});

test('a target has its own names, and with none any counts', () => {
  const names = (target) => namesOf({ kind: 'device-property', owner: 'fan', target }, table);
  assert.equal(['x86_64', 'aarch64', null].map(names), [
    ['color', 'speed'],
    ['quiet'],
    ['color', 'quiet', 'speed'],
  ]);
  assert.is(entryIn('2.10', { kind: 'device', target: 'ppc64' }, 'fan', table), null);
  assert.equal(
    ['x86_64', 'ppc64', null].map((target) => releasesOf('option', '-beep', { target })),
    [['2.10'], null, ['2.10']],
  );
});

test('a property is inherited, unless its type lacks it or was not asked', () => {
  const entry = (owner, name) =>
    entryIn('2.10', { kind: 'device-property', owner, target: 'x86_64' }, name, table);
  assert.equal(
    [entry('blower', 'color').type, entry('fan', 'size'), entry('lamp', 'color')],
    ['str', undefined, null],
  );
  assert.equal(releasesOf('machine-property', 'usb', { owner: 'pc' }), ['2.10']);
});

test('each kind lists its own names', () => {
  const names = (kind, owner) => namesOf({ kind, owner }, table);
  assert.equal(
    [
      names('device'),
      names('object'),
      names('accelerator'),
      names('parameter', '-rtc'),
      names('hmp'),
      names('agent-command'),
    ],
    [['blower', 'fan', 'lamp'], ['dice'], ['fast'], ['base'], ['q', 'quit'], ['guest-ping']],
  );
});

test('a path leads through unions, alternates and arrays, and may end in a value', () => {
  const owner = 'add';
  assert.equal(appearancesOf({ kind: 'argument', owner }, 'disk.driver=tape', table).deprecated, ['3.0']);
  assert.equal(appearancesOf({ kind: 'result', owner }, 'x-fast', table).unstable, ['2.10', '3.0']);
  assert.equal(
    [releasesOf('argument', 'path', { owner }), releasesOf('argument', 'loud', { owner: 'guest-ping' })],
    [null, ['2.10']],
  );
  const members = { kind: 'argument', owner: 'add.disk' };
  assert.equal(namesOf(members, table), ['driver', 'path', 'x-fast']);
  assert.equal(appearancesOf(members, 'path', table).entries.get('3.0'), {
    isDeprecated: false,
    isUnstable: false,
    type: '[str]',
    isOptional: true,
  });
  assert.equal(namesOf({ kind: 'argument', owner: 'add.disk.driver' }, table), ['=file', '=tape']);
});

test('a search by a later column gives the same facts once there is an index for it', () => {
  const found = () =>
    ['size', 'usb', 'fan', 'int', 'siz'].map((name) =>
      table.rowsWith('properties', 1, name).map(({ columns }) => columns[0]),
    );
  for (let round = 0; round < 5; round++)
    assert.equal(found(), [['fan', 'toy'], ['pc-1-machine'], [], [], []]);
});

test('the members right under an owner are found through bases, branches and the types of every release', () => {
  assert.equal(
    [
      ['add', 'disk'],
      ['Ref', 'driver'],
      ['Ref', 'path'],
      ['Disk', 'x-fast'],
      ['Disk', 'disk'],
    ].map(([owner, name]) => releasesOf('argument', name, { owner })),
    [...Array(4).fill(['2.10', '3.0']), null],
  );
  assert.equal(
    ['disk', 'disk driver', 'disk driver =tape', 'driver', 'disk disk', 'disk driver tape', 'disk =tape'].map(
      (path) => mayHavePath('add', path.split(' '), table),
    ),
    [true, true, true, false, false, false, false],
  );
  assert.equal(
    ['base', 'clock'].map((name) => releasesOf('parameter', name, { owner: '-rtc' })),
    [['2.10'], null],
  );
});

test('a monitor command has its flags and arguments', () => {
  assert.equal(hmpCommandIn('2.10', 'quit', table).arguments, [
    { name: 'force', kind: '', flag: '-f', isOptional: true },
    { name: 'how', kind: 's', flag: '-x', isOptional: true },
    { name: 'when', kind: 'i', flag: null, isOptional: true },
  ]);
  assert.is(hmpCommandIn('2.10', 'q', table).aliasOf, 'quit');
});

test.run();
