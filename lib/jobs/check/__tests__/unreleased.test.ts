import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { compare, linesOf, refusal } from '../../../__tests__/support/schemas.js';
import { check, checkAgainst, DEFAULT_CONFIG, renderReport } from '../../../index.js';

const ROOT = 'qapi/qapi-schema.json';
const fan = (data, ...names) =>
  `{ 'struct': 'Fan', 'data': { ${data} } }\n${names.map((name) => `{ 'command': '${name}', 'data': 'Fan' }\n`).join('')}`;
const RPM = "'*rpm': 'int'";
const since = (release, old, current) =>
  linesOf(compare(old, current, { released: new Sandbox({ 's.json': release }).path('s.json') }));

test('it is judged use by use', () => {
  assert.equal(since(fan(RPM, 'add'), fan(RPM, 'add', 'set'), fan('', 'add', 'set')), [
    'send-member-removed rpm add.arguments.rpm',
    'send-member-removed rpm set.arguments.rpm (unreleased)',
  ]);
});

test('an older break of the same command does not stand in the way', () => {
  assert.equal(since(fan("'*hum': 'int'", 'add'), fan(RPM, 'add'), fan('', 'add')), [
    'send-member-removed rpm add.arguments.rpm (unreleased)',
  ]);
});

test('what the release had in another form is not excused', () => {
  assert.equal(since(fan(RPM, 'add'), fan('', 'add'), fan("'rpm': 'int'", 'add')), [
    'send-mandatory-member-added rpm add.arguments.rpm',
  ]);
  const modes = (type, values) =>
    `{ 'enum': 'Mode', 'data': [ ${values} ] }\n${fan(`'mode': '${type}'`, 'add')}`;
  assert.equal(since(modes('Mode', "'a', 'b'"), modes('str', "'a'"), modes('Mode', "'a'")), [
    'send-type-restricted mode add.arguments.mode',
  ]);
  assert.equal(since(modes('Mode', "'a'"), modes('str', "'a'"), modes('Mode', "'a'")), [
    'send-type-restricted mode add.arguments.mode (unreleased)',
  ]);
});

/** `topic` forks after `rpm` came and before 1.1 shipped it, and removes it. */
function forkedEarly() {
  const repository = Sandbox.repository({ [ROOT]: fan('', 'add') }, 'v1.0.0').commit({
    [ROOT]: fan(RPM, 'add'),
  });
  repository.git('branch', 'topic');
  repository.git('branch', 'before');
  repository.commit({ VERSION: '1.1.0\n' }, 'Release', 'v1.1.0').git('checkout', '-q', 'topic');
  return repository.commit({ [ROOT]: fan('', 'add') });
}

test("the release is the newest behind the target's tip", () => {
  const config = { ...DEFAULT_CONFIG, unreleased: 'pass' };
  forkedEarly().inside(() => {
    assert.equal(
      ['main', 'before'].map((target) => checkAgainst(target, { config }).verdict),
      ['fail', 'pass'],
    );
    assert.is(checkAgainst('before', { config, eachCommit: true }).verdict, 'pass');
    const { verdict, notes } = check('before', 'topic', { config });
    assert.equal(
      [verdict, notes],
      ['fail', ['Nothing was excused as unreleased: name the last release with --released.']],
    );
  });
});

test('a clone that lacks the last tag excuses nothing under the preset', () => {
  const repository = forkedEarly();
  repository.git('tag', '-d', 'v1.1.0');
  const { verdict, notes } = repository.inside(() => checkAgainst('main', { preset: 'qemu' }));
  assert.is(verdict, 'fail');
  assert.match(notes.join(), 'this clone has no tag for 1.1');
});

test('where the excuse is off and would apply, the finding says so', () => {
  forkedEarly().inside(() => {
    const report = checkAgainst('before');
    assert.equal(
      [report.verdict, report.findings[0].unreleased],
      ['fail', { release: 'v1.0.0', entities: ['add'] }],
    );
    assert.match(renderReport(report), '--released v1.0.0 would excuse it');
    assert.is(checkAgainst('main').findings[0].unreleased, undefined);
  });
});

test('a release in which the schema lies elsewhere is not taken for empty', () => {
  const repository = Sandbox.repository({ 'api/qapi-schema.json': fan(RPM, 'add') }, 'v1.0.0')
    .commit({ 'api/qapi-schema.json': null, [ROOT]: fan(RPM, 'add'), 'other.json': fan(RPM, 'set') })
    .write({ [ROOT]: fan('', 'add'), 'other.json': fan('', 'set') });
  repository.inside(() => {
    assert.is(checkAgainst('HEAD', { released: 'v1.0.0' }).verdict, 'fail');
    assert.match(
      refusal(() => checkAgainst('HEAD', { released: 'v1.0.0', path: 'other.json' })),
      'has no schema like',
    );
  });
});

test.run();
