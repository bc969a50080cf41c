import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { check } from '../../../index.js';
import { command, define, files, remarks, remarksIn, reviewOf } from './support.js';

const BASE = command('stop');
const fan = (data, ...lines) => command('fan', '1.0', `'data': { ${data} }`, ...lines);
const struct = (name, since, data, ...lines) =>
  define('struct', name, `'data': { ${data} }`, since, ...lines);
const values = (name, since, data, ...lines) => define('enum', name, `'data': [ ${data} ]`, since, ...lines);
const stale = (what, since) => `${what} says since ${since}, but the next release is 6.0`;
const undated = (what) => `${what} has no date, and the next release is 6.0`;

for (const [since, expected] of [
  ['6.0', []],
  ['6.0.0', []],
  ['5.2.1', []],
  ['5.2', [stale("new command 'spin'", '5.2')]],
  ['5.2.50', [stale("new command 'spin'", '5.2.50')]],
  ['5.3', [stale("new command 'spin'", '5.3')]],
  ['6.1', [stale("new command 'spin'", '6.1')]],
  ['1.0', [stale("new command 'spin'", '1.0')]],
  ['x.y', [undated("new command 'spin'")]],
  [null, [undated("new command 'spin'")]],
])
  test(`after 5.2, a new command since ${since}`, () =>
    assert.equal(remarks(BASE, BASE + command('spin', since)), expected));

test('a finding stands on the line of the date, and says what to write', () => {
  const current = fan("'*rpm': 'int'", '@rpm: How fast.\n    (since\n    5.2)');
  const finding = reviewOf(files(fan('')), files(current)).findings.at(-1);
  assert.equal(
    [finding.rule, finding.name, finding.new.line, finding.source.text, finding.remedy, finding.fails],
    ['since-wrong', 'rpm', 6, '#     5.2)', "Write '(since 6.0)'.", false],
  );
});

test('a date that lacks its colon is read all the same', () => {
  assert.equal(remarks(BASE, BASE + command('spin', null, '', 'Since 5.2')), [
    stale("new command 'spin'", '5.2'),
  ]);
  assert.equal(remarks(BASE, BASE + command('spin', null, '', 'Since 6.0')), []);
});

test('a schema with no dates is asked for none', () => {
  assert.equal(remarks(command('stop', null), command('stop', null) + command('spin', null)), []);
});

test('a new member needs a date, unless its definition is new too', () => {
  assert.equal(remarks(fan(''), fan("'*rpm': 'int'", '@rpm: How fast.')), [undated("new argument 'rpm'")]);
  assert.equal(remarks(fan(''), fan("'*rpm': 'int'", '@rpm: Since Linux 6.0.')), [
    undated("new argument 'rpm'"),
  ]);
  assert.equal(remarks(fan(''), fan("'*rpm': 'int'", "'rpm' - since 6.0")), []);
  const young = (data) => command('spin', '6.0', `'data': { ${data} }`);
  assert.equal(remarks(young(''), young("'*rpm': 'int'")), []);
});

test('a value needs a date, but not off the wire, and not in a bare tag', () => {
  const user = fan("'mode': 'Mode'");
  const [old, current] = ["'low'", "'low', 'high'"].map((data) => values('Mode', '1.0', data));
  assert.equal(remarks(old + user, current + user), [undated("new value 'high'")]);
  assert.equal(remarks(old + BASE, current + BASE), []);
  const union =
    define('union', 'Fan', "'base': { 'mode': 'Mode' }, 'discriminator': 'mode', 'data': {}", '1.0') +
    fan("'fan': 'Fan'");
  assert.equal(remarks(old + union, current + union), []);
});

test('a type that spells out an old wire keeps the old date', () => {
  const moved =
    struct('Fan', '1.0', "'rpm': 'int'", '@rpm: (since 2.0)') + command('fan', '1.0', "'data': 'Fan'");
  assert.equal(remarks(fan("'rpm': 'int'"), moved), []);
  assert.equal(remarks(fan("'mode': 'str'"), values('Mode', '5.2', "'low'") + fan("'mode': 'Mode'")), []);
  assert.equal(
    remarks(BASE + struct('Fan', '5.2', "'rpm': 'int'"), BASE + struct('Blower', '5.2', "'rpm': 'int'")),
    [],
  );
  const open = (body) => command('fan', '1.0', `'gen': false, ${body}`);
  const listed =
    struct('Oil', '5.2', "'kind': 'str'") +
    struct('Fan', '1.0', "'id': 'str', '*oil': 'Oil'", '@oil: (since 6.0)');
  assert.equal(remarks(open("'data': { 'id': 'str' }"), listed + open("'data': 'Fan'")), []);
});

test('a new member among moved ones needs a date', () => {
  const moved = struct('Fan', '1.0', "'rpm': 'int', '*oil': 'str'") + command('fan', '1.0', "'data': 'Fan'");
  assert.equal(remarks(fan("'rpm': 'int'"), moved), [undated("new member 'oil'")]);
});

