import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, refusal, schema, traffic } from '../../../__tests__/support/schemas.js';
import {
  introspect,
  loadConfig,
  migrationGuide,
  renderGuide,
  renderImpact,
  rewrite,
  trafficImpact,
} from '../../../index.js';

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
    '{"execute": "never-was"}{"error": {"class": "CommandNotFound", "desc": "no"}}',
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

const impactOf = (...lines) => trafficImpact(OLD, NEW, traffic(lines.join('\n')));
const gistOf = ({ verdict, hits }) => [verdict, ...hits.map(({ kind, path }) => `${kind} ${path}`.trim())];
const error = (kind, desc) => JSON.stringify({ error: { class: kind, desc } });

test('traffic with no request or event that can be read is refused', () => {
  for (const text of ['', 'only prose', '{"execute": "sp', '{"QMP": {}}\n{"return": {}}']) {
    assert.match(
      refusal(() => impactOf(text)),
      /no QMP message|no request or event/,
    );
    assert.match(
      refusal(() => rewritten(text)),
      /no QMP message|no request/,
    );
  }
});

test('a message that is cut fails the run, and nothing is promised', () => {
  const impact = impactOf('{"execute": "spin"}', '{"execute": "spin", "arguments": {"rpm":');
  assert.equal(gistOf(impact), ['fail', 'unreadable']);
  assert.not.match(renderImpact(impact), 'working');
});

test('a request that NEW refuses fails, unless the traffic shows OLD refusing it too', () => {
  const [never, rpm] = ['{"execute": "never-was"}', '{"execute": "spin", "arguments": {"rpm": 1}}'];
  assert.equal(gistOf(impactOf(never)), ['fail', 'refused never-was']);
  assert.equal(gistOf(impactOf(never, '{"return": {}}')), ['fail', 'refused never-was']);
  assert.equal(gistOf(impactOf(never, error('GenericError', 'no'))), ['pass', 'unchecked never-was']);
  assert.is(impactOf(never, never, error('GenericError', 'no')).verdict, 'fail');
  assert.is(impactOf(rpm, error('GenericError', 'the fan is jammed')).verdict, 'fail');
  assert.is(impactOf(rpm, error('GenericError', "Parameter 'rpm' is unexpected")).verdict, 'pass');
  assert.is(impactOf('{"execute": "unused"}', error('CommandNotFound', 'no')).verdict, 'pass');
});

test('with requests alone, the changes in their replies may hit', () => {
  const impact = impactOf('{"execute": "get"}', '{"execute": "spin"}');
  assert.equal(gistOf(impact), [
    'pass',
    'may-hit get.return.hum',
    'may-hit get.return.heat',
    'deprecated get',
  ]);
  for (const format of ['text', 'markdown'])
    assert.match(renderImpact(impact, format), /Not checked: the replies to 'get'\.\n$/);
});

test("the configuration's roots and builds are used, and its levels are not", () => {
  const project = new Sandbox({
    'qapi-compat.json': JSON.stringify({
      schemas: ['a.json', 'b.json'],
      builds: [{ define: ['X'] }, { undefine: ['X'] }],
      rules: { 'command-removed': 'compatible' },
    }),
    'old/a.json': "{ 'command': 'a' } { 'command': 'only-x', 'if': 'X' }",
    'new/a.json': "{ 'command': 'a', 'if': 'X' } { 'command': 'only-x', 'if': 'X' }",
    'old/b.json': "{ 'command': 'b' } { 'command': 'x-c' }",
    'new/b.json': "{ 'command': 'c' }",
  });
  const sides = [project.path('old'), project.path('new')];
  const config = loadConfig(project.path('qapi-compat.json'));
  const gistFor = (name) => gistOf(trafficImpact(...sides, traffic(`{"execute": "${name}"}`), { config }));
  assert.equal(['a', 'b', 'only-x'].map(gistFor), [['fail', 'refused a'], ['fail', 'refused b'], ['pass']]);
  let text = '';
  rewrite(...sides, traffic('{"execute": "x-c"}'), { config, write: (piece) => (text += piece) });
  assert.is(text, '{"execute": "c"}');
});

test('a log is rewritten in its own shapes, echoes too', () => {
  const log = [
    'SEND: {"execute":"x-oil","arguments":{"drops":1},"id":"x-oil"}',
    'WRITE: {"execute":"x-oil","arguments":{"drops":1},"id":"x-oil"}',
    String.raw`level=info msg="{\"execute\":\"x-oil\",\"arguments\":{\"drops\":2}}" note=x-oil`,
    "{'execute': 'x-oil', 'arguments': {'drops': 3}}",
    '(QEMU) x-oil drops=4',
  ];
  assert.equal(rewritten(log.join('\n')), [log.map((line) => line.replace('x-oil', 'oil')).join('\n')]);
  const margins = 'app: {\napp:  "execute": "x-oil", "arguments": {"drops": 1}\napp: }';
  assert.equal(rewritten(margins), [
    margins,
    "1: renaming 'x-oil' to 'oil' is enough, but that cannot be written in the shape of this line",
  ]);
});

test("the manual's entries that name something in the traffic come first, and do not fail it", () => {
  const plug = "{ 'command': 'device_add', 'data': { 'driver': 'str' }, 'gen': false }";
  const page = (...titles) =>
    `Removed features\n================\n\nCommand line arguments\n----------------------\n\n${titles
      .map((title) => `${title} (removed in 2.0)\n${'~'.repeat(60)}\n\nIt is gone.\n\n`)
      .join('')}`;
  const project = new Sandbox({
    'old/qapi/qapi-schema.json': plug,
    'old/docs/about/removed-features.rst': page(),
    'new/qapi/qapi-schema.json': plug,
    'new/docs/about/removed-features.rst': page('``-no-hum``', '``-boot loud``', '``-device fan,loud=on``'),
  });
  const request = '{"execute": "device_add", "arguments": {"driver": "fan-pci", "loud": true}}';
  const impact = trafficImpact(project.path('old'), project.path('new'), traffic(request));
  assert.equal(
    impact.announcements.map(({ inTraffic }) => inTraffic),
    [['fan', 'loud'], [], []],
  );
  assert.is(impact.verdict, 'pass');
  assert.match(
    renderImpact(impact),
    /`-device fan.*\n\nThe manual has \d+ further entr\w+ that the traffic does not name/,
  );
  assert.match(
    renderImpact(impact, 'text', { verbose: true }),
    /and named in the traffic\n {2}`-device fan[^]*not named in the traffic\n {2}`-no-hum`/,
  );
});

test('what a dump hides is named, and a type that no message reaches is not', () => {
  const gapsIn = (...sides) =>
    trafficImpact(...sides, traffic('{"execute": "a"}')).unchecked.map(({ what }) => what);
  const [old, current] = ['one', 'two'].map((value) =>
    schema(`{ 'command': 'a' } { 'enum': 'E', 'data': [ '${value}' ] }`),
  );
  assert.equal(gapsIn(old, current), []);
  assert.equal(gapsIn(schema(JSON.stringify(introspect(old))), current), ['what a dump does not show']);
});

test.run();
