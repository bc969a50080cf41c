import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { compare, linesOf, refusal } from '../../../__tests__/support/schemas.js';
import { check, checkAgainst, loadConfig, renderReport } from '../../../index.js';
import { settle } from '../options.js';

const STOP = "{ 'command': 'stop' }\n";
const type = (data, name = 'Policy') => `{ 'struct': '${name}', 'data': { ${data} } }\n`;
const [OLD, NEW] = [type("'id': 'str', '*out': 'str'"), type("'id': 'str'")];
const configOf = (settings) => loadConfig(new Sandbox({ 'c.json': JSON.stringify(settings) }).path('c.json'));

test('an entry is judged in its direction, with a witness that stands alone', () => {
  const sent = compare(OLD, NEW, { entries: ['Policy'] });
  assert.equal(
    [linesOf(sent), sent.findings[0].witness.message, sent.warnings],
    [['send-member-removed out Policy.out'], { id: 'x', out: 'x' }, []],
  );
  const config = configOf({
    entries: [{ type: 'Policy', direction: 'receive', name: 'policy file' }, 'Policy'],
  });
  assert.equal(linesOf(compare(OLD, NEW, { config })), [
    'send-member-removed out Policy.out',
    'receive-optional-member-removed out policy file.out',
  ]);
  const changed = compare(OLD, "{ 'enum': 'Policy', 'data': [ 'on' ] }", { entries: ['Policy'] });
  assert.equal(
    [changed.findings[0].message, changed.verification.ok],
    ["entry 'Policy' was an object, and is now an enum", true],
  );
});

test('an entry that NEW lacks fails, unless it is given both names', () => {
  const renamed = type("'id': 'str', '*out': 'str'", 'Rules');
  assert.equal(linesOf(compare(OLD, renamed, { entries: ['Policy'] })), ['entry-removed Policy Policy']);
  assert.equal(linesOf(compare(OLD, renamed, { entries: ['Policy=Rules'] })), []);
  assert.equal(
    linesOf(
      compare(OLD, type("'id': 'str'", 'Rules'), {
        config: configOf({ entries: [{ type: ['Policy', 'Rules'] }] }),
      }),
    ),
    ['send-member-removed out Rules.out'],
  );
  assert.equal(
    compare(OLD, renamed, { entries: ['Rules'] }).unchecked.map(({ what }) => what),
    ['Rules', 'Policy'],
  );
  assert.match(
    refusal(() => compare(OLD, NEW, { entries: ['Polcy'] })),
    "did you mean 'Policy'?",
  );
  assert.match(
    refusal(() => compare(OLD, NEW, { entries: ['Policy:both'] })),
    "not 'Policy:both'",
  );
});

test('a changed type that nothing reaches is named', () => {
  const names = (old, current, options) =>
    compare(STOP + old, STOP + current, options).unchecked.map(({ what }) => what);
  assert.equal(
    [
      names(OLD, NEW),
      names(OLD, ''),
      names(OLD, `# Moved.\n${OLD}`),
      names(OLD, NEW, { entries: ['Policy'] }),
    ],
    [['Policy'], ['Policy'], [], []],
  );
});

test('an entry leaves the fingerprint of what a command reaches as it was', () => {
  const [old, current] = [OLD, NEW].map((text) => `${text}{ 'command': 'set', 'data': 'Policy' }`);
  const [plain, named] = [{}, { entries: ['Policy'] }].map(
    (options) => compare(old, current, options).findings[0],
  );
  assert.equal([named.fingerprint, named.uses.length], [plain.fingerprint, 2]);
});

test('a deprecated member of an entry has its grace period', () => {
  const root = (text) => ({ 'qapi-schema.json': STOP + text });
  const marked = root(type("'id': 'str', '*out': { 'type': 'str', 'features': [ 'deprecated' ] }"));
  const repository = Sandbox.repository(root(OLD), 'v1.0.0').commit(marked, 'Mark', 'v1.1.0');
  const verdict = () =>
    repository.write(root(NEW)).inside(() => checkAgainst('HEAD', { entries: ['Policy'] }).verdict);
  assert.is(verdict(), 'fail');
  repository.commit(marked, 'Release', 'v1.2.0');
  assert.is(verdict(), 'pass');
});

const guarded = (condition) => `{ 'command': 'hum', 'if': ${condition} }\n${STOP}`;
const HUM = `{ 'command': 'hum' }\n${STOP}`;

