import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, doc, linesOf, schema } from '../../../../__tests__/support/schemas.js';
import { check } from '../../../../index.js';

const fan = (data, name = 'Fan') =>
  `{ 'struct': '${name}', 'data': { ${data} } }\n{ 'command': 'add', 'data': { 'fan': '${name}' } }\n`;
const FAN = fan("'rpm': 'int'");
const problemsOf = ({ verification }) => verification.problems.map(({ kind, fails }) => [kind, fails]);

test('NEW fails if it cannot be generated, though the wire is fine', () => {
  for (const [addition, cause] of [
    ["{ 'enum': 'Mode', 'data': [ 'a-b', 'a_b' ] }", "both 'a_b' in C"],
    ["{ 'command': 'a-b' }{ 'command': 'a_b' }", "makes the C name 'qmp_a_b'"],
    ["{ 'enum': 'AirFlow', 'data': [ 'up' ] }\n{ 'enum': 'Air', 'data': [ 'flow-up' ] }", "'AIR_FLOW_UP'"],
  ]) {
    const report = compare(FAN, FAN + addition);
    assert.equal([report.verdict, report.verification.ok], ['fail', false]);
    assert.match(report.verification.problems[0].message, cause);
    const unverified = compare(FAN, FAN + addition, { verify: false });
    assert.equal([unverified.verdict, unverified.verification], ['pass', null]);
  }
});

test('a new break of style is reported, and fails only when strict', () => {
  const [loud, louder] = [
    `${FAN}{ 'command': 'Loud' }`,
    `${FAN}{ 'command': 'Loud' }{ 'command': 'Louder' }`,
  ];
  assert.equal(problemsOf(compare(FAN, loud)), [['style', false]]);
  assert.is(compare(FAN, loud).verdict, 'pass');
  assert.is(compare(FAN, loud, { strict: true }).verdict, 'fail');
  assert.equal(problemsOf(compare(loud, louder, { strict: true })), []);
});

test('a member that its unchanged comment does not describe is a break of style', () => {
  const comment = doc('@Fan:', '@rpm: speed');
  const { verification } = compare(comment + FAN, comment + fan("'rpm': 'int', '*hum': 'int'"));
  assert.match(verification.problems[0].message, "does not describe member 'hum'");
});

test('a change that the comparison misses is caught in the generated introspection', () => {
  const old = schema(FAN);
  const report = check(old, { ...schema(fan('')), wire: old.wire });
  assert.equal(
    [linesOf(report), report.verdict, problemsOf(report)],
    [[], 'fail', [['introspection', true]]],
  );
  assert.match(report.verification.problems[0].message, /'rpm' was removed.*a fault in qapi-compat/);
});

test('so is one deep in a type, in some builds only, among commands that are unchanged', () => {
  const version = (guard) =>
    `{ 'command': 'stop' }${fan("'parts': [ 'Part' ]")}{ 'enum': 'Kind', 'data': [ 'a', { 'name': 'b'${guard} } ] }
     { 'struct': 'Part', 'data': { '*next': 'Part', 'kind': 'Kind' } }`;
  const old = schema(version(''));
  const { verification } = check(old, { ...schema(version(", 'if': 'A'")), wire: old.wire });
  assert.match(
    verification.problems[0].message,
    "in 'add', value 'b' was removed (send-value-removed, other symbols off)",
  );
});

test('a witness that does not hold is not shown, and fails', () => {
  const [old, current] = [schema(FAN), schema(fan(''))];
  // OLD shows its command to the comparison, and then hides it from the validator.
  const walked = new Map(old.wire.commands);
  let calls = 0;
  old.wire.commands.get = (name) => (calls++ === 0 ? walked.get(name) : undefined);
  const report = check(old, current);
  assert.is(report.findings[0].witness, null);
  assert.ok(problemsOf(report).some(([kind, fails]) => kind === 'witness' && fails));
});

test('a renamed type passes, and the C that it breaks is listed', () => {
  const { verdict, findings, verification } = compare(FAN, fan("'rpm': 'int'", 'Blower'), { diff: true });
  assert.equal([verdict, findings], ['pass', []]);
  assert.equal(
    verification.declarations.map(({ status, name }) => `${status} ${name}`),
    [
      'removed Fan',
      'removed qapi_free_Fan',
      'removed visit_type_Fan',
      'removed visit_type_Fan_members',
      'changed qmp_add',
    ],
  );
  const { diff } = verification.files.find(({ path }) => path === 'qapi-commands.h');
  assert.match(diff, '-void qmp_add(Fan *fan, Error **errp);\n+void qmp_add(Blower *fan, Error **errp);');
});

test('a witness of a recursive type ends', () => {
  const tree = (more) => fan(`'*next': 'Fan', 'all': [ 'Fan' ]${more}`);
  assert.equal(compare(tree(", '*big': 'uint64'"), tree(", '*big': 'int'")).findings[0].witness.message, {
    execute: 'add',
    arguments: { fan: { all: [], big: 2n ** 63n } },
  });
  assert.is(compare(fan("'self': 'Fan', '*a': 'int'"), fan("'self': 'Fan'")).findings[0].witness, null);
});

const union = (tag, data) => `{ 'enum': 'Kind', 'data': [ 'a', 'b' ] }
{ 'union': 'Fan', 'base': { '${tag}': 'Kind' }, 'discriminator': '${tag}', 'data': { ${data} } }
{ 'command': 'add', 'data': 'Fan', 'boxed': true }`;

test("a witness holds where one side's tag is a plain member in a branch of the other", () => {
  const old = `${union('mode', "'a': 'Part'")}{ 'struct': 'Part', 'data': { 'kind': 'int', '*rpm': 'int' } }`;
  const current = `${union('kind', "'a': 'Part'")}{ 'struct': 'Part', 'data': { 'mode': 'Kind' } }`;
  const report = compare(old, current);
  assert.equal(problemsOf(report), []);
  assert.equal(report.findings.find(({ name }) => name === 'rpm').witness.message.arguments, {
    mode: 'a',
    kind: 0,
    rpm: 0,
  });
});

test('members that differ only in being optional are told apart in the introspection', () => {
  const commands = (one, two) =>
    `{ 'command': 'one', 'data': { ${one} } }{ 'command': 'two', 'data': { ${two} } }`;
  const old = `${union('kind', "'a': 'Part'")}{ 'struct': 'Part', 'data': { 'rpm': 'int' } }`;
  const boxed = ['one', 'two']
    .map((name) => `{ 'command': '${name}', 'data': 'Fan', 'boxed': true }`)
    .join('');
  const report = compare(
    old + boxed,
    old + commands("'kind': 'Kind', '*rpm': 'int'", "'kind': 'Kind', 'rpm': 'int'"),
  );
  assert.equal(problemsOf(report), []);
});

test('a built-in release is held against the outputs in each build, and without its entry types', () => {
  const source = schema(
    "{ 'enum': 'OnOffAuto', 'data': [ 'auto', 'on', 'off' ] }\n" +
      "{ 'command': 'change-vnc-password', 'data': { 'password': 'str' }, 'if': 'CONFIG_VNC' }",
  );
  for (const sides of [
    ['qemu@10.2', source],
    [source, 'qemu@10.2'],
  ]) {
    const report = check(...sides, { preset: 'qemu' });
    assert.equal(problemsOf(report), []);
    assert.not.ok(report.findings.some(({ name }) => name === 'change-vnc-password'));
  }
});

test.run();
