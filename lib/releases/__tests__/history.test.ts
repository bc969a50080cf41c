import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../../rules/index.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { doc } from '../../__tests__/support/schemas.js';
import { DEFAULT_CONFIG, loadSchema, schemaFromText } from '../../index.js';
import { changesBetween } from '../../judge/changes.js';
import { examine } from '../../judge/examine.js';
import { dated } from '../../judge/history/dated.js';
import { addressIn } from '../address.js';
import { History } from '../history.js';

const marked = (name) => `'*${name}': { 'type': 'int', 'features': [ 'deprecated' ] }`;
const version = (type, members, lines = [], rest = '') => ({
  'qapi/qapi-schema.json': `${doc(`@${type}:`, '@wait: in seconds', '@wait-ms: in milliseconds', ...lines)}
{ 'struct': '${type}', 'data': { ${members} } }
{ 'enum': 'Kind', 'data': [ 'fan', 'pump' ] }
{ 'union': 'Part', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'fan': '${type}' } }
{ 'command': 'add', 'data': { 'parts': [ 'Part' ] } }${rest}`,
});
const advising = (text) => ['Features:', `@deprecated: Member @wait is deprecated.  ${text}`];
const BOTH = `${marked('wait')}, '*wait-ms': 'int'`;
const HUM = `\n${doc('@hum:', '', 'Note: This command is deprecated.  Use @add', 'instead.')}{ 'command': 'hum' }`;

const REPOSITORY = Sandbox.repository(version('Fan', "'*wait': 'int'", [], "{ 'command': 'hum' }"), 'v1.0.0')
  .commit(version('Fan', BOTH, advising('Be patient.'), HUM), 'A', 'v1.1.0')
  .commit(version('Blower', BOTH, advising('Use @wait-ms instead.')), 'B', 'v1.2.0')
  .commit(version('Blower', "'*wait-ms': 'int'"), 'C', 'v2.0.0')
  .commit({ 'qapi/qapi-schema.json': '{' }, 'D', 'v2.1.0')
  .commit(version('Blower', ''), 'E', 'v2.2.0');

const START = process.cwd();
test.before(() => process.chdir(REPOSITORY.folder));
test.after(() => process.chdir(START));

const datesOf = (old, current) =>
  changesBetween(loadSchema(old), loadSchema(current), {})
    .changes.map(({ finding }) => finding)
    .filter(({ history }) => history)
    .map(({ name, history, advice }) => [name, history.text, advice]);

test('a removal has its dates and the last advice, also where its type was renamed', () => {
  assert.equal(datesOf('v1.0.0', 'v2.0.0'), [
    ['hum', 'deprecated in 1.1, removed in 1.2', 'This command is deprecated. Use `add` instead.'],
    [
      'wait',
      'deprecated in 1.1, removed in 2.0',
      'Member `wait` is deprecated. Use `wait-ms` instead. `wait-ms` counts milliseconds, not seconds.',
    ],
  ]);
});

test('a deprecation is dated where releases are skipped', () => {
  assert.equal(datesOf('v1.0.0', 'v1.2.0')[1].slice(0, 2), ['wait', 'deprecated in 1.1']);
});

test('a side from elsewhere gets the dates of the releases behind NEW, for what they had', () => {
  const old = schemaFromText(version('Fan', "'*wait': 'int', '*own': 'int'"));
  const { changes } = changesBetween(old, loadSchema('v2.0.0'), {});
  const dates = Object.fromEntries(changes.map(({ finding }) => [finding.name, finding.history?.text]));
  assert.equal([dates.wait, dates.own], ['deprecated in 1.1, removed in 2.0', undefined]);
});

test('towards an older release, a thing is not yet there', () => {
  assert.equal(datesOf('v2.0.0', 'v1.0.0'), [
    ['wait-ms', 'not yet there; it came in 1.1', '`wait` counts seconds, not milliseconds.'],
  ]);
});

test('a release that cannot be read is named, and gives no date', () => {
  const { changes, unchecked } = changesBetween(loadSchema('v2.0.0'), loadSchema('v2.2.0'), {});
  assert.equal(
    [changes[0].finding.history.removedIn, changes[0].finding.history.text],
    [null, 'removed after 2.0'],
  );
  assert.equal(
    unchecked.map(({ what }) => what),
    ['dates and advice from v2.1.0'],
  );
});

test('between neighbours nothing is dated unless that is asked for', () => {
  const [change] = examine(
    [{ old: loadSchema('v1.2.0'), new: loadSchema('v2.0.0') }],
    {},
    DEFAULT_CONFIG,
    RULES,
  ).changes;
  assert.is(dated(change, new History('v*')).finding.history, undefined);
  assert.is(dated(change, new History('v*', true)).finding.history.deprecatedIn, '1.1');
});

test('what one side does not know is explained by the others', () => {
  const explain = (revision, name, kind = 'fan') => {
    const message = { execute: 'add', arguments: { parts: [{ kind, [name]: 1 }] } };
    const address = addressIn(message, ['arguments', 'parts', 0, name], {
      subject: 'member',
      name,
      entity: 'add',
    });
    const explanation = new History('v*').explain(loadSchema(revision), address);
    return explanation ? [explanation.history.text, explanation.advice] : undefined;
  };
  assert.is(explain('v2.0.0', 'wait')[0], 'deprecated in 1.1, removed in 2.0');
  assert.match(explain('v2.0.0', 'wait')[1], 'Use `wait-ms` instead.');
  assert.equal(explain('v1.0.0', 'wait-ms'), ['not yet there; it came in 1.1', null]);
  assert.equal([explain('v2.0.0', 'wait', 'pump'), explain('v2.0.0', 'wiat')], [undefined, undefined]);
});

test.run();
