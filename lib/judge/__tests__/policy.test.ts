import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { compare, linesOf, refusal } from '../../__tests__/support/schemas.js';
import { addWaivers, loadConfig } from '../../index.js';

const configOf = (settings) => loadConfig(new Sandbox({ 'c.json': JSON.stringify(settings) }).path('c.json'));
const STOP = "{ 'command': 'stop' }\n";
const fan = (data, name = 'Fan') =>
  `{ 'struct': '${name}', 'data': { ${data} } }\n{ 'command': 'add', 'data': '${name}' }\n{ 'command': 'set', 'data': '${name}' }\n`;
const [OLD, NEW] = [fan("'*rpm': 'int'"), fan('')];
const outcome = (...args) => ['verdict', 'bump'].map((key) => compare(...args)[key]).join(' ');

test('the verdict and the bump follow the worst finding', () => {
  const marked = (mark) => `${STOP}{ 'command': 'hum', 'features': [ '${mark}' ] }`;
  assert.is(outcome(STOP, STOP), 'pass none');
  assert.is(outcome(NEW, OLD), 'pass minor');
  assert.is(outcome(OLD, NEW), 'fail major');
  assert.is(outcome(marked('deprecated'), STOP), 'pass major');
  assert.is(outcome(marked('unstable'), STOP), 'pass minor');
  assert.is(outcome(`${STOP}{ 'event': 'HUM' }`, STOP), 'pass minor');
  assert.is(outcome(`${STOP}{ 'event': 'HUM' }`, STOP, { failOn: 'warning' }), 'fail minor');
});

test('only a break that a full build lacks can pass as conditional', () => {
  const guarded = (condition) => `{ 'command': 'stop', 'if': ${condition} }`;
  assert.is(compare(STOP, guarded("'A'")).verdict, 'fail');
  assert.is(compare(STOP, guarded("'A'"), { conditional: 'warn' }).verdict, 'pass');
  assert.is(compare(STOP, guarded("{ 'not': 'A' }"), { conditional: 'warn' }).verdict, 'fail');
});

test('builds come from flags, from headers, or from the configuration', () => {
  const guarded = "{ 'command': 'stop', 'if': { 'all': [ 'VNC', 'SPICE' ] } }";
  const header = new Sandbox({ 'c.h': '#define VNC 1\n/* #undef SPICE */\n/*\n#define SPICE */' }).path(
    'c.h',
  );
  const lines = (options) => linesOf(compare(STOP, guarded, options));
  assert.equal(lines({ define: ['VNC=1'] }), ['command-removed stop stop when !SPICE']);
  assert.equal(lines({ configHeaders: [header] }), ['command-removed stop stop']);
  assert.equal(lines({ configHeaders: [header], define: ['SPICE'] }), []);
  assert.equal(lines({ config: configOf({ builds: [{ others: 'on' }] }) }), []);
  assert.is(lines({ config: configOf({ builds: [{ others: 'on' }, { undefine: ['VNC'] }] }) }).length, 1);
  assert.match(compare(STOP, guarded, { define: ['SPICY'] }).notes[0], "did you mean 'SPICE'?");
  assert.match(
    refusal(() => lines({ define: ['VNC'], undefine: ['VNC'] })),
    'both defined and undefined',
  );
});

test('the configuration can change the level of a rule', () => {
  assert.is(
    outcome(OLD, NEW, { config: configOf({ rules: { 'send-member-removed': 'warning' } }) }),
    'pass minor',
  );
  assert.is(
    compare(NEW, OLD, { config: configOf({ rules: { 'send-optional-member-added': 'breaking' } }) }).verdict,
    'fail',
  );
});

test('a mistake in the configuration is named, with what was meant', () => {
  for (const [settings, cause] of [
    [{ graceRelease: 1 }, "c.json:1:2: there is no key 'graceRelease'; did you mean 'graceReleases'?"],
    [{ rules: { 'comand-removed': 'warning' } }, "did you mean 'command-removed'?"],
    [{ failOn: 'warnings' }, "did you mean 'warning'?"],
    [{ graceReleases: '2' }, 'must be a whole number'],
    [{ configVersion: 2, novel: true }, 'needs a later qapi-compat'],
    [{ waivers: [{ fingerprint: '0123456789ab' }] }, "needs a 'reason'"],
    [{ waivers: [{ rule: 'command-removed', reason: 'r' }] }, "or else 'rule', 'entity' and 'name'"],
    [{ waivers: [{ fingerprint: '0123456789ab', reason: 'r', until: 'soon' }] }, 'must be a version'],
  ])
    assert.match(
      refusal(() => configOf(settings)),
      cause,
    );
});

test('a fingerprint is fixed, whatever types are called and wherever they stand', () => {
  const moved = (data) => ({
    'root.json': `\n\n{ 'include': 'sub/a.json' }`,
    'sub/a.json': fan(data, 'Blower'),
  });
  // Users keep these in waivers: this value must never change.
  for (const report of [compare(OLD, NEW), compare(moved("'*rpm': 'int'"), NEW), compare(OLD, moved(''))])
    assert.is(report.findings[0].fingerprint, '4a884308d00e');
});

test('a waiver by name covers one use, and one by fingerprint all', () => {
  const byName = { rule: 'send-member-removed', entity: 'add', name: 'rpm', reason: 'Unused.' };
  const partly = compare(OLD, NEW, { config: configOf({ waivers: [byName] }) });
  assert.equal(
    [partly.verdict, partly.findings[0].uses.map(({ excuse }) => excuse)],
    ['fail', ['waived', null]],
  );
  const wholly = compare(OLD, NEW, {
    config: configOf({ waivers: [{ fingerprint: '4a884308d00e', reason: 'Unused.' }] }),
  });
  assert.equal([wholly.verdict, wholly.findings[0].waiver, wholly.waivers], ['pass', 'Unused.', []]);
});

