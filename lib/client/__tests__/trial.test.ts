import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../__tests__/support/captures.js';
import { schema } from '../../__tests__/support/schemas.js';
import { linesTable, table } from '../../__tests__/support/tables.js';
import { linesOfTrial, trialOf, trialTable, usageOf } from '../../__tests__/support/trials.js';
import { ANY_BUILD } from '../../base/condition/build.js';
import { UNKNOWN } from '../../machine/command-line/word.js';
import { builtInSide } from '../../project/built-in.js';
import { emulatorOf, vantageOf } from '../emulator.js';
import { generalPathOf, isFault, schemaFor, tryUsage } from '../trial.js';
import { isSent } from '../usage.js';

const COMMANDS = `{ 'command': 'set', 'data': { 'list': [ 'int' ], '*value': 'any' } }
{ 'command': 'query-cpus', 'features': [ 'deprecated' ] }
{ 'command': 'human-monitor-command', 'data': { 'command-line': 'str' } }
{ 'command': 'device_add', 'data': { 'driver': 'str' }, 'gen': false }
{ 'event': 'DONE' }`;
const tree = (version, more = '') => schema({ 'schema.json': COMMANDS + more, VERSION: version });
const OTHER = tree('9.1.0');
const request = (execute, given, more) => ({ execute, ...(given && { arguments: given }), ...more });
const human = (line, more) => request('human-monitor-command', { 'command-line': line }, more);

trialTable('a message goes the way that its arrow says', OTHER, [
  [request('set', { list: [] }, { sender: 'client' })],
  [request('set', { list: [] }, { sender: 'server' }), 'envelope set: only a client sends a request'],
  [{ return: {}, answers: 'set', sender: 'server' }],
  [{ return: {}, answers: 'set', sender: 'client' }, 'only a server sends this reply'],
  [{ sender: 'server' }, "a server's message has 'return', 'error' or 'event'"],
  [{ sender: 'client' }, "'execute'"],
]);

trialTable('a part of a message misses nothing, and has holes', OTHER, [
  [request('set', {}), 'missing-member set.arguments.list'],
  [request('set', {}, { isPartial: true })],
  [request('set', { list: UNKNOWN, other: 1 }, { isPartial: true }), 'unknown-member set.arguments.other'],
]);

trialTable("another project's schema has none of QEMU's history", OTHER, [
  [request('query-cpus'), "deprecated query-cpus: command 'query-cpus' is deprecated|"],
  [request('query-events'), "unknown-command query-events: there is no command 'query-events'|"],
  [request('set', { list: [], value: 1 }), "? the value of 'set.arguments.value': the schema takes anything"],
  [request('device_add', { driver: 'ide-drive', a: 1 }), "? the properties given to 'device_add'"],
  [human('info cpustats'), "? what 'human-monitor-command' runs"],
  [request('sett'), "did you mean 'set'?|"],
  [{ return: {}, answers: 'device_add' }],
]);

trialTable('a request to QEMU has its history, and what it holds is judged', '9.1', [
  [
    request('query-cpus'),
    "unknown-command query-cpus: there is no command 'query-cpus' [* removed in 6.0] Use",
  ],
  [
    request('migrate', { uri: 'a', blk: true }),
    "unknown-member migrate.arguments.blk: there is no member 'blk' [*9.1]",
  ],
  [request('migrate', { uri: 'a', detatch: true }), "did you mean 'detach'?|"],
  [request('migrate', { uri: 1 }), 'wrong-type migrate.arguments.uri: * found 1|'],
  [
    request('blockdev-add', { driver: 'file', filename: '/dev/sda' }),
    'retired blockdev-add.arguments.filename: * removed in 6.0]',
  ],
  [request('blockdev-add', { filename: '/dev/sda' }, { isPartial: true })],
  [request('migrate', 'text'), 'wrong-type'],
  [request('device_add', 'text'), 'wrong-type'],
  [
    { event: 'MEM_UNPLUG_ERROR', timestamp: { seconds: 1, microseconds: 1 } },
    'unknown-event * removed in 9.1]',
  ],
  [
    { return: { status: 'preconfig', running: true }, answers: 'query-status' },
    'unknown-value * [removed in 6.0]',
  ],
  [{ return: {}, answers: 'drive-backup' }],
  [human('info cpustats'), 'unknown-command info cpustats'],
  [human('device_del'), 'missing-member device_del'],
  [human('device_del', { isPartial: true })],
  [human(1), 'wrong-type', "? what 'human-monitor-command' runs"],
  [request('stop', { 'command-line': 'info cpustats' }), 'unknown-member stop'],
  [{ return: { a: 1 }, answers: 'drive-backup' }, 'unknown-member'],
  [request('object-add', { 'qom-type': 'nosuch' }, { isPartial: true }), 'unknown-value'],
]);

