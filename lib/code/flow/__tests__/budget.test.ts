// How much is followed, and what is said of the rest.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Budget } from '../budget.js';
import { TooMuch } from '../world.js';
import { pathAsText, times, traceOf, write } from './show.js';
import { table } from './table.js';

/** Holds that a budget allows calls for just `soft` more steps, and anything else for just `hard`. */
function allows(budget, soft, hard) {
  budget.step(soft);
  assert.not.ok(budget.isSpent);
  budget.step();
  assert.ok(budget.isSpent);
  budget.step(hard - soft - 1);
  assert.throws(
    () => budget.step(),
    (error) => error instanceof TooMuch,
  );
}

test('a start has steps by its length, and as many again with no call followed', () => {
  const budget = new Budget();
  budget.step(1000);
  budget.start(100);
  allows(budget, 60_400, 120_800);
});

test('all starts together have steps by the length of the files', () => {
  const budget = new Budget();
  budget.allowFor('x'.repeat(100));
  budget.step(400_000);
  budget.start(0);
  allows(budget, 400, 60_400);
});

test('what is asked after the file was followed has steps of its own', () => {
  const budget = new Budget();
  budget.step(1_000_000);
  budget.reopen();
  allows(budget, 100_000, 400_000);
});

/** Each call of `spend` takes 40,000 steps and a few. */
const SPENDER = `T = {${times(200, (n) => `${n}: 1`, ', ')}}
def spend():
  for a in [${times(200, () => '"-"', ', ')}]: T[k]
  return "-"
def f(a): return a
`;

function outcomeOf(given) {
  const text = SPENDER + given;
  const { calls, gaps } = traceOf(text);
  const uses = calls
    .filter(({ name }) => name === 'use')
    .map((each) => write.given(each) + pathAsText(each.path));
  return `${uses.join('; ')} / ${gaps.map(({ start }) => text.slice(start).split('\n')[0].slice(0, 10))}`;
}

test(
  'once its steps are spent, a statement follows no more calls, and the next one starts anew',
  table(outcomeOf, [
    ['use(spend(), f("--x"), spend(), f("--y"))\nuse(f("--z"))', '-, --x, -, ?; --z / f("--y"))'],
  ]),
);

const ENDLESS = `def g(a):\n  if t: ${'T[k]; '.repeat(700)}\n`;

test(
  'a statement that takes too many steps all the same is named, and costs only itself',
  table(outcomeOf, [[`${ENDLESS}a = "x"\nb = g("y")\nuse(a)`, 'x / b = g("y")']]),
);

test("a fault of the caller's is not taken for a gap", () => {
  const files = {
    'main.py': 'from b import f\nf("--")',
    get 'b.py'() {
      throw new TypeError('no file');
    },
  };
  assert.throws(() => traceOf(files), /no file/);
});

test.run();
