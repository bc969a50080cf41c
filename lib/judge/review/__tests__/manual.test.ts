import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { chapter, entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { checkAgainst } from '../../../index.js';
import { files, remarksIn, reviewOf } from './support.js';

const QMP = section('QMP commands');
const fan = (member) => `{ 'command': 'fan', 'data': { ${member} } }`;
const [PLAIN, GONE] = [fan("'*rpm': 'int'"), fan('')];
const MARKED = fan("'*rpm': { 'type': 'int', 'features': [ 'deprecated' ] }");
const told = (old, current, before, after) =>
  remarksIn(reviewOf(files(old, before), files(current, after))).map((each) =>
    each.replace('docs/about/', ''),
  );
const [NOT_DEPRECATED, NOT_REMOVED] = [
  "argument 'rpm' is now deprecated, and deprecated.rst has no entry for it",
  "argument 'rpm' was removed, and removed-features.rst has no entry for it",
];

test('a deprecation needs an entry of the next release', () => {
  const withEntry = (...parts) => told(PLAIN, MARKED, manualWith(), manualWith(parts.join('')));
  assert.equal(withEntry(), [NOT_DEPRECATED]);
  assert.equal(withEntry(QMP, entry('``fan`` argument ``rpm`` (since 6.0)')), []);
  assert.equal(
    withEntry(section('Device options'), entry('Speeds of fans (since 6.0)', 'Such as ``rpm``.')),
    [],
  );
  assert.equal(withEntry(section('HMP commands'), entry('``fan`` argument ``rpm`` (since 6.0)')), [
    NOT_DEPRECATED,
  ]);
  assert.equal(withEntry(QMP, entry('``oil`` (since 6.0)', 'Use ``rpm`` instead.')), [NOT_DEPRECATED]);
  assert.equal(withEntry(QMP, entry('``fan`` argument ``rpm`` (since 5.2)')), [
    "argument 'rpm' is now deprecated, and its entry in deprecated.rst says 5.2",
  ]);
});

test('an old entry counts if it announced this very name', () => {
  const withOld = (title, text) =>
    told(PLAIN, MARKED, ...Array(2).fill(manualWith(QMP + entry(title, text))));
  assert.equal(withOld('``fan`` argument ``rpm`` (since 4.0)'), []);
  assert.equal(withOld('``pump`` argument ``rpm`` (since 4.0)'), [NOT_DEPRECATED]);
});

test('a removal needs its entry in the other list, with the words for that list', () => {
  const before = manualWith(QMP + entry('``fan`` argument ``rpm`` (since 4.0)'));
  const moved = (date) =>
    told(MARKED, GONE, before, manualWith('', QMP + entry(`\`\`fan\`\` argument \`\`rpm\`\` (${date})`)));
  assert.equal(told(MARKED, GONE, before, before), [NOT_REMOVED]);
  assert.equal(moved('removed in 6.0'), []);
  assert.equal(moved('since 4.0'), [
    "argument 'rpm' was removed, and its entry in removed-features.rst says 4.0",
  ]);
});

test('the entry on an emulator covers the value that names its target', () => {
  const targets = (data) => `{ 'enum': 'Target', 'data': [ ${data} ] }${fan("'on': 'Target'")}`;
  const manual = manualWith(
    '',
    section('Emulator binaries') + entry('``qemu-system-abacus`` (removed in 6.0)'),
  );
  assert.equal(told(targets("'arm', 'abacus'"), targets("'arm'"), manualWith(), manual), []);
});

test('the finding gives the title to write', () => {
  const { remedy } = reviewOf(files(PLAIN, manualWith()), files(GONE, manualWith())).findings.at(-1);
  assert.match(remedy, "Its title: 'fan' argument 'rpm' (removed in 6.0)");
});

test('what is unstable needs no entry, nor a removal where the manual has no such list', () => {
  assert.equal(told(fan("'*x-rpm': 'int'"), GONE, manualWith(), manualWith()), []);
  const early = { 'docs/system/deprecated.rst': chapter('Deprecated features') };
  assert.equal(told(PLAIN, GONE, early, early), []);
});

test('a new entry on an option is dated too, though the schema shows nothing', () => {
  const OPTIONS = section('Command line arguments');
  const added = (title) => told(PLAIN, PLAIN, manualWith(), manualWith(OPTIONS + entry(title, 'Loud.')));
  assert.equal(added('``-hum`` (since 6.0)'), []);
  assert.equal(added('``-hum`` (since 2.0)'), []);
  assert.equal(added('``-hum`` (since 5.2)'), ["the new entry '-hum' in deprecated.rst says 5.2"]);
  assert.equal(added('``-hum``'), ["the new entry '-hum' in deprecated.rst names no release"]);
  const [before, after] = ['``-hmu``', '``-hum``'].map((name) =>
    manualWith(OPTIONS + entry(`${name} (since 5.2)`)),
  );
  assert.equal(told(PLAIN, PLAIN, before, after), []);
  assert.equal(
    told(PLAIN, PLAIN, manualWith(), manualWith('', OPTIONS + entry('``-hum`` (removed in 5.2)'))),
    [],
  );
});

test('an entry that records an old removal as a deprecation is not given the next release', () => {
  const manual = manualWith('', QMP + entry('``hum`` (since 4.0)'));
  const { message, remedy } = reviewOf(files(PLAIN, manualWith()), files(PLAIN, manual)).findings.at(-1);
  assert.match(message, /says since 4\.0$/);
  assert.match(remedy, '(removed in X.Y)');
});

test('a tree without the manual is named, and only if the manual is needed', () => {
  const isNamed = (current) =>
    reviewOf(files(PLAIN), files(current)).unchecked.some(({ why }) => /without the manual/.test(why));
  assert.equal([isNamed(MARKED), isNamed(fan("'*rpm': 'int', '*oil': 'int'"))], [true, false]);
});

const branch = (...commits) => {
  const repository = Sandbox.repository({ ...files(PLAIN, manualWith()), VERSION: '5.2.0' }, 'v5.2.0');
  for (const [index, each] of commits.entries()) repository.commit(each, `Step ${index}`);
  return repository;
};
const OPTIONS = { preset: 'qemu', review: true, eachCommit: true, failOn: 'warning', verify: false };

test('a branch is judged as a whole, and a finding names the commit that brings it', () => {
  const listed = {
    ...files(`${MARKED}\n`),
    ...manualWith(QMP + entry('``fan`` argument ``rpm`` (since 6.0)')),
  };
  assert.is(branch(files(MARKED), listed).inside(() => checkAgainst('v5.2.0', OPTIONS)).verdict, 'pass');
  const report = branch(files(MARKED), files(`${MARKED}\n`)).inside(() => checkAgainst('v5.2.0', OPTIONS));
  assert.equal([report.verdict, report.findings.at(-1).commit.subject], ['fail', 'Step 0']);
});

test('what no release had needs no entry when it goes', () => {
  const repository = branch(
    files(fan("'*rpm': 'int', '*oil': { 'type': 'int', 'features': [ 'deprecated' ] }")),
  );
  const report = repository
    .write(files(PLAIN))
    .inside(() => checkAgainst('HEAD', { review: true, verify: false }));
  assert.equal(remarksIn(report), []);
});

test.run();
