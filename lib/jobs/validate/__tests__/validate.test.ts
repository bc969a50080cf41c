import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, refusal, schema, traffic } from '../../../__tests__/support/schemas.js';
import { introspect, validate } from '../../../index.js';

const FANS = schema(`
{ 'enum': 'Kind', 'data': [ 'axial', 'radial', { 'name': 'jet', 'if': 'JET' }, { 'name': 'paper', 'if': { 'not': 'JET' } } ] }
{ 'struct': 'Axial', 'data': { 'blades': 'uint8' } }
{ 'union': 'Fan', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind',
  'data': { 'axial': 'Axial', 'radial': { 'type': 'Axial', 'if': 'RADIAL' } } }
{ 'alternate': 'Ref', 'data': { 'name': 'str', 'none': 'null', 'fan': 'Fan' } }
{ 'command': 'set', 'data': { '*i': 'int', '*u': 'uint64', '*b': 'uint8', '*n': 'number', '*refs': [ 'Ref' ], '*constructor': 'str' } }
{ 'command': 'get', 'returns': 'Axial', 'allow-oob': true }
{ 'command': 'plug', 'data': { 'driver': 'str' }, 'gen': false }
{ 'command': 'quit', 'success-response': false }
${doc('@hum:', 'Features:', '@deprecated: Use @set instead.')}{ 'command': 'hum', 'features': [ 'deprecated' ] }
{ 'event': 'STALL', 'data': 'Axial' }`);

const problemsIn = (text, options, side = FANS) =>
  [...validate(side, traffic(text), options)].map(({ at, severity, code, path }) =>
    `${at.line} ${severity === 'warning' ? 'warning ' : ''}${code} ${path}`.trim(),
  );
const set = (members, options) => problemsIn(`{"execute": "set", "arguments": {${members}}}`, options);

test('numbers are read as the server reads them', () => {
  for (const members of [
    '"i": 9223372036854775807, "u": 18446744073709551615, "b": 255',
    '"i": -9223372036854775808, "u": -9223372036854775808, "n": 2',
    '"n": 99999999999999999999999',
  ])
    assert.equal(set(members), []);
  for (const [members, fault] of [
    ['"i": 9223372036854775808', 'out-of-range set.arguments.i'],
    ['"u": 18446744073709551616', 'out-of-range set.arguments.u'],
    ['"b": -1', 'out-of-range set.arguments.b'],
    ['"i": 2.0', 'wrong-type set.arguments.i'],
    ['"i": "2"', 'wrong-type set.arguments.i'],
    ['"i": null', 'wrong-type set.arguments.i'],
  ])
    assert.equal(set(members), [`1 ${fault}`]);
});

test('a fault has its path through arrays, alternates and unions', () => {
  assert.equal(set('"refs": ["a", null, {"kind": "axial", "blades": 3}], "constructor": "c"'), []);
  assert.equal(set('"refs": [1, {"kind": "axial"}, {"kind": "jet", "blades": 3}, {"kind": "toString"}]'), [
    '1 wrong-type set.arguments.refs[0]',
    '1 missing-member set.arguments.refs[1].blades',
    '1 unknown-member set.arguments.refs[2].blades',
    '1 unknown-value set.arguments.refs[3].kind',
  ]);
});

test('a message has to fit one build', () => {
  const [jet, radial] = ['"refs": [{"kind": "jet"}]', '"refs": [{"kind": "radial", "blades": 1}]'];
  assert.equal([set(jet), set(radial)], [[], []]);
  assert.equal(set(jet, { undefine: ['JET'] }), ['1 unknown-value set.arguments.refs[0].kind']);
  assert.equal(set(radial, { others: 'off' }), ['1 unknown-value set.arguments.refs[0].kind']);
  assert.equal(set('"refs": [{"kind": "jet"}, {"kind": "paper"}]'), ['1 no-build set']);
});

test('the frame of a request is checked', () => {
  const requests = [
    '{"exec-oob": "get", "id": [1]}',
    '{"exec-oob": "set"}',
    '{"execute": "get", "argument": {}}',
    '{"execute": "get", "arguments": []}',
    '{"execute": "gte"}',
    '{"id": 1}',
  ];
  assert.equal(problemsIn(requests.join('\n')), [
    '2 envelope set',
    '3 envelope get.argument',
    '4 wrong-type get.arguments',
    '5 unknown-command gte',
    '6 envelope execute',
  ]);
});

