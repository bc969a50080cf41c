import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entry, manualWith, section } from '../../../__tests__/support/manuals.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { renderReport, REPORT_FORMATS } from '../../../index.js';
import { command, files, remarksIn, reviewOf } from './support.js';

const [OLD, NEW] = [files(command('stop')), files(command('stop') + command('spin', '5.2'))];
const inFolders = (config = {}, old = OLD, current = NEW) => {
  const sandbox = new Sandbox({ 'qapi-compat.json': JSON.stringify(config) });
  sandbox.within('old').write(old);
  sandbox.within('new').write(current);
  return sandbox;
};

test('each format has the finding, and says what to write', () => {
  const report = reviewOf(OLD, NEW);
  for (const format of REPORT_FORMATS) {
    const text = renderReport(report, format);
    assert.match(text, 'since-wrong', format);
    assert.match(text, /Write .{0,8}Since: 6\.0/, format);
  }
  assert.match(renderReport(report, 'text'), /Review \(1\)[^]*PASS: 1 warning, 1 compatible/);
});

test('the flag, the key and the full preset switch it on, and the preset qemu does not', () => {
  const count = (config, flags) =>
    remarksIn(inFolders(config).json(`check old new --no-verify${flags}`)).length;
  assert.equal(
    [
      count({}, ' --review'),
      count({ review: true }, ''),
      count({}, ' --preset qemu-full'),
      count({}, ' --preset qemu'),
      count({ review: true }, ' --no-review'),
      count({ review: false }, ' --preset qemu-full'),
      count({ review: true, rules: { 'since-wrong': 'compatible' } }, ''),
    ],
    [1, 1, 1, 0, 0, 0, 0],
  );
});

test('a finding fails where the configuration says so, and a waiver excuses it', () => {
  const sandbox = inFolders({ review: true, rules: { 'since-wrong': 'breaking' } });
  const failing = sandbox.json('check old new');
  assert.equal([failing.verdict, failing.bump], ['fail', 'minor']);
  assert.is(sandbox.run('check old new --waive backported').status, 0);
  assert.match(remarksIn(sandbox.json('check old new'))[0], /\(waived\)$/);
});

test('patches are reviewed with the entries that they add to the manual', () => {
  const marked = "{ 'command': 'stop', 'features': [ 'deprecated' ] }\n";
  const repository = Sandbox.repository(files("{ 'command': 'stop' }\n", manualWith()), 'v5.2.0')
    .commit(files(marked), 'Mark')
    .commit(manualWith(section('QMP commands') + entry('``stop`` (since 6.0)', 'Loud.')), 'List');
  const told = (range) => {
    repository.write({ 'series.mbox': `${repository.git('format-patch', '--stdout', range)}\n` });
    return remarksIn(repository.json('check v5.2.0 series.mbox --preset qemu --review --no-verify')).length;
  };
  assert.equal([told('v5.2.0..HEAD^'), told('v5.2.0..HEAD')], [1, 0]);
});

test("the full preset fails a schema that QEMU's build would refuse, or says that it did not look", () => {
  const sandbox = inFolders({}, OLD, files(command('stop') + command('Bad_Name', '6.0')));
  const [plain, full, blind] = ['qemu', 'qemu-full', 'qemu-full --no-verify'].map((preset) =>
    sandbox.json(`check old new --preset ${preset}`),
  );
  assert.equal([plain.verdict, full.verdict, blind.verdict], ['pass', 'fail', 'pass']);
  assert.ok(blind.unchecked.some(({ what }) => /build takes/.test(what)));
});

test('beside a dump, the review is named as not done', () => {
  const sandbox = inFolders();
  sandbox.write({ 'old.json': sandbox.run('introspect old').stdout });
  const { unchecked } = sandbox.json('check old.json new --review');
  assert.ok(unchecked.some(({ what }) => what === 'the review'));
});

test.run();