trialTable('a command that only its description deprecates is told', '2.12', [
  [request('cpu-add', { id: 1 })],
  [request('migrate_set_speed', { value: 1 }), 'deprecated migrate_set_speed: * removed in 6.0]'],
]);

trialTable(
  'a fork keeps a command that its schema has',
  tree('9.1.0', "{ 'command': 'qmp_capabilities' } { 'command': 'query-events' }"),
  [[request('query-events')]],
);

trialTable("a dump of any project's judges the devices that it lists", captured({ devices: { fan: {} } }), [
  [request('device_add', { driver: 'lamp' }), 'unknown-device'],
]);

const unreadable = (of) => tryUsage({ kind: 'unreadable', entity: null, of, why: 'it is cut' }, OTHER, {});
linesTable('what cannot be read is malformed', (of) => linesOfTrial(unreadable(of)), [
  ['message', 'malformed : this is not valid JSON: it is cut|'],
  ['command-line', 'malformed : in this command line, it is cut|'],
]);

const AGENT = builtInSide('9.1', 'agent');
trialTable("the agent's schema judges only the agent", AGENT, [
  ['-no-hpet', "? command lines: this is not the emulator's schema"],
  ['(qemu) stop', "? monitor commands: this is not the emulator's schema"],
  ['agent: --blacklist a', 'unknown-option'],
]);
const DAEMON = captured({ preface: { program: 'storage-daemon' } });
trialTable('the storage daemon is no emulator', DAEMON, [['-S', '? command lines']]);
trialTable(
  'one command of the agent does not make it its schema',
  schema("{ 'command': 'guest-a' } { 'command': 'b' }"),
  [['-S', '? the names of options']],
);
test("a release has an emulator beside the agent's schema", () =>
  assert.is(trialOf(AGENT, '-no-hpet', { isRelease: true }).objections.length, 1));

table(
  "a schema's refusal has a path that is the same for each element",
  (given) => trialOf(OTHER, given).objections.map((each) => [isFault(each), generalPathOf(each)])[0],
  [
    [request('set', { list: [1, 'a'] }), [true, 'set.arguments.list[]']],
    [request('query-cpus'), [false, 'query-cpus']],
    ['-no-hpet', [false, '-no-hpet']],
  ],
);

const WIRES = { first: [schema("{ 'command': 'a' }").wire], second: [AGENT.wire, OTHER.wire] };
table(
  'a message goes to the first schema that has it',
  (given) => schemaFor(usageOf(given), Object.keys(WIRES), (name) => WIRES[name]),
  [
    [request('set'), 'second'],
    [{ event: 'DONE' }, 'second'],
    [request('DONE'), 'first'],
  ],
);

table('a client sends all but what a server does', (kind) => isSent({ kind }), [
  ['request', true],
  ['reply', false],
  ['event', false],
  ['greeting', false],
]);

