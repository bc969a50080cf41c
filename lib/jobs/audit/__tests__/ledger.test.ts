import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { audit, AUDIT_FORMATS, renderAudit, renderSince, since } from '../../../index.js';

const MARK = "'features': [ 'deprecated' ]";
const marked = (name, advice = 'It is loud.') =>
  `${doc(`@${name}:`, '', 'Features:', '', `@deprecated: ${advice}`)}{ 'command': '${name}', ${MARK} }\n`;
const fan = (features) => `{ 'command': 'fan', 'data': { '*rpm': { 'type': 'int'${features} } } }\n`;
const STOP = "{ 'command': 'stop' }\n";
const tree = (version, monitor, agent = STOP, more = {}) => ({
  VERSION: `${version}\n`,
  'qapi/qapi-schema.json': STOP + monitor,
  'qga/qapi-schema.json': agent,
  ...more,
});

const MANUAL = manualWith(
  section('Command line arguments') +
    entry('``-hum`` and ``-buzz`` (since 5.2)', 'They are loud.  Use ``-quiet <b>`` instead.') +
    section('QMP commands') +
    entry('``fan`` argument ``rpm`` (since 4.0)', 'Fans know best.') +
    entry('``stop`` (since 5.1)', 'Why stop?') +
    entry('``whirl`` (since 4.2)', 'Dizzy.') +
    section('Emulated machines') +
    entry('All abacus boards', 'Nobody counts.'),
);
const REPOSITORY = Sandbox.repository(tree('5.0.0', fan('')), 'v5.0.0')
  .commit(tree('5.1.0', fan(`, ${MARK}`), marked('guest-nap', 'Use @stop instead.') + STOP), 'A', 'v5.1.0')
  .commit({ VERSION: '5.2.0' }, 'B', 'v5.2.0')
  .commit(
    tree(
      '5.2.50',
      fan(`, ${MARK}`) + marked('oil'),
      marked('guest-nap', 'Use @stop instead.') + STOP,
      MANUAL,
    ),
  );
const AUDIT = audit(REPOSITORY.folder);

const rowsOf = ({ ledger }) =>
  ledger.map(({ kind, name, since, removableFrom, releasesToWait, disagreement }) =>
    [kind, name, since, removableFrom, releasesToWait, disagreement].map((each) => each ?? '-').join(' '),
  );

test('the ledger merges the marks of every root with the manual, oldest first', () => {
  assert.equal(rowsOf(AUDIT), [
    'qmp fan rpm 4.0 6.0 0 -',
    'qmp whirl 4.2 5.1 0 gone',
    'qmp stop 5.1 6.0 0 unmarked',
    'agent guest-nap 5.1 6.0 0 unannounced',
    'option -hum 5.2 6.1 1 -',
    'option -buzz 5.2 6.1 1 -',
    'qmp oil 6.0 6.2 2 unannounced',
    'machine All abacus boards - - - -',
  ]);
});

test('an entry has its advice, and the places of its mark and of its announcement', () => {
  const named = (name) => AUDIT.ledger.find((each) => each.name === name);
  assert.equal(
    ['-hum', 'guest-nap', 'fan rpm'].map((name) => named(name).advice),
    ['Use `-quiet <b>` instead.', 'Use `stop` instead.', null],
  );
  const { announced, marks } = named('fan rpm');
  assert.is(announced.summary, 'Fans know best.');
  assert.match(MANUAL['docs/about/deprecated.rst'].split('\n')[announced.at.line - 1], /^``fan``/);
  assert.equal(
    marks.map(({ title, since, at }) => [title, since, at.line]),
    [['fan.rpm', '5.1', 2]],
  );
});

test('each format has the whole ledger, and keeps its text as text', () => {
  for (const format of AUDIT_FORMATS) {
    const text = renderAudit(AUDIT, format);
    for (const word of ['-buzz', 'guest-nap', 'abacus', '-quiet', '6.1']) assert.match(text, word, format);
    assert.match(text, /gone/, format);
  }
  assert.not.match(renderAudit(AUDIT, 'html'), '<b>');
  assert.match(renderAudit(AUDIT), /8 deprecated \(3 may go now\).* 4 at odds with the manual\./);
});

test('the other keys keep to the roots that were named, and the rest is said', () => {
  const names = ({ elements }) => elements.map(({ name }) => name);
  assert.equal(names(AUDIT), ['rpm', 'oil']);
  assert.equal(
    AUDIT.unchecked.map(({ what }) => what),
    ['the other roots, but for the ledger', 'the deprecations in C'],
  );
  const whole = REPOSITORY.inside(() => audit(undefined, { preset: 'qemu' }));
  assert.equal([names(whole), rowsOf(whole)], [['rpm', 'guest-nap', 'oil'], rowsOf(AUDIT)]);
  assert.match(renderSince(since(REPOSITORY.folder, { check: true })), /qga\/qapi-schema\.json/);
});

test('disagreements fail the audit only if they are asked for', () => {
  const verdict = (failOn) => audit(REPOSITORY.folder, { failOn }).verdict;
  assert.equal([verdict(['disagreements']), verdict(['stale-advice'])], ['fail', 'pass']);
});

test('with no history, the manual and the file VERSION give the dates', () => {
  const { 'qapi/qapi-schema.json': root, ...rest } = tree('5.2.50', fan(''), STOP, MANUAL);
  const rows = rowsOf(audit(schema({ 'qapi/qapi-schema.json': root, ...rest })));
  // No schema has the feature yet, so none is missed.
  assert.equal(rows.slice(0, 3), [
    'qmp fan rpm 4.0 4.2 0 -',
    'qmp whirl 4.2 5.1 0 gone',
    'qmp stop 5.1 6.0 0 -',
  ]);
});

test('with no manual nothing disagrees, and a root that cannot be read is named', () => {
  const result = audit(new Sandbox(tree('5.2.0', marked('oil'), "{ 'command': ")).folder);
  assert.equal(rowsOf(result), ['qmp oil - - - -']);
  assert.match(
    result.notes.join('\n'),
    /qga\/qapi-schema\.json: it cannot be read[^]*comes without the manual/,
  );
});

const dated = (kind, name, release, body = '') =>
  `${doc(`@${name}:`, '', `Since: ${release}`)}{ '${kind}': '${name}'${body} }\n`;

test('since --check takes only the next release for what is unreleased, and names the types that it cannot judge', () => {
  const repository = Sandbox.repository(tree('5.2.0', ''), 'v5.2.0');
  const types = dated('struct', 'Fan', '5.1', ", 'data': { 'rpm': 'int' }");
  const commands = dated('command', 'soon', '6.0', ", 'data': 'Fan'") + dated('command', 'late', '7.7');
  const result = since(repository.write(tree('5.2.50', types + commands)).folder, { check: true });
  assert.equal(
    result.elements.map(({ name }) => name),
    ['late'],
  );
  assert.match(result.unchecked.find(({ what }) => what === 'the dates of some types').why, /: Fan$/);
});

test.run();
