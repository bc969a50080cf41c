// Data that stands in a text, and the places of several files.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { languageOf, lower } from '../../languages/index.js';
import { dataIn } from '../data.js';
import { Sources } from '../sources.js';
import { holeFrom, run, textOf } from '../value.js';
import { writer } from './show.js';
import { table } from './table.js';

/** The text stands at 100, and each `$` in it is a hole. */
function valuesIn(name, text) {
  const flat = text
    .split('$')
    .flatMap((part, index) => [...(index > 0 ? [holeFrom({ name: 'h' }, '$', 0)] : []), run(part, 100)]);
  return dataIn(lower(textOf(flat), languageOf(name, '')).body, flat);
}

const withSettings = ({ members }, text) =>
  members &&
  `{${[...members.values()].map(({ key, settings }) => `${text(key)}: ${text(settings[0].value)}`).join(', ')}}`;
const shownWith = (special) => (name, text) => valuesIn(name, text).map(writer(special).text).join('; ');

test(
  'data has its values, and its holes stay what they are',
  table(shownWith(withSettings), [
    ['a.json', '{"a": ["b", 1, null], "c$": "d$e"}', '{a: [b, #1, #null], c?h: d?he}'],
    ['a.json', '["\\u0061\\"$😀b"]', '[a"?h😀b]'],
    ['a.py', '["a" "b", c($), d, {**e, "f": 1}]', '[ab, ?h, ?, {f: #1}]'],
  ]),
);

test(
  'each piece has its place in the file',
  table(
    shownWith(({ text, at }) => text && `${text}@${at}`),
    [['a.json', '["ab", "c\\"d", 1]', '[ab@102, c@108"@109d@111, 1@115]']],
  ),
);

test(
  'a piece tells how it is quoted, unless the text around it does',
  table(
    (quoting) => {
      const flat = [{ ...run('"a"', 0), quoting }];
      const [[{ quoting: found }]] = dataIn(lower('"a"', languageOf('a.json', '')).body, flat);
      return `${found.open} ${found.start}`;
    },
    [
      [null, '" -1'],
      [{ open: "'", start: 5 }, "' 5"],
    ],
  ),
);

test('each file has its own stretch of offsets', () => {
  const [a, b, c] = ['a', 'bb', 'c'].map((name) => ({ name, text: name }));
  const sources = new Sources(a, null);
  assert.equal(
    [b, c, b, a].map((file) => sources.baseOf(file)),
    [2, 5, 2, 0],
  );
  assert.equal(
    [1, 4, 5].map((at) => sources.placeOf(at)),
    [
      { file: a, offset: 1 },
      { file: b, offset: 2 },
      { file: c, offset: 0 },
    ],
  );
});

test.run();
