import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { schema } from '../../../__tests__/support/schemas.js';
import { table } from '../../../__tests__/support/tables.js';
import { COMMAND_LINE } from '../frame.js';
import { errorIn, pairUp } from '../pairing.js';
import { MOST_WAITING, Waiting } from '../waiting.js';

const { wire } = schema(`{ 'pragma': { 'command-returns-exceptions': [ 'count', 'name' ] } }
{ 'command': 'count', 'returns': 'int' } { 'command': 'name', 'returns': 'str' }
{ 'command': 'off', 'success-response': false }`);

const VALUES = {
  ok: { return: {} },
  int: { return: 1 },
  str: { return: 'a' },
  error: { error: { class: 'GenericError' } },
  hello: { QMP: {} },
  event: { event: 'STOP' },
  start: { execute: 'qmp_capabilities' },
};

/** `WORD#ID@CONNECTION`, where a word that is not in `VALUES` is a command. */
function frameOf(text, logPoint) {
  const [, word, id, channel = ''] = /^(\w+)(?:#(\w+))?(?:@(\w+))?$/.exec(text);
  const value = { ...(VALUES[word] ?? { execute: word }), ...(id && { id: Number(id) || id }) };
  return { at: null, sender: null, channel, text, logPoint, value };
}

/** For each reply, the command and the place of its request. */
const answersIn = (frames) =>
  [...pairUp(frames, wire)]
    .filter(({ kind }) => kind === 'reply')
    .map(({ entity, serial, isStray }) => (isStray ? 'stray' : `${entity}:${serial}`))
    .join(' ');
const framesOf = (text, logPoint) => text.split(' ').map((each) => frameOf(each, logPoint));

table('a reply finds its request by id, or else by order', (text) => answersIn(framesOf(text)), [
  ['a b event ok error ok', 'a:0 b:1 stray'],
  ['a#1 b#x ok#x ok#1 ok#1', 'b:1 a:0 stray'],
  ['a#1 b#1 c#1 ok#1 ok#1 ok#1 ok#1', 'a:0 b:1 c:2 stray'],
  ['a ok#1 ok', 'stray a:0'],
  ['a#1 b ok ok', 'b:1 a:0'],
  ['a#1 error b#1 ok#1', 'a:0 b:2'],
  ['count name str int', 'count:0 name:1'],
  ['a#1 b#2 ok', 'a:0'],
]);

table('a silent command gets a reply only if it fails', (text) => answersIn(framesOf(text)), [
  ['off a ok', 'a:1'],
  ['off a#1 ok', 'a:1'],
  ['off#1 a#2 ok', 'a:1'],
  ['off a error ok', 'off:0 a:1'],
  ['off ok', 'off:0'],
]);

table('each connection has its own requests', (text) => answersIn(framesOf(text)), [
  ['a@x b@y ok@y ok@x', 'b:1 a:0'],
  ['a#1@x b#1@x ok#1@x ok#1@x', 'b:1 stray'],
  ['a@x hello@x ok@x', 'stray'],
  ['a@x start@x ok@x', 'qmp_capabilities:1'],
  ['a ok b hello start ok', 'a:0 qmp_capabilities:4'],
  ['a hello start ok', 'a:0'],
  ['a ok b start ok', 'a:0 b:2'],
  ['a ok b hello c ok', 'a:0 b:2'],
]);

table('a log may leave replies out', (text) => answersIn(framesOf(text, 'sent')), [
  ['count name str int', 'name:1 stray'],
  ['count#1 name#1 str#1 int#1', 'name:1 stray'],
  ['count count int', 'count:0'],
  ['count name ok', 'count:0'],
  ['count name error', 'count:0'],
  ['other name str', 'other:0'],
  ['a b ok#1 ok', 'b:1 stray'],
  ['a ok ok#1', 'a:0 stray'],
  ['a#1 ok', 'stray'],
  ['a#1 error', 'a:0'],
  ['count other error', 'count:0'],
]);

const broken = (text, more) => ({ at: null, sender: null, channel: '', text, malformed: 'why', ...more });

table(
  'a broken message takes its turn',
  (frame) => answersIn([frameOf('a'), frame, ...framesOf('b ok ok')]),
  [
    [broken('{"execute'), 'a:0 null:1'],
    [broken('?', { sender: 'client' }), 'a:0 null:1'],
    [broken('{"return": '), 'b:2 stray'],
    [broken('?'), 'a:0 b:2'],
    [broken('qemu "exec', { logPoint: COMMAND_LINE }), 'a:0 b:2'],
  ],
);

table(
  'a frame becomes a usage',
  (frame) => [...pairUp([frame], wire)].map(({ kind, of, isStray }) => [kind, of, isStray])[0],
  [
    [broken('?'), ['unreadable', 'message', false]],
    [broken('?', { logPoint: COMMAND_LINE }), ['unreadable', 'command-line', false]],
    [{ ...frameOf('a'), value: {} }, ['other', undefined, false]],
    [
      { ...frameOf('a'), value: null, usage: { kind: 'monitor-command' } },
      ['monitor-command', undefined, false],
    ],
  ],
);

table('only a reply has an error', errorIn, [
  [{ kind: 'reply', value: VALUES.error }, VALUES.error.error],
  [{ kind: 'reply', value: { error: 'text' } }, null],
  [{ kind: 'request', value: VALUES.error }, null],
]);

test('of more than 10,000 connections, the oldest is forgotten', () => {
  const others = Array.from({ length: 9998 }, (_, index) => `event@c${index}`).join(' ');
  assert.is(answersIn(framesOf(`a@x a@x b@y ${others} hello@c0 ok@x event@z ok@y ok@x`)), 'a:0 b:2 stray');
});

test('a long queue keeps its order', () => {
  const serials = Array.from({ length: 200 }, (_, index) => `a:${index}`);
  assert.is(answersIn(framesOf(`${'a '.repeat(200)}${'ok '.repeat(200)}ok`)), `${serials.join(' ')} stray`);
});

function overflowed(isLogged, hasIds) {
  const waiting = new Waiting(() => true);
  for (let serial = 0; serial <= MOST_WAITING; serial++)
    waiting.sent({ command: 'a', serial, isSilent: false, isLogged }, hasIds ? { id: serial } : {}, false);
  return [0, 1].map(() => waiting.answered(VALUES.error)?.serial);
}

table('past the most that may wait, the oldest request is given up', overflowed, [
  [false, false, [undefined, 1]],
  [true, false, [1, 2]],
  [false, true, [1, 2]],
]);

table(
  'an id may be any JSON, and is the same only with the same type',
  (sent, got) =>
    answersIn(
      [
        { execute: 'a', id: sent },
        { return: {}, id: got },
      ].map((value) => ({ channel: '', value })),
    ),
  [
    [{ n: [1] }, { n: [1] }, 'a:0'],
    [{ n: 1 }, { n: 2 }, 'stray'],
    [1, '1', 'stray'],
  ],
);

test.run();
