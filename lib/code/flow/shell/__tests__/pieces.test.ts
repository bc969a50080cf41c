// Cuts of a text whose pieces have places of their own.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { table } from '../../__tests__/table.js';
import { BREAK, hole, run } from '../../value.js';
import { Source } from '../source.js';
import { replaced, sliceOf } from '../tokens.js';
import { together } from '../variables.js';

const PIECES = [run('ab', 10), hole('$xy', 20), run('cd', 30)];
const source = new Source([PIECES[0], run('', 15), BREAK, ...PIECES.slice(1)]);
const shown = (pieces) => pieces.map(({ text = '?', at }) => `${text}@${at}`).join(' ');

const SLICES = [
  [0, 5, 'ab@10 ?@20 cd@30'],
  [1, 4, 'b@11 ?@20 c@30'],
  [0, 2, 'ab@10'],
  [2, 3, '?@20'],
  [3, 5, 'cd@30'],
  [5, 6, ''],
];

test(
  'a slice has just the pieces inside it',
  table((start, end) => shown(sliceOf(PIECES, start, end)), SLICES),
);

test(
  'so has that of a source',
  table((start, end) => shown(source.slice(start, end)), [...SLICES, [1, 1, '']]),
);

test(
  'a part of a source is written with its holes spelt out',
  table(
    (from, to) => Object.values(source.written(from, to)).join(' '),
    [
      [0, 2, 'ab 10 12'],
      [1, 3, 'b$xy 11 23'],
      [2, 5, '$xycd 20 32'],
    ],
  ),
);

test(
  'a replacement leaves no empty piece',
  table(
    (text) => shown(replaced([run(text, 10)], /,/g, (_, at) => [run(';', at)])),
    [
      [',a,,b,', ';@10 a@11 ;@12 ;@13 b@14 ;@15'],
      ['a,b', 'a@10 ;@11 b@12'],
    ],
  ),
);

test('to add to a long value copies little of it, and one value alone is not copied', () => {
  const long = Array(100).fill(BREAK);
  assert.is(together([PIECES]), PIECES);
  assert.is(together([long, PIECES])[0].kind, 'group');
  assert.equal(together([PIECES, [BREAK]]), [...PIECES, BREAK]);
});

test.run();
