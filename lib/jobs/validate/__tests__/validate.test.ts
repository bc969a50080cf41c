import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, refusal, schema, traffic } from '../../../__tests__/support/schemas.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { introspect, loadConfig, validate, VALIDATION_WRITERS } from '../../../index.js';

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

function summaryOf(text, options, side = FANS) {
  const problems = validate(side, traffic(text), options);
  for (let step = problems.next(); ; step = problems.next()) if (step.done) return step.value;
}
const gapsIn = (...given) => summaryOf(...given).unchecked.map(({ what }) => what);

test('a line with a time stamp hides nothing after it', () => {
  const text = '{"execute": "get"}\n2024-03-01T10:00:00Z qemu: warning: something\n{"execute": "gte"}';
  assert.equal(problemsIn(text), ['3 unknown-command gte']);
  assert.is(summaryOf(text).passedOver, 1);
});

test('what the schema takes unseen is named, in the last line too', () => {
  const summary = summaryOf('{"execute": "plug", "arguments": {"driver": "d", "bus": 1}}');
  assert.is(
    VALIDATION_WRITERS.text.end(summary).trimEnd().split('\n').at(-1),
    "Not everything could be checked: the properties given to 'plug'. 1 message: the rest is valid.",
  );
  assert.equal(gapsIn('{"execute": "plug", "arguments": {"driver": "d"}}'), []);
  assert.equal(gapsIn('# was \'{"execute": "gte"}\'\n{"execute": "get"}'), ['messages in comments']);
  assert.equal(gapsIn('{"return": {}}'), ['replies with no request']);
  const side = schema("{ 'command': 'put', 'data': { 'value': 'any' } }");
  const put = '{"execute": "put", "arguments": {"value": 1}}';
  assert.equal(gapsIn(put, {}, side), ["the value of 'put.arguments.value'"]);
  assert.ok(gapsIn(put, {}, schema(JSON.stringify(introspect(side)))).includes('the ranges of integers'));
});

test('warnings about the input are part of the result', () => {
  assert.match(summaryOf('{"execute": "get"}', { define: ['JTE'] }).notes[0], 'depends on JTE');
  const side = schema("{ 'enum': 'E', 'data': [] }");
  assert.match(summaryOf('{"execute": "get"}', {}, side).notes[0], 'no command and no event');
});

test('a request may hold only what QEMU takes for characters', () => {
  const withId = (bytes) => {
    const text = Buffer.concat(['{"execute": "get", "id": "', bytes, '"}'].map((part) => Buffer.from(part)));
    return [...validate(FANS, new Sandbox({ t: text }).path('t'))].map(({ code }) => code);
  };
  for (const bytes of ['\\uffff', '\\ufdd0', '\\ud83f\\udffe', '\ufffe', [0xe9], [0xed, 0xa0, 0x80]])
    assert.equal(withId(bytes), ['malformed']);
  for (const bytes of ['\\ufdf0', '\\u0000', '\ufffd', 'é😀', [0xc0, 0x80]]) assert.equal(withId(bytes), []);
});

test('0xFF and control characters may stand between messages', () => {
  const text = Buffer.from('\xff{"execute": "set"}\n\xff{"return": {}}\x01{"execute": "gte"}\xff', 'latin1');
  assert.equal(
    [...validate(FANS, new Sandbox({ t: text }).path('t'))].map(({ code }) => code),
    ['unknown-command'],
  );
});

test('a message past the size limit is refused, even when it comes in one piece', () => {
  const text = `{"execute": "get", "id": "${'x'.repeat(64 * 1024 * 1024)}"}`;
  assert.match(
    refusal(() => problemsIn(text)),
    'past the limit of 64 MiB',
  );
});

test("a monitor's address may be used again", () => {
  const log = [
    ' fd=-1',
    'May  1 10:00:00 host libvirtd[7]: QEMU_MONITOR_SEND_MSG: mon=0x1 msg={"execute": "get", "id": "libvirt-2"}',
    '-- Boot 5c0f --',
    'May  1 10:05:00 host libvirtd[9]: QEMU_MONITOR_SEND_MSG: mon=0x1 msg={"execute": "set", "id": "libvirt-2"}',
    'May  1 10:05:00 host libvirtd[9]: QEMU_MONITOR_RECV_REPLY: mon=0x1 reply={"return": {"blades": 1}, "id": "libvirt-2"}',
  ];
  assert.equal(problemsIn(log.join('\n')), ['5 unknown-member set.return.blades']);
});

test('a log may leave replies out, or show an id in the reply alone', () => {
  const [set, get] = ['sent {"execute": "set"}', 'sent {"execute": "get"}'];
  assert.equal(problemsIn([set, get, 'got {"return": {"blades": 1}}'].join('\n')), []);
  assert.equal(problemsIn([get, '{"return": {}, "id": "libvirt-9"}'].join('\n')), [
    '2 missing-member get.return.blades',
  ]);
});

const WITH_AGENT = 'sent {"execute": "guest-ping"}\ngot {"return": 1}\nsent {"execute": "get"}';

test("the guest agent's messages in a monitor's log are named, or checked by their own root", () => {
  assert.equal([problemsIn(WITH_AGENT), gapsIn(WITH_AGENT)], [[], ["the guest agent's messages"]]);
  assert.equal(problemsIn('{"execute": "guest-ping"}'), ['1 unknown-command guest-ping']);
  const project = new Sandbox({
    'qapi-compat.json': '{"schemas": ["a.json", "b.json"]}',
    'a.json': "{ 'command': 'get' }",
    'b.json': "{ 'command': 'guest-ping' }",
  });
  const config = loadConfig(project.path('qapi-compat.json'));
  assert.equal(problemsIn(WITH_AGENT, { config }, project.folder), ['2 wrong-type guest-ping.return']);
});

test('a name that other releases have is answered with its history', () => {
  const root = 'qapi/qapi-schema.json';
  const old = `${doc('@list:', 'Features:', '@deprecated: Use @list-fast instead.')}{ 'command': 'list', 'features': [ 'deprecated' ] }`;
  const repository = Sandbox.repository({ [root]: "{ 'command': 'list' }" }, 'v1.0.0')
    .commit({ [root]: old }, 'Deprecate', 'v1.1.0')
    .commit({ [root]: "{ 'command': 'list-fast' } { 'command': 'lint' }" }, 'Remove', 'v2.0.0');
  assert.match(
    repository.run('validate v2.0.0', { input: '{"execute": "list"}' }).stdout,
    "there is no command 'list': deprecated in 1.1, removed in 2.0. Use `list-fast` instead.\n",
  );
  assert.match(
    repository.run('validate v1.0.0', { input: '{"execute": "list-fast"}' }).stdout,
    'not yet there; it came in 2.0',
  );
});

test.run();
