// The option that a text is written after, where that lacks its argument.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Text } from '../../text.js';
import { Neighbours } from '../neighbours.js';

const at = (start, text) => new Text([{ text, start }]);

/** An option is its place, its name and its arguments. Gives the option of a text at each of the places. */
function before(options, places) {
  const neighbours = new Neighbours();
  for (const [start, option, ...args] of options)
    neighbours.add({
      option,
      name: at(start, option),
      args: new Map(args.map((each) => [each, Text.made(each)])),
    });
  const texts = places.map((start) => at(start, 'a=b'));
  const found = neighbours.optionsBefore(texts);
  return texts.map((text) =>
    found.has(text) ? found.get(text).option + (found.get(text).isAlone ? ' alone' : '') : null,
  );
}

test('each text follows the last option before it, in whatever order they are met', () =>
  assert.equal(
    before(
      [
        [20, '-b'],
        [0, '-a'],
        [40, '-c'],
      ],
      [30, 50, 10, 20],
    ),
    ['-b alone', '-c alone', '-a alone', '-a alone'],
  ));

test('a text follows at 1,200 characters at most', () =>
  assert.equal(before([[10, '-a']], [5, 1210, 1211]), [null, '-a alone', null]));

test('an option that the file does not have is followed by nothing', () =>
  assert.equal(before([[-1, '-a']], [5]), [null]));

test('an option that was once seen with an argument does not stand alone', () => {
  assert.equal(
    before(
      [
        [0, '-a', '\uffff'],
        [0, '-a'],
      ],
      [5],
    ),
    ['-a'],
  );
  assert.equal(
    before(
      [
        [0, '-a', 'b'],
        [0, '-a'],
      ],
      [5],
    ),
    [null],
  );
  assert.equal(
    before(
      [
        [0, '-a'],
        [0, '-a'],
      ],
      [5],
    ),
    ['-a alone'],
  );
});

test.run();