test("the preset lets a new 'if' through, unless it picks a target or hides a removal", () => {
  const verdict = (old, current, more) => compare(old, current, { preset: 'qemu', ...more }).verdict;
  assert.is(verdict(HUM, guarded("'CONFIG_X'")), 'pass');
  assert.is(verdict(guarded("'TARGET_A'"), guarded("{ 'all': [ 'TARGET_A', 'CONFIG_X' ] }")), 'pass');
  assert.is(verdict(HUM, guarded("'TARGET_A'")), 'fail');
  assert.is(verdict(guarded("'TARGET_A'"), STOP), 'fail');
  assert.is(verdict(guarded("{ 'not': 'CONFIG_X' }"), STOP), 'fail');
  assert.is(verdict(HUM, guarded("'CONFIG_X'"), { conditional: 'fail' }), 'fail');
  assert.is(verdict(HUM, guarded("'CONFIG_X'"), { config: configOf({ conditional: 'fail' }) }), 'fail');
  assert.match(
    renderReport(compare(HUM, guarded("'CONFIG_X'"), { preset: 'qemu' })),
    /\nPASS: 1 let through as conditional\. Outputs verified\.\n$/,
  );
});

test('the preset has roots, entries and levels, and keys win over it', () => {
  const tree = (side, monitor, agent) => ({
    [`${side}/qapi/qapi-schema.json`]: monitor,
    [`${side}/qga/qapi-schema.json`]: agent,
  });
  const sandbox = new Sandbox({
    ...tree(
      'old',
      `{ 'command': 'stop', 'features': [ 'soft' ] }\n${OLD.replace('Policy', 'CompatPolicy')}`,
      HUM,
    ),
    ...tree('new', STOP + NEW.replace('Policy', 'CompatPolicy'), STOP),
  });
  const run = (options) => sandbox.inside(() => check('old', 'new', options));
  const failing = (settings) =>
    run({ config: sandbox.write({ 'c.json': JSON.stringify(settings) }).inside(() => loadConfig('c.json')) })
      .findings.filter(({ fails }) => fails)
      .map(({ name }) => name);
  assert.equal(failing({ preset: 'qemu' }), ['hum', 'out', 'soft']);
  assert.equal(failing({ preset: 'qemu', entries: [], rules: { 'feature-removed': 'warning' } }), ['hum']);
  assert.equal(failing({ preset: 'qemu', schemas: ['qapi/qapi-schema.json'] }), ['out', 'soft']);
  assert.equal(
    [{}, { preset: 'qemu' }].map((options) => renderReport(run(options)).split('preset').length - 1),
    [1, 0],
  );
});

test('qemu-full adds to qemu, a key wins over it, and a flag takes the place of the key', () => {
  const settled = (settings, options) => settle({ config: configOf(settings), ...options }).config;
  const switches = (...given) => [settled(...given).devices, settled(...given).strict];
  assert.equal(switches({ preset: 'qemu' }), [undefined, false]);
  assert.equal(switches({ preset: 'qemu-full' }), [true, true]);
  assert.equal(switches({ preset: 'qemu-full', strict: false }), [true, false]);
  assert.equal(switches({ devices: false }, { preset: 'qemu-full' }), [false, true]);
  assert.equal(switches({ preset: 'qemu-full' }, { devices: false }), [false, true]);
  assert.equal(switches({ preset: 'qemu-full' }, { preset: 'qemu' }), [undefined, false]);
  assert.equal(
    settled({ preset: 'qemu' }, { preset: 'qemu-full' }).entries,
    settled({ preset: 'qemu' }).entries,
  );
});

test('the words fit the change', () => {
  const remedy = (old, current) => /to fix +(.*)/.exec(renderReport(compare(old, current)))[1];
  assert.match(remedy(HUM, guarded("'CONFIG_X'")), 'If it never worked in those builds');
  assert.match(
    remedy(guarded("'CONFIG_X'"), guarded("'HAVE_X'")),
    'If HAVE_X is only a new name for CONFIG_X',
  );
  const ask = "{ 'command': 'ask', 'returns': 'Info' }\n";
  const union = `${type("'handle': 'int'", 'Plain')}{ 'enum': 'Kind', 'data': [ 'plain', 'safe' ] }
    { 'union': 'Info', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'plain': 'Plain' } }`;
  const report = compare(ask + type("'handle': 'int'", 'Info'), ask + union);
  assert.is(report.findings[0].message, "member 'handle' is absent in the new case 'safe'");
  for (const format of ['text', 'markdown', 'html'])
    assert.not.match(renderReport(report, format), 'Version bump');
  const versioned = compare(HUM, STOP, {
    config: configOf({ versioning: 'semver' }),
    oldVersion: '1.0',
    newVersion: '2.0',
  });
  assert.match(renderReport(versioned), 'PASS: 1 announced by the major version. Version bump: major.');
});

test.run();
