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
import { tagsBetween } from '../tags.js';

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

test('what a side knows, or no release does, has no explanation', () => {
  const explain = (revision, name) =>
    new History('v*').explain(loadSchema(revision), { subject: 'command', name, entity: name, steps: [] });
  assert.is(explain('v1.1.0', 'hum'), null);
  assert.is(explain('v1.0.0', 'never'), null);
});

test('a release is read once, and its neighbours are asked for with it', () => {
  const releases = Array.from({ length: 30 }, (_, index) => ({ name: `${index}` }));
  const [asked, side] = [[], schemaFromText({ 's.json': "{ 'command': 'hum' }" })];
  const source = {
    isAt: () => false,
    expect: (some) => asked.push(`${some[0].name} to ${some.at(-1).name}`),
    read: ({ name }) => asked.push(name) && side,
  };
  const address = { subject: 'command', name: 'hum', entity: 'hum', steps: [] };
  const lookup = new History('v*').lookup({ source, behind: releases, ahead: [] }, [address], []);
  for (const index of [20, 19, 20, 2]) assert.is(lookup(releases[index]).element.name, 'hum');
  assert.equal(asked, ['13 to 27', '20', '19', '0 to 9', '2']);
});

test('a mark is as old as in its type, where the way to that came later', () => {
  const text = (data, user) => ({
    'qapi/qapi-schema.json': `{ 'struct': 'Fan', 'data': { ${data} } }${user}`,
  });
  const user = "{ 'command': 'add', 'data': 'Fan' }";
  const repository = Sandbox.repository(text("'*wait': 'int'", ''), 'v1.0.0')
    .commit(text(marked('wait'), ''), 'Mark', 'v1.1.0')
    .commit(text(marked('wait'), user), 'Use', 'v1.2.0')
    .commit(text('', user), 'Drop', 'v1.3.0');
  assert.equal(
    repository.inside(() => datesOf('v1.2.0', 'v1.3.0')),
    [['wait', 'deprecated in 1.1, removed in 1.3', null]],
  );
});

test('releases lie between two sides only if one is a revision, and NEW is a source', () => {
  const spanOf = (old, current, thorough = true) => {
    const span = tagsBetween({ old, new: current }, 'v*', thorough);
    return span && span.ahead.map(({ name }) => name).join();
  };
  const [first, second, third, disk] = ['v1.0.0', 'v1.1.0', 'v1.2.0', '.'].map((name) => loadSchema(name));
  const dump = schemaFromText({ 'dump.json': '[{"name": "0", "meta-type": "object", "members": []}]' });
  assert.equal(
    [
      spanOf(first, second),
      spanOf(first, first),
      spanOf(first, dump),
      spanOf(dump, second),
      spanOf(dump, disk),
      spanOf(disk, disk),
    ],
    ['v1.1.0', null, null, 'v1.0.0,v1.1.0', null, null],
  );
  assert.equal([spanOf(first, second, false), spanOf(first, third, false)], [null, 'v1.1.0,v1.2.0']);
});

test('unless it is asked for, a commit after a release has nothing between it and the next one', () => {
  const files = (name) => ({ 'qapi/qapi-schema.json': `{ 'command': '${name}' }` });
  const repository = Sandbox.repository(files('a'))
    .commit(files('b'), 'B', 'v1.0.0')
    .commit(files('c'))
    .commit(files('d'))
    .commit(files('e'), 'E', 'v1.1.0');
  const between = (old, current) =>
    repository.inside(() => tagsBetween({ old: loadSchema(old), new: loadSchema(current) }, 'v*', false));
  assert.equal(
    [between('HEAD~2', 'HEAD~1'), between('HEAD~2', 'HEAD'), between('HEAD~4', 'v1.0.0')],
    [null, null, null],
  );
});

test.run();
