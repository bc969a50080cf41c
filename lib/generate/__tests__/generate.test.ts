import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesOf, refusal, schema } from '../../__tests__/support/schemas.js';
import { generate, introspect } from '../../index.js';
import { constantPrefix } from '../../language/ir/c-name.js';

const FANS = `
{ 'enum': 'FanKind', 'data': [ 'axial', { 'name': '3d', 'if': 'CONFIG_3D' }, { 'name': 'old', 'features': [ 'deprecated' ] } ] }
{ 'struct': 'Axial', 'data': { '*blades': 'uint8', '*label': 'str', '*tags': [ 'str' ], 'default': 'bool' } }
{ 'union': 'Fan', 'base': { 'kind': 'FanKind' }, 'discriminator': 'kind', 'data': { 'axial': 'Axial' } }
{ 'alternate': 'FanRef', 'data': { 'name': 'str', 'fan': 'Fan' } }
{ 'command': 'fan-add', 'data': 'Fan', 'boxed': true, 'allow-oob': true, 'features': [ 'unstable' ] }
{ 'command': 'fan-find', 'data': { 'name': 'str', '*limit': 'int' }, 'returns': [ 'Fan' ], 'if': { 'all': [ 'A', { 'not': 'B' } ] } }
{ 'command': 'by-hand', 'gen': false }
{ 'event': 'FAN_STALL', 'data': { 'ref': 'FanRef' } }`;

const filesFor = (input, options) => generate(filesOf(input), options).files;
const FILES = filesFor(FANS);

/** White space plays no part. */
function expectCode(path, ...pieces) {
  for (const piece of pieces) assert.match(FILES.get(path).replace(/\s+/g, ' '), piece);
}

test('types have the layout that hand-written C expects', () => {
  expectCode(
    'qapi-types.h',
    'FAN_KIND_AXIAL, #if defined(CONFIG_3D) FAN_KIND_3D, #endif FAN_KIND_OLD, FAN_KIND__MAX, } FanKind;',
    'struct Axial { bool has_blades; uint8_t blades; char *label; bool has_tags; strList *tags; bool q_default; };',
    'struct Fan { FanKind kind; union { Axial axial; } u; };',
    'struct FanRef { QType type; union { char *name; Fan fan; } u; };',
    'struct FanList { FanList *next; Fan *value; };',
  );
  expectCode('qapi-visit.h', 'bool visit_type_Fan(Visitor *v, const char *name, Fan **obj, Error **errp);');
});

test('commands and events have prototypes under their guards', () => {
  expectCode(
    'qapi-commands.h',
    'void qmp_fan_add(Fan *arg, Error **errp);',
    '#if defined(A) && !defined(B) FanList *qmp_fan_find(const char *name, bool has_limit, int64_t limit, Error **errp);',
  );
  expectCode(
    'qapi-init-commands.c',
    '"fan-add", qmp_marshal_fan_add, QCO_ALLOW_OOB, 1ull << QAPI_FEATURE_UNSTABLE);',
  );
  expectCode('qapi-events.h', 'void qapi_event_send_fan_stall(FanRef *ref);');
  assert.not.match(FILES.get('qapi-commands.h') + FILES.get('qapi-init-commands.c'), 'by_hand');
});

test('the constants of an enum are named after its type', () => {
  // As QEMU 10.2's generator was seen to name them.
  const seen = { AAa: 'AAA', AAAa: 'AA_AA', AaA1: 'AA_A1', AA1a: 'AA1A', Aa1A: 'AA1_A', 'x-AAa': 'X_A_AA' };
  assert.equal(Object.keys(seen).map(constantPrefix), Object.values(seen));
  assert.equal(['FanKind', 'USBFan', 'FanUSB', 'X86Fan', 'QFan', '__org.example_Fan'].map(constantPrefix), [
    'FAN_KIND',
    'USB_FAN',
    'FAN_USB',
    'X86_FAN',
    'QFAN',
    'ORG_EXAMPLE_FAN',
  ]);
});

test('each module gets its own files, and the prefix goes on all', () => {
  const modules = { 'root.json': "{ 'include': 'sub/fan.json' }", 'sub/fan.json': FANS };
  const files = filesFor(modules, { prefix: 'x-', builtins: true });
  assert.equal(
    [...files.keys()].filter((path) => /types|commands/.test(path) && !path.endsWith('.c')).sort(),
    [
      'qapi-builtin-types.h',
      'sub/x-qapi-commands-fan.h',
      'sub/x-qapi-commands-fan.trace-events',
      'sub/x-qapi-types-fan.h',
      'x-qapi-commands.h',
      'x-qapi-commands.trace-events',
      'x-qapi-init-commands.h',
      'x-qapi-init-commands.trace-events',
      'x-qapi-types.h',
    ],
  );
  assert.match(files.get('x-qapi-types.h'), '#include "sub/x-qapi-types-fan.h"');
  assert.match(files.get('x-qapi-init-commands.h'), 'void x_qmp_init_marshal(QmpCommandList *cmds);');
});

test('only a module with commands includes a trace header', () => {
  const modules = { 'root.json': "{ 'include': 'fan.json' }", 'fan.json': FANS };
  assert.match(
    filesFor(modules).get('qapi-commands-fan.c'),
    '"trace/trace-qapi_commands_fan_trace_events.h"',
  );
  assert.not.match(filesFor(modules).get('qapi-commands.c'), 'trace');
  assert.not.match([...filesFor(modules, { suppressTracing: true })].join(), 'trace');
});

test('a wrong schema, or a file name that C cannot hold, gives errors and no file', () => {
  for (const input of [
    "{ 'command': 'Loud' }",
    { 'root.json': `{ 'include': 'a"b.json' }`, 'a"b.json': '' },
    { 'root.json': "{ 'include': 'a.json' }{ 'include': 'a.qapi' }", 'a.json': '', 'a.qapi': '' },
  ]) {
    const { files, errors } = generate(filesOf(input));
    assert.equal([files.size, errors.length], [0, 1]);
  }
});

test("a prefix is taken or refused as QEMU 10.2's generator was seen to", () => {
  for (const prefix of ['A', '_', '.', '-', 'a1', '.1'])
    assert.ok(filesFor(FANS, { prefix }).has(`${prefix}qapi-types.h`));
  for (const prefix of ['1a', 'a b', 'a/b', 'é', 'a+'])
    assert.match(
      refusal(() => filesFor(FANS, { prefix })),
      'the prefix',
    );
});

test('introspection is of one build', () => {
  const entry = (name, options) =>
    introspect(schema(FANS), { unmask: true, ...options }).find((each) => each.name === name);
  assert.equal(entry('Fan'), {
    members: [{ name: 'kind', type: 'FanKind' }],
    'meta-type': 'object',
    name: 'Fan',
    tag: 'kind',
    variants: [
      { case: 'axial', type: 'Axial' },
      { case: 'old', type: 'q_empty' },
    ],
  });
  assert.equal(entry('Axial').members[0], { default: null, name: 'blades', type: 'int' });
  assert.equal(entry('FanKind', { others: 'on' }).values, ['axial', '3d', 'old']);
  assert.is(entry('fan-find'), undefined);
  assert.is(entry('fan-find', { define: ['A'] })['ret-type'], '[Fan]');
  assert.is(entry('fan-find', { define: ['A'], unmask: false })['ret-type'], '[0]');
});

test('a value that fits no branch of an alternate gets the text that clients know', () => {
  expectCode(
    'qapi-visit.c',
    `"Invalid parameter type for '%s', expected: %s", name ? name : "null", "FanRef"`,
  );
});

test.run();
