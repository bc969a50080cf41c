import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { releaseNotes, remarksOn, renderNotes } from '../../../index.js';

const version = (text) =>
  schema({ 'root.json': "{ 'include': 'fan.json' }", 'fan.json': doc('Fans', '====') + text });
const SHARED = "{ 'command': 'get', 'returns': 'Fan' }{ 'command': 'set', 'data': 'Fan' }";
const OLD = version(`${SHARED}
{ 'struct': 'Fan', 'data': {} }
{ 'command': 'stop' }
{ 'command': 'hum' }
{ 'command': 'rattle', 'features': [ 'deprecated' ] }`);
const NEW = version(`${SHARED}
${doc('@Fan:', '@rpm: turns a minute (since 2.0)')}{ 'struct': 'Fan', 'data': { '*rpm': 'int' } }
${doc('@hum:', 'Features:', '@deprecated: This command is deprecated.  Use @set instead.')}
{ 'command': 'hum', 'features': [ 'deprecated' ] }
${doc('@oil:', '', 'Oil the <b>*axle*</b> of', '@fan.  Do it often.')}{ 'command': 'oil', 'if': 'CONFIG_OIL' }
{ 'command': 'x-poke', 'features': [ 'unstable' ] }
{ 'event': 'STALL' }`);
const NOTES = releaseNotes(OLD, NEW);

test('each change is told once, under its kind and subsystem', () => {
  assert.equal(
    NOTES.entries.map(({ kind, subsystem, text }) => `${kind} ${subsystem}: ${text}`),
    [
      'incompatible Fans: Command `stop` was removed.',
      'removed Fans: Command `rattle` was removed.',
      'deprecated Fans: Command `hum` is now deprecated. Use `set` instead.',
      'new-command Fans: `oil` (when `CONFIG_OIL`): Oil the <b>*axle*</b> of `fan`.',
      'new-event Fans: `STALL`.',
      'extension Fans: `get` and `set`: optional member `rpm` was added. Turns a minute.',
      'unstable Fans: Command `x-poke` was added.',
    ],
  );
});

test('doc text stays text in each markup', () => {
  for (const [format, heading, text] of [
    ['markdown', '\n## New commands\n\n### Fans\n', '\\<b\\>\\*axle\\*\\</b\\> of `fan`.'],
    ['rst', '\nNew commands\n------------\n\nFans\n~~~~\n', '<b>\\*axle\\*</b> of ``fan``.'],
    [
      'mediawiki',
      '\n=== New commands ===\n\n==== Fans ====\n',
      '&lt;b&gt;*axle*&lt;/b&gt; of <code>fan</code>.',
    ],
  ]) {
    assert.match(renderNotes(NOTES, format), heading);
    assert.match(renderNotes(NOTES, format), text);
  }
  assert.equal(JSON.parse(renderNotes(NOTES, 'json')), NOTES);
});

test('no change is said so', () => {
  assert.match(renderNotes(releaseNotes(OLD, OLD)), 'Nothing changed on the wire.');
});

const texts = (old, current) =>
  renderNotes(releaseNotes(version(old), version(current)))
    .split('\n')
    .filter((line) => line.startsWith('- '));
const marked = (name) => `'*${name}': { 'type': 'int', 'features': [ 'deprecated' ] }`;

test('removals with one advice are one item, with the advice and no description', () => {
  const advising = (name, members) =>
    doc(
      `@${name}:`,
      '@rpm: Use many turns.',
      'Features:',
      `@deprecated: ${members} deprecated.  Use @speed instead.`,
    );
  const old = `${advising('set', 'Members @rpm and @gear are')}{ 'command': 'set', 'data': { ${marked('rpm')}, ${marked('gear')} } }
${advising('Info', 'Member @rpm is')}{ 'struct': 'Info', 'data': { ${marked('rpm')} } }{ 'command': 'get', 'returns': 'Info' }`;
  const current =
    "{ 'command': 'set' }{ 'struct': 'Info', 'data': {} }{ 'command': 'get', 'returns': 'Info' }";
  assert.equal(texts(old, current), [
    '- Removed: argument `gear` (`set`); member `rpm` (`get` and `set`). Use `speed` instead.',
  ]);
  assert.equal(
    releaseNotes(version(old), version(current)).entries.map(({ name }) => name),
    ['rpm', 'gear'],
  );
});

