import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stringifyJson } from '../../../base/json/value.js';
import { FrameStream } from '../stream.js';

const read = (chunks) =>
  [...new FrameStream('t', chunks)].map(
    ({ at, sender, value, malformed }) => `${at.line} ${sender ?? '?'} ${malformed ?? stringifyJson(value)}`,
  );

/** Where the chunks end must make no difference. */
function expectFrames(text, expected) {
  assert.equal(read([text]), expected);
  assert.equal(read([...text]), expected);
}

test('numbers and keys come out as they went in', () => {
  const text = '{"a": 18446744073709551615, "b": -9223372036854775808, "c": 2.0, "__proto__": [1e400]}';
  expectFrames(text, [`1 ? ${text}`]);
});

test('single quotes and escapes are read', () => {
  expectFrames(String.raw`{'a': 'it\'s "é" \u00e9\ud83d\ude00'}`, [String.raw`1 ? {"a": "it's \"é\" é😀"}`]);
});

test('messages may be concatenated or indented', () => {
  expectFrames('{"a":1}{"b":2} \r\n\n{\n  "c": [\n    3\n  ]\n}', [
    '1 ? {"a": 1}',
    '1 ? {"b": 2}',
    '3 ? {"c": [3]}',
  ]);
});

test('a transcript has arrows and comments', () => {
  expectFrames('# start\n-> { "a":\n     1 }\n<- {}\n', ['2 client {"a": 1}', '4 server {}']);
});

test('a libvirt log has messages among its other lines', () => {
  const line = (text) => `2024-05-01 10:00:00.123+0000: 77: info : someFunction:1 : ${text}\n`;
  const log = [
    line('unrelated {"a": 0}'),
    line('QEMU_MONITOR_SEND_MSG: mon=0x1 msg={"execute":"stop"}\r\n fd=-1'),
    line('QEMU_MONITOR_IO_WRITE: mon=0x1 buf={"execute":"stop"}'),
    line('QEMU_MONITOR_RECV_EVENT: mon=0x1 event={"event": "STOP"}'),
    line('QEMU_MONITOR_RECV_REPLY: mon=0x1 reply={"return": {}}'),
  ];
  expectFrames(log.join(''), [
    '2 client {"execute": "stop"}',
    '4 ? {"execute": "stop"}',
    '5 server {"event": "STOP"}',
    '6 server {"return": {}}',
  ]);
});

test('a malformed message is named, and the next is still read', () => {
  for (const [text, cause] of [
    ['{"a": 1,}', "there is a trailing comma before this '}'"],
    ['{"a": 1, "a": 2}', "the key 'a' appears twice"],
    ['{"a": "open}', 'this string is not closed on its line'],
    ['{"a": "\\q"}', "'\\q' is not a valid escape sequence"],
    ['{"a": 01}', "found '01' where a value should be"],
    ['{"a": 1 // one', 'JSON has no comments'],
    ['<<<<<<< HEAD', 'this is a merge-conflict marker'],
    ['{"a": 1', "found '{' where ',' or '}' should be, on line 2"],
  ])
    expectFrames(`${text}\n{}\n`, [`1 ? ${cause}`, '2 ? {}']);
});

test('the rest of a malformed indented message is passed over', () => {
  expectFrames('{\n  "a": oops,\n  "b":\n  {}\n}\n{"c": 1}', [
    "1 ? found 'oops' where a value should be, on line 2",
    '6 ? {"c": 1}',
  ]);
});

test.run();
