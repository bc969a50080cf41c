import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../../../rules/index.js';
import { captured, captureText, DEVICE_ADD } from '../../../__tests__/support/captures.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { linesOf, refusal, schema } from '../../../__tests__/support/schemas.js';
import { check, renderReport } from '../../../index.js';
import { devicesLeftOut, examineDevices } from '../../../judge/devices.js';

const sideOf = (input) => (typeof input === 'string' ? schema(input) : captured(input));
const examine = (old, current) =>
  examineDevices({ old: sideOf(old), new: sideOf(current) }, { devices: true }, { rules: RULES });
const breaks = (old, current) => linesOf(examine(old, current)).filter((line) => !/^\S+-added /.test(line));
const fan = (properties, more) => ({ devices: { fan: properties }, ...more });

test('one cause is one finding, with a command line as its witness', () => {
  const old = { devices: { fan: { hum: { type: 'bool', 'default-value': false } }, pump: { hum: 'bool' } } };
  const { findings } = examine(old, { devices: { fan: {}, pump: {} } });
  assert.equal(
    findings.map(({ rule, uses, witness, fingerprint }) => [rule, uses.length, witness.message, fingerprint]),
    [['property-removed', 2, 'qemu-system-x86_64 -device fan,hum=off', 'da3209928285']],
  );
});

test('a witness reaches a CPU, a machine, a built-in device and an option each in its own way', () => {
  const side = (properties, chardev) => ({
    devices: { 'on board': properties('a') },
    cpus: { slow: { properties: properties('b') } },
    machines: { board: { properties: properties('c') } },
    groups: { chardev },
    preface: { devices: [] },
  });
  const { findings } = examine(
    side((name) => ({ [name]: 'uint8' }), { path: 'string', retry: 'number' }),
    side(() => ({}), { path: 'string' }),
  );
  assert.equal(
    findings.map(({ witness }) => witness.message.replace('qemu-system-x86_64 ', '')),
    ['-chardev null,id=c,retry=1', "-global 'on board.a=1'", '-cpu slow,b=1', '-machine board,c=1'],
  );
});

test('what no user can set or name is no finding', () => {
  const inner = {
    'io[0]': 'child<memory-region>',
    'gsi[1]': 'link<irq>',
    sci_int: 'uint8',
    'legacy-addr': 'str',
  };
  assert.equal(breaks(fan(inner), fan({})), []);
  assert.equal(
    breaks({ devices: { fan: {}, part: {} }, preface: { devices: [{ name: 'fan' }] } }, fan({})),
    [],
  );
  assert.equal(breaks(fan({}, { parents: { fan: 'rotor' } }), fan({})), []);
  assert.equal(breaks({ cpus: { slow: {} } }, {}), ['cpu-model-removed slow slow']);
});

test('a name that lives on as an alias is not removed, and an alias that goes is', () => {
  const aliased = (properties) => ({
    devices: { 'fan-pci': properties },
    preface: { devices: [{ name: 'fan-pci', alias: 'fan' }] },
  });
  assert.equal(breaks(fan({ hum: 'bool' }), aliased({})), ['property-removed hum fan.hum']);
  assert.equal(breaks(aliased({}), { devices: { 'fan-pci': {} } }), ['device-removed fan fan']);
  assert.equal(breaks(aliased({}), {}), ['device-removed fan-pci fan-pci']);
  assert.equal(breaks({ machines: { board: {} } }, { machines: { 'board-2.0': { alias: 'board' } } }), []);
  assert.equal(breaks({ machines: { b1: { alias: 'b' } } }, { machines: { b1: {} } }), [
    'machine-removed b b',
  ]);
});

test('a device that a user can no longer create is removed', () => {
  const [{ message }] = examine(fan({}), fan({}, { preface: { devices: [] } })).findings;
  assert.is(message, "device 'fan' can no longer be created");
});

test('a device that was not asked about is unchecked', () => {
  const died = { unasked: [{ question: 'device-list-properties', typename: 'fan', why: 'QEMU died' }] };
  const { findings, unchecked } = examine(fan({ hum: 'bool' }), fan(null, { preface: died }));
  assert.equal(findings, []);
  assert.equal(unchecked, [{ what: "the properties of device 'fan'", why: 'NEW died when asked about it' }]);
  const bare = examine(fan({ hum: 'bool' }, { machines: { board: {} } }), JSON.stringify(DEVICE_ADD));
  assert.equal(bare.findings, []);
  assert.equal(
    bare.unchecked.map(({ what }) => what),
    [
      'machine types',
      'CPU models',
      'which devices there are',
      'the names of options',
      'the parameters of options',
      "the properties of device 'fan'",
    ],
  );
});

test('a label counts only for what it takes', () => {
  const changed = (before, after) =>
    examine(fan({ addr: before }), fan({ addr: after })).findings[0]?.message;
  const slot = (type) => ({ type, description: 'Slot and optional function number, example: 06.0 or 06' });
  const named = (type) => ({ type, 'default-value': 'auto' });
  for (const pair of [
    [slot('int32'), slot('str')],
    ['string', 'str'],
    ['uint8', 'uint16'],
    ['uint16', 'size'],
    ['link<a>', 'link<b>'],
    [named('FanKind'), named('RotorKind')],
    ['str', named('FanKind')],
  ])
    assert.is(changed(...pair), undefined);
  for (const [before, after] of [
    ['bool', 'OnOffAuto'],
    ['uint16', 'uint8'],
    ['str', 'uint32'],
  ])
    assert.is(changed(before, after), `property 'addr' was ${before}, and is now ${after}`);
});

