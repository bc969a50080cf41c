import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, refusal, traffic } from '../../../__tests__/support/schemas.js';
import { renderSupport, supports } from '../index.js';

const ROOT = 'qapi/qapi-schema.json';
const spin = (members) => `{ 'command': 'spin', 'data': { ${members} } }\n`;
const get = (members) =>
  `{ 'struct': 'Info', 'data': { ${members} } } { 'command': 'get', 'returns': 'Info' }\n`;
const MARKED = doc('@spin:', 'Features:', '@deprecated: Member @rpm is deprecated.  Use @speed instead.');

const RELEASES = Sandbox.repository({ [ROOT]: '{ broken' }, 'v0.9.0')
  .commit({ [ROOT]: spin("'*rpm': 'uint8'") }, 'One', 'v1.0.0')
  .commit({ [ROOT]: spin("'*rpm': 'int'") + get("'heat': 'int'") }, 'Two', 'v1.2.0')
  .commit(
    {
      [ROOT]:
        MARKED +
        spin("'*rpm': { 'type': 'int', 'features': [ 'deprecated' ] }") +
        get("'heat': 'int', 'hum': 'int'"),
    },
    'Three',
    'v1.10.0',
  )
  .commit({ [ROOT]: spin("'*speed': 'int'") + get("'heat': 'int', 'hum': 'int'") }, 'Four', 'v2.0.0');
// What is checked out plays no part.
RELEASES.git('checkout', '-q', 'v1.0.0');

const [GET, RPM] = ['{"execute": "get"}', '{"execute": "spin", "arguments": {"rpm": 1}}'];
const supportOf = (lines, options) =>
  supports(traffic(lines.join('\n')), { repository: RELEASES.folder, ...options });
const working = (lines) => supportOf(lines).releases.flatMap(({ release, ok }) => (ok ? release : []));

test('the releases that work, and the first thing that stops the others', () => {
  const support = supportOf([GET, RPM]);
  assert.equal(
    support.releases.map(({ release, ok }) => [release, ok]),
    [
      ['v1.0.0', false],
      ['v1.2.0', true],
      ['v1.10.0', true],
      ['v2.0.0', false],
    ],
  );
  assert.equal(support.entities[1].standings, ['ok', 'ok', 'deprecated', 'refused']);
  const text = renderSupport(support);
  assert.match(text, /1\.0 +traffic:1: command 'get': not yet there; it came in 1\.2\n/);
  assert.match(
    text,
    /2\.0 +traffic:2: .*'rpm': deprecated in 1\.10, removed in 2\.0\n +Use `speed` instead\./,
  );
  assert.match(text, /works with 1\.2 to 1\.10, judging by 2 messages\. Not checked: .*; 0\.9\.\n$/);
});

test('messages that differ only in a number are told apart', () => {
  assert.equal(working([RPM, RPM.replace('1', '255')]), ['v1.0.0', 'v1.2.0', 'v1.10.0']);
  for (const number of ['256', '-1'])
    assert.equal(working([RPM, RPM.replace('1', number)]), ['v1.2.0', 'v1.10.0']);
  assert.equal(working([RPM, RPM.replace('1', '1.0')]), []);
});

test('--from and --to make it a gate', () => {
  const verdictFor = (range) => supportOf([GET, RPM], range).verdict;
  assert.equal([{}, { from: '1.2', to: 'v1.10.0' }, { from: '1.2.0' }, { to: '1.10' }].map(verdictFor), [
    'pass',
    'pass',
    'fail',
    'fail',
  ]);
  assert.match(
    refusal(() => verdictFor({ from: '0.9' })),
    'which are 1.0 to 2.0',
  );
  assert.match(
    refusal(() => verdictFor({ from: '2.0', to: '1.0' })),
    'is later than',
  );
  assert.is(supportOf(['{"execute": "never"}']).verdict, 'fail');
});

test('what a release does not send is listed, and stops nothing', () => {
  const support = supportOf([GET, '{"return": {"heat": 1, "hum": 2}}']);
  assert.equal(
    support.releases.map(({ ok, differences }) => [ok, ...differences.map(({ path }) => path)]),
    [[false], [true, 'get.return.hum'], [true], [true]],
  );
});

test('a command that the recorded server lacked is one that the client does without', () => {
  const failed = (kind) => `{"error": {"class": "${kind}", "desc": "no"}}`;
  assert.equal(working([GET, failed('CommandNotFound'), RPM]), ['v1.0.0', 'v1.2.0', 'v1.10.0']);
  assert.equal(working([GET, failed('GenericError'), RPM]), ['v1.2.0', 'v1.10.0']);
});

test('traffic that cannot be read never passes', () => {
  const support = supportOf([GET, '{"execute": "sp']);
  assert.is(support.verdict, 'fail');
  for (const format of ['text', 'markdown', 'html'])
    assert.match(renderSupport(support, format), 'no telling');
  assert.match(
    refusal(() => supportOf(['{"return": {}}'])),
    'no request here',
  );
  assert.match(
    refusal(() => supportOf([GET], { repository: Sandbox.repository({}).folder })),
    "no tag matches 'v*.*.0'",
  );
});

test("the traffic's text stays text", () => {
  const support = supportOf(['{"execute": "<img src=x>\\"`@all"}']);
  assert.not.match(renderSupport(support, 'html'), '<img');
  assert.not.match(renderSupport(support, 'markdown').replace(/(`+).*?\1/g, ''), /(?<!\\)[<@]/);
});

test.run();
