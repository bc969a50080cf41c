import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, schema, traffic } from '../../../__tests__/support/schemas.js';
import { migrationGuide, renderGuide, renderImpact, rewrite, trafficImpact } from '../../../index.js';

const OLD = schema(`
${doc('@spin:', 'Features:', '@deprecated: Member @rpm is deprecated.  Use @speed instead.')}
{ 'command': 'spin', 'data': { '*rpm': { 'type': 'uint64', 'features': [ 'deprecated' ] }, '*x-mode': 'Mode' } }
{ 'enum': 'Mode', 'data': [ 'x-turbo' ] }
{ 'struct': 'Info', 'data': { 'hum': 'int', 'heat': 'int' } }
{ 'command': 'get', 'returns': 'Info' }
{ 'command': 'x-oil', 'data': { 'drops': 'uint64' } }
{ 'command': 'x-clean' }
{ 'command': 'unused' }`);
const NEW = schema(`
{ 'command': 'spin', 'data': { '*speed': 'uint64', '*mode': 'Mode' } }
{ 'enum': 'Mode', 'data': [ 'turbo' ] }
{ 'struct': 'Info', 'data': { '*heat': 'int', 'age': 'int' } }
${doc('@get:', 'Features:', '@deprecated: Use @spin instead.')}
{ 'command': 'get', 'returns': 'Info', 'features': [ 'deprecated' ] }
{ 'command': 'oil', 'data': { 'drops': 'uint64' } }
{ 'command': 'clean', 'data': { 'brush': 'str' } }`);

function rewritten(text, renames = []) {
  const [pieces, left] = [[], []];
  const onLeftOver = ({ at, message }) => left.push(`${at.line}: ${message}`);
  rewrite(OLD, NEW, traffic(text), {
    renames: new Map(renames),
    write: (piece) => pieces.push(piece),
    onLeftOver,
  });
  return [pieces.join(''), ...left];
}

test('the guide goes by command, with a message and what to do', () => {
  const guide = migrationGuide(OLD, NEW);
  assert.equal(
    guide.entities.map(({ name }) => name),
    ['get', 'spin', 'unused', 'x-clean', 'x-oil'],
  );
  const text = renderGuide(guide);
  assert.match(
    text,
    /### `spin`[^#]*\{"execute": "spin", "arguments": \{"rpm": 0\}\}[^#]*Use `speed` instead\./,
  );
  assert.match(text, /### `x-oil`[^#]*likely renamed to `oil`/);
  assert.match(renderGuide(migrationGuide(OLD, OLD)), 'No client has anything to change.');
});

test('traffic shows only what hits it, with counts and first lines', () => {
  const lines = [
    '{"execute": "spin"}{"return": {}}',
    '{"execute": "spin", "arguments": {"rpm": 1}}{"return": {}}',
    '{"execute": "spin", "arguments": {"rpm": 2}}{"return": {}}',
    '{"execute": "get"}',
    '{"return": {"hum": 1, "heat": 2}}',
    '{"execute": "never-was"}',
  ];
  const impact = trafficImpact(OLD, NEW, traffic(lines.join('\n')));
  assert.equal(
    impact.hits.map(({ kind, path, count, first }) => [kind, path, count, first.line]),
    [
      ['refused', 'spin.arguments.rpm', 2, 2],
      ['gone', 'get.return.hum', 1, 5],
      ['at-risk', 'get.return.heat', 1, 5],
      ['deprecated', 'get', 1, 4],
      ['unchecked', 'never-was', 1, 6],
    ],
  );
  assert.is(impact.verdict, 'fail');
  assert.match(
    renderImpact(impact),
    /traffic:2: spin.arguments.rpm: .*\(2 messages\)\n.*Use `speed` instead/,
  );
  assert.is(trafficImpact(OLD, NEW, traffic(lines[0])).verdict, 'pass');
});

test('promotions are rewritten, and all around them stays', () => {
  const around = (request) => `# oiling\r\n-> ${request}\n<- { 'return' : {} }\n`;
  assert.equal(rewritten(around('{"execute":"x-oil","arguments":{"drops":18446744073709551615}}')), [
    around('{"execute": "oil", "arguments": {"drops": 18446744073709551615}}'),
  ]);
  assert.equal(rewritten('{"execute": "spin", "arguments": {"x-mode": "x-turbo"}}'), [
    '{"execute": "spin", "arguments": {"mode": "turbo"}}',
  ]);
});

test('any other rename must be asked for', () => {
  const request = '{"execute": "spin", "arguments": {"rpm": 1}}';
  assert.equal(rewritten(request), [request, "1: there is no member 'rpm'"]);
  assert.equal(rewritten(request, [['rpm', 'speed']]), [request.replace('rpm', 'speed')]);
});

test('a rename that is not enough is left to a person', () => {
  assert.equal(rewritten('{"execute": "x-clean"}'), [
    '{"execute": "x-clean"}',
    "1: renaming 'x-clean' to 'clean' is not enough: the mandatory member 'brush' is missing",
  ]);
});

test.run();
