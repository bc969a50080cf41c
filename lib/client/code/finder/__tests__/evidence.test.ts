// What can be told of a value that is not known.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { itemOf, listOf } from '../../../../code/flow/lists.js';
import { emptyRecord } from '../../../../code/flow/members.js';
import { hole, holeFrom, run } from '../../../../code/flow/value.js';
import { read } from '../../__tests__/support.js';
import { evidenceOf } from '../evidence.js';
import { atomsIn, sourcesOf, valuesInTest } from '../reach.js';
import { chainOf, wordsOf } from '../spelling.js';
import { flatOf, textsIn } from '../written.js';

/** The names and then the texts that went into a condition, each once. */
function evidenceIn(name, program) {
  const [{ fork }] = read(name, program).sightings.at(-1).path;
  const all = fork.tests.flatMap(valuesInTest).map(evidenceOf);
  const [names, texts] = [all.flatMap((each) => each.names.flat()), all.flatMap((each) => each.texts)];
  return [names, texts].map((each) => [...new Set(each)].sort().join(' '));
}

const python = (before, condition) => ['a.py', `${before}\nif ${condition}:\n    send({"execute": "stop"})`];

const EVIDENCE = {
  'a call has its function, its object and its arguments, but for constants': [
    ...python('', 'a.b(c, "d", 1, e="f")'),
    'a b c',
    'd f',
  ],
  'a choice has what it depends on': [...python('', 'a(b if c == "d" else e)'), 'a b c e', 'd'],
  'the result of a comparison has both sides': [...python('', 'a(b == "c")'), 'a b', 'c'],
  'of a record, only the member that is used counts': [...python('A = {"b": "c"}', 'A.d'), 'd', ''],
  'a command has what is piped into it': ['a.sh', 'if echo $a | b; then kvm -S; fi', 'a', 'b echo'],
};
for (const [behaviour, [name, program, ...expected]] of Object.entries(EVIDENCE))
  test(behaviour, () => assert.equal(evidenceIn(name, program), expected));

test('a text counts if a file has it', () =>
  assert.equal(evidenceOf([run('a', 0), run('b', -1)]).texts, ['a']));

test('only so many atoms are looked into', () => {
  const value = listOf([itemOf([run('a', 0)])]);
  const kindsIn = (most) => atomsIn([value], undefined, undefined, most).map(({ kind }) => kind);
  assert.equal(
    [kindsIn(1), kindsIn(2)],
    [
      ['list', 'item'],
      ['list', 'item', 'run'],
    ],
  );
});

test('a chain of members is followed for eight links', () => {
  let value = [hole('a', 0)];
  for (let count = 0; count < 9; count++) value = [holeFrom({ object: value }, '', 0)];
  assert.is(chainOf(value).length, 8);
});

test('an identifier has the same words in each style', () => {
  for (const name of ['qemuVersion', 'QEMU_VERSION', 'QEMUVersion', '_qemu_version'])
    assert.equal(wordsOf(name), ['qemu', 'version']);
});

test('a hole in a text is still that hole for the reader of another language', () => {
  const own = hole('a', 1);
  assert.is(flatOf(textsIn([run('b', 0), own], [])[0])[1], own);
});

test('the evidence of one atom is gathered once, in whatever value it stands alone', () => {
  const atom = hole('$a', 0);
  assert.is(evidenceOf([atom]), evidenceOf([atom]));
});

test('a hole was worked out from its result, and from the whole of a record if more went into it', () => {
  const [record, from, result] = [[emptyRecord(0, [])], [run('a', 0)], [run('b', 1)]];
  assert.equal(sourcesOf(holeFrom({ object: record, result }, '', 0)), [result]);
  assert.equal(sourcesOf(holeFrom({ object: record, from: [from] }, '', 0)), [record, from]);
});

test('the test of a command has its words, and its input if it has some', () => {
  const [words, input] = [[run('a', 0)], [run('b', 1)]];
  assert.equal(valuesInTest({ kind: 'command', words }), [words]);
  assert.equal(valuesInTest({ kind: 'command', words, input }), [words, input]);
});

test.run();
