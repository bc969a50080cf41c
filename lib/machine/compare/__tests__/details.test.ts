// The edges of the comparison of two catalogs: excuses, witnesses, and what cannot be told.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../../../rules/index.js';
import { captured, captureText, DEVICE_ADD } from '../../../__tests__/support/captures.js';
import { linesOf, refusal, schema } from '../../../__tests__/support/schemas.js';
import { check, loadSchema } from '../../../index.js';
import { devicesLeftOut, examineDevices } from '../../../judge/devices.js';

const sideOf = (input) => (typeof input === 'string' ? schema(input) : captured(input));
const examine = (old, current) =>
  examineDevices({ old: sideOf(old), new: sideOf(current) }, { devices: true }, { rules: RULES });
const lines = (old, current) => linesOf(examine(old, current));
const witnesses = (old, current) =>
  examine(old, current).findings.map(({ witness }) => witness?.message.replace('qemu-system-x86_64 ', ''));
const unchecked = (old, current) => examine(old, current).unchecked.map(({ what, why }) => `${what}: ${why}`);
const fan = (properties) => ({ devices: { fan: properties } });
const usually = (type, value) => ({ type, 'default-value': value });

test('a property is excused by a deprecated owner, and by an x- in either name', () => {
  const side = (properties) => ({
    devices: { fan: properties('x-a'), 'x-fan': properties('b'), pump: properties('c') },
    cpus: { slow: { deprecated: true, properties: properties('d') }, fast: { properties: properties('e') } },
    machines: {
      old: { deprecated: true, properties: properties('f') },
      young: { properties: properties('g') },
    },
  });
  const [full, bare] = [side((name) => ({ [name]: 'bool' })), side(() => ({}))];
  assert.equal(lines(full, bare), [
    'property-removed b x-fan.b (unstable)',
    'property-removed c pump.c',
    'property-removed d slow-cpu.d (deprecated)',
    'property-removed e fast-cpu.e',
    'property-removed f old.f (deprecated)',
    'property-removed g young.g',
    'property-removed x-a fan.x-a (unstable)',
  ]);
  assert.equal(
    examine(bare, full).findings.map(({ uses }) => uses[0].excuse),
    Array(7).fill(null),
  );
});

test('a witness has the default, or else a value of the type', () => {
  const properties = {
    a: usually('bool', true),
    b: usually('str', 'p,q'),
    c: usually('uint8', 7),
    d: usually('uint64', 2 ** 63),
    e: 'OnOffAuto',
    f: 'str',
    g: 'bool',
    h: 'uint8',
    i: 'Odd',
  };
  assert.equal(witnesses(fan(properties), fan({})), [
    '-device fan,a=on',
    '-device fan,b=p,,q',
    '-device fan,c=7',
    '-device fan,d=9223372036854776000',
    '-device fan,e=on',
    '-device fan,f=x',
    '-device fan,g=on',
    '-device fan,h=1',
    '-device fan,i=x',
  ]);
});

test('the witness is from the owner on which it is likeliest to work', () => {
  const shown = (...owners) => {
    const side = (properties) => ({
      devices: Object.fromEntries(
        owners.filter((name) => !/^(?:cpu|board)/.test(name)).map((name) => [name, properties]),
      ),
      cpus: owners.includes('cpu') ? { cpu: { deprecated: true, properties } } : {},
      machines: owners.includes('board') ? { board: { deprecated: true, properties } } : {},
      preface: { devices: owners.filter((name) => /fan|device/.test(name)).map((name) => ({ name })) },
    });
    return witnesses(side({ p: 'bool' }), side({}))[0];
  };
  assert.equal(
    [
      shown('a-device', 'the-long-fan'),
      shown('mch', 'long-device'),
      shown('in', 'mch'),
      shown('a.b'),
      shown('cpu', 'board'),
      shown('board', 'inner-part'),
      shown('a-long-fan', 'fan'),
    ],
    [
      '-device the-long-fan,p=on',
      '-device long-device,p=on',
      '-machine q35 -global mch.p=on',
      '-global driver=a.b,property=p,value=on',
      '-machine board,p=on',
      '-global inner-part.p=on',
      '-device fan,p=on',
    ],
  );
});

