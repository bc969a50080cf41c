// A message inside any number of levels of quotes is read, or named.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FrameStream } from '../stream.js';

const spelt = (quote, backslash) => (text) =>
  `{"log":${JSON.stringify(text).replace(/\\["\\]/g, (escape) => (escape === '\\"' ? quote : backslash))}}`;

const WRAPPERS = {
  "a JSON logger's records": (text) => JSON.stringify({ level: 'info', msg: text }),
  logfmt: (text) => `time=1 msg=${JSON.stringify(text)}`,
  'quotes by their number': spelt('\\u0022', '\\\\'),
  'backslashes by their number': spelt('\\u0022', '\\u005c'),
};

function framesOf(text, wrap, levels, chunk = 1 << 20) {
  for (let level = 0; level < levels; level++) text = wrap(text);
  const chunks = `Log\n${text}\n`.match(new RegExp(`[^]{1,${chunk}}`, 'g'));
  return [...new FrameStream('t', chunks)].map(({ value, malformed }) => malformed ?? JSON.stringify(value));
}

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  test(`in up to 8 levels of ${name}, a message is read wherever its escapes are cut`, () => {
    for (let levels = 1; levels <= 8; levels++)
      for (const length of [0, 9, 23, 40, 41, 200]) {
        const message = { execute: 'a', arguments: { b: 'c'.repeat(length), d: 'e' } };
        const text = JSON.stringify(message, null, length % 2);
        assert.equal(
          framesOf(text, wrap, levels, 97 + length),
          [JSON.stringify(message)],
          `${levels}, ${length}`,
        );
      }
  });

  test(`in more levels of ${name}, it is named`, () => {
    for (let levels = 9; levels <= 14; levels++)
      assert.ok(
        framesOf('{"execute":"stop"}', wrap, levels).includes('this is inside more than 8 levels of quotes'),
        `${levels}`,
      );
  });

  test(`what is no message stays none in ${name}`, () => {
    for (const levels of [1, 5, 8]) assert.equal(framesOf('{"a":"b"}', wrap, levels), []);
  });
}

test("a message in any number of levels of XML's entities is named", () => {
  const wrap = (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  for (const levels of [1, 2, 6]) assert.match(framesOf('{"execute":"stop"}', wrap, levels)[0], /^found /);
});

test.run();