test('a qapi-type is compared by its structure, whatever its name or label', () => {
  const side = (name, type, values) =>
    fan({ mode: { type, 'qapi-type': name } }, { types: [{ name, 'meta-type': 'enum', values }] });
  assert.equal(breaks(side('7', 'Mode', ['a']), side('8', 'Way', ['a', 'b'])), []);
  assert.equal(breaks(fan({ mode: 'Mode' }), side('8', 'Mode', ['a'])), []);
  const [{ message }] = examine(side('7', 'Mode', ['a', 'b']), side('7', 'Mode', ['a'])).findings;
  assert.is(message, "property 'mode' has another type: value 'b' was removed");
});

test("libvirt's replies are read with their requests and without", () => {
  const replies = (withRequests, types, properties) =>
    [
      ['query-qmp-schema', undefined, DEVICE_ADD],
      ['qom-list-types', undefined, [{ name: 'container', parent: 'object' }, ...types]],
      ['device-list-properties', { typename: 'fan' }, properties],
      [
        'query-machines',
        undefined,
        types.length > 1 ? [{ name: 'board', 'cpu-max': 1 }] : [{ name: 'b', 'cpu-max': 1 }],
      ],
    ]
      .flatMap(([execute, given, value], index) => [
        ...(withRequests ? [{ execute, arguments: given, id: `libvirt-${index}` }] : []),
        { return: value, id: `libvirt-${index}` },
      ])
      .map((message) => `${JSON.stringify(message, null, 2)}\n\n`)
      .join('');
  const parents = {
    fan: 'rotor',
    lamp: 'pci-device',
    pump: 'rotor',
    'chardev-pen': 'chardev',
    odd: 'oddity',
  };
  const types = Object.entries(parents).map(([name, parent]) => ({ name, parent }));
  const pair = (withRequests) => [
    replies(withRequests, types, [{ name: 'hum', type: 'bool' }]),
    replies(withRequests, types.slice(0, 1), []),
  ];
  const both = ['machine-removed board board', 'device-removed lamp lamp'];
  assert.equal(breaks(...pair(true)), [...both, 'device-removed pump pump', 'property-removed hum fan.hum']);
  assert.equal(breaks(...pair(false)), both);
  assert.match(JSON.stringify(examine(...pair(true)).unchecked), 'whether these are devices: odd"');
});

test('a capture of a later format, or a damaged one, is refused', () => {
  const refused = (text) => refusal(() => examine(text, {}));
  assert.match(
    refused(captureText({ preface: { captureVersion: 2 } })),
    /format version 2, .* reads up to 1/,
  );
  assert.match(refused(captureText({ preface: { options: [1] } })), /damaged: 'options' has 1/);
  assert.match(refused(captureText(fan({ hum: 'bool' })).slice(0, -9)), /:17:1: this is not valid JSON/);
  assert.match(
    refused(captureText({ machines: { board: { name: 1 } } })),
    /no valid reply to query-machines/,
  );
});

test('check compares devices for two captures, or when it is told to', () => {
  const verdict = (help, devices) =>
    check(captured(fan({}, { help })), captured({ help }), { devices }).verdict;
  assert.equal(
    [verdict(true), verdict(true, false), verdict(false), verdict(false, true)],
    ['fail', 'pass', 'pass', 'fail'],
  );
  assert.match(
    refusal(() => examine("{ 'command': 'stop' }", {})),
    /--devices needs two dumps/,
  );
});

test('two dumps that list machine types are named where only their schemas are compared', () => {
  const [full, bare] = [
    captured({ machines: { board: {} }, help: false }),
    sideOf(JSON.stringify(DEVICE_ADD)),
  ];
  assert.equal(
    [full, bare].map((other) => devicesLeftOut({ old: full, new: other }).length),
    [1, 0],
  );
});

test('waivers and levels apply', () => {
  const sandbox = new Sandbox({ old: captureText(fan({ hum: 'bool' })), new: captureText(fan({})) });
  sandbox.write({
    'levels.json': JSON.stringify({ configVersion: 1, rules: { 'property-removed': 'warning' } }),
  });
  const statuses = ['', ' --config levels.json', ' --waive unused', ''].map(
    (flags) => sandbox.run(`check old new${flags}`).status,
  );
  assert.equal(statuses, [1, 0, 0, 0]);
});

test('the text folds what was removed into lists', () => {
  const old = {
    devices: { fan: { hum: 'bool', speed: 'uint8' }, pump: { hum: 'bool' } },
    machines: { 'b-1.10': {}, 'b-1.9': {} },
  };
  const text = renderReport(check(captured(old), captured({ devices: { fan: {}, pump: {} } })), 'text');
  const folded = `
  2 machine types were removed [machine-removed]
    b-1.9, b-1.10
    witness   qemu-system-x86_64 -machine b-1.9
  2 properties were removed [property-removed]
    hum (from 2)  qemu-system-x86_64 -device fan,hum=on
    speed         qemu-system-x86_64 -device fan,speed=1
`;
  assert.match(text, folded);
});

test.run();