test('a child is no property, and a likely rename must be new', () => {
  assert.equal(lines(fan({ a: 'bool' }), fan({ a: 'child<x>', b: 'child<x>' })), [
    'property-removed a fan.a',
  ]);
  const renames = (old, current) =>
    examine(fan(old), fan(current))
      .findings.filter(({ rule }) => rule.endsWith('removed'))
      .map(({ likelyRename }) => likelyRename);
  const all = (...names) => Object.fromEntries(names.map((name) => [name, 'bool']));
  assert.equal(renames(all('a_b', 'c', 'x-d', 'x-e', 'e', 'f'), all('a-b', 'x-c', 'd', 'e')), [
    'a-b',
    'x-c',
    null,
    'd',
    null,
  ]);
});

test('a default counts only where both sides give one in the same form', () => {
  const changed = (before, after) =>
    examine(fan({ a: usually('Odd', before) }), fan({ a: usually('Odd', after) })).findings[0]?.message;
  assert.equal(
    [changed(1, 2), changed(1, undefined), changed(undefined, 1), changed(1, true), changed([1], [1])],
    ["property 'a' defaulted to 1, and now to 2", undefined, undefined, undefined, undefined],
  );
});

test('a type counts only as far as both sides tell it', () => {
  const changed = (before, after, types = []) =>
    examine({ ...fan({ a: before }), types }, { ...fan({ a: after }), types }).findings[0]?.message;
  const types = [
    { name: 'E', 'meta-type': 'enum', values: ['x'] },
    { name: 'O', 'meta-type': 'object', members: [{ name: 'b', type: 'str' }] },
    { name: 'P', 'meta-type': 'object', members: [{ name: 'b', type: 'int' }] },
  ];
  const typed = (type, name) => ({ type, 'qapi-type': name });
  assert.equal(
    [
      changed('bool', 'Odd'),
      changed(usually('Kind', 'on'), 'OnOffAuto'),
      changed(usually('Kind', 'on'), 'bool'),
      changed('str', 'OnOffAuto'),
      changed(typed('str', 'E'), 'uint8', types),
      changed(typed('Same', 'E'), typed('Same', 'O'), types),
      changed(typed('One', 'O'), typed('Two', 'P'), types),
    ],
    [
      undefined,
      undefined,
      "property 'a' was Kind, and is now bool",
      undefined,
      "property 'a' was str, and is now uint8",
      "property 'a' has another type: argument 'a' was an enum, and is now an object",
      "property 'a' has another type: argument 'b' was a string, and is now an integer",
    ],
  );
});

test('options and their parameters', () => {
  const side = (options, groups) => ({ preface: { options }, groups });
  const old = side(['-m', '-S', '-name', '-msg', '-chardev'], {
    chardev: { a: 'boolean', b: 'string', 'x-c': 'size', d: 'size' },
    name: { e: 'size', f: 'size' },
    memory: { g: 'size' },
    msg: { h: 'size' },
  });
  const current = side(['-name', '-msg', '-chardev', '-cpu'], {
    chardev: { d: 'size', i: 'size' },
    name: { f: 'size' },
    memory: { j: 'size' },
  });
  assert.equal(lines(old, current), [
    'option-removed -S -S',
    'option-removed -chardev a -chardev a',
    'option-removed -chardev b -chardev b',
    'option-removed -chardev x-c -chardev x-c (unstable)',
    'option-removed -m -m',
    'option-removed -name e -name e',
    'option-added -chardev i -chardev i',
    'option-added -cpu -cpu',
  ]);
  assert.equal(witnesses(old, current), [
    '-S',
    '-chardev null,id=c,a=on',
    '-chardev null,id=c,b=x',
    '-chardev null,id=c,x-c=1',
    '-m x',
    '-name e=1',
    undefined,
    undefined,
  ]);
  assert.equal(unchecked(old, current), ['the parameters of -msg: NEW does not describe them']);
});