test('a type that nothing uses yet is late if its date is recent, and else spells out an old option', () => {
  const told = (since) => remarks(BASE, BASE + struct('Fan', since, "'rpm': 'int'"));
  assert.equal([told('5.1'), told('5.0')], [[stale("new type 'Fan'", '5.1')], []]);
});

test('the new form of an old member has the date of the change', () => {
  const either = define('alternate', 'Speed', "'data': { 'n': 'int', 'word': 'str' }", '5.1');
  const current = either + fan("'rpm': 'Speed'", '@rpm: (since 2.0; words since 5.1)');
  assert.equal(remarks(fan("'rpm': 'int'", '@rpm: (since 2.0)'), current), [
    stale("new type 'Speed'", '5.1'),
    stale("the new form of argument 'rpm'", '5.1'),
  ]);
});

test("a much older date in a reshaped member is not its new form's", () => {
  const current = fan("'*rpm': 'int'", '@rpm: (since 2.0) Zero works only since 3.0.');
  assert.equal(remarks(fan("'rpm': 'int'", '@rpm: (since 2.0)'), current), []);
});

test('a member that takes over the description of a twin that goes gains no date', () => {
  const [short, long] = ['@rpm: (since 2.0)', '@rpm: (since 2.0) Zero works only since 5.1.'];
  const twin = struct('SetFan', '1.0', "'*rpm': 'int'", long);
  const [old, current] = [
    struct('Fan', '1.0', "'rpm': 'int'", short),
    struct('Fan', '1.0', "'*rpm': 'int'", long),
  ];
  assert.equal(remarks(BASE + twin + old, BASE + current), []);
  assert.equal(remarks(BASE + twin + old, BASE + twin + current), [
    stale("the new form of member 'rpm'", '5.1'),
  ]);
});

test('what the change does not touch is left alone', () => {
  assert.equal(
    remarks(command('spin', '9.9'), command('spin', '9.9', '', 'Reworded.') + command('new', '6.0')),
    [],
  );
});

const RELEASED = fan("'*rpm': 'int'", '@rpm: (since 5.2)');
const REPOSITORY = Sandbox.repository(
  { ...files(RELEASED + command('hum', '2.0')), VERSION: '5.2.0' },
  'v5.2.0',
).commit(files(RELEASED + command('spin', '5.2')));
const inRepository = (text) =>
  REPOSITORY.write(files(text)).inside(() =>
    remarksIn(check('HEAD', '.', { preset: 'qemu', review: true, verify: false })),
  );

test('a corrected date is held against the last release', () => {
  assert.equal(inRepository(RELEASED + command('spin', '6.0')), []);
  assert.equal(inRepository(RELEASED + command('spin', '5.1')), [stale("command 'spin'", '5.1')]);
  assert.equal(inRepository(fan("'*rpm': 'int'", '@rpm: (since 5.1)') + command('spin', '5.2')), []);
  assert.equal(inRepository(fan("'*rpm': 'int'", '@rpm: (since 6.0)') + command('spin', '5.2')), [
    "argument 'rpm' now says since 6.0, but 5.2 has it already",
  ]);
});

test('what a revert brings back keeps its date', () => {
  assert.equal(inRepository(RELEASED + command('spin', '5.2') + command('hum', '2.0')), []);
});

test('a series that was written before a release is dated by that release', () => {
  const early = { VERSION: '5.1.92' };
  const report = REPOSITORY.inside(() =>
    reviewOf(files(RELEASED, early), files(RELEASED + command('whirl', '5.2'), early), {
      released: 'v5.2.0',
    }),
  );
  assert.equal(remarksIn(report), [stale("new command 'whirl'", '5.2')]);
});

test('across several releases, each of them will do', () => {
  const current = BASE + ['5.2', '6.0', '6.1', '6.2'].map((since, n) => command(`c${n}`, since)).join('');
  assert.equal(remarksIn(reviewOf(files(BASE), files(current, { VERSION: '6.1.0' }))), [
    "new command 'c0' says since 5.2, but it came after 5.2, by 6.1",
    "new command 'c3' says since 6.2, but it came after 5.2, by 6.1",
  ]);
});

test('another project may go on to its next minor or major release', () => {
  const told = (since) =>
    remarks(BASE, BASE + command('spin', since), { preset: undefined, newVersion: '5.2' }).length;
  assert.equal(['5.3', '6.0', '5.2', '5.4'].map(told), [0, 0, 1, 1]);
});

test('with no version at all, the dates are named as not checked', () => {
  const report = reviewOf(BASE, BASE + command('spin', '1.0'));
  assert.equal(remarksIn(report), []);
  assert.ok(report.unchecked.some(({ what }) => what === 'the dates of what is new'));
});

test.run();
