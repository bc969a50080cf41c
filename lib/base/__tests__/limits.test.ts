import { symlinkSync, truncateSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { compare, linesOf, refusal, schema, traffic } from '../../__tests__/support/schemas.js';
import { generate, introspect, lint, loadSchema, manual, validate } from '../../index.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const STOP = "{ 'command': 'stop' }\n";

test('a file may have 64 MiB', () => {
  const sandbox = new Sandbox({ 'big.json': '', 'root.json': "{ 'include': 'big.json' }" });
  truncateSync(sandbox.path('big.json'), 64 * 2 ** 20 + 1);
  for (const name of ['big.json', 'root.json'])
    assert.match(
      refusal(() => loadSchema(sandbox.path(name))),
      'big.json:1:1: past the limit of 64 MiB',
    );
});

test('a value may have 200 levels', () => {
  const side = schema("{ 'command': 'put', 'data': { 'it': 'any' } }");
  const request = (depth) =>
    traffic(`{"execute": "put", "arguments": {"it": ${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}}}`);
  assert.equal([...validate(side, request(200))], []);
  for (const job of [
    () => [...validate(side, request(201))],
    () => schema(`{ 'enum': ${'['.repeat(100_000)}`),
    () => schema(`[{"name": ${'['.repeat(100_000)}`),
    () => schema(`{ 'command': 'stop', 'if': '${'('.repeat(100_000)}' }`),
  ])
    assert.match(refusal(job), 'past the limit of 200 levels of nesting');
});

test('includes may go 200 levels deep', () => {
  const chain = (depth) =>
    Object.fromEntries(
      times(depth + 1, (n) => [`${n}.json`, n < depth ? `{ 'include': '${n + 1}.json' }` : STOP]),
    );
  assert.is(schema(chain(200)).wire.commands.size, 1);
  assert.match(
    refusal(() => schema(chain(201))),
    'past the limit of 200 levels of includes',
  );
});

test('a condition may have 256 symbols', () => {
  const command = (count) => `{ 'command': 'stop', 'if': { 'any': [ ${times(count, (n) => `'S${n}'`)} ] } }`;
  assert.is(compare(command(256), command(255)).findings[0].witness.defines.join(), 'S255');
  assert.match(
    refusal(() => schema(command(257))),
    'past the limit of 256 symbols',
  );
});

test('an include must be a regular file', () => {
  const sandbox = new Sandbox({ 'root.json': "{ 'include': 'zero.json' }" });
  symlinkSync('/dev/zero', sandbox.path('zero.json'));
  assert.match(
    refusal(() => loadSchema(sandbox.path('root.json'))),
    'not a regular file',
  );
});

const LENGTH = 20_000;

test('a chain of 20,000 members is compared, generated and described', () => {
  const chain = (last) =>
    times(
      LENGTH,
      (n) => `{ 'struct': 'Link${n}', 'data': { '*a': '${n + 1 < LENGTH ? `Link${n + 1}` : last}' } }\n`,
    ).join('') + "{ 'command': 'pull', 'data': 'Link0' }";
  const report = compare(chain('int'), chain('str'));
  assert.equal(linesOf(report), [`send-type-changed a pull.arguments${'.a'.repeat(LENGTH)}`]);
  assert.ok(report.verification.ok);
  assert.is(introspect(schema(chain('int'))).length, LENGTH + 3);
  assert.match(manual(schema(chain('int'))), `Link${LENGTH - 1}`);
});

test('a chain of 20,000 bases is compared, and too large to generate', () => {
  const chain = (last) =>
    times(
      LENGTH,
      (n) => `{ 'struct': 'Link${n}', 'base': 'Link${n + 1}', 'data': { '*m${n}': 'int' } }\n`,
    ).join('') + `{ 'struct': 'Link${LENGTH}', 'data': { ${last} } }{ 'command': 'pull', 'data': 'Link0' }`;
  const report = compare(chain("'*end': 'int'"), chain(''));
  assert.equal(linesOf(report), ['send-member-removed end pull.arguments.end']);
  assert.match(report.notes.join(), 'No C was generated');
  assert.equal(
    lint({ 'root.json': chain('') }).map(({ severity, code }) => `${severity} ${code}`),
    ['warning c-name'],
  );
  assert.match(
    refusal(() => generate({ 'root.json': chain('') })),
    'past a limit',
  );
});

test('a chain of 20,000 unions is compared', () => {
  const link = (n) =>
    `{ 'union': 'Link${n}', 'base': { 't${n}': 'One' }, 'discriminator': 't${n}', 'data': { 'a': 'Link${n + 1}' } }\n`;
  const chain = (last) =>
    `{ 'enum': 'One', 'data': [ 'a' ] }${times(LENGTH, link).join('')}` +
    `{ 'struct': 'Link${LENGTH}', 'data': { ${last} } }{ 'command': 'pull', 'data': 'Link0', 'boxed': true }`;
  const { findings } = compare(chain("'*end': 'int'"), chain(''));
  assert.equal(
    findings.map(({ rule, name }) => [rule, name]),
    [['send-member-removed', 'end']],
  );
});

test('2^60 ways through shared types are one finding', () => {
  const diamonds = (last) =>
    times(60, (n) => `{ 'struct': 'Link${n}', 'data': { 'l': 'Link${n + 1}', 'r': 'Link${n + 1}' } }\n`).join(
      '',
    ) + `{ 'struct': 'Link60', 'data': { ${last} } }{ 'command': 'pull', 'data': 'Link0' }`;
  const report = compare(diamonds("'end': 'int'"), diamonds(''));
  assert.equal(linesOf(report), [`send-member-removed end pull.arguments${'.l'.repeat(60)}.end`]);
  assert.ok(report.verification.ok);
});

test.run();
