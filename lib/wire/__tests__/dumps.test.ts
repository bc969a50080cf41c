import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, linesOf, refusal, schema } from '../../__tests__/support/schemas.js';
import { introspect } from '../../index.js';

const SOURCE = `
{ 'enum': 'Kind', 'data': [ 'axial', { 'name': 'jet', 'if': 'JET' }, { 'name': 'old', 'features': [ 'deprecated' ] } ] }
{ 'command': 'add', 'data': { 'kind': 'Kind', 'rpm': 'uint8' }, 'allow-preconfig': true }
{ 'command': 'cool', 'if': 'WATER' }`;
const entriesOf = (text, options) => introspect(schema(text), options);
const ENTRIES = entriesOf(SOURCE, { define: ['JET'] });
const DUMP = JSON.stringify(ENTRIES);

test('a dump is found in an array, a reply or a conversation', () => {
  const reply = JSON.stringify({ return: ENTRIES, id: 'libvirt-2' }, null, 2);
  const before = '{"QMP": {}}\n{\n  "execute": "query-commands"\n}\n\n{"return": [{"name": "add"}]}\n';
  for (const text of [DUMP, reply, `${before}${reply}\n{"execute": "quit"}`])
    assert.equal([...schema(text).wire.commands.keys()], ['add']);
});

test('beside its source, its build is inferred and named', () => {
  for (const report of [compare(SOURCE, DUMP), compare(DUMP, SOURCE)]) {
    assert.equal(linesOf(report), []);
    assert.match(report.notes.join('\n'), /does not show integer widths[^]*what they guard: WATER\./);
  }
  assert.equal(linesOf(compare(SOURCE, DUMP, { others: 'on' })), ['command-removed cool cool']);
});

test('what a dump does show is compared', () => {
  const changed = JSON.stringify(entriesOf(SOURCE.replace("'uint8'", "'str'"), { define: ['JET'] }));
  for (const old of [SOURCE, DUMP])
    assert.equal(linesOf(compare(old, changed)), ['send-type-changed rpm add.arguments.rpm']);
});

test('a dump from before 6.2 has no features of values to compare', () => {
  const older = ENTRIES.map((entry) =>
    entry['meta-type'] === 'enum' ? { ...entry, members: undefined } : entry,
  );
  assert.equal(linesOf(compare(SOURCE, JSON.stringify(older))), []);
});

test('a type that the dump lacks is an error only if it is reached', () => {
  const lacking = JSON.stringify(ENTRIES.filter((entry) => entry['meta-type'] !== 'enum'));
  assert.is(compare("{ 'command': 'stop' }", lacking).findings.length, 2);
  assert.match(
    refusal(() => compare(DUMP, lacking)),
    'but does not define it',
  );
});

test('other JSON, and a damaged dump, are named for what they are', () => {
  assert.match(
    refusal(() => schema('{"return": {}}')),
    'neither a QAPI schema nor a query-qmp-schema reply',
  );
  assert.match(
    refusal(() => schema(DUMP.slice(0, -5))),
    'this is not valid JSON',
  );
  assert.match(
    refusal(() => schema('[\n{"name": "a", "meta-type": "thing"}]')),
    /schema.json:2:1: .* unknown meta-type 'thing'/,
  );
});

test('a union that contains itself, or shares a member with its branch, is refused', () => {
  const members = [{ name: 'kind', type: 'Kind' }];
  const dump = (branch) =>
    JSON.stringify([
      { name: 'Kind', 'meta-type': 'enum', values: ['a'] },
      { name: 'Part', 'meta-type': 'object', members },
      { name: 'Fan', 'meta-type': 'object', members, tag: 'kind', variants: [{ case: 'a', type: branch }] },
    ]);
  assert.match(
    refusal(() => schema(dump('Fan'))),
    'a union contains itself',
  );
  assert.match(
    refusal(() => schema(dump('Part'))),
    "both a union and its branch have the member 'kind'",
  );
});

test.run();
