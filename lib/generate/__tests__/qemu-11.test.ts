import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesOf, linesOf, refusal, schema } from '../../__tests__/support/schemas.js';
import { check, generate, introspect, schemaFromText } from '../../index.js';

const MODULES = {
  'root.json': `
{ 'struct': 'Hub', 'data': { 'rpm': 'uint16' } }
{ 'command': 'fit', 'data': { 'hubs': [ 'Hub' ] }, 'returns': 'Hub' }
{ 'include': 'sub/spare.json' }`,
  'sub/spare.json': `
{ 'enum': 'Spin', 'data': [ 'left' ], 'if': 'A' }
{ 'enum': 'Side', 'data': [ 'top' ] }
{ 'union': 'Spare', 'base': { 'side': 'Side', 'kinds': [ 'QType' ] }, 'discriminator': 'side', 'data': { 'top': 'Hub' } }
{ 'alternate': '__org.example_Ref', 'data': { 'name': 'str', 'spare': 'Spare' } }`,
};

const filesFor = (options) => generate(filesOf(MODULES), { builtins: true, ...options }).files;
const entriesFor = (options) => introspect(schema(MODULES), { qemu: '11.2', others: 'on', ...options });

/** The fields of each `QAPITypeInfo`, by its C name. */
function infosIn(files) {
  const all = [...files.values()].join('').matchAll(/^const QAPITypeInfo (\w+)_type_info = \{(.*?)\}/gms);
  return new Map([...all].map(([, name, fields]) => [name, fields.match(/(?<=")[^",]+(?=")|&\w+/g)]));
}

test('11.2 adds a pair of files for each module and for the built-in types, and changes only introspection', () => {
  const [before, after] = [filesFor({ prefix: 'x-' }), filesFor({ prefix: 'x-', qemu: '11.2' })];
  assert.equal(
    [...after.keys()].filter((path) => after.get(path) !== before.get(path)),
    [
      'qapi-builtin-type-infos.h',
      'qapi-builtin-type-infos.c',
      'x-qapi-type-infos.h',
      'x-qapi-type-infos.c',
      'sub/x-qapi-type-infos-spare.h',
      'sub/x-qapi-type-infos-spare.c',
      'x-qapi-introspect.c',
    ],
  );
  assert.match(
    after.get('sub/x-qapi-type-infos-spare.h'),
    '#if defined(A)\nextern const QAPITypeInfo Spin_type_info;',
  );
  assert.not.ok(filesFor({ qemu: '11.2', builtins: false }).has('qapi-builtin-type-infos.h'));
});

test('a type info has the QAPI name, the name in introspection, and the table of an enum', () => {
  const infos = infosIn(filesFor({ qemu: '11.2' }));
  assert.equal(infos.get('Hub'), ['Hub', '32']);
  assert.equal(infos.get('HubList'), ['HubList', '[32]']);
  assert.equal(infos.get('Spin'), ['Spin', '35', '&Spin_lookup']);
  assert.equal(infos.get('__org_example_Ref')[0], '__org.example_Ref');
  assert.equal(infos.get('uint16'), ['uint16', 'int']);
  assert.equal(infos.get('int32List'), ['int32List', '[int]']);
  assert.equal(
    [...infos.keys()].filter((name) => name.startsWith('q_')),
    [],
  );
});

for (const unmask of [false, true])
  test(`each name in a type info or a reference is that of one entry, with unmask ${unmask}`, () => {
    const entries = entriesFor({ unmask });
    const names = entries.map(({ name }) => name);
    const used = [
      ...[...infosIn(filesFor({ qemu: '11.2', unmask })).values()].map((fields) => fields[1]),
      ...JSON.stringify(entries).match(/(?<="(?:arg-|ret-|element-)?type":")[^"]+/g),
    ];
    assert.is(new Set(names).size, names.length);
    assert.equal(
      used.filter((name) => !names.includes(name)),
      [],
    );
  });

test('only 11.2 shows the types that nothing reaches', () => {
  const shown = (qemu) => entriesFor({ qemu, unmask: true }).map(({ name }) => name);
  for (const name of ['Spin', 'Spare', 'q_obj_Spare-base', 'QType', '[QType]', '[bool]'])
    assert.equal([shown('10.2').includes(name), shown('11.2').includes(name)], [false, true], name);
});

test('the unreached types of a dump give no finding', () => {
  const source = (spare) => schema(`{ 'command': 'x-fit', 'data': { 'rpm': 'int' } }\n${spare}`);
  const dump = (spare, qemu) =>
    schemaFromText({ 'dump.json': JSON.stringify(introspect(source(spare), { qemu })) });
  const old = `
{ 'enum': 'Spin', 'data': [ 'left' ], 'if': 'A' }
{ 'struct': 'Spare', 'data': { 'spin': 'Spin', 'size': 'int' } }
{ 'union': 'Fan', 'base': { 'spin': 'Spin' }, 'discriminator': 'spin', 'data': { 'left': 'Rest' } }
{ 'struct': 'Rest', 'data': {} }`;
  const current = "{ 'struct': 'Spare', 'data': { 'size': { 'type': 'str', 'features': [ 'unstable' ] } } }";
  for (const [before, after] of [
    [dump(old, '11.2'), dump(current, '11.2')],
    [dump(old, '10.2'), dump(old, '11.2')],
    [dump(current, '11.2'), dump(current, '10.2')],
    [source(current), dump(current, '11.2')],
    [dump(old, '11.2'), source('')],
  ])
    assert.equal(linesOf(check(before, after)), []);
});

test('11.0 and 11.1 have the outputs of 10.2', () => {
  for (const qemu of ['11.0', '11.1']) {
    assert.equal(filesFor({ qemu }), filesFor({ qemu: '10.2' }));
    assert.equal(entriesFor({ qemu }), entriesFor({ qemu: '10.2' }));
  }
});

test('an unknown release is refused', () => {
  assert.match(
    refusal(() => filesFor({ qemu: '9.2' })),
    "'10.2', '11.0', '11.1', '11.2'",
  );
  assert.match(
    refusal(() => entriesFor({ qemu: 11.2 })),
    "'10.2', '11.0', '11.1', '11.2'",
  );
});

test.run();