function waiverFor(old, current, options) {
  const path = new Sandbox().path('c.json');
  addWaivers(path, compare(old, current, options).findings, 'Accepted.');
  return loadConfig(path);
}

test('a new waiver covers only the builds that it was written for, and a stored one all', () => {
  const hum = (condition) => `${STOP}{ 'command': 'hum'${condition ? `, 'if': ${condition}` : ''} }`;
  for (const options of [{}, { undefine: ['X'] }]) {
    const config = waiverFor(hum(), hum("'X'"), options);
    const verdict = (old, current) => compare(old, current, { config }).verdict;
    assert.is(config.waivers[0].when, '!X');
    assert.equal(
      [verdict(hum(), hum("'X'")), verdict(hum(), hum("{ 'any': [ 'X', 'Y' ] }"))],
      ['pass', 'pass'],
    );
    assert.equal(
      [verdict(hum("'X'"), STOP), verdict(hum(), STOP), verdict(hum(), hum("'Y'"))],
      ['fail', 'fail', 'fail'],
    );
    const stored = configOf({ waivers: [{ fingerprint: config.waivers[0].fingerprint, reason: 'r' }] });
    assert.is(compare(hum("'X'"), STOP, { config: stored }).verdict, 'pass');
  }
});

test('a new waiver for a change of type does not cover the next one', () => {
  const [wide, narrow, narrower] = ['int', 'int32', 'int8'].map((type) => fan(`'rpm': '${type}'`));
  const config = waiverFor(wide, narrow);
  assert.equal(
    [compare(wide, narrow, { config }).verdict, compare(narrow, narrower, { config }).verdict],
    ['pass', 'fail'],
  );
});

test('a symbol that is mistyped in the configuration, or that a header lacks, is named', () => {
  const serial = `${STOP}{ 'command': 'hum', 'if': 'HAVE_SERIAL' }`;
  const header = new Sandbox({ 'c.h': '#define CONFIG_POSIX' }).path('c.h');
  for (const [options, text] of [
    [
      { config: configOf({ builds: [{ define: ['HAVE_SERAIL'], others: 'off' }] }) },
      "did you mean 'HAVE_SERIAL'?",
    ],
    [{ configHeaders: [header], others: 'off' }, 'and so taken as off: HAVE_SERIAL.'],
  ]) {
    const { verdict, unchecked } = compare(serial, STOP, options);
    assert.is(verdict, 'pass');
    assert.match(unchecked[0].why, text);
  }
});

test('an unused or lapsed waiver is reported', () => {
  const config = configOf({ waivers: [{ fingerprint: '4a884308d00e', reason: 'r', until: '2.0' }] });
  const result = (old, newVersion) => {
    const { verdict, waivers } = compare(old, NEW, { config, newVersion });
    return [verdict, ...waivers.map(({ status }) => status)];
  };
  assert.equal(result(OLD, '1.9.50'), ['pass']);
  assert.equal(result(OLD, '2.0.0'), ['fail', 'lapsed']);
  assert.equal(result(NEW, '1.0'), ['pass', 'unused']);
});

test('adding waivers keeps the rest of the file', () => {
  const entry =
    '{"fingerprint": "4a884308d00e", "rule": "send-member-removed", "name": "rpm", "reason": "say \\"é\\""}';
  const earlier = '{ "fingerprint": "0123456789ab", "reason": "r" }';
  for (const [before, after, encoding = 'utf8'] of [
    ['{}', `{\n  "waivers": [\n    ${entry}\n  ]\n}`],
    [
      '{\n\t"waivers": [],\n\t"strict" : true\n}\n',
      `{\n\t"waivers": [\n\t\t${entry}\n\t],\n\t"strict" : true\n}\n`,
    ],
    [
      `\ufeff{\r\n  "waivers": [\r\n    ${earlier}\r\n  ]\r\n}`,
      `\ufeff{\r\n  "waivers": [\r\n    ${earlier},\r\n    ${entry}\r\n  ]\r\n}`,
      'utf16le',
    ],
    [
      '{"$schema": "é"}',
      `{"$schema": "é",\n  "waivers": [\n    ${entry.replace('é', '\\u00e9')}\n  ]}`,
      'latin1',
    ],
  ]) {
    const path = new Sandbox({ 'c.json': Buffer.from(before, encoding) }).path('c.json');
    assert.is(addWaivers(path, compare(OLD, NEW).findings, 'say "é"'), 1);
    assert.is(readFileSync(path, encoding), after);
    assert.is(compare(OLD, NEW, { config: loadConfig(path) }).verdict, 'pass');
  }
});

test('under semver the versions must show the bump', () => {
  const config = configOf({ versioning: 'semver' });
  const verdict = (old, current, oldVersion, newVersion) =>
    compare(old, current, { config, oldVersion, newVersion }).verdict;
  assert.is(verdict(OLD, NEW, '1.4.0', '2.0.0'), 'pass');
  assert.is(verdict(OLD, NEW, '1.4.0', '1.5.0'), 'fail');
  assert.is(verdict(OLD, NEW, '0.4.0', '0.5.0'), 'pass');
  assert.is(verdict(NEW, OLD, '1.4.0', '1.5.0'), 'pass');
  assert.is(verdict(NEW, OLD, '1.4.0', '1.4.1'), 'fail');
  assert.is(verdict(OLD, OLD, '1.4.0', '1.4.0'), 'pass');
  assert.is(verdict({ 'a.json': OLD, VERSION: '1.0.0\n' }, { 'a.json': NEW, VERSION: '2.0.0\n' }), 'pass');
  assert.match(
    refusal(() => verdict(OLD, NEW)),
    'give --old-version',
  );
});

test.run();
