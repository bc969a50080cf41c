// The search for a witness, where it is hard or must fail.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../../rules/index.js';
import { command, enumOf, ints, member, struct, taking, union } from '../../__tests__/support/definitions.js';
import { schema } from '../../__tests__/support/schemas.js';
import { stringifyJson } from '../../base/json/value.js';
import { DEFAULT_CONFIG } from '../../index.js';
import { examine } from '../examine.js';
import { ruleFor } from '../judge.js';
import { Witnesses } from '../witness.js';

const ENTRIES = [{ name: 'Fan', types: ['Fan'], direction: 'send' }];
const changesOf = (old, current, entries = []) =>
  examine([{ old: schema(old), new: schema(current) }], {}, { ...DEFAULT_CONFIG, entries }, RULES).changes;
const first = (...args) => changesOf(...args)[0];
const set = (data) => command('set', data);

test('a change that the two sides do not have is not shown', () => {
  for (const [mode, needed] of [
    ['', ''],
    [enumOf('Mode', "{ 'name': 'x', 'if': 'A' }"), "'mode': 'Mode', "],
  ]) {
    const { judgement, pair, build } = first(mode + set(needed + ints('a')), mode + set(needed + ints('b')));
    for (const { wire } of [pair.old, pair.new])
      assert.is(new Witnesses({ old: wire, new: wire }, build).find(judgement), 'failed');
  }
});

test('nor is it for an entry', () => {
  const { judgement, witnesses } = first(struct('Fan', ints('a')), struct('Fan'), ENTRIES);
  const { entry } = judgement.uses[0].reach.entity;
  entry.new = entry.old;
  assert.is(witnesses.find(judgement), 'failed');
});

test('a symbol stays on if the witness needs it, or if the way to the change then does', () => {
  const idle = (name) => command(`idle-${name.toLowerCase()}`, '', `'if': '${name}'`);
  const defines = (condition, needed) => {
    const around =
      idle('A') + idle('B') + idle('C') + idle('D') + enumOf('Mode', `{ 'name': 'x', 'if': '${needed}' }`);
    const text = (data) => around + set(`'mode': 'Mode'${data}`);
    return first(text(`, ${member('*a', condition)}`), text('')).finding.witness.defines.join();
  };
  assert.equal([defines('', 'B'), defines("'if': { 'any': [ { 'not': 'C' }, 'B' ] }", 'C')], ['B', 'B,C']);
});

test('what a witness needs beside the change is valid on both sides, where it can be', () => {
  const text = (values, data) => enumOf('Mode', values) + set(`'mode': 'Mode'${data}`);
  const { witness } = first(text("'a', 'b'", `, ${ints('rpm')}`), text("'b'", '')).finding;
  assert.is(stringifyJson(witness.message.arguments), '{"mode": "b", "rpm": 0}');
});

test('a reply gets no tag that its own side lacks, even from an open command', () => {
  const replying = command('get', '', "'gen': false, 'returns': 'Part'");
  const cased =
    enumOf('Kind', "'fan'") +
    struct('Fan', "'rpm': 'int'") +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  const changes = changesOf(cased + replying, struct('Part') + replying);
  assert.equal(
    changes.map(({ finding }) => stringifyJson(finding.witness.message)),
    ['{"return": {}}', '{"return": {}}'],
  );
});

test('the fault that is shown names the member, also where another comes first', () => {
  const text = (data) => struct('Fan', data) + taking('set', 'Fan');
  const changes = changesOf(text(ints('b')), text("'a': 'int', 'b': 'int'"));
  assert.equal(
    changes.map(({ finding }) => finding.witness.fault),
    ["the mandatory member 'a' is missing", "the mandatory member 'b' is missing"],
  );
});

test('a difference that no rule matches is an error', () => {
  const { difference } = first(set(ints('a')), set()).judgement;
  assert.throws(() => ruleFor(difference, []), /no rule matches the send change 'removed'/);
});

test.run();
