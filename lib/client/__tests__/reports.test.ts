// What the reports on traffic have in common.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, refusal, schema, traffic } from '../../__tests__/support/schemas.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { table } from '../../__tests__/support/tables.js';
import { trialOf, usageOf } from '../../__tests__/support/trials.js';
import { loadSchema } from '../../project/side.js';
import { builtInSide } from '../../project/built-in.js';
import { exactly } from '../../releases/life/life.js';
import { datesOf } from '../../releases/life/wording.js';
import { closingLines } from '../caveats.js';
import { Coverage } from '../coverage.js';
import { Explainer, inOneLine, unknownAddress } from '../explain.js';
import { MOST_WAITING } from '../logs/waiting.js';
import { Probes } from '../probes.js';
import { countAt, Tallies } from '../tallies.js';
import { Traffic } from '../traffic.js';

const gaps = (...names) => names.map((what) => ({ what, why: 'why' }));
const closing = (caveats, doubtsGo) =>
  closingLines({ passedOver: 0, unchecked: [], notes: [], ...caveats }, 'Fine.', (text) => text, doubtsGo);
const BOTH = { unchecked: gaps('a', 'b', 'b'), unjudged: ['a'] };

table('the last line has the verdict, and what it does not cover', (...given) => closing(...given).at(-1), [
  [{}, 'Fine.'],
  [{ passedOver: 1 }, 'Fine. Passed over 1 line with no message.'],
  [BOTH, 'last', 'Fine. Not checked: a; b.'],
  [BOTH, 'first', 'Not everything could be checked: a. Fine. Also not checked: b.'],
  [BOTH, 'told', 'Fine. Not checked: b.'],
  [{ unchecked: gaps('a'.repeat(397), 'b') }, `Fine. Not checked: ${'a'.repeat(397)}; b.`],
  [{ unchecked: gaps('a'.repeat(398), 'b') }, 'Fine. Not checked: 2 things, which are listed above.'],
  [{ unchecked: gaps('a'.repeat(401)) }, `Fine. Not checked: ${'a'.repeat(401)}.`],
]);

test('a note that is the reason of a gap is told once', () =>
  assert.equal(
    closing({ notes: ['why', 'Other.'], unchecked: [...gaps('a'), { what: 'b', why: 'else' }] }).filter(
      (line) => line.startsWith('Note'),
    ),
    ['Note: Other.'],
  ));

const lineAt = (line) => ({ file: 'f', line, column: 1 });

test('a gap is counted once for each message, and what the client does not rely on is no doubt', () => {
  const coverage = new Coverage();
  const doubt = (what, line) => ({ what, why: 'why', at: lineAt(line) });
  coverage.see({ kind: 'reply', isStray: false }, [doubt('a', 1), doubt('a', 1)]);
  coverage.see({ kind: 'unreadable', isStray: true }, [doubt('a', 2)]);
  coverage.leaveOut('b', 'why', lineAt(3));
  assert.equal(coverage.unchecked, [
    { what: 'a', why: 'why (2 messages, first at f:1)' },
    { what: 'b', why: 'why (1 message, first at f:3)' },
  ]);
  coverage.see({ kind: 'reply', isStray: true, at: lineAt(4) }, []);
  assert.equal(coverage.unjudged, ['a', 'replies with no request']);
});

test('a full group counts the rest together, and a tally keeps its first line', () => {
  const tallies = new Tallies(() => 2);
  const find = (key) => tallies.find('group', key, (isRest) => ({ name: isRest ? 'rest' : key }));
  const late = { ...lineAt(2), column: 9 };
  for (const [key, at] of [
    ['a', lineAt(5)],
    ['a', lineAt(2)],
    ['b', lineAt(1)],
    ['c', lineAt(3)],
    ['d', lineAt(4)],
    ['a', late],
  ])
    countAt(find(key), at);
  tallies.find('other', 'never counted', () => ({}));
  assert.equal(tallies.counted(), [
    { name: 'a', first: lineAt(2), count: 3 },
    { name: 'b', first: lineAt(1), count: 1 },
    { name: 'rest', first: lineAt(3), count: 2 },
  ]);
});

const unexpected = (name) => ({
  error: { class: 'GenericError', desc: `Parameter '${name}' is unexpected` },
});

function settled(isHopeless, ...replies) {
  const [probes, calls] = [new Probes(), []];
  probes.hold({ serial: 1 }, { names: ['a', 'b'], isHopeless, settle: (isProbe) => calls.push(isProbe) });
  for (const reply of replies) probes.see({ kind: 'reply', serial: 1, ...reply });
  probes.finish();
  return calls;
}

table('a request is a probe if the recorded server refused the same name', settled, [
  [false, { value: unexpected('b') }, [true]],
  [false, { value: unexpected('c') }, [false]],
  [true, { value: unexpected('c') }, [true]],
  [true, { value: { return: {} } }, [false]],
  [true, { serial: 2, value: unexpected('b') }, [false]],
  [false, { kind: 'request' }, { value: unexpected('b') }, [true]],
]);

test('past the most that may wait, the oldest request is no probe', () => {
  const [probes, serials] = [new Probes(), []];
  for (let serial = 0; serial < MOST_WAITING + 2; serial++)
    probes.hold(
      { serial },
      { names: [], isHopeless: true, settle: (isProbe) => isProbe || serials.push(serial) },
    );
  assert.equal(serials, [0, 1]);
});

const [MONITOR, AGENT] = ["{ 'command': 'stop' }", "{ 'command': 'guest-ping' } { 'command': 'other' }"].map(
  (text) => schema(text).wire,
);
const [STOP, PING] = ['{"execute":"stop"}', '{"execute":"guest-ping"}'];

