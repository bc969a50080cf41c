// The generated C, run against a small runtime of our own. The sanitizers fail a run that leaks or misuses memory.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FLAGS, generatedInSandbox, runtimeFile } from './c-build.js';

const SCHEMA = `
{ 'enum': 'Kind', 'data': [ 'axial', 'bare', { 'name': 'old', 'features': [ 'deprecated' ] } ] }
{ 'struct': 'Blade', 'data': { 'pitch': 'number', '*label': 'str', '*worn': { 'type': 'bool', 'features': [ 'deprecated' ] } } }
{ 'struct': 'Part', 'data': { '*default': 'any' } }
{ 'struct': 'Axial', 'base': 'Part', 'data': { 'blades': [ 'Blade' ] } }
{ 'alternate': 'FanRef', 'data': { 'name': 'str', 'fan': 'Fan', 'none': 'null', 'sizes': [ 'uint8' ] } }
{ 'union': 'Fan', 'base': { 'kind': 'Kind', '*next': 'FanRef' }, 'discriminator': 'kind', 'data': { 'axial': 'Axial' } }
{ 'command': 'echo', 'data': 'Fan', 'boxed': true, 'returns': 'Fan' }
{ 'command': 'spin', 'data': { 'name': 'str', '*rpm': 'int', '*tags': [ 'str' ] } }
{ 'command': 'stall', 'data': { 'fan': 'Fan' } }
{ 'command': 'spare', 'returns': 'Blade' }
{ 'command': 'shun-deprecated' }
{ 'event': 'SPUN', 'data': { 'name': 'str', '*rpm': 'int', '*tags': [ 'str' ] } }
{ 'event': 'STALLED', 'data': 'Fan', 'boxed': true, 'features': [ 'deprecated' ] }
{ 'event': 'HUMMED', 'data': { '*note': 'str' } }`;

const OWN_SOURCES = ['values.c', 'visitors.c', 'server.c'];
const SANITIZE = ['-g', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
let server;

test.before(() => {
  const { sandbox, sources } = generatedInSandbox(SCHEMA, {});
  server = sandbox.write(Object.fromEntries(OWN_SOURCES.map((name) => [name, runtimeFile(name)])));
  const { status, stderr } = server.spawn('gcc', [
    ...FLAGS,
    ...SANITIZE,
    '-o',
    'server',
    ...sources,
    ...OWN_SOURCES,
  ]);
  assert.equal([stderr, status], ['', 0]);
});

/** Each request is a command and its arguments. */
function converse(...requests) {
  const words = requests.flatMap(([command, data = {}]) => [command, JSON.stringify(data)]);
  const { status, stdout, stderr } = server.spawn(server.path('server'), words);
  assert.is(status, 0, stderr);
  const messages = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { messages, trace: stderr.trimEnd().split('\n') };
}

const BARE = { kind: 'bare' };
const AXIAL = {
  kind: 'axial',
  default: { a: [1, null] },
  blades: [{ pitch: 0.5, label: 'top', worn: false }, { pitch: 2 }],
};

test('a value comes back whole from the marshaller and the visitors', () => {
  const fans = [
    BARE,
    AXIAL,
    { kind: 'axial', blades: [] },
    ...['other', null, [1, 2], [], { ...AXIAL, next: { kind: 'old', next: 'last' } }].map((next) => ({
      ...BARE,
      next,
    })),
  ];
  assert.equal(
    converse(...fans.map((fan) => ['echo', fan])).messages,
    fans.map((fan) => ({ return: fan })),
  );
});

test('arguments reach the handler, and an event has what its sender was given', () => {
  for (const data of [
    { name: 'a' },
    { name: 'a', rpm: 0, tags: [] },
    { name: 'a', rpm: 7, tags: ['b', 'c'] },
  ])
    assert.equal(converse(['spin', data]).messages, [{ SPUN: { event: 'SPUN', data } }, { return: {} }]);
  assert.equal(converse(['stall', { fan: AXIAL }]).messages, [
    { STALLED: { event: 'STALLED', data: AXIAL } },
    { HUMMED: { event: 'HUMMED' } },
    { return: {} },
  ]);
});

test('a bad request is refused before the handler, and what was read of it is freed', () => {
  const refusals = [
    ['name is absent', 'spin', { rpm: 1 }],
    ['rpm is no number', 'spin', { name: 'a', rpm: 'fast' }],
    ['an element is no string', 'spin', { name: 'a', tags: ['b', 'c', 1, 'd'] }],
    ['oil is unknown', 'spin', { name: 'a', tags: ['b'], oil: true }],
    ['oil is unknown', 'spare', { oil: true }],
    ['fan is no object', 'stall', { fan: [] }],
    ['kind cannot be radial', 'stall', { fan: { kind: 'radial' } }],
    ['blades is unknown', 'echo', { ...BARE, next: 'other', blades: [] }],
    ['pitch is absent', 'echo', { ...AXIAL, blades: [...AXIAL.blades, { label: 'last' }] }],
    ['oil is unknown', 'echo', { ...BARE, next: { ...AXIAL, oil: true } }],
    ['an element is no number', 'echo', { ...BARE, next: [1, 'two'] }],
    [
      "Invalid parameter type for 'next', expected: FanRef",
      'stall',
      { fan: { ...BARE, next: { ...BARE, next: 1 } } },
    ],
  ];
  const { messages, trace } = converse(...refusals.map(([, ...request]) => request));
  assert.equal(
    messages,
    refusals.map(([error]) => ({ error })),
  );
  assert.equal(trace, ['']);
});

test("a handler's error and its result are both sent and traced", () => {
  assert.equal(converse(['spin', { name: 'a', rpm: -1 }], ['spare']), {
    messages: [{ error: 'a turns one way only' }, { return: { pitch: 1.5, worn: true } }],
    trace: [
      'qmp_enter_spin {"name":"a","rpm":-1}',
      'qmp_exit_spin a turns one way only 0',
      'qmp_enter_spare {}',
      'qmp_exit_spare {"pitch":1.5,"worn":true} 1',
    ],
  });
});

test('the policy on deprecated things reaches members, values and events', () => {
  const requests = [['echo', AXIAL], ['echo', { kind: 'old' }], ['spare'], ['stall', { fan: BARE }]];
  assert.equal(converse(['shun-deprecated'], ...requests).messages.slice(1), [
    { error: 'worn is deprecated' },
    { error: 'old is deprecated' },
    { return: { pitch: 1.5 } },
    { HUMMED: { event: 'HUMMED' } },
    { return: {} },
  ]);
});

test.run();
