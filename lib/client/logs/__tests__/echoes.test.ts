import { test } from 'uvu';
import { table } from '../../../__tests__/support/tables.js';
import { Echoes, withoutEchoes } from '../echoes.js';

const TEXTS = {
  a: '{"execute": "a"}',
  A: '{ "execute":"a" }',
  b: '{"execute": "b"}',
  id: '{"return": {}, "id": 1}',
  list: '{"return": {}, "id": [1]}',
  event: '{"event": "E", "timestamp": {"microseconds": 1}}',
  null: 'null',
};
const BROKEN = { cut: '{"return": len=9', odd: '{"odd', exec: '{"exec' };

/** `WORD:PLACE@CONNECTION`. With no place, it stands by itself. */
function frameOf(given, index) {
  const [, word, place, channel = ''] = /^(\w+)(?::([\w=-]*))?(?:@(\w+))?$/.exec(given);
  const content = word in BROKEN ? { malformed: 'why' } : { value: JSON.parse(TEXTS[word]) };
  return { at: index, sender: null, channel, text: TEXTS[word] ?? BROKEN[word], logPoint: place, ...content };
}
const framesOf = (text) => text.split(' ').map(frameOf);
const kept = (text) => [...withoutEchoes(framesOf(text))].map(({ at, channel }) => at + channel).join(' ');

table('the same message from another place is an echo', kept, [
  ['a a', '0 1'],
  ['a:p a:q a:r', '0'],
  ['a:p a:p', '0 1'],
  ['a:p a:q a:q', '0 2'],
  ['a:p b:q', '0 1'],
  ['null:p null:q', '0'],
  ['a:p A:q', '0 1'],
  ['a:qmp-shell A:q', '0'],
  ['a:qmp-shell b:q', '0 1'],
  ['cut:qmp-shell odd:q', '0 1'],
  ['a:p b', '0 1'],
]);

table('only a message with an id or a time stamp may be echoed later', kept, [
  ['a:p b:p a:q', '0 1 2'],
  ['id:p b:p id:q', '0 1'],
  ['list:p b:p list:q', '0 1'],
  ['event:p b:p event:q', '0 1'],
]);

table('an echo may name the connection', kept, [
  ['a:p a:q@x', '0x'],
  ['a:p@x a:q', '0x'],
  ['a:p@x a:q@x', '0x'],
  ['a:p@x a:q@y', '0x 1y'],
  ['b:p@x id:p b:p@x id:q@y', '0x 1y 2x'],
  ['b:p a:p@x a:q', '0 1x'],
]);

table('a buffer is no broken message once the log shows more of it', kept, [
  ['cut:buf=@x id:q@x', '1x'],
  ['cut:buf=@x b:q@x id:q@x', '1x 2x'],
  ['b:p@x cut:@x id:q@x', '0x 2x'],
  ['cut:buf=@x b:q@x', '0x 1x'],
  ['cut:msg=@x id:q@x', '0x 1x'],
  ['exec:buf=@x a:q@x', '0x 1x'],
  ['cut:buf= id:q', '0 1'],
  ['a:p cut:buf= id:q', '0 1 2'],
]);

const between = (count) => 'b:p '.repeat(count);
const repeats = (text) =>
  kept(text)
    .split(' ')
    .includes(String(text.split(' ').length - 1));
table('an echo comes within 32 messages', (count) => repeats(`id:p ${between(count)}id:q`), [
  [31, false],
  [32, true],
]);

/** How many frames have been read when the one at `index` is given. */
function delayOf(text, index) {
  let read = 0;
  const counted = (function* () {
    for (const frame of framesOf(`${text} ${between(80)}b:p`)) yield (read++, frame);
  })();
  for (const { at } of withoutEchoes(counted)) if (at === index) return read;
}

table('a message is held only while an echo may add to it', delayOf, [
  ['a', 0, 1],
  ['a:p@x', 0, 1],
  ['a:p', 0, 32],
  ['a:p', 40, 41],
  ['a:p@x', 40, 72],
  ['cut:buf=', 0, 1],
  ['cut:buf=@x', 0, 32],
  ['cut:buf=@x id:q@x', 1, 2],
]);

function isPartial(text) {
  const [echoes, frames] = [new Echoes(), framesOf(text)];
  for (const frame of frames) echoes.sight(frame);
  return echoes.isPartial(frames.at(-1));
}

table('a buffer will be completed only in a log that names connections', isPartial, [
  ['a:p@x cut:buf=', true],
  ['a:p cut:buf=', false],
  ['a:p@x id:buf=', false],
]);

test.run();