test("a command with 'gen': false takes further arguments, but needs those listed", () => {
  assert.equal(
    problemsIn('{"execute": "plug", "arguments": {"driver": "d", "bus": 1}}\n{"execute": "plug"}'),
    ['2 missing-member plug.arguments.driver'],
  );
});

test('in a dump, device_add takes device properties', () => {
  const source = schema("{ 'command': 'device_add', 'data': { 'driver': 'str' }, 'gen': false }");
  const dump = schema(JSON.stringify(introspect(source)));
  assert.equal(
    problemsIn('{"execute": "device_add", "arguments": {"driver": "d", "mac": "m"}}', {}, dump),
    [],
  );
});

test('replies are paired by id, else by order', () => {
  const lines = [
    '{"execute": "set", "id": "a"}{"execute": "get", "id": 18446744073709551615}',
    '{"return": {"blades": 3}, "id": 18446744073709551615}',
    '{"return": {"blades": 3}, "id": "a"}',
    '{"execute": "quit"}{"execute": "get"}{"execute": "get"}{"execute": "get"}',
    '{"event": "STALL", "data": {"blades": 300}, "timestamp": {"seconds": 1, "microseconds": 2}}',
    '{"return": {"blades": 3}}{"error": {"class": "GenericError", "desc": "no"}}',
    '{"return": {}}',
    '{"return": {}}',
  ];
  assert.equal(problemsIn(lines.join('\n')), [
    '3 unknown-member set.return.blades',
    '5 out-of-range STALL.data.blades',
    '7 missing-member get.return.blades',
    '8 warning stray-reply',
  ]);
});

test('requests that share an id are answered in order', () => {
  const text = [
    '"execute": "get"',
    '"execute": "set"',
    '"return": {"blades": 1}',
    '"return": {}',
    '"return": {}',
  ];
  assert.equal(problemsIn(text.map((part) => `{${part}, "id": 1}`).join('\n')), ['5 warning stray-reply']);
});

test('an object with very many members is checked like any other', () => {
  const members = Array.from({ length: 100 }, (_, index) => `'*m${index}': 'int'`);
  const side = schema(`{ 'command': 'set', 'data': { ${members}, 'id': 'str' } }`);
  assert.equal(problemsIn('{"execute": "set", "arguments": {"m1": 1, "m2": "two", "m100": 1}}', {}, side), [
    '1 missing-member set.arguments.id',
    '1 wrong-type set.arguments.m2',
    '1 unknown-member set.arguments.m100',
  ]);
});

test('a malformed request still takes its reply', () => {
  const text =
    '{"execute": "set",}\n{"execute": "get"}\n{"error": {"class": "a", "desc": "b"}}\n{"return": {"blades": 1}}';
  assert.equal(problemsIn(text), ['1 malformed']);
});

test('the connections in a log are paired apart', () => {
  const log = [
    'QEMU_MONITOR_SEND_MSG: mon=0x1 msg={"execute": "set", "id": "libvirt-1"}',
    'QEMU_MONITOR_SEND_MSG: mon=0x2 msg={"execute": "get", "id": "libvirt-1"}',
    'QEMU_MONITOR_RECV_REPLY: mon=0x2 reply={"return": {"blades": 1}, "id": "libvirt-1"}',
    'QEMU_MONITOR_RECV_REPLY: mon=0x1 reply={"return": {}, "id": "libvirt-1"}',
  ];
  assert.equal(problemsIn(log.join('\n')), []);
});

test('deprecated use is warned of once, or rejected each time', () => {
  const text = '{"execute": "hum"}\n{"execute": "hum"}';
  assert.equal(problemsIn(text), ['1 warning deprecated hum']);
  assert.equal(problemsIn(text, { deprecated: 'reject' }), ['1 deprecated hum', '2 deprecated hum']);
  assert.match(validate(FANS, traffic(text)).next().value.message, 'Use `set` instead.');
});

test('traffic with no message is refused', () => {
  assert.match(
    refusal(() => problemsIn('# nothing\n')),
    'holds no QMP message',
  );
});

test.run();