test('a shared type is named, unless it is the member that holds it that changed', () => {
  const text = (blade, spare) => `{ 'struct': 'Blade', 'data': { ${blade} } }{ 'struct': 'Stub', 'data': {} }
{ 'command': 'fit', 'data': { 'left': 'Blade', 'right': 'Blade' } }
{ 'command': 'stock', 'data': { 'spare': '${spare}' } }{ 'command': 'order', 'data': { 'spare': '${spare}' } }`;
  assert.equal(texts(text("'*a': 'int'", 'Stub'), text("'*a': 'int', '*b': 'int', '*c': 'int'", 'Stub')), [
    '- `fit`: optional arguments `b` and `c` of `Blade` were added.',
  ]);
  assert.equal(texts(text("'*a': 'int'", 'Blade'), text("'*a': 'int'", 'Stub')), [
    '- `order` and `stock`: argument `a` in `spare` was removed.',
  ]);
});

test('a new case is described by its branch, and what it lacks is not called removed', () => {
  const old = "{ 'struct': 'Info', 'data': { 'rpm': 'int' } }{ 'command': 'get', 'returns': 'Info' }";
  const union = (
    kinds,
    cases,
  ) => `{ 'enum': 'Kind', 'data': [ ${kinds} ] }{ 'struct': 'Fan', 'data': { 'rpm': 'int' } }
${doc('@Pump:', '', 'A pump that moves water through the loop.')}{ 'struct': 'Pump', 'data': { 'flow': 'int' } }
{ 'union': 'Info', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { ${cases} } }
{ 'command': 'get', 'returns': 'Info' }`;
  const both = union("'fan', 'pump'", "'fan': 'Fan', 'pump': 'Pump'");
  assert.equal(texts(union("'fan'", "'fan': 'Fan'"), both), [
    '- `get`: value `pump` of `kind` was added. A pump that moves water through the loop. Its member is `flow`.',
  ]);
  assert.is(
    texts(old, both)[0],
    '- `get`: member `rpm` is absent in the new case `pump`, but stays in the other cases.',
  );
});

test('builds are told in words', () => {
  const oil = (condition) => `{ 'command': 'oil'${condition && `, 'if': ${condition}`} }`;
  for (const [condition, builds] of [
    ["'A'", 'without `A`'],
    ["{ 'any': [ 'A', 'B' ] }", 'with none of `A` and `B`'],
    ["{ 'all': [ 'A', { 'not': 'B' } ] }", 'with `B` or without `A`'],
  ])
    assert.equal(texts(oil(''), oil(condition)), [`- Command \`oil\` is no longer in builds ${builds}.`]);
});

test('arguments that an open command starts or stops listing are told together', () => {
  const add = (data) => `{ 'command': 'add', 'data': { 'id': 'str'${data} }, 'gen': false }`;
  const [bare, listing] = [add(''), add(", '*a': 'int', '*b': 'str'")];
  assert.equal(texts(bare, listing), [
    '- `add`: the schema now lists these arguments, and they must have the types that it gives: `a` and `b`.',
  ]);
  assert.match(texts(listing, bare)[0], 'arguments `a` and `b` are no longer listed in the schema');
});

test("the manual's entries are in every format, and what was out of reach in JSON and beside the notes", () => {
  const tree = (files) => schema({ 'qapi/qapi-schema.json': "{ 'command': 'oil' }", ...files });
  const page = (text) => ({ 'docs/about/removed-features.rst': `Removed features\n====\n\n${text}` });
  const current = tree(page('``-hum`` (removed in 2.0)\n----\n'));
  for (const format of ['markdown', 'rst', 'mediawiki', 'json']) {
    assert.match(renderNotes(releaseNotes(tree(page('')), current), format), /-hum.* \(removed in 2\.0\)/);
  }
  const lacking = releaseNotes(tree({}), current);
  for (const text of [renderNotes(lacking, 'json'), remarksOn(lacking).join()])
    assert.match(text, 'comes without the manual');
});

test.run();
