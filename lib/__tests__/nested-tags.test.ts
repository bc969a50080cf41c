// The same pairs of values can be written with either tag outermost. Only the pairs may count.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick, textOf } from './random/model.js';
import { forAll } from './random/seeded.js';
import { compare, linesOf } from './support/schemas.js';

const VALUES = { bus: ['usb', 'pci', 'isa'], speed: ['slow', 'fast', 'full'] };
const PAIRS = VALUES.bus.flatMap((bus) => VALUES.speed.map((speed) => ({ bus, speed })));

const somePairs = (dice) => [...new Set([pick(dice, PAIRS), ...PAIRS.filter(() => dice(2) === 0)])];
const isWithin = (some, others) => some.every((pair) => others.includes(pair));

/** A union by one of the two members, whose branches have the other as a plain member or as their tag. */
function nested(dice, pairs) {
  const [outer, inner] = dice(2) ? ['bus', 'speed'] : ['speed', 'bus'];
  const values = [...new Set(pairs.map((pair) => pair[outer]))];
  const enumOf = (names) => ({ kind: 'enum', values: names.map((name) => ({ name })) });
  const model = {
    Outer: enumOf(values),
    Plug: {
      kind: 'object',
      tag: outer,
      members: [{ name: outer, type: 'Outer' }],
      branches: values.map((name) => ({ name, type: `${name}-branch` })),
    },
    plug: { kind: 'command', data: 'Plug', returns: 'Plug' },
  };
  for (const value of values) {
    model[`${value}-values`] = enumOf(
      pairs.filter((pair) => pair[outer] === value).map((pair) => pair[inner]),
    );
    const struct = { kind: 'object', members: [{ name: inner, type: `${value}-values` }] };
    model[`${value}-branch`] = dice(2) ? struct : { ...struct, tag: inner, branches: [] };
  }
  return textOf(model);
}

test('the order in which two tags are nested gives no finding', () => {
  forAll(60, (dice) => {
    const pairs = somePairs(dice);
    const report = compare(nested(dice, pairs), nested(dice, pairs));
    assert.equal(linesOf(report), []);
    assert.equal(report.verification.problems, []);
  });
});

test('a value is removed or added just if a pair of values is', () => {
  forAll(200, (dice) => {
    const before = somePairs(dice);
    const toggled = [pick(dice, PAIRS), pick(dice, PAIRS)];
    const changed = PAIRS.filter((pair) => before.includes(pair) !== toggled.includes(pair));
    const after = changed.length > 0 ? changed : somePairs(dice);
    const { findings, verification } = compare(nested(dice, before), nested(dice, after));
    const expected = [
      ...(isWithin(after, before) ? [] : ['receive-value-added', 'send-value-added']),
      ...(isWithin(before, after) ? [] : ['receive-value-removed', 'send-value-removed']),
    ];
    assert.equal([...new Set(findings.map(({ rule }) => rule))].sort(), expected.sort());
    assert.equal(verification.problems, []);
    const unproven = findings.filter(({ level, witness }) => level !== 'compatible' && !witness);
    assert.equal(linesOf({ findings: unproven }), []);
  });
});

test.run();