test('what a side was not asked is named with that side', () => {
  const bare = JSON.stringify(DEVICE_ADD);
  assert.equal(
    [unchecked(bare, {})[0], unchecked({}, bare)[0], unchecked(bare, bare)[0]],
    [
      'machine types: OLD does not have a reply to query-machines',
      'machine types: NEW does not have a reply to query-machines',
      'machine types: neither side has a reply to query-machines',
    ],
  );
  const died = { unasked: [{ question: 'device-list-properties', typename: 'e', why: 'QEMU died' }] };
  assert.equal(
    unchecked(
      { devices: { a: null, b: null, c: {}, d: null, e: null }, preface: died },
      { devices: { a: {}, b: {}, c: null, d: null, e: {} } },
    ),
    [
      'the properties of 2 devices: OLD was not asked about a, b',
      "the properties of device 'c': NEW was not asked about it",
      "the properties of device 'd': OLD and NEW were not asked about it",
      "the properties of device 'e': OLD died when asked about it",
    ],
  );
});

test('without a help text, a type that stays is no device that went', () => {
  const helped = { devices: { fan: {} }, preface: { devices: [{ name: 'fan', alias: 'blower' }] } };
  const plain = { devices: { fan: {} }, help: false };
  assert.equal(
    [lines(helped, plain), lines(plain, helped), lines(plain, { ...helped, preface: { devices: [] } })],
    [[], [], []],
  );
  const side = (properties) => ({ devices: { mch: properties, fan: properties }, help: false });
  assert.equal(witnesses(side({ p: 'bool' }), side({})), ['-device fan,p=on']);
});

test('a finding points at the side that has the thing', () => {
  const { findings } = examine({ devices: { fan: {} } }, { devices: { pump: {} } });
  assert.equal(
    findings.map(({ source, conditional, witness }) => [source.side, conditional, witness?.fault]),
    [
      ['old', false, "there is no device 'fan'"],
      ['new', false, undefined],
    ],
  );
  const damaged = captureText({ ...fan({ a: 'bool' }), help: false }).slice(0, -9);
  assert.match(
    refusal(() => examine(damaged, {})),
    'not valid JSON',
  );
});

test('a target needs a built-in emulator that has its devices', () => {
  const [release, agent, capture] = [loadSchema('qemu@latest'), loadSchema('qemu-ga@latest'), captured()];
  const refused = (old, options) => refusal(() => check(old, capture, options));
  assert.match(refused(capture, { target: 'x86_64' }), '--target needs a built-in release');
  assert.match(refused(release, { target: 'abacus' }), "and not of 'abacus'");
  assert.match(
    refusal(() => examineDevices({ old: agent, new: agent }, { devices: true }, { rules: RULES })),
    'is the guest agent',
  );
  const listing = captured({ machines: { board: {} } });
  assert.equal(
    [release, listing].map((old) => devicesLeftOut({ old, new: listing })[0].why.slice(0, 10)),
    ['both sides', 'both dumps'],
  );
  assert.equal(devicesLeftOut({ old: agent, new: listing }), []);
});

test('a witness is on a CPU model that is not deprecated, if one has the property', () => {
  const side = (properties) => ({ cpus: { a: { deprecated: true, properties }, b: { properties } } });
  for (const name of ['pmu', 'x-pmu'])
    assert.equal(witnesses(side({ [name]: 'bool' }), side({})), [`-cpu b,${name}=on`]);
});

test('a device that stays, and can no longer be created, is told from one that went', () => {
  const { findings } = examine(
    { devices: { fan: {}, pump: {} } },
    { devices: { fan: {} }, preface: { devices: [] } },
  );
  assert.equal(
    findings.map(({ message, witness }) => [message, witness.fault]),
    [
      ["device 'fan' can no longer be created", "a user cannot create 'fan'"],
      ["device 'pump' was removed", "there is no device 'pump'"],
    ],
  );
});

