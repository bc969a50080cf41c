// The generated C, put through a real compiler in every build of its schema.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FLAGS, generatedInSandbox } from './c-build.js';

const SCALARS =
  'str number bool null any size int int8 int16 int32 int64 uint8 uint16 uint32 uint64 QType'.split(' ');
const members = SCALARS.map(
  (type) =>
    `'one-${type.toLowerCase()}': '${type}', '*maybe-${type.toLowerCase()}': '${type}', '*all-${type.toLowerCase()}': [ '${type}' ]`,
).join(', ');

const SCHEMA = {
  'root.json': `
{ 'pragma': { 'command-returns-exceptions': [ 'fan-count', 'fan-name', 'fan-kind' ] } }
{ 'include': 'parts.json' }
{ 'include': 'sub/fan.json' }
{ 'command': 'stop', 'success-response': false, 'allow-preconfig': true, 'coroutine': true }
{ 'event': 'STOPPED' }`,
  'parts.json': `
{ 'struct': 'Scalars', 'data': { ${members} } }
{ 'struct': 'Empty', 'data': {} }
{ 'struct': 'Rare', 'data': { '*hum': { 'type': 'int', 'if': 'A' } } }
{ 'enum': 'Nothing', 'data': [] }
{ 'enum': 'Spin', 'prefix': 'TURN', 'data': [ 'left', { 'name': 'right', 'if': 'B', 'features': [ 'unstable' ] } ] }
{ 'struct': 'Blade', 'base': 'Rare', 'data': { 'default': 'bool', 'unix': 'str', '*next': 'Blade', '__org.example_pitch': 'int',
    '*worn': { 'type': 'bool', 'features': [ 'deprecated', 'odd' ] } } }
{ 'struct': 'Duct', 'data': { 'blades': [ 'Blade' ] }, 'if': 'A' }`,
  'sub/fan.json': `
{ 'include': '../parts.json' }
{ 'enum': 'FanKind', 'data': [ 'axial', 'bare', { 'name': '3d', 'if': 'A' } ] }
{ 'alternate': 'FanRef', 'data': { 'name': 'str', 'fan': 'Fan', 'none': 'null', 'ducts': { 'type': [ 'Duct' ], 'if': 'A' } } }
{ 'alternate': 'Speed', 'data': { 'rpm': 'uint16', 'spin': 'Spin', 'on': 'bool' } }
{ 'union': 'Fan', 'base': { 'kind': 'FanKind', '*speed': 'Speed' }, 'discriminator': 'kind',
  'data': { 'axial': 'Axial', '3d': { 'type': 'Duct', 'if': 'A' } } }
{ 'struct': 'Hub', 'data': { 'spin': 'Spin' } }
{ 'union': 'Axial', 'base': 'Hub', 'discriminator': 'spin', 'data': { 'left': 'Blade' } }
{ 'command': 'fan-add', 'data': 'Fan', 'boxed': true, 'allow-oob': true, 'features': [ 'unstable' ] }
{ 'command': 'fan-set', 'data': 'Scalars', 'returns': 'Empty' }
{ 'command': 'fan-oil', 'data': 'Empty' }
{ 'command': 'fan-wait', 'data': 'Empty', 'boxed': true }
{ 'command': 'fan-find', 'data': { 'v': 'FanRef', '*error': 'str', 'input': 'int' }, 'returns': [ 'Fan' ], 'if': { 'any': [ 'A', { 'not': 'B' } ] } }
{ 'command': 'fan-count', 'returns': 'int' }
{ 'command': 'fan-name', 'returns': 'str' }
{ 'command': 'fan-kind', 'returns': 'FanKind' }
{ 'command': 'by-hand', 'gen': false }
{ 'event': 'FAN_SET', 'data': 'Scalars', 'features': [ 'deprecated', 'unstable' ] }
{ 'event': 'FAN_STALL', 'data': 'Fan', 'boxed': true, 'if': 'B' }
{ 'event': 'FAN_IDLE', 'data': 'Empty' }
{ 'event': 'FAN_HUM', 'data': { 'v': 'int', 'event': 'str', '*data': [ 'Spin' ] } }`,
};

/** Compiles every file by itself and links them. Gives the symbols that are left to others. */
function build(schema, options, symbols) {
  const { sandbox, sources } = generatedInSandbox(schema, options);
  const flags = [...FLAGS, ...symbols.map((symbol) => `-D${symbol}`)];
  const { status, stderr } = sandbox.spawn('gcc', [...flags, '-r', '-o', 'all.o', ...sources]);
  return { status, stderr, missing: sandbox.spawn('nm', ['-u', 'all.o']).stdout.match(/\w+$/gm) };
}

for (const [symbols, options] of [
  [[], {}],
  [['A'], { prefix: 'test-' }],
  [['B'], { suppressTracing: true }],
  [['A', 'B'], { unmask: true }],
  [['B'], { qemu: '11.2' }],
]) {
  test(`all compiles and links with [${symbols}] defined and ${JSON.stringify(options)}`, () => {
    const { status, stderr, missing } = build(SCHEMA, options, symbols);
    assert.equal([stderr, status], ['', 0]);
    const isGenerated =
      /^(?:visit_type_(?:[A-Z]|q_|\w+List$)|qapi_free_|qmp_marshal_|(?!qapi_enum)\w+_lookup$|\w+_type_info$)/;
    assert.equal(
      missing.filter((symbol) => isGenerated.test(symbol)),
      [],
    );
    assert.ok(missing.includes('qmp_fan_add'));
    assert.is(missing.includes('qmp_fan_find'), symbols.includes('A') || !symbols.includes('B'));
  });
}

test('a use that is less guarded than its type breaks just the build that lacks the type', () => {
  const schema = {
    'root.json':
      "{ 'struct': 'Duct', 'data': {}, 'if': 'A' }{ 'command': 'fit', 'data': { 'duct': 'Duct' } }",
  };
  assert.is(build(schema, {}, ['A']).status, 0);
  assert.match(build(schema, {}, []).stderr, /unknown type name .Duct/);
});

test.run();
