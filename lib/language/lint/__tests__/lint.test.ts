import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, filesOf } from '../../../__tests__/support/schemas.js';
import { formatDiagnostic, lint } from '../../../index.js';

const placesIn = (input) => lint(filesOf(input)).map(({ code, at }) => `${at.line} ${code}`);

test('independent errors are all given, stage by stage', () => {
  const text = `{ 'struct': 'Fan', 'data': { 'a': 'Missing' } }
{ 'command': 'Loud' }
{ 'enum': 'Kind', 'data': [ 'a', ] }
`;
  assert.equal(placesIn(text), ['3 trailing-comma', '2 name-case', '1 unknown-type']);
});

test('a definition that was lost to an error is not missed again', () => {
  const text = "{ 'enum': 'Kind', 'data': [ 'a', ] }\n{ 'struct': 'Fan', 'data': { 'kind': 'Kind' } }\n";
  assert.equal(placesIn(text), ['1 trailing-comma']);
});

test('an error names its definition, its spot and the chain of includes', () => {
  const [error] = lint({
    'root.json': "\n{ 'include': 'sub/a.json' }",
    'sub/a.json': "{ 'include': 'b.json' }",
    'sub/b.json': "{ 'struct': 'Fan',\n  'data': { 'rpm': 'Speed' } }",
  });
  assert.is(
    formatDiagnostic(error),
    `sub/b.json:1:1: in struct 'Fan': unknown type 'Speed'
sub/b.json:2:20: note: this is the place
sub/a.json:1:1: note: included from here
root.json:2:1: note: included from here`,
  );
});

test('pragmas make exceptions, wherever they stand', () => {
  const text = `{ 'command': 'fan_count', 'returns': 'int' }
${doc('@Fan:')}{ 'struct': 'Fan', 'data': { 'RPM': 'int' } }
`;
  const pragma = `{ 'pragma': { 'command-name-exceptions': [ 'fan_count' ], 'command-returns-exceptions': [ 'fan_count' ],
    'member-name-exceptions': [ 'Fan' ], 'documentation-exceptions': [ 'Fan' ] } }`;
  assert.equal(placesIn(text), ['1 name-case', '5 name-case', '1 returns-type', '5 doc-undescribed']);
  assert.equal(placesIn(text + pragma), []);
});

test('downstream names, long URLs and literal blocks are fine', () => {
  const long = 'a'.repeat(80);
  const comment = doc(
    '@__org.example_x-spin:',
    '',
    `https://example.org/${long}`,
    '',
    '::',
    '',
    `    ${long}. A`,
  );
  assert.equal(placesIn(`${comment}{ 'command': '__org.example_x-spin' }`), []);
});

test("a comment's errors come from the top down, and an empty section after them", () => {
  const comment = doc(
    '@stop:',
    'Errors:',
    'Since: 1',
    'Since: 2',
    'Note: Stops. Rests.',
    'TODO: a',
    'TODO: b',
  );
  assert.equal(placesIn(`${comment}{ 'command': 'stop' }`), [
    '5 doc-duplicate',
    '6 doc-sentence-space',
    '6 doc-old-section',
    '3 doc-empty',
  ]);
});

test('the feature of a base is fine where a client can see it', () => {
  const base =
    "{ 'struct': 'Part', 'data': {}, 'features': [ 'resets' ] }\n{ 'struct': 'Fan', 'base': 'Part', 'data': {} }";
  assert.equal(placesIn(`${base}{ 'command': 'get', 'returns': 'Fan' }`), ['1 feature-hidden']);
  for (const more of [
    "{ 'command': 'get', 'returns': [ 'Part' ] }",
    "{ 'event': 'FITTED', 'data': 'Part' }",
    "{ 'alternate': 'Ref', 'data': { 'part': 'Part' } }",
    "{ 'struct': 'Axial', 'base': 'Fan', 'data': {}, 'features': [ 'resets' ] }",
  ])
    assert.equal(placesIn(base + more), [], more);
});

test('a description may follow the indented last line of the one before', () => {
  const comment = doc('@set:', '', '@a: The first, whose text', '    goes on here.', '@b: The second.');
  assert.equal(placesIn(`${comment}{ 'command': 'set', 'data': { 'a': 'int', 'b': 'int' } }`), []);
});

test('the advice on a name says how its clients can keep it', () => {
  const base = "{ 'enum': 'Kind', 'data': [ 'a' ] }{ 'union': 'Fan', 'discriminator': 'kind', 'data': {},";
  for (const [text, advice] of [
    ["{ 'command': 'set_speed' }", "list 'set_speed' in pragma 'command-name-exceptions'"],
    ["{ 'command': 'setSpeed' }", 'No pragma allows'],
    ["{ 'command': 'get', 'returns': 'int' }", "list 'get' in pragma 'command-returns-exceptions'"],
    ["{ 'command': 'set', 'data': { 'top_rpm': 'int' } }", "move 'data' to a struct of its own"],
    ["{ 'struct': 'Fan', 'data': { 'top_rpm': 'int' } }", "list 'Fan' in pragma 'member-name-exceptions'"],
    ["{ 'enum': 'Fan', 'data': [ 'Axial' ] }", "list 'Fan' in pragma 'member-name-exceptions'"],
    [`${base} 'base': { 'kind': 'Kind', 'RPM': 'int' } }`, "list 'Fan' in pragma 'member-name-exceptions'"],
    ["{ 'event': 'Stopped' }", 'No pragma allows'],
    ["{ 'command': 'set', 'features': [ 'Loud' ] }", 'No pragma allows'],
    ["{ 'struct': 'fan', 'data': {} }", 'Clients never see'],
    ["{ 'alternate': 'Fan', 'data': { 'By_Name': 'str' } }", 'Clients never see'],
  ])
    assert.match(lint(filesOf(text))[0].message, advice, text);
});

test.run();