test('a CPU is a model and no device, and an alias of a machine type has no properties of its own', () => {
  const cpu = { devices: { 'slow-x86_64-cpu': {} } };
  assert.equal(lines(cpu, {}), []);
  assert.equal(unchecked({ devices: { 'slow-x86_64-cpu': null } }, cpu), [
    "the properties of CPU model 'slow-x86_64-cpu': OLD was not asked about it",
  ]);
  const board = (properties) => ({ machines: { 'board-1': { alias: 'board', properties } } });
  assert.equal(lines(board({ p: 'bool' }), board({})), ['property-removed p board-1.p']);
});

test('a device that went, or a type that is none, has no properties to check', () => {
  assert.equal(unchecked({ devices: { fan: {} } }, {}), []);
  const parts = { devices: { fan: {} }, parents: { fan: 'rotor' } };
  assert.equal(unchecked(parts, parts), []);
});

test('without a list of types on OLD, the devices are those that it was asked about', () => {
  const unlisted = captureText({ ...fan({ a: 'bool' }), help: false })
    .split('\n')
    .filter((line, index, all) => !`${line}${all[index - 1]}`.includes('qom-list-types'))
    .join('\n');
  assert.equal(lines(unlisted, { help: false }), ['device-removed fan fan']);
  assert.equal(
    unchecked(unlisted, { help: false })[0],
    'which devices there are: OLD does not have a reply to qom-list-types',
  );
});

test('a parameter is compared also where a side has no help text', () => {
  const side = (chardev, help) => ({ groups: { chardev }, help });
  for (const help of [true, false])
    assert.equal(lines(side({ a: 'size', b: 'size' }, help), side({ a: 'size' }, !help)), [
      'option-removed -chardev b -chardev b',
    ]);
});

test('a label that says too little is no change, and a new type hides a new default', () => {
  const types = [
    { name: 'E', 'meta-type': 'enum', values: ['x'] },
    { name: 'O', 'meta-type': 'object', members: [{ name: 'b', type: 'str' }] },
  ];
  const changed = (before, after) =>
    examine({ ...fan({ a: before }), types }, { ...fan({ a: after }), types }).findings.map(
      ({ message }) => message,
    );
  const typed = { type: 'str', 'qapi-type': 'E' };
  assert.equal(
    [
      changed('Odd', 'bool'),
      changed('str', typed),
      changed(typed, 'str'),
      changed('str', usually('Kind', 'on')),
      changed(usually('Kind', 'on'), 'str'),
      changed('OnOffAuto', usually('Kind', 'on')),
    ],
    [[], [], [], [], [], []],
  );
  assert.equal(changed(usually('uint16', 1), usually('uint8', 2)), [
    "property 'a' was uint16, and is now uint8",
  ]);
});

test('findings go by level before rule, and what is compatible has no excuse', () => {
  const levels = new Map([['device-removed', 'compatible']]);
  const pair = { old: sideOf({ devices: { 'x-pump': {}, fan: { a: 'bool' } } }), new: sideOf(fan({})) };
  const { findings } = examineDevices(pair, { devices: true }, { rules: RULES, levels });
  assert.equal(
    findings.map(({ rule, level, uses }) => [rule, level, uses[0].excuse]),
    [
      ['property-removed', 'breaking', null],
      ['device-removed', 'compatible', null],
    ],
  );
  assert.equal(
    examine({}, fan({})).findings.map(({ level }) => level),
    ['compatible'],
  );
});

test('devices are compared unasked only for two sides of one sort, or for a named target', () => {
  const [release, capture, plain] = [loadSchema('qemu@latest'), captured(), captured({ help: false })];
  const isCompared = (old, current, options = {}) =>
    examineDevices({ old, new: current }, options, { rules: RULES }) !== null;
  assert.equal(
    [
      isCompared(capture, plain),
      isCompared(release, capture),
      isCompared(release, capture, { target: 'x86_64' }),
    ],
    [false, false, true],
  );
  const source = schema('# "cpu-max": 1\n');
  assert.equal(devicesLeftOut({ old: source, new: source }), []);
});

test.run();
