// The order of edits, and their way into the bytes of a file.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode } from '../../../base/decode.js';
import { inTurn, withEdits } from '../edit.js';

/** `1-2a` puts `a` in the place of the second character. */
const editsOf = (text) =>
  Array.from(text.matchAll(/(\d)-(\d)(\S*)/g), ([, start, end, put]) => ({
    start: +start,
    end: +end,
    text: put,
  }));

const ORDERS = {
  'edits are sorted, and may touch': ['2-3b 1-2a', '1-2a 2-3b'],
  'an insertion comes before a change at its place': ['1-2a 1-1b', '1-1b 1-2a'],
  'and after one that ends there': ['2-2b 1-2a', '1-2a 2-2b'],
  'equal edits are one': ['1-2a 1-2a', '1-2a'],
  'two that overlap clash': ['0-0c 1-3a 2-4b', null],
  'so do two insertions at one place': ['1-1a 1-1b', null],
};
for (const [behaviour, [given, expected]] of Object.entries(ORDERS))
  test(behaviour, () => assert.equal(inTurn(editsOf(given)), expected && editsOf(expected)));

const SAVED = {
  'UTF-8': (text) => Buffer.from(text),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-8 with a stray byte': (text) => Buffer.concat([Buffer.from([0xe9]), Buffer.from(text.slice(1))]),
  'a file with Windows line ends': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};
for (const [form, save] of Object.entries(SAVED))
  test(`in ${form}, only the edited bytes change`, () => {
    const bytes = save('éé\n\x7fa éb\nc');
    const edits = [
      { start: 4, end: 5, text: 'x\ny' },
      { start: 7, end: 8, text: '' },
    ];
    assert.is(
      withEdits(bytes, decode(bytes), edits).toString('hex'),
      save('éé\n\x7fx\ny é\nc').toString('hex'),
    );
  });

test('damaged UTF-16 is not edited', () => {
  const bytes = Buffer.concat([SAVED['UTF-16']('abc'), Buffer.from('d')]);
  assert.is(withEdits(bytes, decode(bytes), editsOf('0-1x')), null);
});

test.run();