const tagged = (name, more) => ({ ...tree('9.1.0'), revision: { name }, ...more });
const SIDES = {
  'a built-in release': builtInSide('9.1'),
  "a release's tag": tagged('v9.0.0'),
  'a tag with changes on it': tagged('v9.0.0', { remark: 'changed' }),
  'a branch': tagged('main'),
  'a tag past the timeline': tagged('v99.0.0'),
  "a dump at a release's tag": { ...captured(), revision: { name: 'v9.0.0' } },
  'the oldest tree': tree('2.0.1'),
  "another project's tree": tree('1.9.0'),
  'a tree whose version cannot be read': tree('next'),
  'the storage daemon': DAEMON,
};

function standingOf(name) {
  const { origin, version, target } = vantageOf(SIDES[name]);
  return [origin, version && `${version.major}.${version.minor}.${version.micro}`, target];
}

table("a side stands in some way to upstream's releases", standingOf, [
  ['a built-in release', ['release', '9.1.0', null]],
  ["a release's tag", ['release', '9.0.0', null]],
  ['a tag with changes on it', ['tree', '9.1.0', null]],
  ['a branch', ['tree', '9.1.0', null]],
  ['a tag past the timeline', ['tree', '9.1.0', null]],
  ["a dump at a release's tag", ['binary', '9.2.0', 'x86_64']],
  ['the oldest tree', ['tree', '2.0.1', null]],
  ["another project's tree", ['tree', null, null]],
  ['a tree whose version cannot be read', ['tree', null, null]],
  ['the storage daemon', ['binary', null, null]],
]);

trialTable("a release's tag has the devices of the timeline", SIDES["a release's tag"], [
  ['-device e1001', 'unknown-device'],
]);

table(
  'a line with no target has that of its machine type, and one with a lost target has none',
  (target, machine) => emulatorOf(builtInSide('9.1'), { build: ANY_BUILD }).builtFor(target, machine).target,
  [
    ['arm', 'pseries', 'arm'],
    [null, 'pseries', 'ppc64'],
    ['nios2', null, null],
    ['vax', null, 'vax'],
  ],
);

test('an emulator is made once for each build', () => {
  const [side, build] = [tree('9.1.0'), { ...ANY_BUILD }];
  const first = emulatorOf(side, { build: ANY_BUILD });
  assert.is(emulatorOf(side, { build }).build, build);
  assert.is(emulatorOf(side, { build: ANY_BUILD }), first);
});

trialTable('the arguments of a command that is not there are not judged', '5.2', [
  [request('blockdev-reopen', { driver: 'sheepdog' }), 'unknown-command'],
]);

trialTable(
  "another project's command may have the name of one of QEMU's",
  tree('5.2.0', "{ 'command': 'migrate_set_speed' }"),
  [[request('migrate_set_speed')]],
);

trialTable(
  'with no version, only the schema judges a request',
  tree('next', "{ 'command': 'qmp_capabilities' }"),
  [[human('info cpustats'), "? what 'human-monitor-command' runs"]],
);

const LISTS =
  "{ 'struct': 'A', 'data': { 'v': 'any' } } { 'command': 'a', 'data': { 'all': [ 'A' ] }, 'returns': 'A' }";
trialTable('what takes anything is a doubt in a request, once for all elements', schema(LISTS), [
  [request('a', { all: [{ v: 1 }] }), "? the value of 'a.arguments.all[].v'"],
  [{ return: { v: 1 }, answers: 'a' }],
]);

table(
  'an emulator says why it does not tell',
  (name, target) => emulatorOf(SIDES[name], { build: ANY_BUILD }, target).lack,
  [
    ['a branch', null, "a schema's source does not tell; a capture does"],
    ["a dump at a release's tag", null, 'the dump does not tell'],
    ['a built-in release', 'arm', 'the built-in release does not tell; a capture does'],
    ['a built-in release', 'vax', 'the built-in release does not tell for vax; a capture does'],
  ],
);

test.run();