function readWith(text, wires) {
  const reading = new Traffic(traffic(text), wires);
  return [
    ...[...reading].map(({ entity }) => entity),
    ...reading.coverage.unchecked.map(({ what }) => `? ${what}`),
  ];
}

table(
  "a log's talk with the agent needs the agent's schema",
  (text, hasAgent) => readWith(text, hasAgent ? [MONITOR, AGENT] : [MONITOR]),
  [
    [`sent ${STOP}\nsent ${PING}`, false, ['stop', "? the guest agent's messages"]],
    [`sent ${STOP}\nsent ${PING}`, true, ['stop', 'guest-ping']],
    [PING, false, ['guest-ping']],
    ['other', true, ['other']],
    [`got {"return":{}}\n# ${STOP}`, false, [null, '? messages in comments']],
  ],
);

table(
  'traffic with no message says what it has',
  (text) => /: (.*?),/.exec(refusal(() => readWith(text, [MONITOR])))[1],
  [
    ['words', 'the file is empty'],
    [`# ${STOP}`, 'it holds only messages in comments'],
  ],
);

test('a file is read by its path, and progress is told every 10,000 messages', () => {
  const [path, told] = [new Sandbox({ log: STOP.repeat(10_001) }).path('log'), []];
  assert.is([...new Traffic(path, [MONITOR], { onProgress: (count) => told.push(count) })].length, 10_001);
  assert.equal(told, [10_000]);
});

const dates = (deprecated, removed) =>
  datesOf({ deprecated: deprecated && exactly(deprecated), removed: removed && exactly(removed) });

table(
  'an objection is told in one line',
  (history, advice, isMark) => inOneLine({ message: 'it', history, advice }, isMark),
  [
    [undefined, null, true, 'it'],
    [undefined, 'One. Two.', false, 'it: One. Two.'],
    [dates('8.0', '9.0'), 'Use `b`.', false, 'it: deprecated in 8.0, removed in 9.0. Use `b`.'],
    [dates('8.0', '9.0'), null, true, 'it since 8.0, and goes in 9.0'],
    [dates('8.0', null), null, true, 'it since 8.0'],
    [dates(null, '9.0'), null, true, 'it, and goes in 9.0'],
    [dates(null, '9.0'), 'This command is deprecated. Use `b`.', false, 'it: removed in 9.0. Use `b`.'],
    [undefined, 'This command is deprecated.', false, 'it: This command is deprecated.'],
  ],
);

function addressOf(given) {
  const address = unknownAddress(usageOf(given), trialOf('9.1', given).objections[0]);
  return address && `${address.subject} ${address.name} of ${address.entity}`;
}

table('only a name that the schema lacks has an address', addressOf, [
  [{ execute: 'stop', arguments: { now: 1 } }, 'member now of stop'],
  [{ execute: 'migrate', arguments: { uri: 1 } }, null],
  [{ execute: 'device_add', arguments: { driver: 'lamp' } }, null],
  ['-no-hpet', null],
  [{ execute: 'migrate_set_speed' }, 'command migrate_set_speed of migrate_set_speed'],
  [{ execute: 'eject', arguments: { id: 'a' }, other: 1 }, null],
  [{ execute: 'device_del' }, null],
]);

const MARKED =
  schema(`${doc('@old:', '', 'Features:', '', '@deprecated: Use @new instead.', '', '@unstable: Do not.')}
{ 'command': 'old', 'features': [ 'deprecated', 'unstable' ] }`);

function toldOf(side, given) {
  const explainer = new Explainer('v*');
  return trialOf(side, given).objections.map((each) => explainer.tell(side, usageOf(given), each));
}

test('a deprecated element has the advice of its doc comment', () =>
  assert.equal(
    toldOf(MARKED, { execute: 'old' }).map(({ advice }) => advice),
    ['Use `new` instead.', null],
  ));

test('a built-in release keeps the dates and the guess that it has', () => {
  const [gone, slip] = ['query-cpus', 'stopp'].map((execute) => toldOf(builtInSide('9.1'), { execute })[0]);
  assert.equal(
    [gone.history.removedIn, slip.message],
    ['6.0', "there is no command 'stopp'; did you mean 'stop'?"],
  );
});

test("a name that a side's own tags had gets their dates, in each case of a union", () => {
  const release = (one, two) => ({
    'qapi/qapi-schema.json': `{ 'enum': 'Kind', 'data': [ 'one', 'two' ] }
{ 'struct': 'One', 'data': { '*size': 'int'${one} } } { 'struct': 'Two', 'data': { '*size': 'int'${two} } }
{ 'union': 'Both', 'base': { 'kind': 'Kind' }, 'discriminator': 'kind', 'data': { 'one': 'One', 'two': 'Two' } }
{ 'command': 'add', 'data': 'Both', 'boxed': true }`,
  });
  const OLD = ", '*sizes': 'int'";
  const sandbox = Sandbox.repository(release(OLD, OLD), 'v1.0.0')
    .commit(release('', OLD), 'One', 'v1.1.0')
    .commit(release('', ''), 'Two', 'v1.2.0');
  const told = sandbox.inside(() => {
    const [side, explainer] = [loadSchema('v1.2.0'), new Explainer('v*')];
    return ['one', 'two', 'one'].map((kind) => {
      const given = { execute: 'add', arguments: { kind, sizes: 1 } };
      return inOneLine(explainer.tell(side, usageOf(given), trialOf(side, given).objections[0]), false);
    });
  });
  assert.equal(
    told,
    ['1.1', '1.2', '1.1'].map((removed) => `there is no member 'sizes': removed in ${removed}`),
  );
});

test.run();
