import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schema } from '../../../__tests__/support/schemas.js';
import { migrationGuide, renderGuide } from '../../../index.js';

const version = (members, states, rest, manual = '') =>
  schema({
    'qapi/qapi-schema.json': `{ 'struct': 'Blade', 'data': { ${members} } }{ 'enum': 'State', 'data': [ ${states} ] }
{ 'command': 'fit', 'data': { 'blade': 'Blade' } }{ 'command': 'swap', 'data': { 'spare': 'Blade' } }
{ 'event': 'TURN', 'data': { 'state': 'State' } }${rest}`,
    'docs/about/removed-features.rst': `Removed features\n====\n\nOptions\n----\n\n${manual}`,
  });
const OLD = version("'*pitch': 'int'", "'on'", "{ 'command': 'oil' }{ 'command': 'x-poke' }");
const NEW = version(
  '',
  "'on', 'off', 'idle'",
  "{ 'command': 'oil', 'if': 'CONFIG_OIL' }",
  '``-hum`` (removed in 2.0)\n~~~~\n\nUse ``-quiet`` instead.\n',
);
const GUIDE = migrationGuide(OLD, NEW);

test('a change is one item, under the section that says how much it matters', () => {
  assert.equal(
    GUIDE.items.map(({ section, entities, text, action }) => [section, entities.join(), text, action]),
    [
      ['breaks', 'fit,swap', 'Argument `pitch` of `Blade` was removed.', 'Stop sending it.'],
      ['some-builds', 'oil', 'Command `oil` is no longer in builds without `CONFIG_OIL`.', null],
      ['new-values', 'TURN', '`TURN`: values `idle` and `off` of `state` were added.', null],
      ['unstable', 'x-poke', 'Command `x-poke` was removed.', 'Stop sending it.'],
    ],
  );
  assert.equal(
    GUIDE.entities.map(({ name }) => name),
    ['fit', 'oil', 'swap', 'x-poke', 'TURN'],
  );
});

test('the guide leads with who breaks, and ends with what the manual announces', () => {
  const text = renderGuide(GUIDE);
  assert.match(
    text,
    'Clients of these break: `fit` and `swap`. In some builds, clients of these break: `oil`.',
  );
  assert.match(text, /- `-hum` \(removed in 2\.0\)\. Use `-quiet` instead\.\n$/);
});

test('a client is not told to stop reading what it still gets in other cases', () => {
  const get = "{ 'command': 'get', 'returns': 'Info' }";
  const current = `{ 'enum': 'Kind', 'data': [ 'fan', 'pump' ] }{ 'struct': 'Fan', 'data': { 'rpm': 'int' } }
{ 'union': 'Info', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'fan': 'Fan' } }${get}`;
  const { items } = migrationGuide(
    schema(`{ 'struct': 'Info', 'data': { 'rpm': 'int' } }${get}`),
    schema(current),
  );
  assert.equal(
    items.map(({ action }) => action),
    ['Do not expect it where `kind` is `pump`.'],
  );
});

test.run();
