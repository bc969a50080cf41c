import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Text } from '../../text.js';
import { Numbering } from '../numbering.js';

const textOf = (runs, under) => new Text(runs.map(([text, start]) => ({ text, start, under })));
/** For each, the index of the first that has its number. */
const firsts = (numbers) => numbers.map((number) => numbers.indexOf(number));

test('texts have one number if they have the same characters from the same places', () => {
  const numbering = new Numbering();
  const texts = [
    [['ab', 1]],
    [['ab', 1]],
    [['ab', 2]],
    [['ac', 1]],
    [
      ['a', 1],
      ['b', 31],
    ],
    // Its hash is that of the one before.
    [
      ['a', 2],
      ['b', 0],
    ],
    [
      ['a', 1],
      ['b', 31],
    ],
    [],
  ];
  assert.equal(firsts(texts.map((runs) => numbering.of(textOf(runs)))), [0, 0, 2, 3, 4, 5, 4, 7]);
});

test('the branches that a text stands in count only where they are asked for', () => {
  const [numbering, fork, other] = [new Numbering(), { tests: [] }, { tests: [] }];
  const paths = [
    [{ fork, arm: 0 }],
    [{ fork, arm: 1 }],
    [{ fork: other, arm: 0 }],
    [{ fork, arm: 1 }],
    [
      { fork, arm: 0 },
      { fork: other, arm: 0 },
    ],
    [],
    undefined,
  ];
  const texts = paths.map((under) => textOf([['a', 1]], under));
  assert.equal(firsts(texts.map((text) => numbering.withBranches(text))), [0, 1, 2, 1, 4, 5, 5]);
  assert.is(new Set(texts.map((text) => numbering.of(text))).size, 1);
});

test.run();
