// What a report promises, tried on random schemas with random edits.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { evaluate } from '../base/condition/formula.js';
import { stringifyJson, validate } from '../index.js';
import { parseCExpression } from '../language/syntax/conditions.js';
import { BUILDS, edited, pick, randomModel, textOf } from './random/model.js';
import { Oracle } from './random/oracle.js';
import { refactored } from './random/refactorings.js';
import { forAll } from './random/seeded.js';
import { compare, linesOf, schema, traffic } from './support/schemas.js';

const ENTITIES = ['do-one', 'do-two', 'EVENT'];
const QUICK = { verify: false };

function randomPair(dice, options = QUICK) {
  const old = randomModel(dice);
  const [first, second] = [old, edited(dice, old)].map((model) =>
    dice(4) ? model : refactored(dice, model),
  );
  const texts = [textOf(first), textOf(second)];
  return { old: first, new: second, report: compare(...texts, options), story: `\n${texts.join('---\n')}` };
}

const isIn = (build, when) =>
  when === null || evaluate(parseCExpression(when), (name) => build.includes(name));

test('a message tells the sides apart only where a finding is not compatible', () => {
  let telling = 0;
  forAll(300, (dice) => {
    const pair = randomPair(dice);
    // A use that is excused in some builds names only the others.
    const hasMarks = /deprecated|unstable/.test(textOf(pair.old));
    for (let round = 0; round < 40; round++) {
      const [build, name, direction] = [BUILDS, ENTITIES, ['send', 'receive']].map((list) =>
        pick(dice, list),
      );
      const [from, to] = direction === 'send' ? [pair.old, pair.new] : [pair.new, pair.old];
      const message = new Oracle(from, build, direction).sampleMessage(dice, name);
      const receiver = new Oracle(to, build, direction === 'send' ? 'send' : 'lenient');
      if (!message || receiver.acceptsMessage(name, message)) continue;
      const isReported = pair.report.findings.some(
        (finding) =>
          finding.level !== 'compatible' &&
          finding.direction === direction &&
          finding.uses.some(
            ({ entity, when, excuse }) => entity === name && (isIn(build, when) || (hasMarks && !excuse)),
          ),
      );
      assert.ok(isReported, `${stringifyJson(message)} for ${name} with [${build}]${pair.story}`);
      telling++;
    }
  });
  assert.ok(telling > 100, `only ${telling} messages told the sides apart`);
});

test('each witness is valid on its side alone, and verification passes', () => {
  let witnesses = 0;
  forAll(300, (dice) => {
    const pair = randomPair(dice, {});
    const faults = pair.report.verification.problems.filter(({ fails }) => fails);
    assert.equal(faults, [], faults[0]?.message + pair.story);
    for (const { witness, direction } of pair.report.findings.filter((finding) => finding.witness)) {
      const { entity, defines, message, validIn } = witness;
      const own = new Oracle(pair[validIn], defines, direction);
      const other =
        validIn === 'old'
          ? new Oracle(pair.new, defines, direction)
          : new Oracle(pair.old, defines, 'lenient');
      const verdicts = [own, other].map((oracle) => oracle.acceptsMessage(entity, message));
      assert.equal(verdicts, [true, false], stringifyJson(witness) + pair.story);
      witnesses++;
    }
  });
  assert.ok(witnesses > 100, `only ${witnesses} witnesses`);
});

test('refactorings give no finding', () => {
  forAll(300, (dice) => {
    const model = randomModel(dice);
    const texts = [textOf(refactored(dice, model)), textOf(refactored(dice, model))];
    assert.equal(linesOf(compare(...texts, QUICK)), [], `\n${texts.join('---\n')}`);
  });
});

test('the symbolic result is the union of those of all builds', () => {
  const rowsOf = ({ findings }) =>
    findings.flatMap(({ rule, direction, name, uses }) =>
      uses.map(({ entity }) => `${rule} ${direction} ${name} ${entity}`),
    );
  const distinct = (rows) => [...new Set(rows)].sort();
  forAll(100, (dice) => {
    const pair = randomPair(dice);
    const concrete = BUILDS.map((define) => {
      const rows = distinct(rowsOf(compare(textOf(pair.old, define), textOf(pair.new, define), QUICK)));
      const named = compare(textOf(pair.old), textOf(pair.new), { ...QUICK, define, others: 'off' });
      assert.equal(distinct(rowsOf(named)), rows, `with [${define}]${pair.story}`);
      return rows;
    });
    assert.equal(distinct(rowsOf(pair.report)), distinct(concrete.flat()), pair.story);
  });
});

test('the validator agrees with the oracle', () => {
  const verdicts = new Set();
  forAll(150, (dice) => {
    const model = randomModel(dice);
    const [other, side] = [edited(dice, model), schema(textOf(model))];
    for (let round = 0; round < 10; round++) {
      const [define, name] = [pick(dice, BUILDS), pick(dice, ENTITIES)];
      const mode = name === 'EVENT' ? 'receive' : 'send';
      const message = new Oracle(other, pick(dice, BUILDS), mode).sampleMessage(dice, name);
      if (!message) continue;
      const problems = [...validate(side, traffic(stringifyJson(message)), { define, others: 'off' })];
      const isValid = problems.every(({ severity }) => severity !== 'error');
      const expected = new Oracle(model, define, mode).acceptsMessage(name, message);
      assert.is(isValid, expected, `${stringifyJson(message)} with [${define}]\n${textOf(model)}`);
      verdicts.add(isValid);
    }
  });
  assert.is(verdicts.size, 2);
});

test.run();
